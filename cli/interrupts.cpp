// A thread takes the signals with sigwait, so it may do what a handler may not: lock, print, and
// run a stop token's callbacks. It also works while the main thread is blocked on a read.
#include "interrupts.hpp"

#include <pthread.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "console.hpp"
#include "lotpack/error.hpp"

namespace lotpack::cli {
namespace {

/// timeout(1) and many wrappers deliver one request twice: to the process, and to its group.
constexpr std::chrono::milliseconds kEcho(100);

sigset_t stop_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

/// Dying of the signal itself tells a calling shell to stop its loop too.
[[noreturn]] void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  const sigset_t signals = stop_signals();
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(signal);
  std::_Exit(128 + signal);
}

}  // namespace

Interrupts::Interrupts(bool quiet) {
  const sigset_t signals = stop_signals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  try {
    listener_ = std::jthread([this, quiet](const std::stop_token& done) { listen(done, quiet); });
  } catch (const std::system_error&) {
    throw SystemError(
        "out of memory for a thread, or past the limit on processes. Allow the process more");
  }
}

Interrupts::~Interrupts() {
  listener_.request_stop();
  pthread_kill(listener_.native_handle(), SIGINT);
}

void Interrupts::listen(const std::stop_token& done, bool quiet) {
  const sigset_t signals = stop_signals();
  std::chrono::steady_clock::time_point first;
  int signal = 0;
  while (sigwait(&signals, &signal) == 0 && !done.stop_requested()) {
    const auto now = std::chrono::steady_clock::now();
    if (stop_.request_stop()) {
      first = now;
      if (!quiet) {
        say("Stopping, and writing the best plan. Interrupt again to quit without it.");
      }
    } else if (now - first > kEcho) {
      die_of(signal);
    }
  }
}

}  // namespace lotpack::cli

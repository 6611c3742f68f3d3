#ifndef _WIN32

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <thread>
#include <vector>

#include "heap.hpp"
#include "process.hpp"

namespace lotpack::cli {
namespace {

int descriptor_of(Stream stream) {
  return stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO;
}

void prepare_streams() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Otherwise a plan's file could take a closed stream's number, and receive its messages.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) {
      ::open("/dev/null", O_RDONLY);
    }
  }
}

/// Takes the signals with sigwait, so it may do what a handler may not: lock, print, and run a stop
/// token's callbacks. It also works while the main thread is blocked on a read.
class SignalListener {
 public:
  explicit SignalListener(std::function<bool()> goes_on) : goes_on_(std::move(goes_on)) {
    sigemptyset(&signals_);
    sigaddset(&signals_, SIGINT);
    sigaddset(&signals_, SIGTERM);
    // Later threads inherit the mask, which keeps the signals from them.
    pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
    thread_ = std::jthread([this](const std::stop_token& done) {
      for (int signal = 0; sigwait(&signals_, &signal) == 0 && !done.stop_requested();) {
        if (!goes_on_()) {
          die_of(signal);
        }
      }
    });
  }
  SignalListener(const SignalListener&) = delete;
  SignalListener& operator=(const SignalListener&) = delete;
  ~SignalListener() {
    thread_.request_stop();
    pthread_kill(thread_.native_handle(), SIGINT);
  }

 private:
  /// Dying of the signal itself tells a calling shell to stop its loop too.
  [[noreturn]] void die_of(int signal) const {
    std::signal(signal, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &signals_, nullptr);
    std::raise(signal);
    std::_Exit(128 + signal);
  }

  std::function<bool()> goes_on_;
  sigset_t signals_{};
  std::jthread thread_;
};

}  // namespace

std::error_code write_all(Stream stream, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor_of(stream), text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd ready{.fd = descriptor_of(stream), .events = POLLOUT};
      ::poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return {errno, std::generic_category()};
    }
  }
  return {};
}

bool is_terminal(Stream stream) { return ::isatty(descriptor_of(stream)) == 1; }

std::size_t terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

std::string line_eraser(std::size_t /*length*/) { return "\r\033[K"; }

std::shared_ptr<void> listen_for_interrupts(std::function<bool()> goes_on) {
  return std::make_shared<SignalListener>(std::move(goes_on));
}

}  // namespace lotpack::cli

int main(int argc, char** argv) {
  lotpack::cli::prepare_heap();
  lotpack::cli::prepare_streams();
  return lotpack::cli::run_program(std::vector<std::string>(argv + std::min(argc, 1), argv + argc));
}

#endif

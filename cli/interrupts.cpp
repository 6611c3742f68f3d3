#include "interrupts.hpp"

#include <chrono>
#include <system_error>

#include "console.hpp"
#include "lotpack/error.hpp"
#include "process/process.hpp"

namespace lotpack::cli {
namespace {

/// timeout(1) and many wrappers deliver one request twice: to the process, and to its group.
constexpr std::chrono::milliseconds kEcho(100);

}  // namespace

Interrupts::Interrupts(bool quiet) {
  const auto goes_on = [this, quiet, first = std::chrono::steady_clock::time_point()]() mutable {
    const auto now = std::chrono::steady_clock::now();
    if (stop_.request_stop()) {
      first = now;
      if (!quiet) {
        say("Stopping, and writing the best plan. Interrupt again to quit without it.");
      }
    }
    return now - first <= kEcho;
  };
  try {
    listener_ = listen_for_interrupts(goes_on);
  } catch (const std::system_error&) {
    throw SystemError(
        "out of memory for a thread, or past the limit on processes. Allow the process more");
  }
}

}  // namespace lotpack::cli

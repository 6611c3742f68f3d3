#pragma once

#include <memory>
#include <stop_token>

namespace lotpack::cli {

/// While one lives, the first Ctrl-C or SIGTERM requests a stop, and a second ends the process.
/// Make it before any other thread.
class Interrupts {
 public:
  explicit Interrupts(bool quiet);
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;

  [[nodiscard]] std::stop_token token() const { return stop_.get_token(); }

 private:
  std::stop_source stop_;
  std::shared_ptr<void> listener_;
};

}  // namespace lotpack::cli

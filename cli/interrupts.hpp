#pragma once

#include <stop_token>
#include <thread>

namespace lotpack::cli {

/// While one lives, the first SIGINT or SIGTERM requests a stop, and a second ends the process.
/// Make it before any other thread, since threads inherit the mask that keeps signals from them.
class Interrupts {
 public:
  explicit Interrupts(bool quiet);
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts();

  [[nodiscard]] std::stop_token token() const { return stop_.get_token(); }

 private:
  void listen(const std::stop_token& done, bool quiet);

  std::stop_source stop_;
  std::jthread listener_;
};

}  // namespace lotpack::cli

#pragma once

#include <optional>

#include "interrupts.hpp"
#include "lotpack/solve.hpp"
#include "progress.hpp"
#include "request.hpp"
#include "stopwatch.hpp"

namespace lotpack::cli {

/// Ties a search to the process: its clock, its signals and its terminal. Make it before reading.
class SearchRun {
 public:
  explicit SearchRun(const Request& request);

  [[nodiscard]] double seconds() const { return clock_.seconds(); }

  /// The options for a search that starts now, and must leave `reserve` seconds of a time limit.
  SolveOptions start(double reserve, Objective objective = {});
  /// Takes the live progress off the terminal.
  void finish() { progress_.reset(); }

 private:
  Stopwatch clock_;
  bool quiet_;
  SolveOptions options_;
  Interrupts interrupts_;
  std::optional<ProgressDisplay> progress_;
};

}  // namespace lotpack::cli

#pragma once

#include <optional>
#include <string_view>

#include "lotpack/result.hpp"

namespace lotpack::cli {

/// What the user wants few of: the batches, or some count that differs from them by a constant.
struct Objective {
  std::string_view name = "batches";
  BatchCount offset = 0;
};

/// Shows a run's progress: one live line on a terminal, and a few plain lines in a log.
class ProgressDisplay {
 public:
  explicit ProgressDisplay(Objective objective);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  void show(const Progress& progress);

 private:
  Objective objective_;
  bool live_;
  std::optional<Progress> logged_;
};

}  // namespace lotpack::cli

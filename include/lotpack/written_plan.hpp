#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lotpack/rational.hpp"

namespace lotpack {

class Plan;
class Problem;

/// A plan as a file states it: tied to no problem, and perhaps edited, out of date or wrong.
struct WrittenPlan {
  struct Row {
    /// Rows with the same text here are one batch.
    std::string batch;
    std::string order;
    Rational quantity;
    BatchCount repeat = 1;
    /// The row's number in its file, for messages.
    std::uint64_t line = 0;
    /// Its name. Empty where there is one capacity.
    std::string vessel = {};
  };

  /// The file's name, for messages.
  std::string source;
  std::vector<Row> rows;
};

/// States `plan` by ids and exact numbers, so that it can be used with another problem.
WrittenPlan to_written(const Problem& problem, const Plan& plan);

}  // namespace lotpack

// What the checker knows of who lies with whom: the groups of --together, pieces and mixes.
#pragma once

#include <span>
#include <vector>

#include "lotpack/check.hpp"

namespace lotpack {

class CompanyCounts {
 public:
  explicit CompanyCounts(const ProblemData& data);

  /// `repeat` batches of these known orders. `line` is that of their first row.
  void add_batches(std::span<const OrderIndex> orders, BatchCount repeat, std::uint64_t line = 0);
  /// Adds a fault for each group that lies in several batches.
  void add_faults(std::vector<Fault>& faults) const;
  /// Sets the pieces and mixes of a valid plan.
  void measure(CheckReport& report) const;

 private:
  struct Spread {
    Wide batches = 0;
    /// The last of them, counted from 1.
    std::size_t entry = 0;
    std::uint64_t line = 0;
  };

  const ProblemData& data_;
  std::vector<Spread> of_groups_;
  std::size_t entries_ = 0;
  Wide pieces_ = 0;
  Wide mixes_ = 0;
};

/// For a plan whose orders are all known.
CompanyCounts company_of(const ProblemData& data, const Plan& plan);

}  // namespace lotpack

// Shares a turn's work among techniques by what each has lately gained for its work. Gains are
// counted in batches and work in units, so neither the clock nor the threads have a say.
#pragma once

#include <span>
#include <vector>

#include "lotpack/types.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// Moving sums, in which older turns count for less.
struct TrackRecord {
  double gain = 0;
  double work = 0;

  void add(double new_gain, double new_work) {
    constexpr double kKept = 0.8;
    gain = gain * kKept + new_gain;
    work = work * kKept + new_work;
  }
  [[nodiscard]] double rate() const { return work > 0 ? gain / work : 0; }
};

struct Claim {
  /// 0 for a technique that takes no part.
  double weight = 0;
  /// Its gain for a unit of work.
  double rate = 0;
  bool proves = false;
  /// It has had no chance to gain yet.
  bool is_warming_up = false;
};

/// They add up to 1, unless no claim has a weight. Provers together get half at most, and so do
/// those that are warming up.
std::vector<double> share_work(std::span<const Claim> claims);

}  // namespace lotpack

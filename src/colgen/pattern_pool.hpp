// The real patterns that any part of the search has met, and the best packing of them so far.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "bound/dual_weights.hpp"
#include "colgen/pattern_filler.hpp"

namespace lotpack {

class PatternPool {
 public:
  /// `types` must outlive the pool.
  explicit PatternPool(const OrderTypes& types);

  /// Gives the pattern its true saving. Returns whether it saves anything and fits the demand.
  bool make_real(Pattern& pattern);
  /// Takes a real pattern. Once the pool is full, the oldest makes way.
  void add(const Pattern& pattern);
  [[nodiscard]] const std::vector<Pattern>& patterns() const { return patterns_; }

  /// Takes real patterns that fit the demand together, unless they save less than the best.
  void submit(std::vector<Pattern> packing);
  [[nodiscard]] const std::vector<Pattern>& best() const { return best_; }
  [[nodiscard]] BatchCount best_saving() const { return best_saving_; }

 private:
  PatternFiller filler_;
  Demand demand_;
  std::size_t most_;
  std::vector<Pattern> patterns_;
  std::size_t oldest_ = 0;
  std::unordered_set<std::uint64_t> keys_;
  std::vector<Pattern> best_;
  BatchCount best_saving_ = 0;
};

BatchCount total_saving(std::span<const Pattern> patterns);

/// Each type's slack, in batches. No pattern has a positive reduced cost at these duals.
std::vector<double> slack_duals(const OrderTypes& types);

/// The duals that the weights stand for, or `slack_duals` if there are none.
std::vector<double> starting_duals(const OrderTypes& types, const DualWeights& weights);

}  // namespace lotpack

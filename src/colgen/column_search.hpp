// Column generation over patterns, from both sides: dives through the linear program find plans,
// and branch-and-price raises the bound. docs/bounds.md has the mathematics.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "bound/dual_weights.hpp"
#include "model/instance.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// For one thread at a time; objects share nothing. The same calls with the same work limits give
/// the same results.
class ColumnSearch {
 public:
  /// `instance` must outlive the search, and need not be connected. The set-up is left to `run`.
  ColumnSearch(const Instance& instance, std::uint64_t seed);
  ColumnSearch(const ColumnSearch&) = delete;
  ColumnSearch& operator=(const ColumnSearch&) = delete;
  ColumnSearch(ColumnSearch&& other) noexcept;
  ColumnSearch& operator=(ColumnSearch&& other) noexcept;
  ~ColumnSearch();

  /// False where the instance is too large for the search to be of use.
  static bool suits(const Instance& instance);

  /// The patterns of a valid plan join the pool. The best plan offered is the one to beat.
  void offer(const Plan& plan);
  /// A bound that was proven elsewhere, so that no work goes into proving it again.
  void offer_bound(BatchCount bound);
  /// The first linear program starts from these, if they come before it.
  void offer_weights(const DualWeights& weights);

  /// Goes on from where the last call stopped.
  void run(Budget& budget);

  /// Proven in exact arithmetic, or offered; 0 until there is one.
  [[nodiscard]] BatchCount lower_bound() const;
  /// A valid plan better than all that were offered or taken, if one was found.
  std::optional<Plan> take_plan();
  /// The highest that pricing has proven since the last call, if any.
  DualWeights take_weights();
  /// Whether the best plan is proven optimal, or there is nothing more to try.
  [[nodiscard]] bool finished() const;
  /// Whether it has found that it can only look for plans.
  [[nodiscard]] bool too_large_to_prove() const;

  /// Which paths the search has taken.
  struct Statistics {
    bool merged_twins = false;
    std::int64_t branches = 0;
  };
  [[nodiscard]] Statistics statistics() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace lotpack

// Branch-and-price over trees by itself, under a choice of vessels.
#include "colgen/patterns/vessel_trees.hpp"

#include <gtest/gtest.h>

#include "bound/verified_bound.hpp"
#include "solve/provers/branching.hpp"
#include "support/loaded_instances.hpp"

namespace lotpack::test {
namespace {

/// The cost of the best plan and the bound, from a plan with no batch shared.
std::pair<Cost, Cost> search_vessel_trees(const Instance& instance, Technique& search) {
  constexpr Work kTurn = 100'000;
  Plan best = unconsolidated_plan(instance);
  Cost bound = 0;
  for (int turn = 0; turn < 20 && !search.finished(); ++turn) {
    Budget budget(kTurn);
    search.run({best, 0, kTurn}, 0, budget);
    const Technique::Finding finding = search.end();
    bound = std::max(bound, finding.proof.bound());
    EXPECT_TRUE(is_borne_out(instance, finding.proof));
    if (finding.plan) {
      EXPECT_EQ(loaded_fault(instance, *finding.plan), "");
      best = *finding.plan;
    }
  }
  return {instance.cost_of(best), bound};
}

TEST(VesselTrees, NeverPassTheBruteForceOptimumAndMostlyMeetIt) {
  int exact = 0;
  int proven = 0;
  int relaxed = 0;
  for (int round = 0; round < 2500 && !HasFailure(); ++round) {
    Random random(round);
    LoadedBook book = random_loaded_book(random, 2 + round % 3, 6);
    book.has_limit = false;
    for (LoadedBook::Truck& truck : book.trucks) {
      truck.count.reset();
    }
    const std::optional<LoadedInstance> loaded = loaded_instance(book);
    const auto search = loaded ? make_vessel_tree_branching(loaded->instance, 1) : nullptr;
    const std::optional<int> optimum = search ? book.least_cost() : std::nullopt;
    if (!optimum || book.min_fill > 0) {
      continue;
    }
    const auto [cost, bound] = search_vessel_trees(loaded->instance, *search);
    EXPECT_LE(bound * loaded->unit_cost, *optimum) << round;
    const bool is_exact = has_only_vessels(loaded->instance);
    ++(is_exact ? exact : relaxed);
    proven += is_exact && cost == bound ? 1 : 0;
  }
  EXPECT_GE(relaxed, 20);
  EXPECT_GE(exact, 20);
  EXPECT_GE(10 * proven, 9 * exact);
}

TEST(VesselTrees, RoundingToAGridKeepsPlansAndBoundsValid) {
  constexpr Quantity kScale = 1'000'003;
  Random random(71);
  for (int round = 0; round < 60 && !HasFailure(); ++round) {
    Instance coarse{.capacity = 12, .orders_per_batch = 2 + random.below(2)};
    coarse.loads.vessels = {{.capacity = 5, .cost = 4 + random.below(3)},
                            {.capacity = 7, .cost = 7},
                            {.capacity = 12, .cost = 10 + random.below(4)}};
    for (int order = 0; order < 5; ++order) {
      coarse.quantities.push_back(1 + random.below(20));
    }
    // Every plan of the first instance gives one of the second, whose sizes are on no grid.
    Instance fine = coarse;
    fine.capacity *= kScale;
    for (VesselType& vessel : fine.loads.vessels) {
      vessel.capacity *= kScale;
    }
    for (Quantity& quantity : fine.quantities) {
      quantity = quantity * kScale - random.below(3);
    }
    EXPECT_LE(search_vessel_trees(fine, *make_vessel_tree_branching(fine, 1)).second,
              search_vessel_trees(coarse, *make_vessel_tree_branching(coarse, 1)).first);
  }
}

}  // namespace
}  // namespace lotpack::test

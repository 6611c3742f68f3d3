#include "solve/provers/single_units.hpp"

#include <gtest/gtest.h>

#include "bound/verified_bound.hpp"
#include "solve/provers/branching.hpp"
#include "support/loaded_instances.hpp"

namespace lotpack::test {
namespace {

/// Three units of 4 and two of 3, for bars of 10.
Instance small_cut_list() {
  Instance instance{.capacity = 10, .orders_per_batch = kUnlimited, .quantities = {12, 6}};
  instance.loads.steps = {4, 3};
  return instance;
}

TEST(SingleUnits, GiveEachUnitAWholeOrder) {
  const std::optional<SingleUnits> units = SingleUnits::of(small_cut_list());
  ASSERT_TRUE(units);
  EXPECT_EQ(units->instance().quantities, (std::vector<Quantity>{4, 4, 4, 3, 3}));
  EXPECT_TRUE(units->instance().is_plain() && units->instance().all_whole());
  Plan plan;
  plan.add({{0, 4}, {1, 3}}, 2);
  plan.add({{0, 4}}, 1);
  EXPECT_EQ(loaded_fault(units->instance(), units->split(plan)), "");
  EXPECT_EQ(loaded_fault(small_cut_list(), units->joined(units->split(plan))), "");
}

TEST(SingleUnits, AreRefusedWhereARuleSeesPiecesOrTheyAreTooMany) {
  const auto suits = [](auto change) {
    Instance instance = small_cut_list();
    change(instance);
    return SingleUnits::of(instance).has_value();
  };
  EXPECT_FALSE(suits([](Instance& instance) { instance.orders_per_batch = 1; }));
  EXPECT_FALSE(suits([](Instance& instance) { instance.smallest_pieces = {5, 1}; }));
  EXPECT_FALSE(suits([](Instance& instance) { instance.loads.most_pieces = {2, 2}; }));
  EXPECT_FALSE(suits([](Instance& instance) { instance.quantities[0] = 4'000'000'000'000; }));
}

TEST(SingleUnits, LetBranchAndPriceProveTheBruteForceOptimum) {
  int tried = 0;
  for (int round = 0; round < 600 && !HasFailure(); ++round) {
    Random random(round);
    LoadedBook book = random_loaded_book(random, 2 + round % 3, 8);
    book.has_limit = false;
    book.colours = book.most_pieces = book.min_fill = 0;
    const std::optional<LoadedInstance> loaded = loaded_instance(book);
    const auto search = loaded && !book.has_vessels
                            ? make_on_single_units(make_branching, loaded->instance, 1)
                            : nullptr;
    if (!search) {
      continue;
    }
    ++tried;
    Plan best = unconsolidated_plan(loaded->instance);
    Budget budget(5'000'000);
    const Technique::Turn turn{best, 0, budget.left()};
    search->begin(turn);
    search->run(turn, 0, budget);
    const Technique::Finding finding = search->end();
    best = finding.plan.value_or(best);
    EXPECT_EQ(loaded_fault(loaded->instance, best), "") << round;
    EXPECT_EQ(best.batch_count(), book.least_cost()) << round;
    EXPECT_EQ(finding.proof.bound(), best.batch_count()) << round;
    EXPECT_EQ(verified_bound(loaded->instance, finding.proof).bound, best.batch_count()) << round;
  }
  EXPECT_GE(tried, 10);
}

}  // namespace
}  // namespace lotpack::test

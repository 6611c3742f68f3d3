// The provers for load rules, each alone and with no plan to stop at.
#include "bound/load_bounds.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <functional>

#include "bound/verified_bound.hpp"
#include "lotpack/solve.hpp"
#include "model/loading/presolve.hpp"
#include "problem/residual.hpp"
#include "support/batch_proofs.hpp"
#include "support/loaded_books.hpp"
#include "support/loaded_instances.hpp"
#include "util/gather.hpp"

namespace lotpack::test {
namespace {

struct LoadBounds {
  Cost cheap = 0;
  Cost pieces = 0;
  Cost columns = 0;
  Cost coarse = 0;
};

/// In the problem's own costs. Nothing if presolve leaves a plain instance.
std::optional<LoadBounds> load_bounds_of(const Problem& problem, Work work) {
  const Instance& all = residual_instance(problem);
  std::vector<OrderIndex> orders = all_orders(all.size());
  std::erase_if(orders, [&](OrderIndex order) { return all.quantities[order] == 0; });
  if (orders.empty()) {
    return std::nullopt;
  }
  Instance instance = all.subset(orders);
  const Cost unit = presolve(instance, useful_vessels(all, orders)).unit_cost;
  if (instance.is_plain()) {
    return std::nullopt;
  }
  return LoadBounds{
      unit * cost_bound(instance, batch_count_bound(instance)).bound(),
      unit * prove_by_batches(instance, work).bound, unit * prove_by_branching(instance, work),
      unit * prove_by_batches(instance, work, MasterMethod::simplex, Detail::coarse).bound};
}

TEST(LoadBounds, NeverPassTheOptimumAndOftenMeetIt) {
  int pieces_meet = 0;
  int columns_meet = 0;
  for (int round = 0; round < 1400; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    LoadedBook book = random_loaded_book(random, 3 + round % 2, 6);
    std::optional<int> optimum = book.least_cost();
    if (!optimum) {
      continue;
    }
    book.whole_numbers = round % 2 == 0 || book.most_pieces > 0;
    const Problem problem = book.builder().build();
    if (!book.whole_numbers) {
      const Result result = solve(problem, {.work_limit = 5'000'000, .threads = 1});
      optimum = static_cast<int>(result.cost.value_or(result.plan.batch_count()).to_double());
    }
    if (const std::optional<LoadBounds> bounds = load_bounds_of(problem, 2'000'000)) {
      EXPECT_LE(std::max({bounds->cheap, bounds->pieces, bounds->columns, bounds->coarse}),
                *optimum)
          << bounds->cheap << ' ' << bounds->pieces << ' ' << bounds->columns;
      pieces_meet += bounds->pieces == *optimum ? 1 : 0;
      columns_meet += bounds->columns == *optimum ? 1 : 0;
    }
  }
  EXPECT_GT(pieces_meet, 400);
  EXPECT_GT(columns_meet, 450);
}

/// By dynamic programming over the sets of orders, for whole orders and vessels with no counts.
int least_cost_of_whole(const LoadedBook& book, const std::function<bool(unsigned)>& allows = {}) {
  constexpr int kNever = 1'000'000;
  std::vector<int> least(std::size_t{1} << book.orders.size(), kNever);
  least[0] = 0;
  for (unsigned set = 1; set < least.size(); ++set) {
    int load = 0;
    unsigned colours = 0;
    for (unsigned rest = set; rest != 0; rest &= rest - 1) {
      load += book.orders[std::countr_zero(rest)].size;
      colours |= 1U << book.orders[std::countr_zero(rest)].colour;
    }
    for (const LoadedBook::Truck& truck : book.trucks) {
      const bool fits = load <= truck.capacity && std::popcount(colours) <= book.colours &&
                        (!allows || allows(set));
      least[set] = std::min(least[set], fits ? truck.cost : kNever);
    }
    for (unsigned part = (set - 1) & set; part > set / 2; part = (part - 1) & set) {
      least[set] = std::min(least[set], least[part] + least[set ^ part]);
    }
  }
  return least.back();
}

TEST(LoadBounds, BranchingOnVesselCountsClosesWhatTheLinearProgramLeaves) {
  int closed_by_branching = 0;
  for (int round = 0; round < 40; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    LoadedBook book{.has_vessels = true, .orders_per_batch = 11, .colours = 2};
    for (const int least : {12, 25, 40}) {
      const int capacity = least + static_cast<int>(random.below(10));
      book.trucks.push_back({capacity, 1, capacity + 1});
    }
    for (int order = 0; order < 11; ++order) {
      book.orders.push_back({.size = 2 + static_cast<int>(random.below(28)),
                             .colour = static_cast<int>(random.below(8)),
                             .whole = true});
    }
    const int optimum = least_cost_of_whole(book);
    const LoadBounds bounds =
        load_bounds_of(book.builder().build(), 10'000'000).value_or(LoadBounds{});
    EXPECT_LE(bounds.columns, optimum);
    closed_by_branching += bounds.columns == optimum && bounds.pieces < optimum ? 1 : 0;
  }
  EXPECT_GT(closed_by_branching, 10);
}

TEST(LoadBounds, ADecisionOnAPairBoundsThePlansThatKeepIt) {
  int raised = 0;
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    LoadedBook book{.trucks = {{40, 1, 41}, {25, 1, 29}},
                    .has_vessels = true,
                    .orders_per_batch = 8,
                    .colours = 3};
    // No two are twins, so each order is a type.
    for (int order = 0; order < 8; ++order) {
      book.orders.push_back({.size = 2 + 3 * order + static_cast<int>(random.below(3)),
                             .colour = static_cast<int>(random.below(6)),
                             .whole = true});
    }
    const std::uint32_t low = random.below(4);
    const std::uint32_t high = 4 + random.below(3);
    const BatchCount together = round % 2;
    const unsigned pair = 1U << low | 1U << high;
    const int optimum = least_cost_of_whole(
        book, [&](unsigned set) { return std::popcount(set & pair) != (together == 1 ? 1 : 2); });

    const LoadedInstance loaded = loaded_instance(book).value();
    Budget budget;
    const Stakes stakes{&budget};
    const PieceTypes types(loaded.instance, Detail::exact);
    BatchFormulation formulation(types, MasterMethod::simplex, stakes, {}, 1);
    formulation.decide(
        std::array{BranchDecision{std::uint64_t{high} << 32U | low, {together, together}}});
    Certificate proof;
    for (Resumable steps = generate_columns(formulation, stakes, Purpose::node, proof);
         steps.advance();) {
    }
    EXPECT_LE(loaded.unit_cost * proof.bound(), optimum);
    raised += loaded.unit_cost * proof.bound() > least_cost_of_whole(book) ? 1 : 0;
  }
  EXPECT_GT(raised, 0);
}

// Cut finely, these heavy and bulky orders would blend into 89 batches. But each has only the ten
// pieces that it needs alone, of which only about half can be small enough to share.
TEST(LoadBounds, SeeThatLargeOrdersHaveNoPiecesToBlendWith) {
  LoadedBook book{.trucks = {{100, 100}},
                  .has_limit = true,
                  .whole_numbers = false,
                  .orders_per_batch = 2,
                  .most_pieces = 1};
  for (int order = 0; order < 8; ++order) {
    book.orders.push_back({.size = 901 + order, .volume = 200});
    book.orders.push_back({.size = 200, .volume = 901 + order});
  }
  const Instance instance = loaded_instance(book).value().instance;
  const BatchCount planned =
      solve(book.builder().build(), {.work_limit = 20'000'000, .threads = 1}).plan.batch_count();
  for (const MasterMethod method : {MasterMethod::simplex, MasterMethod::proximal}) {
    Budget budget(50'000'000);
    const Stakes stakes{&budget};
    const PieceTypes types(instance, Detail::exact);
    BatchFormulation formulation(types, method, stakes, {}, 1);
    Certificate proof;
    for (Resumable steps = generate_columns(formulation, stakes, Purpose::root, proof);
         !budget.exhausted() && steps.advance();) {
    }
    EXPECT_GE(proof.bound(), 115);
    EXPECT_LE(proof.bound(), planned);
    EXPECT_TRUE(is_borne_out(instance, proof));
  }
}

TEST(LoadBounds, MeetAPlantedOptimumInWhichEveryTruckIsFullInBothCapacities) {
  for (int round = 0; round < 4; ++round) {
    Random random(round);
    LoadedBook book{.trucks = {{1000, 800, 9}, {600, 500, 6}},
                    .has_vessels = true,
                    .has_limit = true,
                    .whole_numbers = false,
                    .orders_per_batch = 3,
                    .colours = 2};
    constexpr int kTrucks = 40;
    for (int truck = 0; truck < kTrucks; ++truck) {
      const auto near = [&](int mean) { return mean - 100 + static_cast<int>(random.below(200)); };
      const LoadedBook::Order first{near(330), 1, near(260), truck % 7,
                                    truck / 4, 0, 0,         round % 2 == 0};
      LoadedBook::Order second = first;
      second.size = near(330);
      second.colour = truck % 5;
      LoadedBook::Order third = first;
      third.size = 1000 - first.size - second.size;
      third.volume = 800 - 2 * first.volume;
      book.orders.insert(book.orders.end(), {first, second, third});
    }
    const LoadBounds bounds =
        load_bounds_of(book.builder().build(), 20'000'000).value_or(LoadBounds{});
    EXPECT_EQ(bounds.cheap, 9 * kTrucks);
    EXPECT_LE(std::max(bounds.pieces, bounds.columns), 9 * kTrucks);
    EXPECT_GE(bounds.pieces, 9 * kTrucks - 6);
  }
}

}  // namespace
}  // namespace lotpack::test

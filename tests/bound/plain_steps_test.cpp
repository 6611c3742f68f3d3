// The verifier's steps for trees, rooms and counts of sets, with no solver between. The tests
// search for the boldest numbers that a step accepts, and compare what those prove with brute
// force.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "bound/verified_bound.hpp"
#include "support/loaded_instances.hpp"
#include "support/plans.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack::test {
namespace {

using testing::HasSubstr;

constexpr std::int64_t kTreeUnit = 64;

VerifiedBound verify_lines(const Instance& instance, std::string lines) {
  struct Lines final : Argument {
    void write(ProofText& text) const override { text.line(own); }
    std::string own;
  };
  const auto argument = std::make_shared<Lines>();
  argument->own = std::move(lines);
  return verified_bound(instance, Certificate(Certificate::Argued{1, argument}));
}

/// A step `trees`, whose every leaf has a dual for each type.
struct TreeLines {
  [[nodiscard]] std::string text() const {
    std::string lines = head;
    const std::size_t types = duals.size() / before_leaves.size();
    for (std::size_t leaf = 0; leaf < before_leaves.size(); ++leaf) {
      lines += fmt::format("\n{}duals {} {} {}", before_leaves[leaf], grid, fee,
                           fmt::join(std::span(duals).subspan(leaf * types, types), " "));
    }
    return lines;
  }

  /// Lowers the duals for as long as the verifier accepts them. Returns what they then prove.
  Cost press(const Instance& instance, std::size_t types, Random& random) {
    grid = 1 + random.below(2 * instance.capacity);
    fee = random.below(2) * (kTreeUnit / grid + random.below(3));
    duals.assign(types * before_leaves.size(), 32 * kTreeUnit);
    EXPECT_EQ(verify_lines(instance, text()).fault, "") << text();
    std::vector<OrderIndex> sequence = all_orders(static_cast<OrderIndex>(duals.size()));
    for (std::int64_t step = 32 * kTreeUnit; step > 0; step /= 2) {
      random.shuffle(sequence);
      for (const OrderIndex at : sequence) {
        duals[at] -= step;
        duals[at] += duals[at] < 0 || !verify_lines(instance, text()).fault.empty() ? step : 0;
      }
    }
    return verify_lines(instance, text()).bound;
  }

  std::string head;
  std::vector<std::string> before_leaves = {""};
  std::int64_t grid = 1;
  std::int64_t fee = 0;
  std::vector<std::int64_t> duals = {};
};

std::string trees_on_all(const Instance& instance) {
  return fmt::format("trees 0 {}\non {}", kTreeUnit, fmt::join(all_orders(instance.size()), " "));
}

std::vector<OrderIndex> orders_in(unsigned set) {
  std::vector<OrderIndex> orders = all_orders(8);
  std::erase_if(orders, [&](OrderIndex order) { return (set >> order & 1U) == 0; });
  return orders;
}

/// `duals` has one for each order.
void expect_duals_to_hold(const Instance& instance, std::span<const std::int64_t> duals) {
  for (unsigned set = 1; set < 1U << instance.size(); ++set) {
    std::int64_t value = 0;
    for (const OrderIndex order : orders_in(set)) {
      value +=
          batches_for(instance.quantities[order], instance.capacity) * kTreeUnit - duals[order];
    }
    ASSERT_LE(value, brute_force_optimum(instance.subset(orders_in(set))) * kTreeUnit)
        << "set " << set << " of " << to_text(instance);
  }
}

TEST(TreesStep, AcceptsOnlyValuesThatHoldForEverySetOfOrders) {
  Random random(91);
  int tight = 0;
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round, 5));
    TreeLines lines{trees_on_all(instance)};
    tight +=
        lines.press(instance, instance.size(), random) == brute_force_optimum(instance) ? 1 : 0;
    expect_duals_to_hold(instance, lines.duals);
  }
  EXPECT_GE(tight, 100);
}

TEST(TreesStep, AcceptsOnlyValuesThatHoldForTwinsWhoseCellsMayDiffer) {
  Random random(92);
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    Instance instance = random_instance(
        random, {.most_orders = 5, .most_capacity = 6, .orders_per_batch = 2 + random.below(2)});
    if (instance.size() < 4) {
      continue;
    }
    TreeLines lines{fmt::format("trees 0 {}\non 0 1 2", kTreeUnit)};
    std::vector<OrderIndex> type_of{0, 1, 2};
    for (OrderIndex order = 3; order < instance.size(); ++order) {
      instance.quantities[order] = instance.quantities[type_of.emplace_back(random.below(3))];
      lines.head += fmt::format("\ntwins {} {}", type_of.back(), order);
    }
    lines.press(instance, 3, random);
    expect_duals_to_hold(instance, gather(lines.duals, type_of));
  }
}

TEST(TreesStep, LetsALargeOrderFillTheRoomOfAllItsPartners) {
  Random random(95);
  for (int round = 0; round < 40; ++round) {
    // Four orders of 1 take 9 each of the first, whose other batches are pure.
    const BatchCount pure = round % 5 == 4 ? BatchCount{1} << 40 : round % 5;
    Instance star{.capacity = 10, .quantities = {36 + 10 * pure, 1, 1, 1, 1}};
    star.compatibility.pairs = Graph(5, std::vector<OrderPair>{{0, 1}, {0, 2}, {0, 3}, {0, 4}});
    TreeLines lines{trees_on_all(star)};
    EXPECT_LE(lines.press(star, 5, random), 4 + pure) << lines.text();
  }
}

TEST(TreesStep, GivesAnOrderAnyNumberOfTwinsAsPartners) {
  // Any two orders of 1 save one batch, and the tree of all five saves four.
  const Instance star{.capacity = 10, .quantities = {36, 1, 1, 1, 1}};
  const std::string head = "trees 0 2\non 0 1\ntwins 1 2 3 4\n";
  EXPECT_EQ(verify_lines(star, head + "duals 10 0 4 1").bound, 4);
  EXPECT_THAT(verify_lines(star, head + "duals 10 0 3 1").fault, HasSubstr("more value"));
}

TEST(TreesStep, NeverPassesTheOptimumInAnyCases) {
  Random random(93);
  int tight = 0;
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round, 4));
    const auto split = [&] {
      return fmt::format("edge-cases {}\n",
                         fmt::join(orders_in(random.below(1U << instance.size())), " "));
    };
    TreeLines lines{trees_on_all(instance), {split(), split(), split(), ""}};
    const Cost bound = lines.press(instance, instance.size(), random);
    const BatchCount optimum = brute_force_optimum(instance);
    EXPECT_LE(bound, optimum) << lines.text() << "\n" << to_text(instance);
    tight += bound == optimum ? 1 : 0;
  }
  EXPECT_GE(tight, 50);
}

TEST(TreesStep, NeverPassesTheLeastCostInAnyDimensionOrVessels) {
  int tight = 0;
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    Random random(round);
    LoadedBook book = random_loaded_book(random, 2 + round % 3, 6);
    book.min_fill = 0;
    const std::optional<LoadedInstance> loaded = loaded_instance(book);
    const std::optional<int> optimum = loaded ? book.least_cost() : std::nullopt;
    if (!optimum) {
      continue;
    }
    const Instance& instance = loaded->instance;
    std::vector<std::int64_t> worths;
    worths.reserve(instance.loads.vessels.size());
    for (const VesselType& vessel : instance.loads.vessels) {
      worths.push_back(1 + (kTreeUnit - 1) * vessel.capacity / instance.capacity);
    }
    const std::size_t dimension = random.below(instance.loads.limits.size() + 1);
    std::vector<OrderIndex> orders = all_orders(instance.size());
    std::erase_if(orders, [&](OrderIndex order) {
      return instance.loads.least_share(dimension, order, instance.quantities[order]) == 0;
    });
    TreeLines lines{fmt::format("trees {} {}\non {}", dimension, fmt::join(worths, " "),
                                fmt::join(orders, " "))};
    const Cost bound = lines.press(instance, orders.size(), random) * loaded->unit_cost;
    EXPECT_LE(bound, *optimum) << round;
    tight += bound == *optimum ? 1 : 0;
  }
  EXPECT_GE(tight, 30);
}

TEST(RoomsStep, NeverPassesTheOptimumWithAnyOrders) {
  Random random(94);
  int above_volume = 0;
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round, 5));
    const BatchCount optimum = brute_force_optimum(instance);
    const Cost volume = verify_lines(instance, "rooms").bound;
    for (unsigned set = 1; set < 1U << instance.size(); ++set) {
      const Cost bound =
          verify_lines(instance, fmt::format("rooms {}", fmt::join(orders_in(set), " "))).bound;
      EXPECT_LE(bound, optimum) << set << " of " << to_text(instance);
      above_volume += bound > volume ? 1 : 0;
    }
  }
  EXPECT_GE(above_volume, 50);
}

/// Five tiny orders in a ring need three batches, where halves of its five pairs would do.
Instance ring_of_five() {
  Instance ring{
      .capacity = 10, .orders_per_batch = kUnlimited, .quantities = std::vector<Quantity>(5, 1)};
  ring.compatibility.pairs =
      Graph(5, std::vector<OrderPair>{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}});
  return ring;
}

TEST(HallStep, NeedsEveryBatchInASetAndEveryCaseClosed) {
  const std::string sets = "set 0 1\nset 1 2\nset 2 3\nset 3 4\n";
  const std::string rows = "row 0\nrow 1\nrow 2\nrow 3\nrow 4\n";
  const auto hall = [&](int target, const std::string& own_sets, std::string_view cases) {
    return verify_lines(ring_of_five(),
                        fmt::format("hall {} 2\n{}{}{}", target, own_sets, rows, cases));
  };
  const std::string all = sets + "set 0 4\n";
  constexpr std::string_view kHalves = "close 0 1 1 1 2 1 3 1 4 1";
  EXPECT_EQ(hall(2, all, kHalves).bound, 3);
  EXPECT_THAT(hall(3, all, kHalves).fault, HasSubstr("hall: line"));
  EXPECT_THAT(hall(2, sets, kHalves).fault, HasSubstr("order 4 lies in none of the sets"));
  // With the first pair, orders 2 and 4 need two more. Without it, 0, 1 and 3 need one each.
  EXPECT_EQ(hall(2, all, "count-cases 0 0\nclose 2 2 4 2\nclose 0 2 1 2 3 2").bound, 3);
  EXPECT_THAT(hall(2, all, "count-cases 0 0\nclose 0 2 1 2 3 2\nclose 2 2 4 2").fault,
              HasSubstr("does not close"));
  EXPECT_THAT(hall(2, all, "count-cases 0 0\nclose 2 2 4 2").fault, HasSubstr("ends too soon"));
  // Orders 2 and 4 take both batches, which leaves none for the first pair.
  EXPECT_THAT(hall(2, all, "close 0 2 1 2 3 2").fault, HasSubstr("does not close"));
  EXPECT_EQ(hall(2, all, "narrow 2 2 4 2\nclose 0 2 1 2 3 2").bound, 3);
}

TEST(PlainSteps, RefuseWhatTheirTheoremsDoNotCover) {
  Instance ring = ring_of_five();
  const auto fault = [&](const char* lines) { return verify_lines(ring, lines).fault; };
  EXPECT_THAT(fault("trees 0 8\non 0 1 0\nduals 10 0 8 8 8"),
              HasSubstr("trees: an order is listed twice"));
  EXPECT_THAT(fault("trees 0 8\non 0 1\ntwins 0 2\nedge-cases 0 1"),
              HasSubstr("no cases with twins"));
  EXPECT_THAT(fault("trees 0 8\non 0 1\nduals 10 0 3 4"), HasSubstr("more value than its batches"));
  EXPECT_THAT(fault("rooms 0 1"),
              HasSubstr("rooms: an order is listed twice, or with one of its partners"));
  ring.quantities[2] = 2;
  EXPECT_THAT(fault("trees 0 8\non 0 1\ntwins 0 2"), HasSubstr("twins must have one quantity"));
  ring.loads.leaving.allowed.assign(5, true);
  ring.loads.leaving.prices.assign(5, Rate(0, 1));
  for (const char* lines : {"trees 0 8\non 0", "rooms", "units\nvolume", "hall 0 1\nset 0"}) {
    EXPECT_THAT(fault(lines), testing::ContainsRegex("may be left|must all be planned")) << lines;
  }
}

}  // namespace
}  // namespace lotpack::test

#include "bound/cheap_bounds.hpp"

#include <algorithm>

#include "bound/verified_bound.hpp"
#include "bound/window_bound.hpp"
#include "construct/interval.hpp"
#include "support/constructions.hpp"
#include "util/arithmetic.hpp"

namespace lotpack::test {
namespace {

void expect_cheap_bounds_hold(const Instance& instance, BatchCount optimum) {
  EXPECT_LE(std::max(volume_bound(instance), piece_bound(instance)), optimum) << to_text(instance);
  for (const auto bound : {incompatible_bound, whole_order_bound, window_bound}) {
    EXPECT_LE(bound(instance).bound(), optimum) << to_text(instance);
    EXPECT_TRUE(is_borne_out(instance, bound(instance))) << to_text(instance);
  }
  EXPECT_LE(cheap_bound(instance).bound(), optimum) << to_text(instance);
  EXPECT_EQ(cheap_bound(instance, optimum).bound(), cheap_bound(instance).bound())
      << to_text(instance);
}

/// The bound that the windows prove, from nothing but the instance; -1 if they overlap.
BatchCount verify_windows(const Instance& instance, const WindowProof& proof) {
  const Compatibility& rules = instance.compatibility;
  const auto class_of = [&](OrderIndex order) {
    return rules.classes.empty() ? 0 : rules.classes[order];
  };
  BatchCount bound = 0;
  for (const WindowProof::Window& window : proof.windows) {
    const auto meets = [&](const WindowProof::Window& other) {
      return other.order_class == window.order_class && other.range.meets(window.range);
    };
    Quantity inside = 0;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Range range = rules.range_rules.empty() ? Range{} : rules.range_rules[0][order];
      if (class_of(order) == window.order_class && window.range.low <= range.low &&
          range.high <= window.range.high) {
        inside += instance.quantities[order];
      }
    }
    if (std::ranges::count_if(proof.windows, meets) != 1 ||
        window.batches != batches_for(inside, instance.capacity)) {
      return -1;
    }
    bound += window.batches;
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (class_of(order) == Compatibility::kAlone) {
      bound += batches_for(instance.quantities[order], instance.capacity);
    }
  }
  return bound;
}

TEST(CheapBounds, NeverPassTheOptimum) {
  for (const TinyCase& tiny : tiny_cases()) {
    expect_cheap_bounds_hold(tiny.instance, tiny.optimum);
  }
  Random random(1);
  for (std::uint32_t round = 0; round < 600; ++round) {
    const Instance instance = random_instance(
        random, {5, 8, round % 3 == 0 ? kUnlimited : 1 + round % 4, round % 2 == 0, round % 5 < 2});
    expect_cheap_bounds_hold(instance, brute_force_optimum(instance));
  }
}

TEST(CheapBounds, EachSeesWhatTheOthersMiss) {
  const Instance small_orders{53, 2, std::vector<Quantity>(7, 15)};
  EXPECT_EQ(volume_bound(small_orders), 2);
  EXPECT_EQ(piece_bound(small_orders), 4);

  const Instance star = instance_with_pairs(10, {1, 11, 1, 1}, {{0, 1}, {0, 2}, {0, 3}}, 4);
  EXPECT_EQ(incompatible_bound(star).bound(), 4);
  EXPECT_EQ(cheap_bound(star).bound(), 4);

  const Instance whole{10, kUnlimited, {7, 7, 7, 4, 4, 4}, {7, 7, 7, 4, 4, 4}};
  EXPECT_EQ(volume_bound(whole), 4);
  EXPECT_EQ(whole_order_bound(whole).bound(), 5);
  EXPECT_EQ(cheap_bound(whole).bound(), 5);
}

TEST(CheapBounds, ChooseOrdersThatCannotShare) {
  Random random(2);
  for (std::size_t round = 0; round < 60; ++round) {
    const Instance instance = round % 2 == 0 ? instance_with_ranges(random, 600, round % 5, 2)
                                             : random_instance(random, {.most_orders = 150});
    const std::vector<OrderIndex> chosen = incompatible_orders(instance);
    ASSERT_FALSE(chosen.empty());
    for (std::size_t at = 0; at < chosen.size(); ++at) {
      for (const OrderIndex other : std::span(chosen).first(at)) {
        ASSERT_TRUE(other != chosen[at] &&
                    (instance.capacity == 1 || !instance.compatible(other, chosen[at])));
      }
    }
  }
}

TEST(CheapBounds, FindAHiddenCliqueOfConflicts) {
  Random random(3);
  Instance instance{300, kUnlimited, std::vector<Quantity>(300, 1)};
  std::vector<OrderPair> conflicts;
  for (OrderIndex a = 0; a < instance.size(); ++a) {
    for (OrderIndex b = 0; b < a; ++b) {
      if ((a % 20 == 7 && b % 20 == 7) || random.below(10) < 3) {
        conflicts.push_back({a, b});
      }
    }
  }
  instance.compatibility.conflicts = Graph(instance.size(), conflicts);
  EXPECT_EQ(cheap_bound(instance).bound(), 15);
}

TEST(WindowBound, ProvesTheSweepOptimal) {
  Random random(4);
  for (int round = 0; round < 3000; ++round) {
    Instance instance =
        instance_with_ranges(random, 1 + random.below(80), round % 10 == 0 ? 0 : 1, kUnlimited);
    instance.quantities[0] *= round % 2;
    const WindowProof proof = best_windows(instance);
    const Construction made = construct_interval(instance);
    ASSERT_TRUE(is_sound(instance, made));
    ASSERT_EQ(verify_windows(instance, proof), proof.bound) << round;
    ASSERT_EQ(proof.bound, made.constructed) << round;
  }
}

TEST(WindowBound, TakesTheBestOfSeveralRules) {
  Instance instance{10, 2, {1, 1, 1}};
  instance.compatibility.range_rules = {{{0, 1}, {1, 2}, {2, 3}}, {{0, 0}, {1, 1}, {2, 2}}};
  EXPECT_EQ(best_windows(instance, 0).bound, 2);
  EXPECT_EQ(window_bound(instance).bound(), 3);
}

}  // namespace
}  // namespace lotpack::test

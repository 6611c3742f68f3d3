#include "bound/maximal_cliques.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "support/plans.hpp"
#include "support/planted.hpp"

namespace lotpack::test {
namespace {

std::set<OrderSet> cliques_by_trying_every_set(const Instance& instance) {
  std::set<OrderSet> cliques;
  for (unsigned bits = 1; bits < 1U << instance.size(); ++bits) {
    OrderSet set;
    bool maximal = true;
    for (OrderIndex a = 0; a < instance.size(); ++a) {
      bool joins = true;
      for (OrderIndex b = 0; b < instance.size(); ++b) {
        joins = joins && (a == b || (bits >> b & 1U) == 0 || instance.compatible(a, b));
      }
      maximal = maximal && joins == ((bits >> a & 1U) != 0);
      if (joins) {
        set.push_back(a);
      }
    }
    if (maximal) {
      cliques.insert(set);
    }
  }
  return cliques;
}

TEST(MaximalCliques, AreThoseOfEverySet) {
  Random random(61);
  for (int round = 0; round < 400; ++round) {
    const Instance instance = round % 2 == 0 ? random_instance(random, {.most_orders = 9})
                                             : planted_instance(random, {.batches = 3, .side = 12});
    Budget budget;
    const std::optional<Cliques> cliques = maximal_cliques(instance, 10'000, budget);
    ASSERT_TRUE(cliques && cliques->exact);
    const std::set<OrderSet> expected = cliques_by_trying_every_set(instance);
    ASSERT_EQ(std::set(cliques->sets.begin(), cliques->sets.end()), expected) << to_text(instance);
    ASSERT_EQ(cliques->sets.size(), expected.size());
  }
}

TEST(MaximalCliques, AreThoseOfEverySetUnderThreeOrFourRangeRules) {
  Random random(62);
  for (int round = 0; round < 300; ++round) {
    Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(11, 1)};
    instance.compatibility.range_rules.resize(3 + round % 2);
    for (std::vector<Range>& ranges : instance.compatibility.range_rules) {
      while (ranges.size() < instance.size()) {
        const std::int64_t low = random.below(10);
        ranges.push_back({low, low + 2 + random.below(5)});
      }
    }
    Budget budget;
    const std::vector<OrderSet> sets =
        maximal_cliques(instance, 10'000, budget).value_or(Cliques{}).sets;
    ASSERT_EQ(std::set(sets.begin(), sets.end()), cliques_by_trying_every_set(instance))
        << to_text(instance);
  }
}

TEST(MaximalCliques, AreTheClassesHoweverManyPairsTheyHave) {
  Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(602, 1)};
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    instance.compatibility.classes.push_back(order < 600 ? order % 3 : Compatibility::kAlone);
  }
  Budget budget;
  const Cliques cliques = maximal_cliques(instance, 1000, budget).value_or(Cliques{});
  EXPECT_TRUE(cliques.exact);
  std::multiset<std::size_t> sizes;
  for (const OrderSet& clique : cliques.sets) {
    sizes.insert(clique.size());
  }
  EXPECT_EQ(sizes, (std::multiset<std::size_t>{1, 1, 200, 200, 200}));
}

TEST(MaximalCliques, KeepOnlyTheRangesWhereConflictsMakeTooMany) {
  // Twenty disjoint conflicts make 2^20 maximal cliques.
  Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(40, 1)};
  std::vector<OrderPair> conflicts;
  for (OrderIndex order = 0; order < 40; order += 2) {
    conflicts.push_back({order, order + 1});
  }
  instance.compatibility.conflicts = Graph(40, conflicts);
  Budget budget;
  const std::optional<Cliques> cliques = maximal_cliques(instance, 10'000, budget);
  ASSERT_TRUE(cliques);
  EXPECT_FALSE(cliques->exact);
  ASSERT_EQ(cliques->sets.size(), 1U);
  EXPECT_EQ(cliques->sets[0].size(), 40U);
  EXPECT_FALSE(maximal_cliques(instance, 30, budget));
}

}  // namespace
}  // namespace lotpack::test

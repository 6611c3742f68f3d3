#include "model/compatibility/partner_index.hpp"

#include <gmock/gmock.h>

#include "model/compatibility/components.hpp"
#include "util/gather.hpp"
#include "util/random.hpp"

namespace lotpack {
namespace {

constexpr OrderIndex kIndexedOrders = 90;

Graph random_graph_for_rules(Random& random, std::uint32_t vertices, std::size_t edge_count) {
  std::vector<OrderPair> edges(edge_count);
  for (OrderPair& edge : edges) {
    edge = {random.below(vertices), random.below(vertices)};
  }
  return {vertices, edges};
}

Range random_rule_range(Random& random) {
  const std::int64_t low = random.below(100);
  return {random.below(30) == 0 ? PartnerIndex::kAnySize.low : low,
          random.below(30) == 0 ? PartnerIndex::kAnySize.high : low + random.below(15)};
}

Compatibility random_mix_of_rules(Random& random) {
  Compatibility rules;
  if (random.below(2) == 0) {
    for (OrderIndex order = 0; order < kIndexedOrders; ++order) {
      rules.classes.push_back(random.below(20) == 0 ? Compatibility::kAlone : random.below(3));
    }
  }
  rules.range_rules.assign(random.below(3), std::vector<Range>(kIndexedOrders));
  for (std::vector<Range>& ranges : rules.range_rules) {
    std::ranges::generate(ranges, [&] { return random_rule_range(random); });
  }
  if (random.below(3) == 0) {
    AllowRule rule{std::vector<std::uint32_t>(kIndexedOrders),
                   std::make_shared<Graph>(random_graph_for_rules(random, 9, 8))};
    std::ranges::generate(rule.values, [&] { return random.below(9); });
    rules.allow_rules.push_back(rule);
  }
  if (random.below(4) == 0) {
    rules.pairs = random_graph_for_rules(random, kIndexedOrders, random.below(2000));
  }
  if (random.below(3) == 0) {
    rules.conflicts = random_graph_for_rules(random, kIndexedOrders, random.below(3000));
  }
  return rules;
}

void expect_same_answers(const PartnerIndex& index, OrderIndex order, Range wanted,
                         const std::vector<OrderIndex>& expected,
                         const std::vector<Quantity>& sizes) {
  std::vector<OrderIndex> found;
  index.for_each(order, wanted, [&](OrderIndex other) {
    found.push_back(other);
    return true;
  });
  EXPECT_THAT(found, testing::UnorderedElementsAreArray(expected));
  const auto size_of = [&](std::optional<OrderIndex> other) { return other ? sizes[*other] : -1; };
  const std::vector<Quantity> seen = gather(sizes, expected);
  EXPECT_EQ(size_of(index.largest(order, wanted)), seen.empty() ? -1 : std::ranges::max(seen));
  EXPECT_EQ(size_of(index.smallest(order, wanted)), seen.empty() ? -1 : std::ranges::min(seen));
}

TEST(PartnerIndex, AgreesWithADoubleLoopAsOrdersComeAndGo) {
  Random random(1);
  for (int round = 0; round < 150; ++round) {
    const Compatibility rules = random_mix_of_rules(random);
    std::vector<Quantity> sizes(kIndexedOrders);
    std::ranges::generate(sizes, [&] { return random.below(50); });
    PartnerIndex index(rules, sizes);
    std::vector<bool> present(kIndexedOrders, true);
    for (OrderIndex order = 0; order < kIndexedOrders; ++order) {
      const OrderIndex flipped = random.below(kIndexedOrders);
      present[flipped] = !present[flipped];
      present[flipped] ? index.restore(flipped) : index.erase(flipped);
      const Range wanted{random.below(30), random.below(60)};
      std::vector<OrderIndex> expected = all_orders(kIndexedOrders);
      std::erase_if(expected, [&](OrderIndex other) {
        return other == order || !present[other] || !rules.compatible(order, other) ||
               sizes[other] < wanted.low || sizes[other] > wanted.high;
      });
      expect_same_answers(index, order, wanted, expected, sizes);
    }
  }
}

TEST(Compatibility, SubsetsAndListsKeepEveryAnswer) {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    const Compatibility rules = random_mix_of_rules(random);
    std::vector<OrderIndex> orders = all_orders(kIndexedOrders);
    random.shuffle(orders);
    const OrderIndex count = 1 + random.below(round % 2 == 0 ? 5 : 40);
    orders.resize(count);
    const Compatibility part = rules.subset(orders);
    const Graph listed = list_pairs(part, count, 10'000).value_or(Graph(count, {}));
    for (OrderIndex a = 0; a < count; ++a) {
      for (OrderIndex b = 0; b < a; ++b) {
        ASSERT_EQ(part.compatible(a, b), rules.compatible(orders[a], orders[b]));
        ASSERT_EQ(listed.has_edge(a, b), part.compatible(a, b));
      }
    }
  }
}

TEST(Compatibility, ListingStopsAtItsLimit) {
  EXPECT_TRUE(list_pairs({}, 5, 10).has_value());
  EXPECT_FALSE(list_pairs({}, 5, 9).has_value());
}

/// For each order, the first of `orders` that a chain of compatible ones joins it to.
std::vector<OrderIndex> first_joined(const Compatibility& rules,
                                     const std::vector<OrderIndex>& orders) {
  std::vector<OrderIndex> firsts(kIndexedOrders, kNoOrder);
  for (const OrderIndex first : orders) {
    std::vector<OrderIndex> reached;
    if (firsts[first] == kNoOrder) {
      firsts[first] = first;
      reached.push_back(first);
    }
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const OrderIndex other : orders) {
        if (firsts[other] == kNoOrder && rules.compatible(reached[next], other)) {
          firsts[other] = first;
          reached.push_back(other);
        }
      }
    }
  }
  return firsts;
}

TEST(Components, AreThoseOfTheListedGraph) {
  Random random(3);
  for (int round = 0; round < 200; ++round) {
    const Compatibility rules = random_mix_of_rules(random);
    std::vector<OrderIndex> orders = all_orders(kIndexedOrders);
    random.shuffle(orders);
    orders.resize(random.below(kIndexedOrders));
    const Components components = find_components(rules, orders);
    std::vector<OrderIndex> firsts(kIndexedOrders, kNoOrder);
    for (const OrderIndex order : components.lone) {
      firsts[order] = order;
    }
    for (const std::vector<OrderIndex>& component : components.connected) {
      EXPECT_GE(component.size(), 2);
      for (const OrderIndex order : component) {
        firsts[order] = component.front();
      }
    }
    EXPECT_EQ(firsts, first_joined(rules, orders));
  }
}

}  // namespace
}  // namespace lotpack

// Instances and checks that the tests of the guaranteed methods and cheap bounds share.
#pragma once

#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "construct/construction.hpp"
#include "support/instances.hpp"

namespace lotpack::test {

inline testing::AssertionResult is_sound(const Instance& instance, const Construction& made) {
  std::string fault = first_fault(instance, made.plan);
  if (fault.empty() && made.plan.batch_count() > made.constructed) {
    fault = "the plan is larger than its count";
  }
  return fault.empty() ? testing::AssertionSuccess()
                       : testing::AssertionFailure() << fault << "; " << to_text(instance);
}

inline Instance instance_with_pairs(Quantity capacity, std::vector<Quantity> quantities,
                                    const std::vector<OrderPair>& pairs, std::uint32_t k = 2) {
  Instance instance{capacity, k, std::move(quantities)};
  instance.compatibility.pairs = Graph(instance.size(), pairs);
  return instance;
}

/// Classes and `rule_count` range rules, from sparse to dense.
inline Instance instance_with_ranges(Random& random, OrderIndex count, std::size_t rule_count,
                                     std::uint32_t k) {
  Instance instance{1 + random.below(60), k};
  const Quantity most = 1 + random.below(instance.capacity * (1 + random.below(3)));
  const std::uint32_t classes = random.below(3);
  const std::uint32_t width = 1 + random.below(1 + random.below(60));
  instance.compatibility.range_rules.resize(rule_count);
  for (OrderIndex order = 0; order < count; ++order) {
    instance.quantities.push_back(1 + random.below(most));
    if (classes > 0) {
      instance.compatibility.classes.push_back(random.below(20) == 0 ? Compatibility::kAlone
                                                                     : random.below(classes));
    }
    for (std::vector<Range>& ranges : instance.compatibility.range_rules) {
      const std::int64_t low = random.below(100);
      ranges.push_back({low, low + random.below(width)});
    }
  }
  return instance;
}

/// The same instance, with its rules written out as a list of pairs.
inline Instance with_pairs_listed(Instance instance) {
  std::vector<OrderPair> pairs;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    for (OrderIndex other = 0; other < order; ++other) {
      if (instance.compatible(order, other)) {
        pairs.push_back({order, other});
      }
    }
  }
  instance.compatibility = {.pairs = Graph(instance.size(), pairs)};
  return instance;
}

}  // namespace lotpack::test

#include "solve/reasons/reasons.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "problem/check/bill.hpp"
#include "problem/costs/money.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "solve/reasons/ground.hpp"
#include "solve/reasons/reason_words.hpp"

namespace lotpack {
namespace {

/// Beside that of the locked batches.
constexpr std::size_t kMostReasons = 4;
/// Among many, a ground keeps a line of its own only with one part in so many of the bound.
constexpr Wide kPartsOfBound = 10;

void sort_largest_first(std::vector<Ground>& grounds) {
  std::ranges::stable_sort(grounds, std::greater{}, [](const Ground& ground) {
    return std::pair(ground.cost, ground.batches);
  });
}

/// Joins those with equal keys, but for the first `kept`.
template <typename Key>
void join_alike(std::vector<Ground>& grounds, std::size_t kept, Key key) {
  std::map<std::invoke_result_t<Key, const Ground&>, std::size_t> places;
  std::vector<Ground> joined;
  for (std::size_t at = 0; at < grounds.size(); ++at) {
    const std::size_t place =
        at < kept ? at : places.try_emplace(key(grounds[at]), joined.size()).first->second;
    if (place == joined.size()) {
      joined.push_back(std::move(grounds[at]));
    } else {
      joined[place].take_in(grounds[at]);
    }
  }
  grounds = std::move(joined);
  sort_largest_first(grounds);
}

void reduce_to_a_few(const Compatibility& rules, std::vector<Ground>& grounds) {
  const auto cause_of = [](const Ground& ground) {
    return std::pair(ground.cause, ground.dimension);
  };
  const auto class_and_cause_of = [&](const Ground& ground) {
    return std::pair(rules.classes.empty() ? 0 : rules.classes[ground.orders.front()],
                     cause_of(ground));
  };
  join_alike(grounds, 0, [](const Ground& ground) {
    return ground.cause == BoundReason::Cause::apart ? kNoOrder : ground.orders.front();
  });
  if (grounds.size() > kMostReasons) {
    join_alike(grounds, 0, class_and_cause_of);
  }
  if (grounds.size() > kMostReasons) {
    Wide total = 0;
    std::map<std::pair<BoundReason::Cause, std::size_t>, std::size_t> counts;
    for (const Ground& ground : grounds) {
      total += ground.cost;
      ++counts[cause_of(ground)];
    }
    std::size_t kept = 0;
    for (std::size_t lines = counts.size(); grounds[kept].cost * kPartsOfBound >= total; ++kept) {
      lines += --counts[cause_of(grounds[kept])] > 0 ? 1 : 0;
      if (lines > kMostReasons) {
        break;
      }
    }
    join_alike(grounds, kept, cause_of);
  }
  if (grounds.size() > kMostReasons) {
    join_alike(grounds, kMostReasons - 1, [](const Ground&) { return 0; });
  }
}

/// In the sequence of their ids, and with all members of a group.
std::vector<OrderIndex> stated_orders(const ProblemData& data, std::span<const OrderIndex> orders) {
  std::vector<bool> is_named(data.by_id.size());
  for (const OrderIndex order : orders) {
    if (is_named[order] || !data.groups.binds(order)) {
      is_named[order] = true;
      continue;
    }
    for (const OrderIndex member : data.groups.bound[data.groups.of(order)]) {
      is_named[member] = true;
    }
  }
  std::vector<OrderIndex> stated;
  std::ranges::copy_if(data.by_id, std::back_inserter(stated),
                       [&](OrderIndex order) { return is_named[order]; });
  return stated;
}

BoundReason reason_of(const Problem& problem, const Ground& ground) {
  const ProblemData& data = problem.data();
  BoundReason reason{.cause = ground.cause,
                     .orders = stated_orders(data, ground.orders),
                     .batches = ground.batches};
  if (problem.has_costs()) {
    reason.cost = money_excess(cost_value(problem, ground.cost),
                               data.leaving_offsets.overstated_cost, Side::below);
  }
  for (const DearOrder& dear : ground.dearest) {
    reason.dearest.push_back(dear.order);
  }
  reason.text = reason_in_words(problem, ground, reason);
  return reason;
}

BoundReason reason_of_locks(const Problem& problem) {
  std::vector<OrderIndex> orders;
  for (const Batch batch : problem.locked()) {
    std::ranges::transform(batch.pieces, std::back_inserter(orders), &Piece::order);
  }
  BoundReason reason{.cause = BoundReason::Cause::locked,
                     .orders = stated_orders(problem.data(), orders),
                     .batches = problem.locked().batch_count()};
  if (problem.has_costs()) {
    reason.cost = bill_of_batches(problem.data(), problem.locked(), Side::below).total();
  }
  reason.text = locks_in_words(problem, reason);
  return reason;
}

bool stay_within_bounds(std::span<const BoundReason> reasons, const Result& result) {
  Wide batches = 0;
  Rational cost;
  for (const BoundReason& reason : reasons) {
    batches += reason.batches;
    cost = money_sum(cost, reason.cost.value_or(0), Side::below);
  }
  return batches <= result.lower_bound && cost <= result.cost_bound.value_or(0);
}

}  // namespace

std::vector<BoundReason> reasons_for_bound(const Problem& problem,
                                           std::span<const Component> components,
                                           const Result& result) {
  if (!result.ranks_are_proven) {
    return {};
  }
  std::vector<Ground> grounds;
  for (const Component& component : components) {
    add_grounds(problem, component, kMostReasons, grounds);
  }
  std::erase_if(grounds, [](const Ground& ground) { return ground.cost <= 0; });
  reduce_to_a_few(residual_instance(problem).compatibility, grounds);

  std::vector<BoundReason> reasons;
  for (const Ground& ground : grounds) {
    if (BoundReason reason = reason_of(problem, ground); reason.cost != 0) {
      reasons.push_back(std::move(reason));
    }
  }
  if (problem.locked().batch_count() > 0) {
    reasons.push_back(reason_of_locks(problem));
  }
  return stay_within_bounds(reasons, result) ? reasons : std::vector<BoundReason>();
}

}  // namespace lotpack

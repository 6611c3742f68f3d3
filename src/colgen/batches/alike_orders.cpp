#include "colgen/batches/alike_orders.hpp"

#include <map>

#include "bound/load_bounds.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// Equal for orders of which any amounts could change places.
std::vector<std::int64_t> alike_key(const Instance& instance, OrderIndex order) {
  // Every member is bound, so that a new rule stops the build here.
  const auto& [vessels, limits, distinct, kinds, steps, most_pieces, spares, grain, divisible,
               most_real_cost, distances, leaving] = instance.loads;
  std::vector<std::int64_t> key{kinds.empty() ? 0 : kinds[order],
                                distances.empty() ? 0 : distances[order],
                                leaving.allows(order) ? 1 : 0};
  const auto add_rate = [&](const Rate& rate) {
    const Wide share = rate.least_share_of(kQuantityLimit);
    key.insert(key.end(), {static_cast<std::int64_t>(share >> 62U),
                           static_cast<std::int64_t>(share % kQuantityLimit),
                           rate.is_whole_for(0) ? kNoOrder : order});
  };
  for (const std::vector<Rate>& rates : limits) {
    add_rate(rates[order]);
  }
  if (leaving.allows(order)) {
    add_rate(leaving.prices[order]);
    key.push_back(std::ssize(leaving.shares_of(order)));
    for (const auto& [quota, rate] : leaving.shares_of(order)) {
      key.push_back(quota);
      add_rate(rate);
    }
  }
  add_sharing_key(instance, order, key);
  return key;
}

}  // namespace

void add_sharing_key(const Instance& instance, OrderIndex order, std::vector<std::int64_t>& key) {
  for (const DistinctRule& rule : instance.loads.distinct) {
    key.push_back(std::ssize(rule.further_of(order)));
    rule.for_each_value(order, [&](std::uint32_t value) { key.push_back(value); });
  }
  // Every member is bound, so that a new rule stops the build here.
  const auto& [classes, range_rules, allow_rules, pairs, conflicts, near_rules] =
      instance.compatibility;
  const bool is_named = pairs || (conflicts && !conflicts->neighbours(order).empty()) ||
                        (!classes.empty() && classes[order] == Compatibility::kAlone);
  key.insert(key.end(), {is_named ? order : kNoOrder, classes.empty() ? 0 : classes[order]});
  for (const std::vector<Range>& ranges : range_rules) {
    key.insert(key.end(), {ranges[order].low, ranges[order].high});
  }
  for (const AllowRule& rule : allow_rules) {
    key.push_back(rule.values[order]);
  }
  for (const NearRule& rule : near_rules) {
    const auto [x, y, z] = rule.points[order];
    const bool has_more = !rule.further.empty() && !rule.further[order].empty();
    key.insert(key.end(), {x, y, z, has_more ? order : kNoOrder});
  }
}

Plan MergedOrders::plan_of(const Plan& original) const {
  Plan plan;
  std::map<OrderIndex, Quantity> amounts;
  std::vector<Piece> pieces;
  for (const Batch batch : original) {
    amounts.clear();
    pieces.clear();
    for (const Piece& piece : batch.pieces) {
      amounts[into[piece.order]] += piece.quantity;
    }
    for (const auto& [order, amount] : amounts) {
      pieces.push_back({order, amount});
    }
    plan.add_batch({pieces, batch.repeat, 0, batch.vessel});
  }
  return plan;
}

std::optional<MergedOrders> merge_alike_orders(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  if (instance.orders_per_batch < instance.size() || !loads.steps.empty() ||
      !loads.spares.empty() || instance.compatibility.pairs) {
    return std::nullopt;
  }
  const std::vector<BatchCount> fewest = fewest_pieces(instance);
  std::map<std::vector<std::int64_t>, OrderIndex> known;
  std::vector<OrderIndex> firsts;
  std::vector<OrderIndex> into;
  std::vector<Quantity> totals;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    // A limit on pieces that leaves no cut to spare is worth more than a row.
    const bool may_join = instance.smallest_piece(order) == 1 &&
                          loads.most_pieces_of(order) > fewest[order] &&
                          quantity < kQuantityLimit / instance.size();
    const auto next = static_cast<OrderIndex>(firsts.size());
    into.push_back(may_join ? known.try_emplace(alike_key(instance, order), next).first->second
                            : next);
    if (into.back() == next) {
      firsts.push_back(order);
      totals.push_back(0);
    }
    totals[into.back()] += quantity;
  }
  if (5 * firsts.size() > 4 * std::size_t{instance.size()}) {
    return std::nullopt;
  }
  MergedOrders merged{instance.subset(firsts), std::move(into)};
  for (OrderIndex order = 0; order < merged.instance.loads.most_pieces.size(); ++order) {
    if (totals[order] > merged.instance.quantities[order]) {
      merged.instance.loads.most_pieces[order] = kNoCount;
    }
  }
  merged.instance.quantities = std::move(totals);
  return merged;
}

}  // namespace lotpack

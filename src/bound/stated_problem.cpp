// Each rule is either written, or only forbids plans or adds to their cost, and so may be left out.
#include "bound/stated_problem.hpp"

#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

constexpr std::int64_t kMostInProof = kQuantityLimit - 1;

/// A line with a number for each order, unless all are `usual`.
template <typename Cell>
void state_column(const Instance& instance, std::string_view word, Wide usual, Cell cell,
                  ProofText& text) {
  OrderIndex order = 0;
  while (order < instance.size() && cell(order) == usual) {
    ++order;
  }
  if (order < instance.size() || usual < 0) {
    text.line(word);
    for (order = 0; order < instance.size(); ++order) {
      text.add(cell(order));
    }
  }
}

void add_rate(const Rate& rate, ProofText& text) {
  text.add(rate.least_terms().first).add(rate.least_terms().second);
}

void add_edges(const Graph& graph, ProofText& text) {
  for (std::uint32_t first = 0; first < graph.vertex_count(); ++first) {
    for (const std::uint32_t second : graph.neighbours(first)) {
      if (first < second) {
        text.add(first).add(second);
      }
    }
  }
}

void state_orders(const Instance& instance, ProofText& text) {
  const LoadRules& loads = instance.loads;
  const auto step = [&](OrderIndex order) {
    const bool is_even = instance.quantities[order] % loads.step(order) == 0 &&
                         least_remnant(instance, order) % loads.step(order) == 0;
    return is_even ? loads.step(order) : 1;
  };
  const auto pieces = [&](OrderIndex order) {
    return loads.most_pieces_of(order) < kMostInProof
               ? std::max<BatchCount>(0, loads.most_pieces_of(order))
               : 0;
  };
  text.line("orders", instance.size(),
            instance.orders_per_batch == kUnlimited ? 0 : instance.orders_per_batch,
            loads.divisible && loads.steps.empty());
  state_column(
      instance, "quantity", -1, [&](OrderIndex at) { return instance.quantities[at]; }, text);
  state_column(
      instance, "least", 0,
      [&](OrderIndex at) { return std::min(instance.quantities[at], least_remnant(instance, at)); },
      text);
  state_column(instance, "step", 1, step, text);
  state_column(instance, "pieces", 0, pieces, text);
  state_column(
      instance, "spare", 0, [&](OrderIndex at) { return loads.spare(at); }, text);
  if (!loads.distances.empty()) {
    text.line("distance").add_all(loads.distances);
  }
  if (!loads.kinds.empty()) {
    text.line("kind").add_all(loads.kinds);
  }
}

void state_leaving(const Leaving& leaving, std::span<const Quantity> quotas, ProofText& text) {
  const auto& [allowed, prices, shares, own_quotas] = leaving;
  if (!leaving.is_used()) {
    return;
  }
  text.line("leave");
  std::vector<std::vector<std::pair<OrderIndex, Rate>>> takers(quotas.size());
  for (OrderIndex order = 0; order < allowed.size(); ++order) {
    allowed[order] ? add_rate(prices[order], text) : void(text.add(0).add(0));
    for (const auto& [quota, rate] : leaving.shares_of(order)) {
      takers[quota].emplace_back(order, rate);
    }
  }
  for (std::size_t quota = 0; quota < quotas.size(); ++quota) {
    text.line("quota", quotas[quota]);
    for (const auto& [order, rate] : takers[quota]) {
      add_rate(rate, text.add(order));
    }
  }
}

void state_sharing(const Instance& instance, ProofText& text) {
  // The verifier tests each place of one order against each of the other.
  constexpr std::size_t kMostFurtherPlaces = 200;
  // Every member is bound, so that a new rule stops the build here.
  const auto& [classes, range_rules, allow_rules, pairs, conflicts, near_rules] =
      instance.compatibility;
  if (!classes.empty()) {
    text.line("same");
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      text.add(classes[order] == Compatibility::kAlone ? -1 - Wide{order} : classes[order]);
    }
  }
  for (const std::vector<Range>& ranges : range_rules) {
    text.line("range");
    for (const auto& [low, high] : ranges) {
      text.add(std::clamp(low, -kMostInProof, kMostInProof));
      text.add(std::clamp(high, -kMostInProof, kMostInProof));
    }
  }
  for (const AllowRule& rule : allow_rules) {
    add_edges(*rule.table, text.line("allow").add_all(rule.values).line("allowed"));
  }
  if (pairs) {
    add_edges(*pairs, text.line("pairs"));
  }
  if (conflicts) {
    add_edges(*conflicts, text.line("conflicts"));
  }
  for (const NearRule& rule : near_rules) {
    text.line("near", rule.most_squared);
    const auto add_point = [&](const SpacePoint& point) {
      text.add(point.x).add(point.y).add(point.z);
    };
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      auto further = rule.further.empty() ? std::span<const SpacePoint>() : rule.further[order];
      further = further.first(std::min(further.size(), kMostFurtherPlaces));
      text.add(1 + further.size());
      add_point(rule.points[order]);
      std::ranges::for_each(further, add_point);
    }
  }
}

void state_vessel(const VesselType& vessel, bool has_min_load, ProofText& text) {
  const auto& [capacity, limits, cost, count, kinds, tariff, min_load] = vessel;
  const auto& [fixed, per_quantity, least_charged, per_distance] = tariff;
  text.line("vessel", capacity, cost, count < kMostInProof ? count : -1,
            has_min_load ? min_load : 0, tariff.is_flat() ? 0 : fixed);
  add_rate(per_quantity, text);
  text.add(least_charged).add(per_distance).add_all(limits);
  if (!kinds.empty()) {
    text.line("takes");
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      if (kinds[kind]) {
        text.add(kind);
      }
    }
  }
}

}  // namespace

void state_problem(const Instance& instance, const ProblemTerms& terms, ProofText& text) {
  // Every member is bound, so that a new rule stops the build here.
  const auto& [vessels, limits, distinct, kinds, steps, most_pieces, spares, grain, divisible,
               most_real_cost, distances, leaving] = instance.loads;
  state_orders(instance, text);
  state_leaving(leaving, terms.quotas, text);
  state_sharing(instance, text);
  for (const std::vector<Rate>& rates : limits) {
    text.line("limit");
    std::ranges::for_each(rates, [&](const Rate& rate) { add_rate(rate, text); });
  }
  for (const DistinctRule& rule : distinct) {
    text.line("distinct", rule.most == kUnlimited ? 0 : rule.most, rule.price);
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      text.add(1 + rule.further_of(order).size());
      rule.for_each_value(order, [&](std::uint32_t value) { text.add(value); });
    }
  }
  for (const VesselType& vessel : vessels) {
    state_vessel(vessel, terms.has_min_loads, text);
  }
}

}  // namespace lotpack

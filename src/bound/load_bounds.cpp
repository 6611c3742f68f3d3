#include "bound/load_bounds.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "bound/cheap_bounds.hpp"
#include "bound/fluid_bound.hpp"
#include "bound/least_costs.hpp"
#include "bound/piece_values.hpp"
#include "bound/solo_bound.hpp"
#include "model/loading/cheapest_mix.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

Wide total_in(const Instance& instance, std::size_t dimension) {
  Wide total = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    total += instance.loads.least_share(dimension, order, instance.quantities[order]);
  }
  return total;
}

/// Each value is in at least the batches that its orders need, and a batch has only so many values.
void raise_by_values(const Instance& instance, const DistinctRule& rule,
                     std::span<const BatchCount> pieces, Certificate& bound) {
  const LoadRules& loads = instance.loads;
  struct OfValue {
    /// In each dimension, and then of its pieces.
    std::vector<Wide> totals;
    std::vector<OrderIndex> orders = {};
    BatchCount batches = 0;
  };
  std::map<std::uint32_t, OfValue> values;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    OfValue& own = values[rule.values[order]];
    own.totals.resize(loads.dimensions() + 1);
    for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
      own.totals[dimension] += loads.least_share(dimension, order, instance.quantities[order]);
    }
    own.totals.back() += pieces[order];
    own.orders.push_back(order);
  }
  Wide places = 0;
  for (auto& [value, own] : values) {
    own.batches = batches_for(own.totals.back(), instance.orders_per_batch);
    for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
      own.batches =
          std::max(own.batches, batches_for(own.totals[dimension], loads.largest_in(dimension)));
    }
    places += own.batches;
  }
  if (batches_for(places, rule.most) > bound.bound()) {
    auto cover = std::make_shared<PieceValues>();
    cover->worths = {rule.most};
    for (auto& [value, own] : values) {
      cover->cuts.emplace_back(
          std::make_shared<CutProof>(CutProof{std::move(own.orders), own.batches,
                                              std::vector<Cost>(loads.vessel_count(), 1)}),
          1);
    }
    bound.raise_to(Certificate(Certificate::Argued{batches_for(places, rule.most), cover}));
  }
}

Certificate on_subset(std::vector<OrderIndex> orders, Certificate proof) {
  return Certificate(Certificate::Subset{std::move(orders), {std::move(proof)}});
}

/// The cheap bounds of one dimension's plain instance.
Certificate dimension_bound(const Instance& instance, std::size_t dimension) {
  Instance plain = relax_to_dimension(instance, dimension);
  std::vector<OrderIndex> orders = all_orders(plain.size());
  std::erase_if(orders, [&](OrderIndex order) { return plain.quantities[order] == 0; });
  if (orders.empty()) {
    return {};
  }
  const bool has_all = orders.size() == plain.size();
  Certificate proof = has_all ? cheap_bound(plain) : cheap_bound(plain.subset(orders));
  if (const auto* volumes = std::get_if<Certificate::Volumes>(proof.step());
      volumes && dimension > 0) {
    Certificate::Volumes named = *volumes;
    named.dimension = dimension;
    proof = Certificate(std::move(named));
  }
  return has_all ? proof : on_subset(std::move(orders), proof);
}

std::vector<OrderIndex> required_orders(const Instance& instance) {
  std::vector<OrderIndex> orders = all_orders(instance.size());
  std::erase_if(orders, [&](OrderIndex order) { return instance.loads.leaving.allows(order); });
  return orders;
}

/// The orders that must be planned. Others may fill their batches, which so have no least loads.
Instance required_part(const Instance& instance, std::span<const OrderIndex> orders) {
  Instance part = instance.subset(orders);
  part.loads.leaving = {};
  for (VesselType& vessel : part.loads.vessels) {
    vessel.min_load = 0;
  }
  return part;
}

/// The cheapest mixes of vessels for that many batches and for each dimension, if all is planned.
Certificate mix_bound(const Instance& instance, const Certificate& batches) {
  constexpr int kMostNodes = 20'000;
  const LoadRules& loads = instance.loads;
  const std::int64_t nearest = loads.distances.empty() ? 0 : std::ranges::min(loads.distances);
  std::vector<MixOption> options;
  options.reserve(instance.loads.vessels.size());
  for (const VesselType& vessel : loads.vessels) {
    options.push_back({1, least_haul(vessel, 0, nearest), vessel.count});
  }
  Certificate bound(Certificate::Counted{cheapest_mix(batches.bound(), options).bound,
                                         instance.size(),
                                         loads.vessel_count(),
                                         {batches}});
  for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
    for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
      options[vessel].hold = loads.capacity_in(dimension, vessel);
    }
    const Cost cost =
        cheapest_mix(total_in(instance, dimension), options, kNoCount, kMostNodes).bound;
    bound.raise_to(Certificate(Certificate::Volumes{.cost = cost, .dimension = dimension}));
  }
  return bound;
}

/// Orders that can share no batch with each other each cost what they would alone.
Certificate apart_bound(const Instance& instance) {
  std::vector<OrderIndex> orders = instance.orders_per_batch == 1
                                       ? all_orders(instance.size())
                                       : incompatible_orders(relax_to_dimension(instance, 0));
  Wide total = 0;
  for (const OrderIndex order : orders) {
    total += solo_bound(instance, order, orders.size() == instance.size());
  }
  return Certificate(
      Certificate::Apart{static_cast<Cost>(std::min<Wide>(total, Mix::kNone)), std::move(orders)});
}

}  // namespace

Instance relax_to_dimension(const Instance& instance, std::size_t dimension) {
  const LoadRules& loads = instance.loads;
  Instance plain{
      loads.largest_in(dimension), instance.orders_per_batch, {}, {}, instance.compatibility};
  bool restricted = false;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    // A plan that makes more than the quantity shrinks to it, each piece in proportion.
    const auto smallest = static_cast<Quantity>(Wide{least_remnant(instance, order)} * quantity /
                                                (quantity + loads.spare(order)));
    const bool whole = instance.is_whole(order) && loads.spare(order) == 0 && smallest > 0;
    const Wide total = loads.least_share(dimension, order, quantity);
    // Less of an order is a relaxation too, if it may be cut freely.
    const bool too_large = total >= kQuantityLimit;
    plain.quantities.push_back(too_large ? kQuantityLimit - 1 : static_cast<Quantity>(total));
    const Wide least = loads.least_share(dimension, order, whole ? quantity : smallest);
    // Its rest may stay, so a smallest piece above half of it does not keep it whole.
    const bool may_shrink = loads.leaving.allows(order) && !whole;
    plain.smallest_pieces.push_back(
        too_large || may_shrink ? 1 : std::max<Quantity>(1, static_cast<Quantity>(least)));
    restricted = restricted || plain.smallest_pieces.back() > 1;
  }
  if (!restricted) {
    plain.smallest_pieces = {};
  }
  return plain;
}

Instance plain_relaxation(const Instance& instance, std::size_t dimension) {
  Instance plain = relax_to_dimension(instance, dimension);
  std::vector<OrderIndex> orders = all_orders(plain.size());
  std::erase_if(orders, [&](OrderIndex order) { return plain.quantities[order] == 0; });
  return orders.size() == plain.size() ? std::move(plain) : plain.subset(orders);
}

std::size_t tightest_dimension(const Instance& instance) {
  std::vector<double> batches;
  batches.reserve(instance.loads.dimensions());
  for (std::size_t dimension = 0; dimension < instance.loads.dimensions(); ++dimension) {
    batches.push_back(static_cast<double>(total_in(instance, dimension)) /
                      static_cast<double>(instance.loads.largest_in(dimension)));
  }
  return std::ranges::max_element(batches) - batches.begin();
}

Certificate batch_count_bound(const Instance& instance) {
  if (instance.loads.leaving.is_used()) {
    const std::vector<OrderIndex> required = required_orders(instance);
    return required.empty()
               ? Certificate()
               : on_subset(required, batch_count_bound(required_part(instance, required)));
  }
  Certificate bound;
  for (std::size_t dimension = 0; dimension < instance.loads.dimensions(); ++dimension) {
    bound.raise_to(dimension_bound(instance, dimension));
  }
  const std::vector<BatchCount> fewest = fewest_pieces(instance);
  const auto by_places = [](BatchCount batches) {
    return Certificate(Certificate::Volumes{batches, Certificate::Volumes::Cause::places});
  };
  bound.raise_to(by_places(batches_for(std::accumulate(fewest.begin(), fewest.end(), Wide{0}),
                                       instance.orders_per_batch)));
  if (const auto most = std::ranges::max_element(fewest); most != fewest.end()) {
    bound.raise_to(on_subset({static_cast<OrderIndex>(most - fewest.begin())}, by_places(*most)));
  }
  for (const DistinctRule& rule : instance.loads.distinct) {
    raise_by_values(instance, rule, fewest, bound);
  }
  return bound;
}

Certificate cost_bound(const Instance& instance, const Certificate& batches) {
  const LoadRules& loads = instance.loads;
  Certificate bound;
  if (!loads.leaving.is_used()) {
    bound = mix_bound(instance, batches);
  } else if (const auto* required = std::get_if<Certificate::Subset>(batches.step())) {
    bound = on_subset(required->orders, cost_bound(required_part(instance, required->orders),
                                                   required->proofs.front()));
  }
  const bool has_choice = loads.vessel_count() > 1 || !loads.has_flat_costs();
  if (instance.size() > 0 && (has_choice || !loads.distinct.empty())) {
    bound.raise_to(Certificate(instance, fluid_prices(instance).cover));
  }
  if (has_choice || loads.has_min_loads()) {
    bound.raise_to(apart_bound(instance));
  }
  return bound;
}

std::vector<Quantity> largest_holds(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  std::vector<VesselIndex> by_size = all_orders(loads.vessel_count());
  std::ranges::stable_sort(by_size, std::greater{},
                           [&](VesselIndex vessel) { return loads.vessels[vessel].capacity; });
  std::vector<VesselIndex> roomiest;
  for (const VesselIndex vessel : by_size) {
    const VesselType& own = loads.vessels[vessel];
    if (std::ranges::none_of(roomiest, [&](VesselIndex larger) {
          const VesselType& other = loads.vessels[larger];
          return (other.kinds.empty() || other.kinds == own.kinds) &&
                 std::ranges::equal(other.limits, own.limits, std::greater_equal{});
        })) {
      roomiest.push_back(vessel);
    }
  }
  std::vector<Quantity> holds(instance.size(), 1);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    for (const VesselIndex vessel : roomiest) {
      holds[order] = std::max(holds[order], loads.hold_bound(vessel, order));
    }
  }
  return holds;
}

std::vector<BatchCount> fewest_pieces(const Instance& instance) {
  std::vector<BatchCount> pieces = largest_holds(instance);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    pieces[order] = instance.loads.leaving.allows(order) && quantity > pieces[order]
                        ? quantity / pieces[order]
                        : batches_for(quantity, pieces[order]);
  }
  return pieces;
}

DualWeights volumes_in(const Instance& instance, std::size_t dimension) {
  const Quantity most = instance.loads.largest_in(dimension);
  DualWeights volumes;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Wide share = instance.loads.least_share(dimension, order, instance.quantities[order]);
    volumes.push_back(share / most * kBatchWeight + share % most * kBatchWeight / most);
  }
  return volumes;
}

}  // namespace lotpack

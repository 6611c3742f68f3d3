#include "bound/solo_bound.hpp"

#include <cmath>

#include "bound/least_costs.hpp"
#include "model/loading/cheapest_mix.hpp"

namespace lotpack {
namespace {

/// A vessel that can take a piece of the order, and the largest such piece.
struct SoloVessel {
  const VesselType* type = nullptr;
  Quantity hold = 0;
};

/// Every batch costs what it would with no load.
Cost least_cost_of_mix(const Instance& instance, OrderIndex order,
                       std::span<const SoloVessel> vessels, Cost all_in_one) {
  const LoadRules& loads = instance.loads;
  std::vector<MixOption> options;
  for (const auto& [type, hold] : vessels) {
    if (const Cost cost = least_haul(*type, 0, distance_of(loads, order)); cost < all_in_one) {
      options.push_back({hold, cost, type->count});
    }
  }
  const Quantity quantity = instance.quantities[order];
  const BatchCount most = std::min(loads.most_pieces_of(order), (quantity + loads.spare(order)) /
                                                                    instance.smallest_piece(order));
  return cheapest_mix(quantity, options, most).bound;
}

/// One batch is paid in full, and the rest at the best rate of any vessel, or of leaving.
Cost least_cost_by_rate(const Instance& instance, OrderIndex order,
                        std::span<const SoloVessel> vessels) {
  const LoadRules& loads = instance.loads;
  const std::int64_t distance = distance_of(loads, order);
  Rate rate = loads.leaving.allows(order) ? loads.leaving.prices[order] : Rate(Mix::kNone, 1);
  for (const auto& [type, hold] : vessels) {
    const Rate own(least_haul(*type, hold, distance), hold);
    rate = own.is_below(rate) ? own : rate;
  }
  Wide least = Mix::kNone;
  for (const auto& [type, hold] : vessels) {
    const auto rest = [&](Quantity load) {
      return rate.least_share_of(instance.quantities[order] - load);
    };
    // The sum is least for a full batch, or for the heaviest one that pays only the least.
    const double bend = Haul(*type, distance).bend(static_cast<double>(hold));
    const Quantity light = std::min(hold, static_cast<Quantity>(std::ceil(bend)));
    least = std::min({least, least_haul(*type, hold, distance) + rest(hold),
                      least_haul(*type, 0, distance) + rest(light)});
  }
  return static_cast<Cost>(least);
}

}  // namespace

Cost solo_bound(const Instance& instance, OrderIndex order, bool is_lone) {
  const LoadRules& loads = instance.loads;
  const Quantity quantity = instance.quantities[order];
  const bool may_stay = loads.leaving.allows(order);
  // The cheapest way that does not cut the order.
  Cost uncut = may_stay ? static_cast<Cost>(std::min<Wide>(
                              loads.leaving.prices[order].least_share_of(quantity), Mix::kNone))
                        : Mix::kNone;
  std::vector<SoloVessel> vessels;
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    const VesselType& type = loads.vessels[vessel];
    const Quantity hold = std::min(quantity, loads.hold_bound(vessel, order));
    if (hold >= instance.smallest_piece(order) && type.count > 0 &&
        (!is_lone || hold >= sure_min_load(loads, vessel))) {
      vessels.push_back({&type, hold});
      uncut = hold < quantity ? uncut
                              : std::min(uncut, least_haul(type, hold, distance_of(loads, order)));
    }
  }
  if (instance.is_whole(order) && loads.spare(order) == 0 && (quantity > 1 || !loads.divisible)) {
    return uncut;
  }
  return std::min(uncut,
                  std::max(least_cost_by_rate(instance, order, vessels),
                           may_stay ? 0 : least_cost_of_mix(instance, order, vessels, uncut)));
}

}  // namespace lotpack

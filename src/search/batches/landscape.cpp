#include "search/batches/landscape.hpp"

#include "model/objective.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {

Landscape::Landscape(const Instance& instance, const Plan& plan, Aim aim)
    : instance_(instance), aim_(aim), gauge_(instance), terms_(instance.loads.vessel_count()) {
  if (aim == Aim::simplicity || aim == Aim::tidiness) {
    batch_energy_ = 1;
    piece_energy_ = 1.0 / 1024;
    return;
  }
  // Small, but enough to undo a cut, a mix of values or a batch that saves nothing. Where lots
  // pool, their cuts are only made at the end.
  piece_energy_ = instance.is_plain() ? 0 : 0.001;
  batch_energy_ = piece_energy_;
  value_energy_ = instance.loads.distinct.empty() ? 0 : 0.02;
  weigh_places(plan);
  set_prices(plan);
  set_steps();
}

/// Places count as much as room where they are as scarce, and little where they are plenty.
void Landscape::weigh_places(const Plan& plan) {
  constexpr double kPlentyBelow = 0.78;
  constexpr double kScarceFrom = 0.96;
  double pieces = 0;
  for (const Quantity quantity : instance_.quantities) {
    pieces += static_cast<double>(batches_for(quantity, instance_.capacity));
  }
  const double batches = std::max(gauge_.total(), static_cast<double>(plan.batch_count()));
  // Under other rules the volume alone does not say how many batches there will be.
  const double volume = std::max(gauge_.total(), instance_.is_plain() ? 0 : 0.9 * batches);
  const double pressure = pieces / instance_.orders_per_batch / volume;
  const double scarcity =
      std::clamp((pressure - kPlentyBelow) / (kScarceFrom - kPlentyBelow), 0.0, 1.0);
  place_weight_ = 0.04 + 0.37 * scarcity;
  cut_energy_ = 0.04 * scarcity;
  // With no limit on orders, a batch with few members is still the easier one to empty.
  per_place_ = 1 / std::min<double>(instance_.orders_per_batch, 3 * pieces / batches);
}

void Landscape::set_prices(const Plan& plan) {
  // With a choice of vessels the costs give the slope, and their steps must be crossed.
  const double scale = terms_.size() > 1 ? 0.6 : 1;
  if (aim_ == Aim::room) {
    per_cost_ = 0;
    for (VesselIndex vessel = 0; vessel < terms_.size(); ++vessel) {
      const bool is_counted = instance_.loads.vessels[vessel].is_counted();
      terms_[vessel].toll = scale * gauge_.size_of(vessel) * (is_counted ? 1 : 0.1);
    }
    return;
  }
  double total = 0;
  for (const Batch batch : plan) {
    total += static_cast<double>(batch.repeat) * static_cast<double>(batch_cost(instance_, batch));
  }
  per_cost_ = scale / std::max(1.0, total / std::max(1.0, static_cast<double>(plan.batch_count())));
  const std::vector<double> tolls = gauge_.fluid_tolls();
  for (VesselIndex vessel = 0; vessel < terms_.size(); ++vessel) {
    terms_[vessel].toll = tolls[vessel] * per_cost_;
  }
}

void Landscape::set_steps() {
  const double depth = instance_.is_plain() ? 0.5 : terms_.size() > 1 ? 0.6 : 1;
  const std::vector<double> price = prices();
  std::vector<VesselIndex> by_price = all_orders(instance_.loads.vessel_count());
  std::ranges::stable_sort(by_price, {}, [&](VesselIndex vessel) { return price[vessel]; });
  // Those so far that are smaller than all after them.
  std::vector<VesselIndex> smaller;
  for (const VesselIndex vessel : by_price) {
    const double size = gauge_.size_of(vessel);
    while (!smaller.empty() && gauge_.size_of(smaller.back()) >= size) {
      smaller.pop_back();
    }
    Terms& terms = terms_[vessel];
    terms.capacity = instance_.loads.vessels[vessel].capacity;
    terms.depth = depth * (price[vessel] - (smaller.empty() ? 0 : price[smaller.back()]));
    terms.way_per_size = 1 / (size - (smaller.empty() ? 0 : gauge_.size_of(smaller.back())));
    terms.way_per_unit = terms.way_per_size * gauge_.weight(0) * gauge_.extent(0, 1);
    if (instance_.loads.vessels[vessel].count > 0) {
      smaller.push_back(vessel);
    }
  }
}

double Landscape::way_in_limits(const BatchState::Loads& loads, VesselIndex vessel) const {
  const std::vector<Quantity>& limits = instance_.loads.vessels[vessel].limits;
  double free = 0;
  for (std::size_t limit = 0; limit < limits.size(); ++limit) {
    free +=
        gauge_.weight(limit + 1) * gauge_.extent(limit + 1, limits[limit] - loads.shares[limit]);
  }
  return free * terms_[vessel].way_per_size;
}

std::vector<double> Landscape::prices() const {
  std::vector<double> prices(terms_.size());
  for (VesselIndex vessel = 0; vessel < prices.size(); ++vessel) {
    prices[vessel] = static_cast<double>(instance_.cost_of(vessel)) * per_cost_ + toll(vessel);
  }
  return prices;
}

}  // namespace lotpack

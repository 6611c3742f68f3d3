#include "search/batches/landscape.hpp"

#include "model/merit.hpp"
#include "model/objective.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// With a choice of vessels the costs give the slope, and their steps must be crossed.
constexpr double kChoiceScale = 0.6;

/// What a batch of the plan costs. Where orders are left, it is at least what a batch of the
/// middling ones among them would cost to leave.
double usual_cost(const Instance& instance, const Gauge& gauge, const Plan& plan) {
  const Merit merit = merit_of(instance, plan);
  double cost = merit.batches > 0
                    ? static_cast<double>(merit.cost) / static_cast<double>(merit.batches)
                    : gauge.full_cost(0);
  if (instance.loads.leaving.is_used()) {
    const std::vector<Quantity> left = left_by(instance, plan);
    std::vector<double> prices;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Piece all{order, instance.quantities[order]};
      if (instance.loads.leaving.allows(order) && (left[order] > 0 || cost == 0) &&
          leaving_cost(instance, all) > 0) {
        prices.push_back(static_cast<double>(leaving_cost(instance, all)) / gauge.size_of(all));
      }
    }
    std::ranges::sort(prices);
    cost = std::max(cost, prices.empty() ? 0 : prices[prices.size() / 2]);
  }
  return cost > 0 ? cost : 1;
}

}  // namespace

Landscape::Landscape(const Instance& instance, const Plan& plan, Aim aim)
    : instance_(instance), aim_(aim), gauge_(instance), terms_(instance.loads.vessel_count()) {
  if (!has_second_aim()) {
    // Small, but enough to undo a cut, a mix of values or a batch that saves nothing. Where lots
    // pool, their cuts are only made at the end.
    // Blends of free cuts would spread over every batch, unless a limit on orders or a higher price
    // held them back.
    const bool blends_freely = !instance.loads.limits.empty() &&
                               instance.orders_per_batch == kUnlimited && instance.cuts_freely() &&
                               instance.loads.most_pieces.empty();
    piece_energy_ = instance.is_plain() ? 0 : blends_freely ? 0.008 : 0.001;
    value_energy_ = instance.loads.distinct.empty() ? 0 : 0.035;
    weigh_places(plan);
  }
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
  place_weight_ = (terms_.size() > 1 ? 0.15 : 0.04) + 0.37 * scarcity;
  cut_energy_ = 0.04 * scarcity;
  // With no limit on orders, a batch with few members is still the easier one to empty.
  per_place_ = 1 / std::min<double>(instance_.orders_per_batch, 3 * pieces / batches);
}

void Landscape::set_prices(const Plan& plan) {
  if (aim_ == Aim::room) {
    per_cost_ = 0;
    for (VesselIndex vessel = 0; vessel < terms_.size(); ++vessel) {
      const bool is_counted = instance_.loads.vessels[vessel].is_counted();
      terms_[vessel].toll = kChoiceScale * gauge_.size_of(vessel) * (is_counted ? 1 : 0.1);
    }
    return;
  }
  per_cost_ = (terms_.size() > 1 ? kChoiceScale : 1) / usual_cost(instance_, gauge_, plan);
  const std::vector<double> tolls = gauge_.fluid_tolls();
  for (VesselIndex vessel = 0; vessel < terms_.size() && !has_second_aim(); ++vessel) {
    terms_[vessel].toll = tolls[vessel] * per_cost_;
  }
}

double Landscape::leaving_energy(const Piece& left) const {
  // What takes from a quota has no price, but must still give way to what has one.
  constexpr double kQuotaEnergy = 4;
  const double energy = per_cost_ * static_cast<double>(leaving_cost(instance_, left));
  return instance_.loads.leaving.shares_of(left.order).empty()
             ? energy
             : energy + kQuotaEnergy * gauge_.size_of(left);
}

double Landscape::second_shape(const BatchState::Loads& loads, const LotUse& use) const {
  const double members = loads.totals.members;
  const double way = way_in_room(loads, use);
  const double fill = gauge_.extent(0, loads.totals.load);
  const double slivers = static_cast<double>(loads.slivers) / BatchState::kSliverScale;
  switch (aim_) {
    case Aim::surplus:
      return 20 * standing(loads, use).surplus * gauge_.extent(0, 1) + 0.1 * members;
    case Aim::mixes:
      return loads.wished_values + 0.1 * members - 0.5 * way * way;
    case Aim::pieces:
      // Gathered room lets a cut order become whole. A batch that stands alone should use few
      // orders, since a pool of many is the easier to split.
      return (members - 1) * (use.batches == 1 ? 1.1 : 1) - way * way;
    case Aim::evenness:
      // A high power, so that the fullest batch counts most.
      return 1e3 * (fill * fill) * (fill * fill) * (fill * fill) * (fill * fill);
    default:
      return slivers;
  }
}

void Landscape::set_steps() {
  const double depth = instance_.is_plain()                                     ? 0.5
                       : terms_.size() > 1 || instance_.loads.leaving.is_used() ? 0.6
                                                                                : 1;
  std::vector<double> price(terms_.size());
  for (VesselIndex vessel = 0; vessel < price.size(); ++vessel) {
    price[vessel] = gauge_.opening_cost(vessel) * per_cost_ + toll(vessel);
    // Room is worth gathering even in a vessel that costs nothing.
    price[vessel] = price[vessel] > 0 ? price[vessel] : 0.3 * gauge_.size_of(vessel);
  }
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
    if (const Worths& worths = instance_.worths; !worths.empty() && aim_ == Aim::saving) {
      per_tick_ = per_cost_ / worths.ticks_per_cost;
      terms.worth = worths.of_vessels[vessel] * per_cost_;
      terms.way_per_lack = depth / std::max(terms.depth, 1e-9);
    }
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

// What the annealer on batches minimises. The cost alone is flat: most moves leave it as it is. So
// a batch that is on its way to a saving gets a discount, which grows with the square of the way
// that it has gone. Of two batches that are 70% and 90% full, the first is then drained into the
// second, since 0.4 squared is more than 0.3 squared plus 0.1 squared. The saving is the whole
// batch, or the step down to the next vessel that is smaller and cheaper.
//
//   energy = cost + toll - depth * way * way + a little for each piece and each distinct value
//
// The way is measured in free room and places, until a linear program has given the orders worths.
// Then it is the worth that the batch lacks. That also sees a batch of small orders as full, if no
// further order could share with them.
//
// The toll is a price on a vessel that runs out (a Lagrange multiplier on its count). It makes a
// batch that gains little from the vessel give it up to one that gains more.
//
// Under a second aim the energy is that aim's own measure, and the cost and the aims before it
// may not rise at all.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "model/loading/gauge.hpp"
#include "model/plan_state.hpp"

namespace lotpack {

enum class Aim : std::uint8_t {
  /// A lower cost, by way of gathered room.
  saving,
  /// As little as can be of the counted vessels, to make room for orders that wait.
  room,
  /// The second aims, in their sequence.
  surplus,
  mixes,
  pieces,
  evenness,
  slivers,
};

/// A lot's share of the second aims that are sums. All zeros until one of those is the aim.
struct Standing {
  double surplus = 0;
  std::int32_t values = 0;
  std::int32_t pieces = 0;

  friend bool operator==(const Standing&, const Standing&) = default;
};

/// Energies are in batches of the usual cost, or in steps of the second aim.
class Landscape {
 public:
  /// The instance must outlive this. `plan` shows what is scarce.
  Landscape(const Instance& instance, const Plan& plan, Aim aim);

  [[nodiscard]] Aim aim() const { return aim_; }
  [[nodiscard]] bool has_second_aim() const { return aim_ > Aim::room; }
  [[nodiscard]] const Gauge& gauge() const { return gauge_; }

  /// The energy of a lot, less its cost and toll. Those are kept apart, so that large counts cost
  /// no precision.
  [[nodiscard]] double shape(const BatchState::Loads& loads, const LotUse& use) const {
    if (use.batches <= 0) {
      return 0;
    }
    if (has_second_aim()) {
      return second_shape(loads, use);
    }
    const Terms& terms = terms_[use.vessel];
    const auto count = static_cast<double>(use.batches);
    const double members = loads.totals.members;
    const double places = (members + count - 1) * per_place_;
    const double room = way_in_room(loads, use);
    const double way = follows_worths() ? std::min(lack_of(loads, use) * terms.way_per_lack, 1.0)
                                        : (1 - place_weight_) * room +
                                              place_weight_ * std::clamp(count - places, 0.0, 1.0);
    // A fleet with no room to spare cannot afford even crumbs of it, which the square hardly sees.
    const double crumbs = aim_ == Aim::room ? 2 * terms.depth * std::sqrt(room) : 0;
    return piece_energy_ * (1 + members) +
           relief_ *
               (cut_energy_ * places + value_energy_ * static_cast<double>(loads.tallies.size()) -
                terms.depth * way * way + crumbs);
  }
  [[nodiscard]] bool follows_worths() const { return per_tick_ > 0; }
  /// By how much the lot's orders are worth less than its vessels, as an energy.
  [[nodiscard]] double lack_of(const BatchState::Loads& loads, const LotUse& use) const {
    return std::max(0.0, static_cast<double>(use.batches) * terms_[use.vessel].worth -
                             static_cast<double>(loads.worth) * per_tick_);
  }
  [[nodiscard]] Standing standing(const BatchState::Loads& loads, const LotUse& use) const {
    if (!has_second_aim() || use.batches <= 0) {
      return {};
    }
    // Pieces are compared only at as many batches, so those are left out.
    return {
        instance_.aims.fills.empty() ? 0 : instance_.aims.surplus_of(use.vessel, loads.totals.load),
        loads.wished_values, static_cast<std::int32_t>(loads.totals.members) - 1};
  }
  /// The rise in cost and toll.
  [[nodiscard]] double price_rise(const LotUse& before, const LotUse& after) const {
    return static_cast<double>(after.cost - before.cost) * per_cost_ +
           static_cast<double>(after.batches) * terms_[after.vessel].toll -
           static_cast<double>(before.batches) * terms_[before.vessel].toll;
  }
  /// Of an amount that is left, and may be.
  [[nodiscard]] double leaving_energy(const Piece& left) const;

  /// For each vessel, its least cost and its toll.
  [[nodiscard]] std::vector<double> prices() const;
  [[nodiscard]] double toll(VesselIndex vessel) const { return terms_[vessel].toll; }
  void set_toll(VesselIndex vessel, double toll) { terms_[vessel].toll = toll; }
  /// The energy of one unit of cost.
  [[nodiscard]] double per_cost() const { return per_cost_; }
  /// Scales the discount, and what else guides the search. The price on pieces stays.
  void set_relief(double relief) { relief_ = relief; }
  [[nodiscard]] double relief() const { return relief_; }

 private:
  struct Terms {
    Quantity capacity = 1;
    double toll = 0;
    /// The discount for a batch that has all but made its saving.
    double depth = 0;
    /// The share of the way to it that one unit of free size is, and one of free quantity.
    double way_per_size = 0;
    double way_per_unit = 0;
    /// What a batch is worth at best, and the share of the way that lacking a unit of that is.
    double worth = 0;
    double way_per_lack = 0;
  };

  void weigh_places(const Plan& plan);
  void set_prices(const Plan& plan);
  void set_steps();
  [[nodiscard]] double way_in_room(const BatchState::Loads& loads, const LotUse& use) const {
    const Terms& terms = terms_[use.vessel];
    const double free =
        static_cast<double>(use.batches * terms.capacity - loads.totals.load) * terms.way_per_unit;
    return std::min(loads.shares.empty() ? free : free + way_in_limits(loads, use.vessel), 1.0);
  }
  [[nodiscard]] double way_in_limits(const BatchState::Loads& loads, VesselIndex vessel) const;
  [[nodiscard]] double second_shape(const BatchState::Loads& loads, const LotUse& use) const;

  const Instance& instance_;
  Aim aim_;
  Gauge gauge_;
  std::vector<Terms> terms_;
  double relief_ = 1;
  double per_cost_ = 1;
  double per_place_ = 0;
  /// How much of a batch's way is its free places; the rest is its free room.
  double place_weight_ = 0;
  /// For a batch's worth of places that cuts use up.
  double cut_energy_ = 0;
  /// The energy of a tick of worth; 0 where the orders have none.
  double per_tick_ = 0;
  double piece_energy_ = 0;
  double value_energy_ = 0;
};

}  // namespace lotpack

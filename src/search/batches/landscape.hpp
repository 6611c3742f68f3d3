// What the annealer on batches minimises. The cost alone is flat: most moves leave it as it is. So
// a batch that is on its way to a saving gets a discount, which grows with the square of the way
// that it has gone. Of two batches that are 70% and 90% full, the first is then drained into the
// second, since 0.4 squared is more than 0.3 squared plus 0.1 squared. The saving is the whole
// batch, or the step down to the next vessel that is smaller and cheaper.
//
//   energy = cost + toll - depth * way * way + a little for each piece and each distinct value
//
// The toll is a price on a vessel that runs out (a Lagrange multiplier on its count). It makes a
// batch that gains little from the vessel give it up to one that gains more.
#pragma once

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
  /// Fewer batches and pieces, at no higher cost.
  simplicity,
  /// The same, but by changes that each gain something, so that no batch changes in vain.
  tidiness,
};

/// Energies are in batches of the usual cost.
class Landscape {
 public:
  /// The instance must outlive this. `plan` shows what is scarce.
  Landscape(const Instance& instance, const Plan& plan, Aim aim);

  [[nodiscard]] Aim aim() const { return aim_; }
  [[nodiscard]] const Gauge& gauge() const { return gauge_; }

  /// The energy of a lot, less its cost and toll. Those are kept apart, so that large counts cost
  /// no precision.
  [[nodiscard]] double shape(const BatchState::Loads& loads, const LotUse& use) const {
    if (use.batches <= 0) {
      return 0;
    }
    const Terms& terms = terms_[use.vessel];
    const auto count = static_cast<double>(use.batches);
    const double members = loads.totals.members;
    double free =
        static_cast<double>(use.batches * terms.capacity - loads.totals.load) * terms.way_per_unit;
    if (!loads.shares.empty()) {
      free += way_in_limits(loads, use.vessel);
    }
    const double places = (members + count - 1) * per_place_;
    const double way = (1 - place_weight_) * std::min(free, 1.0) +
                       place_weight_ * std::clamp(count - places, 0.0, 1.0);
    return batch_energy_ + cut_energy_ * places + piece_energy_ * members +
           value_energy_ * static_cast<double>(loads.tallies.size()) - terms.depth * way * way;
  }
  /// The rise in cost and toll.
  [[nodiscard]] double price_rise(const LotUse& before, const LotUse& after) const {
    return static_cast<double>(after.cost - before.cost) * per_cost_ +
           static_cast<double>(after.batches) * terms_[after.vessel].toll -
           static_cast<double>(before.batches) * terms_[before.vessel].toll;
  }

  /// For each vessel, its cost and toll.
  [[nodiscard]] std::vector<double> prices() const;
  [[nodiscard]] double toll(VesselIndex vessel) const { return terms_[vessel].toll; }
  void set_toll(VesselIndex vessel, double toll) { terms_[vessel].toll = toll; }
  /// The energy of one unit of cost.
  [[nodiscard]] double per_cost() const { return per_cost_; }

 private:
  struct Terms {
    Quantity capacity = 1;
    double toll = 0;
    /// The discount for a batch that has all but made its saving.
    double depth = 0;
    /// The share of the way to it that one unit of free size is, and one of free quantity.
    double way_per_size = 0;
    double way_per_unit = 0;
  };

  void weigh_places(const Plan& plan);
  void set_prices(const Plan& plan);
  void set_steps();
  [[nodiscard]] double way_in_limits(const BatchState::Loads& loads, VesselIndex vessel) const;

  const Instance& instance_;
  Aim aim_;
  Gauge gauge_;
  std::vector<Terms> terms_;
  double per_cost_ = 1;
  double per_place_ = 0;
  /// How much of a batch's way is its free places; the rest is its free room.
  double place_weight_ = 0;
  double batch_energy_ = 0;
  /// For a batch's worth of places that cuts use up.
  double cut_energy_ = 0;
  double piece_energy_ = 0;
  double value_energy_ = 0;
};

}  // namespace lotpack

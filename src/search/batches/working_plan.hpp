// A plan state under a landscape: the one evaluation by which every move is judged. A move asks
// what its lots would score, adds that up in a `Rise`, and changes the plan only if it is accepted.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/loading/vessel_finder.hpp"
#include "search/annealer.hpp"
#include "search/batches/landscape.hpp"

namespace lotpack {

class WorkingPlan : public PlanState {
 public:
  struct Score {
    LotUse use;
    double shape = 0;

    [[nodiscard]] bool is_legal() const { return use.batches != BatchState::kImpossible; }
    friend bool operator==(const Score&, const Score&) = default;
  };
  /// What a move changes in sum.
  struct Rise {
    BatchCount batches = 0;
    Cost cost = 0;
    double energy = 0;
  };

  /// `instance` must outlive this.
  WorkingPlan(const Instance& instance, const Plan& plan, Aim aim);

  [[nodiscard]] const Landscape& landscape() const { return landscape_; }
  [[nodiscard]] bool has_vessel_choice() const { return has_vessel_choice_; }
  [[nodiscard]] Score score(LotIndex lot) const { return {use(lot), shapes_[lot]}; }

  [[nodiscard]] Score score_in(VesselIndex vessel, const BatchState::Loads& loads) const {
    const LotUse use = use_in(vessel, loads);
    return {use, landscape_.shape(loads, use)};
  }
  /// In the cheapest vessel that is in stock or among `own`, but not `barred`.
  [[nodiscard]] Score best_score(const BatchState::Loads& loads, std::span<const VesselIndex> own,
                                 VesselIndex barred = kNoVessel) const {
    return has_vessel_choice_ ? score_with_choice(loads, own, barred) : score_in(0, loads);
  }
  /// The same for these loads in the place of a lot's.
  [[nodiscard]] Score best_score(const BatchState::Loads& loads, LotIndex lot) const {
    return best_score(loads, std::span(&use(lot).vessel, use(lot).batches > 0 ? 1 : 0));
  }
  /// The same for two lots, which may exchange their vessels. Returns whether both are legal.
  bool best_scores(std::span<const BatchState::Loads, 2> loads, std::span<const LotIndex, 2> lots,
                   std::span<Score, 2> scores) const;

  void add_to(Rise& rise, const Score& before, const Score& after) const {
    rise.batches += after.use.batches - before.use.batches;
    rise.cost += after.use.cost - before.use.cost;
    rise.energy += after.shape - before.shape +
                   (before.use == after.use ? 0 : landscape_.price_rise(before.use, after.use));
  }
  /// With one vessel a further batch never pays, and is refused at any temperature.
  bool accepts(const Rise& rise, Random& random) const {
    const Aim aim = landscape_.aim();
    if (aim == Aim::saving || aim == Aim::room) {
      return (rise.batches <= 0 || has_vessel_choice_) &&
             accepts_rise(rise.energy, temperature_, random);
    }
    return rise.cost != 0 ? rise.cost < 0 : rise.energy < (aim == Aim::tidiness ? -1e-9 : 1e-9);
  }
  void set_temperature(double temperature) { temperature_ = temperature; }
  /// `tolls` has one for each vessel, as energies.
  void set_tolls(std::span<const double> tolls);

  LotIndex spare_lot();
  /// Gives the lot a score while a move is under way.
  void settle(LotIndex lot, const Score& score);
  /// Ends a move on the lot, with the score that it was judged by.
  void keep(LotIndex lot, const Score& score);

 private:
  [[nodiscard]] Score score_with_choice(const BatchState::Loads& loads,
                                        std::span<const VesselIndex> own, VesselIndex barred) const;

  Landscape landscape_;
  bool has_vessel_choice_;
  VesselFinder finder_;
  std::vector<double> shapes_;
  double temperature_ = 0;
};

}  // namespace lotpack

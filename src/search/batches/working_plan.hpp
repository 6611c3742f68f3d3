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
    Standing standing = {};

    [[nodiscard]] bool is_legal() const { return use.batches != BatchState::kImpossible; }
    friend bool operator==(const Score&, const Score&) = default;
  };
  /// What a move changes in sum.
  struct Rise {
    BatchCount batches = 0;
    Cost cost = 0;
    double energy = 0;
    Standing standing = {};
  };

  /// `instance` must outlive this.
  WorkingPlan(const Instance& instance, const Plan& plan, Aim aim);

  [[nodiscard]] const Landscape& landscape() const { return landscape_; }
  /// Whether there is more to the cost than the count of batches.
  [[nodiscard]] bool weighs_costs() const { return weighs_costs_; }
  [[nodiscard]] Score score(LotIndex lot) const {
    return {use(lot), shapes_[lot], landscape_.standing((*this)[lot].loads(), use(lot))};
  }

  [[nodiscard]] Score score_in(VesselIndex vessel, const BatchState::Loads& loads) const {
    const LotUse use = use_in(vessel, loads);
    return {use, landscape_.shape(loads, use), landscape_.standing(loads, use)};
  }
  /// In the cheapest vessel that is in stock or among `own`, but not `barred`.
  [[nodiscard]] Score best_score(const BatchState::Loads& loads, std::span<const VesselIndex> own,
                                 VesselIndex barred = kNoVessel) const {
    return weighs_costs_ ? score_with_choice({loads, own, barred}) : score_in(0, loads);
  }
  /// The same for these loads in the place of a lot's.
  [[nodiscard]] Score best_score(const BatchState::Loads& loads, LotIndex lot) const {
    return best_score(loads, vessel_of(lot));
  }
  /// The same for a batch in the making, which need not have its vessel's least load yet.
  [[nodiscard]] Score draft_score(const BatchState::Loads& loads, LotIndex lot) const {
    return weighs_costs_ ? score_with_choice({loads, vessel_of(lot), kNoVessel, true})
                         : score_in(0, loads);
  }
  /// The same for two lots, which may exchange their vessels. Returns whether both are legal.
  bool best_scores(std::span<const BatchState::Loads, 2> loads, std::span<const LotIndex, 2> lots,
                   std::span<Score, 2> scores) const;

  void add_to(Rise& rise, const Score& before, const Score& after) const {
    rise.batches += after.use.batches - before.use.batches;
    rise.cost += after.use.cost - before.use.cost;
    rise.energy += after.shape - before.shape +
                   (before.use == after.use ? 0 : landscape_.price_rise(before.use, after.use));
    if (landscape_.has_second_aim()) {
      rise.standing.surplus += after.standing.surplus - before.standing.surplus;
      rise.standing.values += after.standing.values - before.standing.values;
      rise.standing.pieces += after.standing.pieces - before.standing.pieces;
    }
  }
  /// Where the cost is the count, a further batch never pays, and is refused at any temperature.
  bool accepts(const Rise& rise, Random& random) const {
    return landscape_.has_second_aim() ? accepts_for_second_aim(rise, random)
                                       : (rise.batches <= 0 || weighs_costs_) &&
                                             accepts_rise(rise.energy, temperature_, random);
  }
  /// At 0 a move must gain in the second aim itself, so that no batch changes in vain.
  void set_temperature(double temperature) { temperature_ = temperature; }
  [[nodiscard]] double temperature() const { return temperature_; }
  /// `tolls` has one for each vessel, as energies.
  void set_tolls(std::span<const double> tolls);

  void set_relief(double relief);

  LotIndex spare_lot();
  /// Gives the lot a score while a move is under way.
  void settle(LotIndex lot, const Score& score);
  /// Ends a move on the lot, with the score that it was judged by.
  void keep(LotIndex lot, const Score& score);

 private:
  [[nodiscard]] Score score_with_choice(const VesselFinder::Query& query) const;
  [[nodiscard]] std::span<const VesselIndex> vessel_of(LotIndex lot) const {
    return {&use(lot).vessel, use(lot).batches > 0 ? 1U : 0U};
  }
  bool accepts_for_second_aim(const Rise& rise, Random& random) const;

  Landscape landscape_;
  bool weighs_costs_;
  VesselFinder finder_;
  std::vector<double> shapes_;
  double temperature_ = 0;
};

}  // namespace lotpack

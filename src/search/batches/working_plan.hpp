// A plan that a local search can change: explicit batches, and for each order those that hold it.
//
// The count of batches alone is a flat landscape. So the energy gives a discount of w * w / 2 to a
// batch that is the share w empty, which gathers what is spare until a batch is left empty.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/batch_state.hpp"

namespace lotpack {

/// A lot is one batch or, in a plain instance, several that one clique of orders fills.
using LotIndex = std::uint32_t;

class WorkingPlan {
 public:
  struct Score {
    /// BatchState::kImpossible for a lot that breaks a rule.
    BatchCount batches = 0;
    /// In a plain instance less the batches, so that large counts cost no precision.
    double energy = 0;
    VesselIndex vessel = 0;

    friend bool operator==(const Score&, const Score&) = default;
  };

  enum class Aim : std::uint8_t {
    /// A lower cost, by way of gathered room.
    saving,
    /// Fewer batches and pieces, at no higher cost. Not for plain instances.
    simplicity,
    /// The same, but by changes that each gain something, so that no batch changes in vain.
    tidiness,
  };

  /// `instance` must outlive this.
  WorkingPlan(const Instance& instance, const Plan& plan, Aim aim = Aim::saving);

  [[nodiscard]] LotIndex lot_count() const { return static_cast<LotIndex>(lots_.size()); }
  [[nodiscard]] const BatchState& operator[](LotIndex lot) const { return lots_[lot].state; }
  [[nodiscard]] const Score& score(LotIndex lot) const { return lots_[lot].score; }
  /// What the lot can take with no further batch.
  [[nodiscard]] Quantity room(LotIndex lot) const {
    return instance_.is_plain()
               ? reach(lot)
               : score(lot).batches * instance_.loads.vessels[score(lot).vessel].capacity -
                     lots_[lot].state.load();
  }
  /// The same if it may change to the largest vessel.
  [[nodiscard]] Quantity reach(LotIndex lot) const {
    return score(lot).batches * instance_.capacity - lots_[lot].state.load();
  }
  /// How many more pieces the order may have.
  [[nodiscard]] BatchCount pieces_left(OrderIndex order) const {
    return most_lots_.empty() ? kNoCount : most_lots_[order] - std::ssize(lots_of_[order]);
  }
  [[nodiscard]] std::span<const LotIndex> lots_of(OrderIndex order) const {
    return lots_of_[order];
  }
  [[nodiscard]] BatchCount batches() const { return batches_; }
  [[nodiscard]] Cost cost() const { return instance_.is_plain() ? batches_ : cost_; }

  /// In a plain instance.
  [[nodiscard]] Score score_of(const BatchState::Totals& totals) const {
    const BatchCount batches = BatchState::batches_needed(instance_, totals);
    if (batches <= 0) {
      return {batches, 0};
    }
    const auto count = static_cast<double>(batches);
    const double places_taken = (totals.members + count - 1) * per_place_;
    const double volume =
        static_cast<double>(batches * instance_.capacity - totals.load) * per_unit_;
    const double spare = (1 - place_weight_) * std::min(volume, 1.0) +
                         place_weight_ * std::clamp(count - places_taken, 0.0, 1.0);
    return {batches, cut_energy_ * places_taken - spare * spare / 2};
  }

  /// In any other: the scores of `lots` once each has had its `changes`, or as they stand if there
  /// are none. Each in turn gets the cheapest vessel that is left. Returns false if one breaks a
  /// rule.
  bool score_after(std::span<const LotIndex> lots, std::span<const std::vector<Piece>> changes,
                   std::span<Score> scores);

  /// A lot with nothing in it.
  LotIndex spare_lot();
  /// These two test nothing. The lot keeps its score, and must be legal again at `rescore`.
  void add(LotIndex lot, const Piece& piece);
  void remove(LotIndex lot, const Piece& piece);
  void rescore(LotIndex lot, const Score& after);

  [[nodiscard]] Plan plan() const;

 private:
  struct Lot {
    BatchState state;
    Score score;
  };

  void weigh_places(const Plan& plan);
  void weigh_vessels(const Plan& plan);
  void add_plain(const Batch& batch);
  void add_single(const Batch& batch);
  /// Of one batch with `trial_` in it.
  [[nodiscard]] Score score_in(VesselIndex vessel) const;

  const Instance& instance_;
  double per_unit_;
  double per_place_ = 0;
  /// How much of a batch's emptiness is its free places; the rest is its free volume.
  double place_weight_ = 0;
  /// For a batch's worth of places that cuts use up.
  double cut_energy_ = 0;
  std::vector<Lot> lots_;
  std::vector<LotIndex> emptied_;
  std::vector<std::vector<LotIndex>> lots_of_;
  BatchCount batches_ = 0;
  /// Long runs of mixed batches stay as they are, so that no cost grows with their count.
  Plan fixed_;

  // The rest is for instances that are not plain.
  Aim aim_;
  Cost cost_ = 0;
  std::vector<BatchCount> stock_;
  /// The cheapest first.
  std::vector<VesselIndex> by_cost_;
  /// What a batch saves when it shrinks to the next vessel that is cheaper and smaller, or to none.
  struct Step {
    /// The vessel's cost and the saving, in batches of the usual cost.
    double weight = 0;
    double saving = 0;
    /// How many times the load that it must shed goes into the vessel.
    double stretch = 1;
  };
  std::vector<Step> steps_;
  /// Of the saving, for a batch that has all but made its step.
  double discount_ = 0;
  /// How much each dimension counts in a batch's fill. They add up to 1.
  std::vector<double> dimension_weights_;
  std::vector<BatchCount> most_lots_;
  BatchState::Loads trial_;
};

}  // namespace lotpack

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

/// A lot is one batch, or several that one clique of orders fills.
using LotIndex = std::uint32_t;

class WorkingPlan {
 public:
  struct Score {
    /// BatchState::kImpossible for a lot that breaks a rule.
    BatchCount batches = 0;
    /// Less the batches, so that large counts cost no precision.
    double energy = 0;

    friend bool operator==(const Score&, const Score&) = default;
  };

  /// `instance` must outlive this.
  WorkingPlan(const Instance& instance, const Plan& plan);

  [[nodiscard]] LotIndex lot_count() const { return static_cast<LotIndex>(lots_.size()); }
  [[nodiscard]] const BatchState& operator[](LotIndex lot) const { return lots_[lot].state; }
  [[nodiscard]] const Score& score(LotIndex lot) const { return lots_[lot].score; }
  /// What the lot can take with no further batch.
  [[nodiscard]] Quantity room(LotIndex lot) const {
    return score(lot).batches * instance_.capacity - lots_[lot].state.load();
  }
  [[nodiscard]] std::span<const LotIndex> lots_of(OrderIndex order) const {
    return lots_of_[order];
  }
  [[nodiscard]] BatchCount batches() const { return batches_; }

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

  /// A lot with nothing in it.
  LotIndex spare_lot();
  /// These two test nothing. The lot keeps its score, and must be legal again at `rescore`.
  void add(LotIndex lot, const Piece& piece);
  void remove(LotIndex lot, const Piece& piece);
  void rescore(LotIndex lot);

  [[nodiscard]] Plan plan() const;

 private:
  struct Lot {
    BatchState state;
    Score score;
  };

  void weigh_places(const Plan& plan);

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
};

}  // namespace lotpack

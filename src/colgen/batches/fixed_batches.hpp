// The batches that a dive has fixed, and what they leave. Pricing rounds in favour of a batch and
// knows no order's other pieces, so each column is made real here: its amounts get few digits, it
// is tested against the rules, and it leaves of each order what can still be cut legally.
#pragma once

#include "colgen/batches/batch_pricer.hpp"
#include "model/batch_state.hpp"

namespace lotpack {

class FixedBatches {
 public:
  struct Run {
    PricedBatch batch;
    BatchCount copies = 0;
  };

  /// `types` must outlive this.
  explicit FixedBatches(const PieceTypes& types);

  /// Fixes up to `copies` of what can be made of the batch. Returns false if that is nothing.
  bool fix(const PricedBatch& batch, BatchCount copies);
  void undo();
  /// Whether enough is left for one more of the batch, as it is.
  [[nodiscard]] bool has_enough_for(const PricedBatch& batch) const;

  [[nodiscard]] std::span<const Run> runs() const { return runs_; }
  [[nodiscard]] const std::vector<TypeLeft>& left() const { return left_; }
  [[nodiscard]] BatchCount pieces_left(TypeIndex type) const { return pieces_left_[type]; }
  [[nodiscard]] BatchCount made(VesselIndex vessel) const { return made_[vessel]; }
  [[nodiscard]] Plan plan() const;

 private:
  /// The amount on the coarsest grid that loses next to nothing over all copies.
  [[nodiscard]] Quantity rounded(OrderIndex order, Quantity amount, BatchCount copies) const;
  [[nodiscard]] bool leaves_legal_rest(TypeIndex type, Quantity amount, BatchCount copies) const;
  [[nodiscard]] PricedBatch made_real(const PricedBatch& batch, BatchCount copies) const;
  [[nodiscard]] BatchCount most_copies(const PricedBatch& batch) const;
  void take(const Run& run, BatchCount sign);

  const PieceTypes& types_;
  const Instance& instance_;
  std::vector<TypeLeft> left_;
  std::vector<BatchCount> pieces_left_;
  std::vector<BatchCount> made_;
  std::vector<Run> runs_;
};

}  // namespace lotpack

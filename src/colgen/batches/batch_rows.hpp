// The rows of the program over single batches, and what a batch enters in them. Each type of order
// has those of piece_types.hpp, each vessel two for the range of its count, each quota one, and
// each capacity cut one for the batches that meet it. A type that may be left has a column for
// that.
#pragma once

#include <span>
#include <unordered_set>
#include <vector>

#include "bound/capacity_cuts.hpp"
#include "bound/certificate.hpp"
#include "bound/least_costs.hpp"
#include "colgen/batches/piece_types.hpp"
#include "colgen/core/master.hpp"

namespace lotpack {

/// Worth at some duals, in whole numbers.
using Value = std::int64_t;
/// The value that pays for one batch at `usual_batch_cost`, in which the program counts.
inline constexpr Value kBatchValue = Value{1} << 36U;

inline Value value_of_dual(double dual) { return static_cast<Value>(dual * kBatchValue); }

struct PricedPiece {
  TypeIndex type = 0;
  std::uint32_t option = 0;
  Quantity amount = 0;
  /// Below 1 only in a fluid batch, which only a proximal master gets.
  double share = 1;
};

/// The content of a column.
struct PricedBatch {
  std::vector<PricedPiece> pieces;
  VesselIndex vessel = 0;
  /// Then it is no batch, and stands for leaving `share_left` of its one piece's type.
  bool is_left = false;
};

inline const PricedBatch& batch_in(const MasterColumn& column) {
  return std::any_cast<const PricedBatch&>(column.content);
}

class BatchRows {
 public:
  static constexpr RowIndex kNoRow = std::numeric_limits<RowIndex>::max();
  /// The highest dual.
  static constexpr double kPenalty = 16;

  struct OfType {
    RowIndex amount = kNoRow;
    RowIndex count = kNoRow;
    RowIndex large = kNoRow;
    RowIndex most = kNoRow;
  };

  /// `types` must outlive the rows.
  explicit BatchRows(const PieceTypes& types);

  /// The duals start near `weights`, or near the fluid prices if those are higher.
  [[nodiscard]] std::vector<MasterRow> first_rows(const DualWeights& weights) const;
  [[nodiscard]] MasterColumn column_of(PricedBatch batch) const;
  [[nodiscard]] MasterColumn leaving_column(TypeIndex type) const;
  /// The share of the type that its leaving column stands for: an order, or a batch of one.
  [[nodiscard]] double share_left(TypeIndex type) const {
    return 1 / (static_cast<double>(types_[type].alone) * types_[type].orders);
  }

  [[nodiscard]] const PieceTypes& types() const { return types_; }
  [[nodiscard]] const OfType& of(TypeIndex type) const { return of_types_[type]; }
  [[nodiscard]] RowIndex most_row(VesselIndex vessel) const { return first_count_ + 2 * vessel; }
  [[nodiscard]] RowIndex least_row(VesselIndex vessel) const { return most_row(vessel) + 1; }
  [[nodiscard]] RowIndex quota_row(std::uint32_t quota) const { return first_quota_ + quota; }
  [[nodiscard]] RowIndex cut_row(std::uint32_t cut) const { return first_cut_ + cut; }
  /// The cost that counts as 1.
  [[nodiscard]] Cost unit() const { return unit_; }
  /// The least of any batch in it.
  [[nodiscard]] double cost_of(VesselIndex vessel) const {
    return static_cast<double>(types_.instance().cost_of(vessel)) / static_cast<double>(unit_);
  }
  [[nodiscard]] double cost_of(const PricedBatch& batch) const;
  /// Rounded down. Above any worth of a batch, it is lower still.
  [[nodiscard]] Value value_of_cost(Cost cost) const {
    return static_cast<Value>(std::min<Wide>(Wide{kBatchValue} * cost / unit_, kBatchValue << 12U));
  }
  /// What a batch in the vessel may be worth beyond its surcharges: the vessel's least cost, with
  /// the duals of its count.
  [[nodiscard]] Value price_of(VesselIndex vessel, std::span<const double> duals) const;

  /// Their sets are of types.
  [[nodiscard]] std::span<const CapacityCut> cuts() const { return cuts_; }
  [[nodiscard]] std::span<const std::uint32_t> cuts_at(TypeIndex type) const {
    return cuts_at_.empty() ? std::span<const std::uint32_t>() : cuts_at_[type];
  }
  /// The same object for as long as the cut stays, so that a proof states it once.
  [[nodiscard]] std::shared_ptr<const CutProof> proof_of_cut(std::uint32_t at) const;
  /// Adds those that are new, and drops the old ones that have long had no dual. Returns whether
  /// any was new.
  bool add_cuts(std::vector<CapacityCut> cuts, Master& master, Budget& budget);

 private:
  void enter_cuts(MasterColumn& column) const;

  const PieceTypes& types_;
  std::vector<OfType> of_types_;
  RowIndex first_count_ = 0;
  RowIndex first_quota_ = 0;
  RowIndex first_cut_ = 0;
  Cost unit_;
  bool prices_values_ = false;
  std::vector<CapacityCut> cuts_;
  std::vector<int> idle_rounds_;
  std::unordered_set<std::uint64_t> cut_keys_;
  std::vector<std::vector<std::uint32_t>> cuts_at_;
  /// For each cut, the last column that met it.
  mutable std::vector<std::uint64_t> met_by_;
  mutable std::uint64_t entered_ = 0;
};

}  // namespace lotpack

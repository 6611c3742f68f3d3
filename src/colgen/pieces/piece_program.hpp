// The covering program over single batches, by the proximal point method of ProximalProgram. Each
// order has a row for its count of pieces and, if it can be cut, one for its amount. Each capacity
// cut has a row for the batches that meet it, and each vessel one for its count.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "bound/capacity_cuts.hpp"
#include "colgen/pieces/piece_pricer.hpp"

namespace lotpack {

class PieceProgram {
 public:
  /// `options` must outlive the program. It starts near `weights`, or near the volumes.
  PieceProgram(const PieceOptions& options, const DualWeights& weights);

  /// Adds a column unless it is there, and lowers its duals until it is worth its cost.
  void add(std::span<const PricedPiece> pieces, std::size_t vessel, Budget& budget);
  /// Adds those cuts that are new, and drops the old ones that have long had no dual.
  void add_cuts(std::vector<CapacityCut> cuts, Budget& budget);
  /// Moves the duals on. `stride` is how far a row with no column rises above its centre.
  void improve(double stride, int centres, Budget& budget);

  /// The duals in whole numbers.
  void round_duals(PieceDuals& duals, Budget& budget) const;
  /// The same again for one order that `add` has changed.
  void round_duals(OrderIndex index, PieceDuals& duals) const;
  /// The bound that the duals would prove if they were feasible.
  [[nodiscard]] double estimate() const;
  [[nodiscard]] std::vector<UsedSupport> used(const PriceList* list) const;
  /// The most used first.
  [[nodiscard]] std::vector<VesselIndex> vessels_by_use() const;
  [[nodiscard]] std::size_t cut_count() const { return cuts_.size(); }
  [[nodiscard]] const CapacityCut& cut(std::size_t at) const { return cuts_[at].cut; }

 private:
  struct Row {
    double need = 0;
    /// Before it is cut off at 0.
    double dual = 0;
    double load = 0;
  };
  struct Entry {
    std::uint32_t row = 0;
    float value = 0;
  };
  struct Column {
    OrderSet orders;
    /// Those of the orders' rows come first.
    std::vector<Entry> entries;
    std::uint32_t order_entries = 0;
    double cost = 1;
    std::size_t vessel = 0;
    double norm = 0;
    double amount = 0;
    std::uint64_t key = 0;
  };
  struct Cut {
    CapacityCut cut;
    int idle_rounds = 0;
  };

  [[nodiscard]] double dual(std::size_t row) const { return std::max(0.0, rows_[row].dual); }
  [[nodiscard]] std::size_t first_count_row() const { return 2 * options_.orders.size(); }
  [[nodiscard]] std::size_t first_cut_row() const {
    return first_count_row() + options_.vessels.size();
  }
  void round_count_duals(PieceDuals& duals) const;
  [[nodiscard]] double excess(const Column& column) const;
  void enter_cuts(Column& column);
  [[nodiscard]] float price_of(const Column& column, const PriceList* list) const;
  void balance(Column& column);
  void drop_columns();

  const PieceOptions& options_;
  double stride_ = 0.05;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
  std::unordered_set<std::uint64_t> column_keys_;
  std::vector<Cut> cuts_;
  std::unordered_set<std::uint64_t> cut_keys_;
  std::vector<std::vector<std::uint32_t>> cuts_at_;
  std::vector<std::uint64_t> cut_stamps_;
  std::uint64_t stamp_ = 0;
  Work steps_ = 0;
};

}  // namespace lotpack

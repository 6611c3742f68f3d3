// The knapsack in one dimension, by dynamic programming on sizes that are rounded down to a grid.
// It knows what the fluid batch does not: that whole orders may fit badly. Several capacities count
// as one, weighted by their multipliers. A low limit on groups is a second dimension, and for a
// higher one each group pays a toll.
#pragma once

#include "colgen/batches/knapsack.hpp"

namespace lotpack {

class KnapsackTable {
 public:
  /// `knapsack` must outlive the table.
  explicit KnapsackTable(const Knapsack& knapsack) : knapsack_(knapsack) {}

  /// The candidates lie group by group, and those of each begin at `starts`, which closes with
  /// their count. Returns false if a useful table would take more than `most_cells` steps.
  bool fill(std::span<const std::uint32_t> starts, Value room_charge, Value toll, Work most_cells,
            Work& steps);

  [[nodiscard]] std::int32_t grid() const { return grid_; }
  /// The cells that the item takes with so many whole steps.
  [[nodiscard]] std::int32_t cells_of(const Knapsack::Item& item, std::int32_t count) const {
    return cells_of(base_of(item) + count * step_of(item));
  }
  /// The most that `slots` of the groups from this one on add in so many cells.
  [[nodiscard]] Value best(std::size_t group, std::uint64_t slots, std::int32_t cells) const {
    const auto layers = static_cast<std::size_t>(std::min<std::uint64_t>(slots, layers_));
    return toll_ * static_cast<Value>(slots) +
           (slots == 0 ? nothing_[cells] : rows_[place_of(rows_of_[group], layers - 1) + cells]);
  }

 private:
  [[nodiscard]] std::size_t width() const { return static_cast<std::size_t>(grid_) + 1; }
  [[nodiscard]] std::size_t place_of(std::size_t row, std::size_t layer) const {
    return (row * layers_ + layer) * width();
  }
  [[nodiscard]] std::int64_t base_of(const Knapsack::Item& item) const {
    return knapsack_.dimensions() == 1 ? knapsack_.base_size(item, 0) : item.base_charge;
  }
  [[nodiscard]] std::int64_t step_of(const Knapsack::Item& item) const {
    return knapsack_.dimensions() == 1 ? knapsack_.step_size(item, 0) : item.step_charge;
  }
  [[nodiscard]] std::int32_t cells_of(std::int64_t size) const {
    return static_cast<std::int32_t>(std::min(size, 2 * total_) * grid_ / total_);
  }
  bool choose_grid(Work most_cells, std::size_t rows);
  void fill_nothing();
  void add_group(std::span<const Knapsack::Candidate> members, const Value* before, Value* row);
  /// Raises `row` to what the item makes of `before`, for `toll`.
  void add_item(const Knapsack::Item& item, const Value* before, Value toll, Value* row);

  const Knapsack& knapsack_;
  /// The size of the vessel, and its cells.
  std::int64_t total_ = 1;
  std::int32_t grid_ = 0;
  std::size_t layers_ = 1;
  Value toll_ = 0;
  /// Twins share the row of the first of them.
  std::vector<std::uint32_t> rows_of_;
  std::vector<Value> rows_;
  /// What so many cells earn if they stay empty.
  std::vector<Value> nothing_;
  std::vector<Value> with_item_;
  std::vector<Value> within_group_;
  std::vector<Value> before_order_;
  Work cells_ = 0;
};

}  // namespace lotpack

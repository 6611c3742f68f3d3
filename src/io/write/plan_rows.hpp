// The rows that every form of a plan lists: one for each order in each batch.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/io.hpp"

namespace lotpack::io {

struct PlanRow {
  /// The row's own number and repeat, and all the pieces of its batch.
  Batch batch;
  OrderIndex order = 0;
  std::string_view quantity;
  bool opens_batch = false;
  /// On the first row of the batch alone, so that the column adds up.
  Quantity surplus = 0;
  /// On the first row of the order alone.
  Quantity excess = 0;
};

/// A column after batch, order and quantity.
enum class Extra : std::uint8_t { repeat, surplus, excess, locked };
inline constexpr std::array<std::string_view, 4> kExtraNames{"repeat", "surplus", "excess",
                                                             "locked"};
constexpr std::string_view name_of(Extra extra) {
  return kExtraNames.at(static_cast<std::size_t>(extra));
}

class PlanRows {
 public:
  PlanRows(const Problem& problem, const Plan& plan, const WriteOptions& options);

  [[nodiscard]] Wide count() const { return compact_ ? compact_count_ : plan_->piece_count(); }

  /// Throws InputError if there are more than `most` rows, the limit of `holder`.
  void require_at_most(std::size_t most, std::string_view holder) const;

  /// The further columns that this problem needs.
  [[nodiscard]] const std::vector<Extra>& extras() const { return extras_; }
  /// Empty where there is nothing to say.
  [[nodiscard]] std::string cell(const PlanRow& row, Extra extra) const;

  /// Calls `visit(row)` until it returns false.
  template <typename Visit>
  void for_each(Visit visit) const;

 private:
  const Problem* problem_;
  const Plan* plan_;
  bool compact_;
  Wide compact_count_ = 0;
  std::vector<Extra> extras_;
};

template <typename Visit>
void PlanRows::for_each(Visit visit) const {
  std::vector<bool> met(problem_->step() > 0 ? problem_->order_count() : 0);
  std::vector<std::string> quantities;
  BatchCount next = 1;
  for (const Batch entry : *plan_) {
    quantities.clear();
    for (const Piece& piece : entry.pieces) {
      quantities.push_back(problem_->format(piece.quantity));
    }
    const Quantity surplus = problem_->surplus(entry);
    const BatchCount first = entry.number > 0 ? entry.number : next;
    next = first + entry.repeat;
    PlanRow row{.batch = {entry.pieces, compact_ ? entry.repeat : 1, first}};
    for (; row.batch.number < next; row.batch.number += row.batch.repeat) {
      for (std::size_t at = 0; at < entry.pieces.size(); ++at) {
        row.order = entry.pieces[at].order;
        row.quantity = quantities[at];
        row.opens_batch = at == 0;
        row.surplus = at == 0 ? surplus : 0;
        if (!met.empty()) {
          row.excess = met[row.order] ? 0 : problem_->excess(row.order);
          met[row.order] = true;
        }
        if (!visit(row)) {
          return;
        }
      }
    }
  }
}

}  // namespace lotpack::io

// The rows and columns that every form of a plan lists: a row for each order in each batch.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/io.hpp"

namespace lotpack::io {

struct PlanRow {
  /// The row's own number and repeat, and all the pieces of its batch.
  Batch batch;
  /// The batch's place among the plan's entries.
  std::size_t entry = 0;
  Piece piece;
  std::string_view quantity;
  Quantity load = 0;
  bool opens_batch = false;
  /// How many pieces of the order the rows above have.
  BatchCount pieces_before = 0;
};

/// A column after batch, order and quantity.
struct PlanColumn {
  /// A `number` is exact, as Rational writes it, and a `share` is in thousandths.
  enum class Kind : std::uint8_t { number, text, mark, share, of_book };

  std::string name;
  Kind kind = Kind::number;
  /// Empty where there is nothing to say.
  std::function<std::string(const PlanRow&)> cell;
  /// Whether all rows of a batch have the same.
  bool is_of_batch = false;
  /// For the kind `of_book`.
  const Column* book = nullptr;
};

class PlanRows {
 public:
  enum class Reader : std::uint8_t {
    /// Gets the columns that the problem needs or that were asked for, in rising batches.
    program,
    /// Also gets loads, pieces and the rules' columns, with the batches of one grade together.
    person,
  };

  PlanRows(const Problem& problem, const Plan& plan, const WriteOptions& options, Reader reader);
  PlanRows(const PlanRows&) = delete;
  PlanRows& operator=(const PlanRows&) = delete;
  ~PlanRows() = default;

  [[nodiscard]] Wide count() const { return compact_ ? compact_count_ : plan_->piece_count(); }
  /// Throws InputError if there are more than `most` rows, the limit of `holder`.
  void require_at_most(std::size_t most, std::string_view holder) const;
  [[nodiscard]] const std::vector<PlanColumn>& extras() const { return extras_; }

  /// Calls `visit(row)` until it returns false.
  template <typename Visit>
  void for_each(Visit visit) const;

 private:
  void add_needed_columns();
  void add_load_columns();
  void add_book_column(const Column& column);
  /// A piece takes only its part of what the order book gives for its order.
  void show_shares_of_limits();
  void add_piece_column();

  const Problem* problem_;
  const Plan* plan_;
  bool compact_;
  Wide compact_count_ = 0;
  std::vector<PlanColumn> extras_;
  /// The entries in the sequence of the rows, each with its first number.
  std::vector<std::pair<std::size_t, BatchCount>> sequence_;
  /// Of each order, if a column needs them.
  std::vector<BatchCount> piece_counts_;
};

/// The plan's entries, with those of the same values under --same together.
std::vector<std::size_t> entries_by_class(const Problem& problem, const Plan& plan);

/// What the batch holds of a further capacity, rounded for display.
double limit_load(const Problem& problem, std::size_t limit, const Batch& batch);
std::string limit_load_text(const Problem& problem, std::size_t limit, const Batch& batch);

template <typename Visit>
void PlanRows::for_each(Visit visit) const {
  std::vector<BatchCount> met(piece_counts_.size());
  std::vector<std::string> quantities;
  for (const auto& [place, first] : sequence_) {
    const Batch entry = (*plan_)[place];
    quantities.clear();
    for (const Piece& piece : entry.pieces) {
      quantities.push_back(problem_->format(piece.quantity));
    }
    PlanRow row{.batch = {entry.pieces, compact_ ? entry.repeat : 1, first, entry.vessel},
                .entry = place,
                .load = entry.load()};
    for (; row.batch.number < first + entry.repeat; row.batch.number += row.batch.repeat) {
      for (std::size_t at = 0; at < entry.pieces.size(); ++at) {
        row.piece = entry.pieces[at];
        row.quantity = quantities[at];
        row.opens_batch = at == 0;
        if (!met.empty()) {
          row.pieces_before = met[row.piece.order];
          met[row.piece.order] += row.batch.repeat;
        }
        if (!visit(row)) {
          return;
        }
      }
    }
  }
}

/// What the plan leaves open of each order that has such a rest, in the sequence of their ids.
std::vector<Piece> open_pieces(const Problem& problem, const Plan& plan);

}  // namespace lotpack::io

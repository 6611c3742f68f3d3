// Column generation for whole orders under load rules: the program of Gilmore and Gomory (1961),
// with a cost for each vessel, and branching on the vessels' counts. Plans come from diving with
// limited discrepancy (Sadykov et al., 2019).
//
// It is stated as a packing. Each order costs a penalty, which a batch wins back. Each vessel is
// paid for as often as it may be used, and an empty batch wins that back, except for its least
// count.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "colgen/master/packing_program.hpp"
#include "colgen/pieces/piece_pricer.hpp"
#include "colgen/whole/count_tree.hpp"
#include "colgen/whole/whole_types.hpp"
#include "util/random.hpp"
#include "util/resumable.hpp"

namespace lotpack {

class WholeColumns {
 public:
  static bool suits(const Instance& instance);

  /// `instance` must outlive the search.
  WholeColumns(const Instance& instance, std::uint64_t seed);

  /// The batches of a valid plan become columns. The best plan offered is the one to beat.
  void offer(const Plan& plan);
  /// Goes on from where the last call stopped. `known` was proven elsewhere.
  void run(Cost known, Budget& budget);

  [[nodiscard]] Cost lower_bound() const { return tree_.bound(best_); }
  /// A valid plan better than all that were offered or taken, if one was found.
  std::optional<Plan> take_plan() { return std::exchange(found_, std::nullopt); }
  [[nodiscard]] bool finished() const { return steps_.done(); }
  [[nodiscard]] bool too_large() const { return steps_.done() && !cliques_; }

 private:
  struct Column {
    /// Sorted, with a type as often as the batch has it.
    std::vector<std::uint32_t> types;
    /// Its place among those of the options.
    std::size_t vessel = 0;

    friend auto operator<=>(const Column&, const Column&) = default;
  };

  /// The types have the first rows.
  [[nodiscard]] std::uint32_t count_row(std::size_t vessel) const {
    return static_cast<std::uint32_t>(types_.size() + vessel);
  }
  [[nodiscard]] std::uint32_t refund_row(std::size_t vessel) const {
    return count_row(options_.vessels.size() + vessel);
  }
  /// Returns false if the instance is too large.
  bool set_up();
  void set_ranges(std::span<const CountRange> ranges);
  bool add(Column column);
  void read_duals();
  /// Returns how many columns it added. With `proves`, a full round also raises the chosen node's
  /// bound.
  std::size_t price(std::int64_t most_nodes, bool proves);
  /// The orders of a clique that one batch could still take.
  OrderSet candidates(const OrderSet& clique, const PieceOptions::Vessel& vessel);
  [[nodiscard]] std::vector<double> vessel_counts() const;
  void drop_idle_columns();
  /// The cost of what is fixed and of the program's solution, in the instance's costs.
  [[nodiscard]] double estimate() const;
  [[nodiscard]] bool can_gain() const { return estimate() < static_cast<double>(best_) - 1 + 1e-4; }
  Resumable solve(int most_rounds, bool proves);
  Resumable dive(int discrepancies, std::vector<std::size_t> barred);
  Resumable branch();
  Resumable search();
  [[nodiscard]] BatchCount copies_left(const Column& column) const;
  void fix(std::size_t column, BatchCount copies);
  void complete_plan();

  const Instance& instance_;
  Random random_;
  PieceOptions options_;
  PieceDuals duals_;
  PiecePricer pricer_;
  std::optional<Cliques> cliques_;
  WholeTypes types_;
  CountTree tree_;
  std::vector<CountRange> open_ranges_;
  std::unique_ptr<PackingProgram> program_;
  /// The limit of each row, less what is fixed.
  std::vector<BatchCount> left_;
  /// All 0, between calls of `candidates`.
  std::vector<BatchCount> copies_;
  std::vector<Column> columns_;
  /// The empty batches and those of one order come first, and stay.
  std::size_t lasting_columns_ = 0;
  std::vector<double> gains_;
  std::map<Column, std::size_t> known_columns_;
  std::vector<Column> offered_;
  std::vector<std::pair<std::size_t, BatchCount>> fixed_;
  double paid_ = 0;
  Cost best_ = std::numeric_limits<Cost>::max();

  Cost known_ = 0;
  std::optional<Plan> found_;
  Budget* budget_ = nullptr;
  Resumable steps_;
};

}  // namespace lotpack

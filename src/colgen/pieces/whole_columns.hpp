// Column generation for whole orders under load rules: the program of Gilmore and Gomory (1961),
// with a cost for each vessel and a row for each count. Its bound is Farley's, in whole numbers.
// Plans come from diving with limited discrepancy (Sadykov et al., 2019).
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "colgen/master/packing_program.hpp"
#include "colgen/pieces/piece_pricer.hpp"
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

  [[nodiscard]] Cost lower_bound() const { return bound_; }
  /// A valid plan better than all that were offered or taken, if one was found.
  std::optional<Plan> take_plan() { return std::exchange(found_, std::nullopt); }
  [[nodiscard]] bool finished() const { return steps_.done(); }
  [[nodiscard]] bool too_large() const { return steps_.done() && !cliques_; }

 private:
  /// A type's row is its place here. Its orders can change places in any plan.
  struct Type {
    std::vector<OrderIndex> orders;
    /// What one costs alone, as a share of the dearest vessel, and in which.
    double solo_cost = 0;
    VesselIndex solo_vessel = 0;
  };
  struct Column {
    /// Sorted, with a type as often as the batch has it.
    std::vector<std::uint32_t> types;
    /// Its place among those of the options.
    std::size_t vessel = 0;

    friend auto operator<=>(const Column&, const Column&) = default;
  };

  void sort_into_types();
  [[nodiscard]] std::uint32_t count_row(std::size_t vessel) const {
    return static_cast<std::uint32_t>(types_.size() + vessel);
  }
  bool add(Column column);
  void read_duals();
  /// Returns how many columns it added. With `proves`, a full round also raises the bound.
  std::size_t price(std::int64_t most_nodes, bool proves);
  void drop_idle_columns();
  /// The cost of what is fixed and of the program's solution, in the instance's costs.
  [[nodiscard]] double estimate() const;
  [[nodiscard]] bool can_gain() const { return estimate() < static_cast<double>(best_) - 1 + 1e-4; }
  Resumable solve(int most_rounds, bool proves);
  Resumable dive(int discrepancies, std::vector<std::size_t> barred);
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
  std::vector<Type> types_;
  std::vector<std::uint32_t> type_of_;
  std::unique_ptr<PackingProgram> program_;
  /// The limit of each row, less what is fixed.
  std::vector<BatchCount> left_;
  std::vector<Column> columns_;
  std::vector<double> gains_;
  std::map<Column, std::size_t> known_columns_;
  std::vector<Column> offered_;
  std::vector<std::pair<std::size_t, BatchCount>> fixed_;
  Cost fixed_cost_ = 0;
  Cost best_ = std::numeric_limits<Cost>::max();
  Cost bound_ = 0;
  Cost known_ = 0;
  std::optional<Plan> found_;
  Budget* budget_ = nullptr;
  Resumable steps_;
};

}  // namespace lotpack

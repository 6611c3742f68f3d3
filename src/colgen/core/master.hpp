// The linear program of column generation: choose an amount of each column, at the least cost, so
// that each row gets its need. A limit is a row with negative entries and a negative need. Nothing
// here is trusted for a proof.
#pragma once

#include <any>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <unordered_set>
#include <vector>

#include "util/budget.hpp"

namespace lotpack {

using RowIndex = std::uint32_t;

struct MasterRow {
  static constexpr double kNoPenalty = 1e30;

  double need = 0;
  /// The price of falling short, which caps the dual. At 0 the row is switched off. A limit
  /// that doing nothing keeps may have kNoPenalty.
  double penalty = 0;
  /// A guess at the dual.
  double start = 0;
  /// About how far the dual may be from that.
  double doubt = 0;
  /// Whether it has negative entries.
  bool is_limit = false;
};

struct MasterEntry {
  RowIndex row = 0;
  double value = 0;
};

struct MasterColumn {
  double cost = 0;
  /// Each row at most once.
  std::vector<MasterEntry> entries;
  /// The same for equal columns.
  std::uint64_t key = 0;
  /// What it stands for, which only its formulation reads.
  std::any content;
  /// It is never dropped.
  bool is_lasting = false;
  /// Otherwise it is held at 0.
  bool is_allowed = true;
  bool is_basic = false;
  double amount = 0;
};

class Master {
 public:
  Master(const Master&) = delete;
  Master& operator=(const Master&) = delete;
  virtual ~Master() = default;

  /// Whether `solve` ends at an optimum. Only then can dives and branching build on it.
  [[nodiscard]] virtual bool is_exact() const = 0;
  /// A phase is a run of rounds, each of which solves and prices. A brief one only steadies the
  /// duals where they are.
  virtual void begin_phase(bool is_brief) = 0;
  /// Whether the phase is over, so that the duals are worth verifying.
  [[nodiscard]] virtual bool has_settled() const = 0;
  /// Whether new rows are of use in this round.
  [[nodiscard]] virtual bool wants_rows() const { return false; }
  /// Returns false if the budget ran out first; another call goes on from there.
  virtual bool solve(Budget& budget) = 0;
  /// The cost of the last solution, or for a method that is not exact, what its duals promise.
  [[nodiscard]] virtual double value() const = 0;

  /// Those to price at. A new column lowers them at once until it is worth its cost, which sends
  /// the next search to other orders.
  [[nodiscard]] std::span<const double> duals() const { return duals_; }
  /// Those of the last solution.
  [[nodiscard]] std::span<const double> solved_duals() const {
    return is_exact() ? solved_ : duals_;
  }
  [[nodiscard]] std::span<const MasterRow> rows() const { return rows_; }
  [[nodiscard]] std::span<const MasterColumn> columns() const { return columns_; }
  /// How many of the columns that were added since the last solution would improve it.
  [[nodiscard]] std::size_t gainful_columns() const { return gainful_; }

  /// Returns false if the column is there already.
  bool add(MasterColumn column);
  void set_row(RowIndex row, double need, double penalty);
  /// `change` may set a column's cost, and whether it is allowed.
  void revise(const std::function<void(MasterColumn&)>& change);
  void drop_columns(const std::function<bool(const MasterColumn&)>& is_dropped);
  /// Of the rows from `first` on, keeps those in `kept`, and appends `added`. `enter` appends a
  /// column's entries in all of these.
  void replace_rows(RowIndex first, std::span<const RowIndex> kept,
                    std::span<const MasterRow> added,
                    const std::function<void(MasterColumn&)>& enter);

 protected:
  /// What a method keeps for a row between solves.
  struct RowState {
    /// The dual before it is cut off, or the centre of smoothing.
    double level = 0;
    /// What the columns give it.
    double load = 0;
    bool is_slack = true;
    bool is_short = false;
  };

  explicit Master(std::vector<MasterRow> rows);

  /// Lowers the duals for a column that has just been added.
  virtual void take_in(MasterColumn& column) = 0;
  /// Its cost, less what it is worth at those duals.
  static double reduced_cost(const MasterColumn& column, std::span<const double> duals);

  // NOLINTBEGIN(readability-identifier-naming): the methods share these, as their own.
  std::vector<MasterRow> rows_;
  std::vector<RowState> states_;
  std::vector<double> duals_;
  /// Only an exact method sets these.
  std::vector<double> solved_;
  std::vector<MasterColumn> columns_;
  std::size_t gainful_ = 0;
  /// Whether the last solution may have become infeasible.
  bool tightened_ = false;
  // NOLINTEND(readability-identifier-naming)

 private:
  std::unordered_set<std::uint64_t> keys_;
};

enum class MasterMethod : std::uint8_t { simplex, proximal };

/// Clp's simplex methods, with Wentges' smoothing of the duals. For up to about 1,000 rows.
std::unique_ptr<Master> make_simplex_master(std::vector<MasterRow> rows);

/// The proximal point method, whose round takes linear time.
std::unique_ptr<Master> make_proximal_master(std::vector<MasterRow> rows);

}  // namespace lotpack

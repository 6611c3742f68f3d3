// Clp gets the program anew for each solve, with the last basis. That costs little beside its own
// set-up, and leaves out the rows and columns that a dive has used up.
#include <algorithm>
#include <cmath>

#include "colgen/core/master.hpp"
#include "colgen/core/metered_simplex.hpp"

namespace lotpack {
namespace {

class SimplexMaster final : public Master {
 public:
  explicit SimplexMaster(std::vector<MasterRow> rows) : Master(std::move(rows)) {}

  [[nodiscard]] bool is_exact() const override { return true; }
  void begin_phase(bool /*is_brief*/) override { round_ = 0; }
  [[nodiscard]] bool has_settled() const override { return round_ > kRounds || is_spent_; }
  [[nodiscard]] double value() const override { return value_; }

  bool solve(Budget& budget) override {
    const bool has_changed = gainful_ > 0 || tightened_ || round_ == 0;
    // The program's own duals swing widely, so pricing stays near those of the rounds before. It
    // goes over to the true ones when that finds little.
    const bool smooths = has_changed && (round_ == 0 || 24 * gainful_ >= live_rows_.size());
    is_spent_ = !has_changed && !was_smoothed_;
    if (has_changed && !optimise(budget)) {
      return false;
    }
    constexpr double kSmoothing = 0.6;
    for (RowIndex row = 0; row < rows_.size(); ++row) {
      double& centre = states_[row].level;
      const bool is_live = places_[row] >= 0;
      centre = is_live ? solved_[row] + kSmoothing * (centre - solved_[row]) : centre;
      duals_[row] = smooths && is_live ? centre : solved_[row];
    }
    was_smoothed_ = smooths;
    gainful_ = 0;
    ++round_;
    return true;
  }

 private:
  static constexpr int kRounds = 30;

  bool optimise(Budget& budget) {
    load();
    const bool ended =
        is_empty_ || model_.solve(tightened_ ? SimplexMethod::dual : SimplexMethod::primal, budget);
    read();
    budget.spend(std::ssize(columns_) + std::ssize(rows_));
    tightened_ = tightened_ && !ended;
    if (ended) {
      drop_idle_columns();
    }
    return ended;
  }

  [[nodiscard]] bool may_fall_short(RowIndex row) const {
    return rows_[row].penalty < MasterRow::kNoPenalty;
  }

  void choose_rows() {
    // Clp's tolerances are absolute, so very large needs are scaled down.
    constexpr double kLargestNeed = 1e5;
    places_.assign(rows_.size(), -1);
    live_rows_.clear();
    scale_ = 1;
    for (RowIndex row = 0; row < rows_.size(); ++row) {
      const MasterRow& own = rows_[row];
      if (own.penalty > 0 && (own.need > 0 || own.is_limit || !states_[row].is_slack)) {
        places_[row] = static_cast<int>(live_rows_.size());
        live_rows_.push_back(row);
        scale_ = std::max(scale_, own.need / kLargestNeed);
      }
    }
  }

  void load() {
    choose_rows();
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> places;
    std::vector<double> values;
    std::vector<double> costs;
    std::vector<double> most;
    std::vector<unsigned char> statuses;
    const auto close_column = [&](double cost, bool is_allowed, bool is_basic) {
      starts.push_back(static_cast<CoinBigIndex>(places.size()));
      costs.push_back(cost);
      most.push_back(is_allowed ? COIN_DBL_MAX : 0);
      statuses.push_back(is_basic ? ClpSimplex::basic : ClpSimplex::atLowerBound);
    };
    std::vector<double> needs;
    for (const RowIndex row : live_rows_) {
      if (may_fall_short(row)) {
        places.push_back(places_[row]);
        values.push_back(1);
        close_column(rows_[row].penalty, true, states_[row].is_short);
      }
      needs.push_back(rows_[row].need / scale_);
    }
    live_columns_.clear();
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      MasterColumn& column = columns_[at];
      column.amount = 0;
      if (column.is_allowed || column.is_basic) {
        for (const auto [row, value] : column.entries) {
          if (places_[row] >= 0) {
            places.push_back(places_[row]);
            values.push_back(value);
          }
        }
        close_column(column.cost, column.is_allowed, column.is_basic);
        live_columns_.push_back(at);
      }
    }
    for (const RowIndex row : live_rows_) {
      statuses.push_back(states_[row].is_slack ? ClpSimplex::basic : ClpSimplex::atLowerBound);
    }
    is_empty_ = live_rows_.empty() || costs.empty();
    if (!is_empty_) {
      model_.loadProblem(static_cast<int>(costs.size()), static_cast<int>(needs.size()),
                         starts.data(), places.data(), values.data(), nullptr, most.data(),
                         costs.data(), needs.data(), nullptr);
      model_.copyinStatus(statuses.data());
    }
  }

  void read() {
    solved_.assign(rows_.size(), 0);
    value_ = 0;
    if (is_empty_) {
      return;
    }
    const auto amount = [&](int place) {
      const double found = model_.primalColumnSolution()[place];
      return std::isfinite(found) && found > 1e-9 ? found * scale_ : 0;
    };
    const auto is_basic = [&](int place) {
      return model_.getColumnStatus(place) == ClpSimplex::basic;
    };
    int place = 0;
    for (const RowIndex row : live_rows_) {
      const double dual = model_.dualRowSolution()[places_[row]];
      solved_[row] = std::isfinite(dual) ? std::clamp(dual, 0.0, rows_[row].penalty) : 0;
      states_[row].is_slack = model_.getRowStatus(places_[row]) == ClpSimplex::basic;
      if (may_fall_short(row)) {
        states_[row].is_short = is_basic(place);
        value_ += amount(place++) * rows_[row].penalty;
      }
    }
    for (const std::size_t at : live_columns_) {
      MasterColumn& column = columns_[at];
      column.is_basic = is_basic(place);
      column.amount = column.is_allowed ? amount(place) : 0;
      value_ += column.amount * column.cost;
      ++place;
    }
  }

  /// Keeps the program small, by dropping those with the highest reduced costs.
  void drop_idle_columns() {
    const std::size_t kept = 150 + 2 * live_rows_.size();
    std::vector<double> losses;
    const auto is_idle = [](const MasterColumn& column) {
      return column.is_allowed && !column.is_basic && !column.is_lasting;
    };
    for (const MasterColumn& column : columns_) {
      if (is_idle(column)) {
        losses.push_back(reduced_cost(column, solved_));
      }
    }
    if (losses.size() > kept + kept / 2) {
      std::ranges::nth_element(losses, losses.begin() + static_cast<std::ptrdiff_t>(kept));
      drop_columns([&](const MasterColumn& column) {
        return is_idle(column) && reduced_cost(column, solved_) > std::max(1e-6, losses[kept]);
      });
    }
    // A dive comes back to the columns that it has barred, but not to all that it ever met.
    if (columns_.size() > 2000 + 16 * rows_.size()) {
      drop_columns([](const MasterColumn& column) {
        return !column.is_allowed && !column.is_basic && !column.is_lasting;
      });
    }
  }

  /// A column that fills no need earns by its negative cost, so there the limits get dearer.
  void take_in(MasterColumn& column) override {
    const double excess = -reduced_cost(column, duals_);
    if (excess <= 0) {
      return;
    }
    double worth = 0;
    double squares = 0;
    for (const auto [row, value] : column.entries) {
      worth += rows_[row].is_limit ? 0 : value * duals_[row];
      squares += value * value;
    }
    for (const auto [row, value] : column.entries) {
      if (worth > 0 && !rows_[row].is_limit) {
        duals_[row] *= std::max(0.0, 1 - excess / worth);
      } else if (worth <= 0 && rows_[row].is_limit) {
        duals_[row] -= excess * value / squares;
      }
    }
  }

  MeteredSimplex model_;
  double value_ = 0;
  int round_ = 0;
  bool was_smoothed_ = false;
  /// Whether pricing at the true duals has found nothing.
  bool is_spent_ = false;

  /// Of the program that Clp has.
  std::vector<RowIndex> live_rows_;
  std::vector<int> places_;
  std::vector<std::size_t> live_columns_;
  double scale_ = 1;
  bool is_empty_ = true;
};

}  // namespace

std::unique_ptr<Master> make_simplex_master(std::vector<MasterRow> rows) {
  return std::make_unique<SimplexMaster>(std::move(rows));
}

}  // namespace lotpack

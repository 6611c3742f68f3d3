// The proximal point method, also known as the augmented Lagrangian (Rockafellar, 1976). A sweep
// moves the duals towards the highest feasible ones near a centre, one column at a time (Hildreth,
// 1957). Moving the centre after them converges to the optimum. A phase ends with ever shorter
// strides, which settle the duals.
#include <algorithm>
#include <cmath>
#include <utility>

#include "colgen/core/master.hpp"

namespace lotpack {
namespace {

class ProximalMaster final : public Master {
 public:
  explicit ProximalMaster(std::vector<MasterRow> rows)
      : Master(std::move(rows)), is_large_(rows_.size() > kManyRows) {
    set_strides();
  }

  [[nodiscard]] bool is_exact() const override { return false; }
  void begin_phase(bool is_brief) override {
    calmness_ = is_brief ? std::max(calmness_ / 2, 1.0 / 16) : std::sqrt(calmness_);
    round_ = is_brief ? rounds() + 1 : 0;
  }
  [[nodiscard]] bool has_settled() const override { return round_ > rounds() + settling_rounds(); }
  [[nodiscard]] bool wants_rows() const override { return round_ < rounds() && round_ % 2 == 1; }

  bool solve(Budget& budget) override {
    constexpr int kCentres = 5;
    constexpr int kSweepsPerCentre = 3;
    if (centres_ == 0) {
      drop_columns([](const MasterColumn& column) { return !column.is_allowed; });
      set_strides();
    }
    // Before any pricing, moving on would only lift each dual to the cost of a batch alone.
    for (; centres_ < kCentres && (round_ > 0 || has_priced_); ++centres_) {
      if (budget.exhausted()) {
        return false;
      }
      for (RowIndex row = 0; row < rows_.size(); ++row) {
        states_[row].level = duals_[row];
        move(row, rows_[row].need - states_[row].load);
      }
      // Most columns are idle, and stay so between two centres.
      in_use_.clear();
      for (MasterColumn& column : columns_) {
        balance(column);
        if (column.amount > 0) {
          in_use_.push_back(&column);
        }
      }
      for (int sweep = 1; sweep < kSweepsPerCentre && !budget.halted(); ++sweep) {
        std::ranges::for_each(in_use_, [&](MasterColumn* column) { balance(*column); });
      }
      budget.spend(std::exchange(steps_, 0) / 4 + std::ssize(rows_) / 4);
    }
    drop_columns([&](const MasterColumn& column) {
      constexpr double kMostLoss = 0.02;
      return column.amount == 0 && !column.is_lasting && reduced_cost(column, duals_) > kMostLoss;
    });
    has_priced_ = true;
    centres_ = 0;
    gainful_ = 0;
    ++round_;
    return true;
  }

  [[nodiscard]] double value() const override {
    double total = 0;
    for (RowIndex row = 0; row < rows_.size(); ++row) {
      total += rows_[row].need * duals_[row];
    }
    return total;
  }

 private:
  /// With more, a phase is short, so that a first bound comes in time.
  static constexpr std::size_t kManyRows = 30'000;

  [[nodiscard]] int rounds() const { return is_large_ ? 6 : 14; }
  [[nodiscard]] int settling_rounds() const { return is_large_ ? 3 : 6; }

  /// A row with a large need is in many columns, and would hold them all back at a full stride.
  void set_strides() {
    double share = calmness_;
    for (int round = rounds(); round < round_; ++round) {
      share *= is_large_ ? 0.4 : 0.6;
    }
    strides_.clear();
    for (const MasterRow& row : rows_) {
      strides_.push_back(row.penalty > 0 ? share * row.doubt / std::max(1.0, std::abs(row.need) / 2)
                                         : 0);
    }
  }

  void move(RowIndex row, double lack) {
    states_[row].level += strides_[row] * lack;
    duals_[row] = std::clamp(states_[row].level, 0.0, rows_[row].penalty);
  }

  void balance(MasterColumn& column) {
    const double excess = -reduced_cost(column, duals_);
    steps_ += 6 + std::ssize(column.entries);
    if (excess <= 0 && column.amount == 0) {
      return;
    }
    double stiffness = 1e-12;
    for (const auto [row, value] : column.entries) {
      stiffness += strides_[row] * value * value;
    }
    const double change = std::max(-column.amount, excess / stiffness);
    column.amount += change;
    for (const auto [row, value] : column.entries) {
      states_[row].load += value * change;
      move(row, -value * change);
    }
    steps_ += 8 + 2 * std::ssize(column.entries);
  }

  void take_in(MasterColumn& column) override {
    if (std::exchange(tightened_, false)) {
      set_strides();
    }
    balance(column);
  }

  bool is_large_;
  std::vector<double> strides_;
  std::vector<MasterColumn*> in_use_;
  double calmness_ = 1;
  int round_ = 0;
  int centres_ = 0;
  bool has_priced_ = false;
  Work steps_ = 0;
};

}  // namespace

std::unique_ptr<Master> make_proximal_master(std::vector<MasterRow> rows) {
  return std::make_unique<ProximalMaster>(std::move(rows));
}

}  // namespace lotpack

#include <algorithm>

#include "colgen/core/metered_simplex.hpp"
#include "colgen/master/packing_program.hpp"

namespace lotpack {
namespace {

class SimplexProgram final : public PackingProgram {
 public:
  explicit SimplexProgram(std::span<const double> limits) {
    model_.resize(static_cast<int>(limits.size()), 0);
    for (std::size_t row = 0; row < limits.size(); ++row) {
      model_.setRowBounds(static_cast<int>(row), -COIN_DBL_MAX, limits[row]);
    }
  }

  void add_column(double gain, std::span<const std::uint32_t> rows) override {
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (at == 0 || rows[at] != rows[at - 1]) {
        new_rows_.push_back(static_cast<int>(rows[at]));
        new_entries_.push_back(0);
      }
      ++new_entries_.back();
    }
    new_starts_.push_back(static_cast<CoinBigIndex>(new_rows_.size()));
    new_costs_.push_back(-gain);
  }

  void remove_columns(std::span<const int> columns) override {
    flush();
    model_.deleteColumns(static_cast<int>(columns.size()), columns.data());
  }

  void change_column(std::size_t column, double gain, bool allowed) override {
    flush();
    const auto index = static_cast<int>(column);
    tightened_ = tightened_ || (!allowed && model_.primalColumnSolution()[index] > 1e-9);
    model_.setObjectiveCoefficient(index, -gain);
    model_.setColumnUpper(index, allowed ? COIN_DBL_MAX : 0);
    if (model_.getColumnStatus(index) != ClpSimplex::basic) {
      model_.setColumnStatus(index, ClpSimplex::atLowerBound);
    }
  }

  void set_limit(std::uint32_t row, double limit) override {
    model_.setRowUpper(static_cast<int>(row), limit);
    tightened_ = true;
  }

  bool solve(Budget& budget) override {
    flush();
    if (model_.numberColumns() == 0) {
      std::fill_n(model_.dualRowSolution(), model_.numberRows(), 0.0);
      return true;
    }
    if (!model_.solve(tightened_ ? SimplexMethod::dual : SimplexMethod::primal, budget)) {
      return false;
    }
    tightened_ = false;
    return true;
  }

  [[nodiscard]] std::span<const double> amounts() const override {
    return {model_.primalColumnSolution(), static_cast<std::size_t>(model_.numberColumns())};
  }
  [[nodiscard]] double dual(std::uint32_t row) const override {
    return -model_.dualRowSolution()[row];
  }
  [[nodiscard]] bool leans_on(std::size_t column) const override {
    return model_.getColumnStatus(static_cast<int>(column)) == ClpSimplex::basic;
  }

 private:
  /// Clp copies its matrix for each call that adds columns, so they go in together.
  void flush() {
    if (new_costs_.empty()) {
      return;
    }
    model_.addColumns(static_cast<int>(new_costs_.size()), nullptr, nullptr, new_costs_.data(),
                      new_starts_.data(), new_rows_.data(), new_entries_.data());
    if (!model_.statusExists()) {
      model_.createStatus();
    }
    new_starts_.resize(1);
    new_rows_.clear();
    new_entries_.clear();
    new_costs_.clear();
  }

  MeteredSimplex model_;
  /// Whether the last solution has become infeasible, which the dual method mends sooner.
  bool tightened_ = false;
  std::vector<CoinBigIndex> new_starts_{0};
  std::vector<int> new_rows_;
  std::vector<double> new_entries_;
  std::vector<double> new_costs_;
};

}  // namespace

std::unique_ptr<PackingProgram> make_simplex_program(std::span<const double> limits) {
  return std::make_unique<SimplexProgram>(limits);
}

}  // namespace lotpack

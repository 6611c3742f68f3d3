#include "colgen/cliques/covering_program.hpp"

#include "colgen/core/metered_simplex.hpp"

namespace lotpack {

CoveringProgram::CoveringProgram(std::size_t columns, BatchCount penalty)
    : model_(std::make_unique<MeteredSimplex>()) {
  std::vector<double> costs(columns, 1);
  costs.push_back(static_cast<double>(penalty));
  const std::vector<CoinBigIndex> starts(costs.size() + 1, 0);
  model_->loadProblem(static_cast<int>(costs.size()), 0, starts.data(), nullptr, nullptr, nullptr,
                      nullptr, costs.data(), nullptr, nullptr);
}

CoveringProgram::~CoveringProgram() = default;

void CoveringProgram::add_row(std::span<const std::uint32_t> columns, BatchCount need) {
  new_columns_.insert(new_columns_.end(), columns.begin(), columns.end());
  new_columns_.push_back(model_->numberColumns() - 1);
  new_starts_.push_back(static_cast<int>(new_columns_.size()));
  new_needs_.push_back(static_cast<double>(need));
}

void CoveringProgram::remove_rows(std::span<const int> rows) {
  model_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void CoveringProgram::set_range(std::size_t column, BatchCount least, BatchCount most) {
  model_->setColumnBounds(static_cast<int>(column), static_cast<double>(least),
                          static_cast<double>(most));
}

bool CoveringProgram::solve(double enough, Budget& budget) {
  if (!new_needs_.empty()) {
    const std::vector<double> ones(new_columns_.size(), 1);
    model_->addRows(static_cast<int>(new_needs_.size()), new_needs_.data(), nullptr,
                    new_starts_.data(), new_columns_.data(), ones.data());
    new_starts_.resize(1);
    new_columns_.clear();
    new_needs_.clear();
  }
  model_->setDualObjectiveLimit(enough);
  return model_->solve(SimplexMethod::dual, budget);
}

std::span<const double> CoveringProgram::amounts() const {
  return {model_->primalColumnSolution(), static_cast<std::size_t>(model_->numberColumns() - 1)};
}

std::span<const double> CoveringProgram::duals() const {
  return {model_->dualRowSolution(), static_cast<std::size_t>(model_->numberRows())};
}

bool CoveringProgram::is_slack(std::size_t row) const {
  return model_->getRowStatus(static_cast<int>(row)) == ClpSimplex::basic;
}

}  // namespace lotpack

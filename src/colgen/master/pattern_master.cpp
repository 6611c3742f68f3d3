#include "colgen/master/pattern_master.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lotpack {

PatternMaster::PatternMaster(const Demand& demand)
    : row_of_(demand.size()), duals_(demand.size(), 0.0) {
  std::vector<double> limits;
  for (TypeIndex type = 0; type < demand.size(); ++type) {
    if (demand[type] > 0) {
      row_of_[type] = static_cast<std::uint32_t>(types_.size());
      types_.push_back(type);
      limits.push_back(demand[type]);
    }
  }
  program_ = make_simplex_program(limits);
}

bool PatternMaster::add(Pattern pattern, double gain) {
  // Branching tells trees on the same orders apart by their edges.
  std::uint64_t key = pattern.key();
  for (const Pattern::Member& member : pattern.members) {
    key += member.edge == kNoEdge ? 0 : 3 * type_key(member.edge);
  }
  if (!keys_.insert(key).second) {
    return false;
  }
  rows_.clear();
  for (const Pattern::Member& member : pattern.members) {
    rows_.push_back(row_of_[member.type]);
  }
  std::sort(rows_.begin(), rows_.end());
  program_->add_column(gain, rows_);
  columns_.push_back({.pattern = std::move(pattern), .gain = gain, .key = key});
  return true;
}

void PatternMaster::appraise(const Appraiser& appraiser) {
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    Column& column = columns_[at];
    const std::optional<double> gain = appraiser(column.pattern);
    if (gain.has_value() != column.allowed || gain.value_or(column.gain) != column.gain) {
      column.allowed = gain.has_value();
      column.gain = gain.value_or(column.gain);
      program_->change_column(at, column.gain, column.allowed);
    }
  }
}

void PatternMaster::set_demand(TypeIndex type, std::uint32_t demand) {
  program_->set_limit(row_of_[type], demand);
}

bool PatternMaster::solve(Budget& budget) {
  if (!program_->solve(budget)) {
    return false;
  }
  for (std::uint32_t row = 0; row < types_.size(); ++row) {
    const double dual = program_->dual(row);
    duals_[types_[row]] = std::isfinite(dual) ? std::max(0.0, dual) : 0.0;
  }
  const std::span<const double> amounts = program_->amounts();
  gain_ = 0;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    Column& column = columns_[at];
    column.amount = column.allowed && amounts[at] > 1e-6 ? amounts[at] : 0;
    column.age = program_->leans_on(at) ? 0 : column.age + 1;
    gain_ += column.allowed ? amounts[at] * column.gain : 0;
  }
  budget.spend(static_cast<Work>(columns_.size()));
  drop_old_columns();
  return true;
}

/// Keeps the program small, by removing idle columns that have the lowest reduced costs.
void PatternMaster::drop_old_columns() {
  const std::size_t kept = 100 + 3 * types_.size();
  if (columns_.size() < kept + kept / 2) {
    return;
  }
  std::vector<std::pair<double, int>> idle;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    const Column& column = columns_[at];
    if (column.age > 1) {
      const double bonus = column.gain - static_cast<double>(column.pattern.saving);
      idle.emplace_back(column.allowed ? column.pattern.reduced_cost(duals_) + bonus : -1e9, at);
    }
  }
  std::sort(idle.begin(), idle.end());
  idle.resize(std::min(idle.size(), columns_.size() - kept));
  std::vector<int> dropped;
  for (const auto& [reduced_cost, at] : idle) {
    dropped.push_back(at);
    keys_.erase(columns_[at].key);
    columns_[at].pattern.members.clear();
  }
  std::sort(dropped.begin(), dropped.end());
  program_->remove_columns(dropped);
  std::erase_if(columns_, [](const Column& column) { return column.pattern.members.empty(); });
}

std::vector<std::uint32_t> PatternMaster::support() const {
  std::vector<std::uint32_t> used;
  for (std::uint32_t at = 0; at < columns_.size(); ++at) {
    if (columns_[at].amount > 0) {
      used.push_back(at);
    }
  }
  std::stable_sort(used.begin(), used.end(), [&](std::uint32_t a, std::uint32_t b) {
    return columns_[a].amount > columns_[b].amount;
  });
  return used;
}

bool PatternMaster::wants(const Pattern& pattern, double gain) const {
  return pattern.reduced_cost(duals_) + gain - static_cast<double>(pattern.saving) > 1e-6;
}

}  // namespace lotpack

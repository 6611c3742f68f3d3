#include "colgen/core/master.hpp"

#include <algorithm>

namespace lotpack {

Master::Master(std::vector<MasterRow> rows) : rows_(std::move(rows)) {
  for (const MasterRow& row : rows_) {
    states_.push_back({std::min(row.start, row.penalty)});
    duals_.push_back(states_.back().level);
  }
  solved_ = duals_;
}

double Master::reduced_cost(const MasterColumn& column, std::span<const double> duals) {
  double cost = column.cost;
  for (const auto [row, value] : column.entries) {
    cost -= value * duals[row];
  }
  return cost;
}

bool Master::add(MasterColumn column) {
  constexpr double kLeastGain = 1e-7;
  if (!keys_.insert(column.key).second) {
    return false;
  }
  gainful_ += reduced_cost(column, solved_duals()) < -kLeastGain ? 1 : 0;
  take_in(columns_.emplace_back(std::move(column)));
  return true;
}

void Master::set_row(RowIndex row, double need, double penalty) {
  tightened_ = tightened_ || rows_[row].need != need || rows_[row].penalty != penalty;
  rows_[row].need = need;
  rows_[row].penalty = penalty;
}

void Master::revise(const std::function<void(MasterColumn&)>& change) {
  for (MasterColumn& column : columns_) {
    change(column);
    tightened_ = tightened_ || (!column.is_allowed && column.amount > 0);
  }
}

void Master::drop_columns(const std::function<bool(const MasterColumn&)>& is_dropped) {
  std::erase_if(columns_, [&](const MasterColumn& column) {
    if (!is_dropped(column)) {
      return false;
    }
    for (const auto [row, value] : column.entries) {
      states_[row].load -= value * column.amount;
    }
    keys_.erase(column.key);
    return true;
  });
}

void Master::replace_rows(RowIndex first, std::span<const RowIndex> kept,
                          std::span<const MasterRow> added,
                          const std::function<void(MasterColumn&)>& enter) {
  RowIndex next = first;
  for (const RowIndex row : kept) {
    rows_[next] = rows_[row];
    duals_[next] = duals_[row];
    solved_[next] = solved_[row];
    states_[next] = states_[row];
    states_[next++].load = 0;
  }
  rows_.resize(next);
  duals_.resize(next);
  solved_.resize(next);
  states_.resize(next);
  rows_.insert(rows_.end(), added.begin(), added.end());
  duals_.resize(rows_.size());
  solved_.resize(rows_.size());
  states_.resize(rows_.size());
  for (MasterColumn& column : columns_) {
    std::erase_if(column.entries, [&](const MasterEntry& entry) { return entry.row >= first; });
    const std::size_t own = column.entries.size();
    enter(column);
    for (const auto [row, value] : std::span(column.entries).subspan(own)) {
      states_[row].load += value * column.amount;
    }
  }
  tightened_ = true;
}

}  // namespace lotpack

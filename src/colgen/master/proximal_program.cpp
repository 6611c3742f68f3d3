#include "colgen/master/proximal_program.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace lotpack {

ProximalProgram::ProximalProgram(std::vector<double> centre, double stride)
    : centre_(std::move(centre)), stride_(stride), loads_(centre_.size()), prices_(centre_) {}

void ProximalProgram::add(const Group& group, double saving) {
  const std::uint64_t key = group.key() + std::bit_cast<std::uint64_t>(saving);
  if (!keys_.insert(key).second) {
    return;
  }
  const auto begin = static_cast<std::uint32_t>(members_.size());
  for (const Group::Member& member : group.members) {
    members_.push_back(member.type);
  }
  columns_.push_back({begin, begin + group.size(), saving, 0, key});
  balance(columns_.back());
}

void ProximalProgram::improve(Budget& budget) {
  constexpr int kCentres = 10;
  constexpr int kSweepsPerCentre = 3;
  for (int step = 0; step < kCentres && !budget.halted(); ++step) {
    centre_ = prices_;
    for (TypeIndex type = 0; type < prices_.size(); ++type) {
      reprice(type);
    }
    for (int sweep = 0; sweep < kSweepsPerCentre; ++sweep) {
      for (Column& column : columns_) {
        balance(column);
      }
      budget.spend(std::ssize(columns_) + std::ssize(members_) / 4);
    }
  }
  drop_losers();
}

void ProximalProgram::drop_losers() {
  constexpr double kMostLoss = 0.1;
  std::vector<TypeIndex> kept;
  std::erase_if(columns_, [&](const Column& column) {
    return column.amount == 0 && profit(column) < -kMostLoss && keys_.erase(column.key) > 0;
  });
  for (Column& column : columns_) {
    const std::span<const TypeIndex> own = members(column);
    column.begin = static_cast<std::uint32_t>(kept.size());
    kept.insert(kept.end(), own.begin(), own.end());
    column.end = static_cast<std::uint32_t>(kept.size());
  }
  members_ = std::move(kept);
}

double ProximalProgram::profit(const Column& column) const {
  double profit = column.saving;
  for (const TypeIndex type : members(column)) {
    profit -= prices_[type];
  }
  return profit;
}

void ProximalProgram::balance(Column& column) {
  const double gain = profit(column);
  if (gain <= 0 && column.amount == 0) {
    return;
  }
  const double change = std::max(-column.amount, gain / (stride_ * (column.end - column.begin)));
  column.amount += change;
  for (const TypeIndex type : members(column)) {
    loads_[type] += change;
    reprice(type);
  }
}

void ProximalProgram::reprice(TypeIndex type) {
  prices_[type] = std::max(0.0, centre_[type] + stride_ * (loads_[type] - 1));
}

}  // namespace lotpack

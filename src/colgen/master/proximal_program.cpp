#include "colgen/master/proximal_program.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace lotpack {

ProximalProgram::ProximalProgram(std::vector<double> centre, double stride)
    : centre_(std::move(centre)), stride_(stride), loads_(centre_.size()), duals_(centre_) {}

void ProximalProgram::add(const Pattern& pattern, double saving) {
  const std::uint64_t key = pattern.key() + std::bit_cast<std::uint64_t>(saving);
  if (!keys_.insert(key).second) {
    return;
  }
  const auto begin = static_cast<std::uint32_t>(members_.size());
  for (const Pattern::Member& member : pattern.members) {
    members_.push_back(member.type);
  }
  columns_.push_back({begin, begin + pattern.size(), saving, 0, key});
  balance(columns_.back());
}

void ProximalProgram::improve(Budget& budget) {
  constexpr int kCentres = 10;
  constexpr int kSweepsPerCentre = 3;
  for (int step = 0; step < kCentres && !budget.halted(); ++step) {
    centre_ = duals_;
    for (TypeIndex type = 0; type < duals_.size(); ++type) {
      update_dual(type);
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
    return column.amount == 0 && reduced_cost(column) < -kMostLoss && keys_.erase(column.key) > 0;
  });
  for (Column& column : columns_) {
    const std::span<const TypeIndex> own = members(column);
    column.begin = static_cast<std::uint32_t>(kept.size());
    kept.insert(kept.end(), own.begin(), own.end());
    column.end = static_cast<std::uint32_t>(kept.size());
  }
  members_ = std::move(kept);
}

double ProximalProgram::reduced_cost(const Column& column) const {
  double reduced_cost = column.saving;
  for (const TypeIndex type : members(column)) {
    reduced_cost -= duals_[type];
  }
  return reduced_cost;
}

void ProximalProgram::balance(Column& column) {
  const double gain = reduced_cost(column);
  if (gain <= 0 && column.amount == 0) {
    return;
  }
  const double change = std::max(-column.amount, gain / (stride_ * (column.end - column.begin)));
  column.amount += change;
  for (const TypeIndex type : members(column)) {
    loads_[type] += change;
    update_dual(type);
  }
}

void ProximalProgram::update_dual(TypeIndex type) {
  duals_[type] = std::max(0.0, centre_[type] + stride_ * (loads_[type] - 1));
}

}  // namespace lotpack

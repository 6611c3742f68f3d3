#include "search/exact/amount_program.hpp"

#include <algorithm>
#include <cmath>

#include "bound/least_costs.hpp"

namespace lotpack {
namespace {

constexpr double kPlacingTolerance = 1e-9;

}  // namespace

AmountProgram::AmountProgram(const Instance& instance, std::span<const Support> batches,
                             std::span<const Quantity> least, std::span<const double> later,
                             Budget& budget)
    : instance_(instance),
      batches_(batches),
      later_(later),
      budget_(budget),
      places_(instance.size()) {
  for (std::size_t batch = 0; batch < batches.size(); ++batch) {
    for_each_in(batches[batch].orders, [&](OrderIndex order) {
      const Quantity most = std::min(instance.loads.hold_bound(batches[batch].vessel, order),
                                     std::max(instance.quantities[order], least[order]));
      places_[order].push_back(slots_.size());
      slots_.push_back({batch, order, least[order], most});
    });
  }
}

bool AmountProgram::suits(const Instance& instance, std::span<const Support> batches) {
  constexpr std::size_t kMostRows = 300;
  return batches.size() * instance.loads.dimensions() <= kMostRows;
}

bool AmountProgram::lower_bounds_overflow() const {
  const LoadRules& loads = instance_.loads;
  std::vector<Wide> taken(batches_.size() * loads.dimensions());
  for (const auto& [batch, order, low, high] : slots_) {
    for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
      Wide& load = taken[batch * loads.dimensions() + dimension];
      load += loads.least_share(dimension, order, low);
      if (load > loads.capacity_in(dimension, batches_[batch].vessel)) {
        return true;
      }
    }
  }
  return false;
}

void AmountProgram::add_batch(std::size_t batch, double margin) {
  const LoadRules& loads = instance_.loads;
  const VesselIndex vessel = batches_[batch].vessel;
  const auto own = std::ranges::equal_range(slots_, batch, {}, &AmountSlot::batch);
  // Adds a row in which each amount counts by its rate, and returns what the lower bounds take.
  const auto add_row = [&](auto rate_of) {
    double taken = 0;
    for (const AmountSlot& slot : own) {
      const double rate = rate_of(slot.order);
      variables_[&slot - slots_.data()].entries.emplace_back(
          limits_.size(), rate * static_cast<double>(instance_.quantities[slot.order]));
      taken += rate * static_cast<double>(slot.low);
    }
    limits_.push_back(0);
    return taken;
  };
  for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
    const auto capacity = static_cast<double>(loads.capacity_in(dimension, vessel));
    const double taken = add_row([&](OrderIndex order) {
      return (dimension == 0 ? 1 : least_rate(loads.limits[dimension - 1][order])) / capacity;
    });
    limits_.back() = 1 - margin - taken;
  }
  Quantity low = 0;
  std::int64_t farthest = 0;
  std::vector<OrderIndex> orders;
  for (const AmountSlot& slot : own) {
    low += slot.low;
    farthest = std::max(farthest, distance_of(loads, slot.order));
    orders.push_back(slot.order);
  }
  const Haul haul(loads.vessels[vessel], farthest);
  const Cost of_values = price_of_values(loads.distinct, orders);
  least_cost_ += haul.at(static_cast<double>(low)) + static_cast<double>(of_values);
  whole_least_cost_ += least_haul(loads.vessels[vessel], low, farthest) + of_values;
  const auto capacity = static_cast<double>(loads.vessels[vessel].capacity);
  if (haul.rate > 0) {
    // The load beyond the bend.
    variables_.push_back({0, haul.rate * capacity, 1, {{limits_.size(), -1}}});
    const double taken = add_row([&](OrderIndex) { return 1 / capacity; });
    limits_.back() = std::max(0.0, haul.bend(capacity) / capacity - taken);
  }
  if (const Quantity lack = sure_min_load(loads, vessel) - low; lack > 0) {
    // The load that counts towards the least one.
    variables_.push_back(
        {1, 0, static_cast<double>(lack) / capacity + margin, {{limits_.size(), 1}}});
    wanted_ += variables_.back().most;
    add_row([&](OrderIndex) { return -1 / capacity; });
  }
}

/// Leaving, and further batches.
void AmountProgram::add_other_ways(double margin) {
  const Leaving& leaving = instance_.loads.leaving;
  const auto capacity = static_cast<double>(instance_.capacity);
  const std::size_t first_quota = limits_.size();
  for (const Quantity quota : leaving.quotas) {
    limits_.push_back(static_cast<double>(quota) / capacity * (1 - margin));
  }
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    if (leaving.allows(order) && limits_[order] > 0) {
      const auto quantity = static_cast<double>(instance_.quantities[order]);
      Variable& left = variables_.emplace_back(
          Variable{1, least_rate(leaving.prices[order]) * quantity, limits_[order], {{order, 1}}});
      for (const auto& [quota, rate] : leaving.shares_of(order)) {
        left.entries.emplace_back(first_quota + quota, least_rate(rate) * quantity / capacity);
      }
    }
  }
  first_later_ = variables_.size();
  for (OrderIndex order = 0; order < later_.size(); ++order) {
    if (later_[order] != kClosed && limits_[order] > 0) {
      variables_.push_back({1,
                            later_[order] * static_cast<double>(instance_.quantities[order]),
                            limits_[order],
                            {{order, 1}}});
    }
  }
}

void AmountProgram::build(double margin) {
  variables_.clear();
  limits_.clear();
  wanted_ = least_cost_ = 0;
  whole_least_cost_ = 0;
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    Quantity lack = instance_.quantities[order];
    for (const std::size_t slot : places_[order]) {
      lack = std::max<Quantity>(0, lack - slots_[slot].low);
    }
    limits_.push_back(static_cast<double>(lack) / static_cast<double>(instance_.quantities[order]));
    wanted_ += limits_.back();
  }
  for (const auto& [batch, order, low, high] : slots_) {
    const auto quantity = static_cast<double>(instance_.quantities[order]);
    variables_.push_back({1, 0, static_cast<double>(high - low) / quantity, {{order, 1}}});
  }
  for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
    add_batch(batch, margin);
  }
  add_other_ways(margin);
  budget_.spend(20 + 12 * std::ssize(variables_));
}

void AmountProgram::maximise(double weight) {
  // At a tie, further batches lose.
  constexpr double kReluctance = 1e-10;
  program_.reset(limits_.size(), variables_.size());
  for (std::size_t row = 0; row < limits_.size(); ++row) {
    program_.limit(row) = limits_[row];
  }
  for (std::size_t at = 0; at < variables_.size(); ++at) {
    const Variable& own = variables_[at];
    program_.set_variable(at, own.gain - weight * own.cost - (at < first_later_ ? 0 : kReluctance),
                          own.most);
    for (const auto& [row, value] : own.entries) {
      program_.entry(row, at) = value;
    }
  }
  program_.maximise();
  budget_.spend(program_.steps() / 10);
  double placed = 0;
  for (std::size_t at = 0; at < variables_.size(); ++at) {
    placed += variables_[at].gain * program_.value(at);
  }
  places_all_ = placed >= wanted_ - kPlacingTolerance;
}

double AmountProgram::sure_loss(double weight) const {
  const auto dual = [&](std::size_t row) { return std::clamp(program_.dual(row), 0.0, 1e9); };
  double loss = wanted_;
  double terms = wanted_;
  for (std::size_t row = 0; row < limits_.size(); ++row) {
    loss -= dual(row) * limits_[row];
    terms += dual(row) * (1 + std::abs(limits_[row]));
  }
  for (const Variable& own : variables_) {
    double gain = own.gain - weight * own.cost;
    double size = own.gain + weight * own.cost;
    for (const auto& [row, value] : own.entries) {
      gain -= dual(row) * value;
      size += dual(row) * std::abs(value);
    }
    loss -= own.most * std::max(0.0, gain);
    terms += own.most * size;
  }
  // Each sum may round once for each of its terms.
  return loss - terms * kRoundingMargin * (1 + static_cast<double>(variables_.size()) / 32);
}

Cost AmountProgram::solve() {
  overflows_ = lower_bounds_overflow();
  if (overflows_) {
    return kNever;
  }
  build(0);
  double dearest = 0;
  for (const Variable& own : variables_) {
    dearest = std::max(dearest, own.cost);
  }
  // The less that costs weigh, the less exact is the bound, so they give way only if they must.
  double extra = 0;
  for (double weight = dearest > 0 ? 1 / (16 * dearest) : 0;; weight /= 256) {
    maximise(weight);
    extra = weight > 0 ? std::max(extra, sure_loss(weight) / weight) : 0;
    if (places_all_ || weight * dearest < 1e-6) {
      break;
    }
  }
  if (!places_all_ && dearest > 0) {
    maximise(0);
  }
  if (!places_all_ && sure_loss(0) > 0) {
    return kNever;
  }
  const double least = std::min((least_cost_ + extra) * (1 - kRoundingMargin), 0x1p61);
  return std::max(whole_least_cost_, static_cast<Cost>(std::ceil(least)));
}

bool AmountProgram::solve_within(double margin) {
  build(margin);
  double dearest = 0;
  for (const Variable& own : variables_) {
    dearest = std::max(dearest, own.cost);
  }
  maximise(dearest > 0 ? 1 / (4096 * dearest) : 0);
  return places_all_;
}

double AmountProgram::amount(std::size_t slot) const {
  return static_cast<double>(slots_[slot].low) +
         program_.value(slot) * static_cast<double>(instance_.quantities[slots_[slot].order]);
}

OrderMask AmountProgram::put_off() const {
  OrderMask orders = 0;
  for (std::size_t at = first_later_; at < variables_.size(); ++at) {
    const auto order = static_cast<OrderIndex>(variables_[at].entries.front().first);
    orders |= program_.value(at) > kPlacingTolerance ? mask_of(order) : 0;
  }
  return orders;
}

OrderMask AmountProgram::needy() const {
  OrderMask orders = 0;
  for (OrderIndex order = 0; order < instance_.size() && !overflows_; ++order) {
    orders |= program_.dual(order) < 1 ? mask_of(order) : 0;
  }
  return orders;
}

}  // namespace lotpack

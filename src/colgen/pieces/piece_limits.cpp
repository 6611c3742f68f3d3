// The part of the pricer that knows further capacities and distinct values. Linear programs only
// choose multipliers. What counts is the Lagrangian bound at those, in whole numbers.
#include <algorithm>
#include <cmath>

#include "colgen/pieces/piece_pricer.hpp"

namespace lotpack {
namespace {

constexpr auto kUnitValue = static_cast<double>(PieceDuals::kUnit);

/// A dual, which is the value of a whole capacity in batches, as a price for `per` of its units.
std::int64_t price_for(double dual, std::int64_t capacity, double per) {
  return static_cast<std::int64_t>(
      std::clamp(dual * per / static_cast<double>(capacity), 0.0, 4096.0) * kUnitValue);
}

/// Rounded down, and never so high that a sum of them overflows.
std::int64_t charge(std::int64_t price, std::int64_t share, int bits) {
  return static_cast<std::int64_t>(std::min<Wide>((Wide{price} * share) >> bits, Wide{1} << 52U));
}

}  // namespace

void PiecePricer::price_limits(std::int64_t& multiplier) {
  const std::size_t limits = limit_rooms_.size();
  program_.reset(limits + 2, 2 * items_.size());
  for (std::size_t row = 0; row < limits + 2; ++row) {
    program_.limit(row) = 1;
  }
  OrderIndex last = kNoOrder;
  for (std::size_t at = 0; at < items_.size(); ++at) {
    // An order's first option stands for both: its least amount, and what it may have beyond that.
    const Item& item = items_[at];
    if (std::exchange(last, item.order) == item.order) {
      continue;
    }
    const auto least = static_cast<double>(item.amounts.least);
    const auto more = static_cast<double>(item.amounts.most) - least;
    const auto rate = static_cast<double>(item.per_amount);
    program_.set_variable(2 * at, (static_cast<double>(item.per_piece) + rate * least) / kUnitValue,
                          1);
    program_.set_variable(2 * at + 1, rate * more / kUnitValue, 1);
    for (std::size_t limit = 0; limit < limits; ++limit) {
      const auto room = static_cast<double>(limit_rooms_[limit]);
      program_.entry(limit, 2 * at) =
          static_cast<double>(shares(limit, item).least[item.option]) / room;
      program_.entry(limit, 2 * at + 1) =
          static_cast<double>(shares(limit, item).per_amount) * more / room;
    }
    program_.entry(limits, 2 * at) = least / static_cast<double>(vessel_->capacity);
    program_.entry(limits, 2 * at + 1) = more / static_cast<double>(vessel_->capacity);
    program_.entry(limits + 1, 2 * at) = 1.0 / options_.places;
  }
  program_.maximise();
  steps_ += program_.steps() / 3;
  multiplier = price_for(std::min(program_.dual(limits), 8.0), vessel_->capacity, 1);
  limits_value_ = 0;
  for (std::size_t limit = 0; limit < limits; ++limit) {
    const int bits = options_.limits[limit].bits;
    const std::int64_t price =
        price_for(std::min(program_.dual(limit), 8.0), limit_rooms_[limit], std::ldexp(1.0, bits));
    limits_value_ += charge(price, limit_rooms_[limit], bits) + 1;
    for (Item& item : items_) {
      const std::int64_t per_amount =
          item.amounts.most > item.amounts.least
              ? std::min(charge(price, shares(limit, item).per_amount, bits),
                         16 * PieceDuals::kUnit / item.amounts.most)
              : 0;
      item.net_per_amount -= per_amount;
      item.net_per_piece += per_amount * item.amounts.least -
                            charge(price, shares(limit, item).least[item.option], bits);
    }
  }
}

bool PiecePricer::keeps_load_rules(const Item& item) const {
  for (std::size_t limit = 0; limit < limit_rooms_.size(); ++limit) {
    if (shares(limit, item).least[item.option] > limit_rooms_[limit]) {
      return false;
    }
  }
  return std::ranges::all_of(options_.distinct, [&](const DistinctRule& rule) {
    std::uint32_t values = 0;
    for (auto member = chosen_.begin(); member != chosen_.end(); ++member) {
      const std::uint32_t value = rule.values[(*member)->order];
      if (value == rule.values[item.order]) {
        return true;
      }
      values += std::none_of(chosen_.begin(), member,
                             [&](const Item* other) { return rule.values[other->order] == value; })
                    ? 1
                    : 0;
    }
    return values < rule.most;
  });
}

void PiecePricer::take_shares(const Item& item, std::int64_t sign) {
  for (std::size_t limit = 0; limit < limit_rooms_.size(); ++limit) {
    limit_rooms_[limit] -= sign * shares(limit, item).least[item.option];
  }
}

void PiecePricer::fill_limits(const Node& node) {
  const std::size_t limits = limit_rooms_.size();
  const auto range_of = [](const Item* item) { return item->amounts.most - item->amounts.least; };
  program_.reset(limits + 1, by_rate_.size());
  for (std::size_t at = 0; at < by_rate_.size(); ++at) {
    const auto range = static_cast<double>(range_of(by_rate_[at]));
    program_.set_variable(at, static_cast<double>(by_rate_[at]->per_amount) * range / kUnitValue,
                          1);
    program_.entry(limits, at) = range / static_cast<double>(vessel_->capacity);
    for (std::size_t limit = 0; limit < limits; ++limit) {
      program_.entry(limit, at) = static_cast<double>(shares(limit, *by_rate_[at]).per_amount) *
                                  range / static_cast<double>(vessel_->limits[limit]);
    }
  }
  program_.limit(limits) = static_cast<double>(node.room) / static_cast<double>(vessel_->capacity);
  for (std::size_t limit = 0; limit < limits; ++limit) {
    program_.limit(limit) =
        static_cast<double>(limit_rooms_[limit]) / static_cast<double>(vessel_->limits[limit]);
  }
  program_.maximise();
  steps_ += 40 + program_.steps();

  const std::int64_t multiplier =
      price_for(std::min(program_.dual(limits), 4096.0), vessel_->capacity, 1);
  const auto price = [&](std::size_t limit) {
    return price_for(program_.dual(limit), vessel_->limits[limit],
                     std::ldexp(1.0, options_.limits[limit].bits));
  };
  std::int64_t bound = node.value + multiplier * node.room;
  for (std::size_t limit = 0; limit < limits; ++limit) {
    bound += charge(price(limit), limit_rooms_[limit], options_.limits[limit].bits) + 1;
  }
  std::int64_t value = node.value;
  const auto gained = [&](std::size_t at) {
    return static_cast<std::int64_t>(std::clamp(program_.value(at) + 1e-9, 0.0, 1.0) *
                                     static_cast<double>(range_of(by_rate_[at])));
  };
  for (std::size_t at = 0; at < by_rate_.size(); ++at) {
    std::int64_t rate = by_rate_[at]->per_amount - multiplier;
    for (std::size_t limit = 0; limit < limits; ++limit) {
      rate -= charge(price(limit), shares(limit, *by_rate_[at]).per_amount,
                     options_.limits[limit].bits);
    }
    bound += std::max<std::int64_t>(rate, 0) * range_of(by_rate_[at]);
    value += by_rate_[at]->per_amount * gained(at);
  }
  // Amounts between the points of the grid may be worth a little more than those on it.
  unsearched_ = std::max(unsearched_, std::min(bound, node.bound));
  if (value <= best_value_) {
    return;
  }
  best_value_ = value;
  best_.clear();
  std::size_t at = 0;
  for (const Item* item : chosen_) {
    best_.push_back(
        {item->order, item->option, item->amounts.least + (range_of(item) > 0 ? gained(at++) : 0)});
  }
}

}  // namespace lotpack

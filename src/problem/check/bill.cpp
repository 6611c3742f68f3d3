#include "problem/check/bill.hpp"

#include <algorithm>
#include <array>

#include "problem/problem_data.hpp"

namespace lotpack {

std::string CostPart::name() const {
  constexpr std::array kNames{"capacity", "batches", "quantity", "distance",
                              "minimum",  "per ",    "left"};
  return kNames.at(static_cast<std::size_t>(cause)) + column;
}

Bill::Bill(const ProblemData& data, Side side)
    : data_(data),
      side_(side),
      reads_pieces_(data.loads.has_tariffs || !data.costs.value_prices.empty()),
      further_values_(data.costs.value_prices.size()) {}

void Bill::add(Rational& sum, const Rational& amount, BatchCount repeat) const {
  sum = money_sum(sum, repeat == 1 ? amount : money_product(amount, repeat, side_), side_);
}

void Bill::add_batches(VesselIndex vessel, std::span<const SizedOrder> pieces, BatchCount repeat) {
  batches_[vessel] += repeat;
  for (std::size_t at = 0; at < further_values_.size() && !pieces.empty(); ++at) {
    std::vector<std::uint32_t> values;
    for (const SizedOrder& piece : pieces) {
      values.push_back(data_.costs.value_prices[at].values[piece.order]);
    }
    std::ranges::sort(values);
    further_values_[at] +=
        Wide{repeat} * (std::ranges::unique(values).begin() - values.begin() - 1);
  }
  if (!data_.loads.has_tariffs) {
    return;
  }
  Rational load;
  Rational farthest;
  for (const auto& [order, size] : pieces) {
    load = money_sum(load, size, side_);
    farthest = std::max(farthest, distance_of(data_, order));
  }
  const Vessel& terms = data_.loads.vessels.at(vessel);
  const Rational charged =
      std::max(load, Rational(data_.loads.containers[vessel].min_fill, data_.scale));
  const Rational by_quantity = money_product(terms.cost_per_quantity.value_or(0), charged, side_);
  const Rational by_distance = money_product(terms.cost_per_distance.value_or(0), farthest, side_);
  const Rational haul = money_sum(data_.loads.fixed_cost_of(vessel),
                                  money_sum(by_quantity, by_distance, side_), side_);
  add(by_quantity_, by_quantity, repeat);
  add(by_distance_, by_distance, repeat);
  add(to_minimum_, money_excess(terms.minimum_cost.value_or(0), haul, side_), repeat);
}

void Bill::add_batches(const Batch& batch) {
  std::vector<SizedOrder> pieces;
  for (const Piece& piece : reads_pieces_ ? batch.pieces : batch.pieces.first(0)) {
    pieces.push_back({piece.order, Rational(piece.quantity, data_.scale)});
  }
  add_batches(batch.vessel, pieces, batch.repeat);
}

void Bill::add_order(OrderIndex order, const Rational& made) {
  const Rational least(least_amount_of(data_, order), data_.scale);
  if (const std::optional<Rational> price = leave_price_of(data_, order); price && made < least) {
    const Rational share = money_quotient(money_excess(least, made, side_), least, side_);
    add(for_leaving_, money_product(*price, share, side_), 1);
  }
}

Rational Bill::fixed() const {
  Rational sum;
  for (const auto& [vessel, count] : batches_) {
    add(sum, money_product(data_.loads.fixed_cost_of(vessel), {count, 1}, side_), 1);
  }
  return sum;
}

Rational Bill::for_values(std::size_t rule) const {
  return money_product(data_.costs.value_prices[rule].price, {further_values_[rule], 1}, side_);
}

std::vector<CostPart> Bill::parts() const {
  using enum CostPart::Cause;
  const StatedLoads& loads = data_.loads;
  std::vector<CostPart> parts{{loads.cost_is_capacity ? capacity : batches, fixed()}};
  const auto add_part = [&](auto price, const CostPart& part) {
    if (std::ranges::any_of(loads.vessels, [&](const Vessel& own) { return own.*price > 0; })) {
      parts.push_back(part);
    }
  };
  add_part(&Vessel::cost_per_quantity, {quantity, by_quantity_});
  add_part(&Vessel::cost_per_distance, {distance, by_distance_});
  add_part(&Vessel::minimum_cost, {minimum, to_minimum_});
  for (std::size_t at = 0; at < further_values_.size(); ++at) {
    parts.push_back(
        {values, for_values(at), data_.columns[data_.costs.value_prices[at].column].name});
  }
  if (data_.costs.leave_column) {
    parts.push_back({left, for_leaving_});
  }
  return parts;
}

Rational Bill::total() const {
  Rational sum = fixed();
  for (const Rational& part : {by_quantity_, by_distance_, to_minimum_, for_leaving_}) {
    add(sum, part, 1);
  }
  for (std::size_t rule = 0; rule < further_values_.size(); ++rule) {
    add(sum, for_values(rule), 1);
  }
  return sum;
}

Bill bill_of_batches(const ProblemData& data, const Plan& plan, Side side) {
  Bill bill(data, side);
  for (const Batch batch : plan) {
    bill.add_batches(batch);
  }
  return bill;
}

Bill bill_of(const ProblemData& data, const Plan& plan) {
  Bill bill = bill_of_batches(data, plan);
  if (data.costs.leave_column) {
    std::vector<Wide> made(data.ids.size());
    for (const Batch batch : plan) {
      for (const Piece& piece : batch.pieces) {
        made.at(piece.order) += Wide{piece.quantity} * batch.repeat;
      }
    }
    for (const OrderIndex order : data.by_id) {
      bill.add_order(order, {made[order], data.scale});
    }
  }
  return bill;
}

}  // namespace lotpack

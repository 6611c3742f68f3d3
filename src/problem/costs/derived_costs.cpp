#include "problem/costs/derived_costs.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "problem/costs/cost_unit.hpp"
#include "problem/costs/money.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

Rational times(const Rational& a, const Rational& b) { return money_product(a, b, Side::below); }
Rational over(const Rational& a, const Rational& b) { return money_quotient(a, b, Side::below); }
Rational plus(const Rational& a, const Rational& b) { return money_sum(a, b, Side::below); }
Cost whole_part(const Rational& value) {
  return static_cast<Cost>(value.numerator() / value.denominator());
}

/// Exact where the terms fit.
Rate rate_at_most(const Rational& value) {
  const Rational lowest = lowest_terms(value);
  if (lowest.numerator() < kQuantityLimit && lowest.denominator() < kQuantityLimit) {
    return {static_cast<Quantity>(lowest.numerator()), static_cast<Quantity>(lowest.denominator())};
  }
  const long double estimate = approximately(lowest);
  const int shift = std::clamp(50 - std::ilogb(estimate), 0, 61);
  return {std::max<Quantity>(0, static_cast<Quantity>(std::ldexp(estimate, shift)) - 1),
          Quantity{1} << shift};
}

/// The unit in which the distances are whole, or else one in which they have seven digits.
Rational distance_unit(const ProblemData& data) {
  CommonMeasure measure;
  Rational farthest;
  for (OrderIndex order = 0; order < data.ids.size() && data.costs.farthest_column; ++order) {
    measure.add(distance_of(data, order));
    farthest = std::max(farthest, distance_of(data, order));
  }
  if (farthest == 0 || approximately(measure.value()) >= 1e-9L * approximately(farthest)) {
    return measure.value();
  }
  Rational unit = kMostPrice;
  while (approximately(unit) > 1e-6L * approximately(farthest) && unit.denominator() < kMostPrice) {
    unit = over(unit, 10);
  }
  return unit;
}

/// A vessel's tariff in the user's money, for loads in the problem's unit.
struct Terms {
  Rational least;
  Rational fixed;
  Rational per_unit;
  /// For each `distance_unit`.
  Rational per_distance;
};

Terms terms_of(const ProblemData& data, VesselIndex at, const Rational& unit_of_distance) {
  const Rational fixed = data.loads.fixed_cost_of(at);
  if (!data.loads.has_tariffs) {
    return {fixed, 0, 0, 0};
  }
  const Vessel& vessel = data.loads.vessels[at];
  const StatedLoads::Container& container = data.loads.containers[at];
  Terms terms{0, fixed, over(vessel.cost_per_quantity.value_or(0), {data.scale, 1}),
              times(vessel.cost_per_distance.value_or(0), unit_of_distance)};
  const auto charge = [&](Quantity load) { return plus(fixed, times(terms.per_unit, load)); };
  terms.least = std::max(vessel.minimum_cost.value_or(0), charge(container.min_fill));
  if (terms.per_distance == 0 && charge(container.capacity) <= terms.least) {
    return {terms.least, 0, 0, 0};
  }
  if (container.min_fill >= container.capacity) {
    return {terms.least, charge(container.capacity), 0, terms.per_distance};
  }
  return terms;
}

/// The loads that must be whole for the minimum cost to end at whole loads, at every distance.
std::vector<Rational> bends_of(const Terms& terms, const Rational& least_charged) {
  if (terms.per_unit == 0 ||
      terms.least <= plus(terms.fixed, times(terms.per_unit, least_charged))) {
    return {};
  }
  return {over(money_excess(terms.least, terms.fixed, Side::below), terms.per_unit),
          over(terms.per_distance, terms.per_unit)};
}

/// `least` is 0 until there is such a value.
void keep_least_above_zero(long double& least, long double value) {
  least = value > 0 && (least == 0 || value < least) ? value : least;
}

class CostDeriver {
 public:
  explicit CostDeriver(ProblemData& data)
      : data_(data),
        residual_(data.residual),
        loads_(residual_.loads),
        unit_(data.residual_unit()),
        unit_of_distance_(distance_unit(data)) {
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      terms_.push_back(terms_of(data, vessel, unit_of_distance_));
    }
  }

  void derive() {
    if (std::ranges::any_of(terms_, [](const Terms& terms) { return terms.per_distance > 0; })) {
      for (OrderIndex order = 0; order < residual_.size(); ++order) {
        loads_.distances.push_back(whole_part(over(distance_of(data_, order), unit_of_distance_)));
      }
    }
    find_what_may_be_left();
    data_.loads.cost_unit = choose_cost_unit(sizes());
    set_tariffs();
    set_value_prices();
    for (OrderIndex order = 0; order < leave_prices_.size(); ++order) {
      if (leave_prices_[order] > 0) {
        loads_.leaving.prices[order] =
            rate_at_most(over(in_units(leave_prices_[order]), residual_.quantities[order]));
      }
    }
  }

 private:
  [[nodiscard]] Rational in_units(const Rational& cost) const {
    return over(cost, data_.loads.cost_unit);
  }

  [[nodiscard]] bool is_uncut(OrderIndex order) const {
    return residual_.is_whole(order) || data_.groups.binds(order);
  }

  /// What each order lacks of its least amount beside the locked batches, in the problem's unit.
  [[nodiscard]] std::vector<Quantity> lacking_amounts() const {
    std::vector<Quantity> lacking(residual_.size());
    for (OrderIndex order = 0; order < lacking.size(); ++order) {
      lacking[order] = least_amount_of(data_, order);
    }
    for (const Batch batch : data_.locked) {
      for (const Piece& piece : batch.pieces) {
        lacking[piece.order] -= std::min(lacking[piece.order], piece.quantity * batch.repeat);
      }
    }
    return lacking;
  }

  void find_what_may_be_left() {
    const StatedCosts& costs = data_.costs;
    const std::vector<Quantity> lacking = lacking_amounts();
    Leaving leaving{std::vector<bool>(residual_.size()), std::vector<Rate>(residual_.size())};
    bool is_used = costs.leaves_orders();
    for (OrderIndex order = 0; order < residual_.size(); ++order) {
      // An order that lacks nothing is there only to fill up light batches.
      const bool is_filler = lacking[order] == 0 && residual_.quantities[order] > 0;
      leaving.allowed[order] = is_filler || may_stay_unplanned(data_, order);
      is_used = is_used || is_filler;
    }
    if (!is_used) {
      return;
    }
    loads_.leaving = std::move(leaving);
    leave_prices_.resize(costs.leave_column ? residual_.size() : 0);
    if (costs.leaves_by_rank()) {
      loads_.leaving.shares.resize(residual_.size());
      loads_.leaving.quotas.resize(costs.rank_names.size());
      data_.leaving_offsets.overstated_amounts.resize(costs.rank_names.size());
    }
    for (const OrderIndex order : data_.by_id) {
      if (loads_.leaving.allowed[order] && lacking[order] > 0 && residual_.quantities[order] > 0) {
        weigh_leaving(order, lacking[order]);
      }
    }
  }

  void weigh_leaving(OrderIndex order, Quantity lacking) {
    const Quantity planned = residual_.quantities[order] * unit_;
    // With so much made, `lacking` spread over `planned` is farthest above what is truly lacking.
    const Quantity made =
        is_uncut(order) ? 0 : std::min(lacking, planned - loads_.step(order) * unit_);
    const Rational overstated(Wide{made} * (planned - lacking), planned);
    LeavingOffsets& offsets = data_.leaving_offsets;
    if (data_.costs.leaves_by_rank()) {
      const std::uint32_t rank = data_.costs.ranks[order];
      const Rate rate = rate_at_most({lacking, planned});
      loads_.leaving.shares[order] = {{rank, rate}};
      Quantity& quota = loads_.leaving.quotas[rank];
      quota = std::min(kQuantityLimit - 1, quota + rate.share_of(residual_.quantities[order]));
      offsets.overstated_amounts[rank] += overstated > 0 ? whole_part(overstated) + 1 : 0;
      return;
    }
    const Rational price = leave_price_of(data_, order).value_or(0);
    const Quantity least = least_amount_of(data_, order);
    leave_prices_[order] = lacking == least ? price : times(price, {lacking, least});
    if (overstated > 0) {
      const Rational share = money_quotient(overstated, least, Side::above);
      offsets.overstated_cost =
          money_sum(offsets.overstated_cost, money_product(price, share, Side::above), Side::above);
    }
  }

  [[nodiscard]] CostSizes sizes() const {
    CostSizes sizes;
    bool prices_cuts = false;
    long double mixing = 0;
    for (const StatedCosts::ValuePrice& rule : data_.costs.value_prices) {
      sizes.stated.add(rule.price);
      mixing += approximately(rule.price) * std::min(residual_.size(), residual_.orders_per_batch);
    }
    for (OrderIndex order = 0; order < leave_prices_.size(); ++order) {
      const Rational& price = leave_prices_[order];
      sizes.stated.add(price);
      sizes.dearest = std::max(sizes.dearest, approximately(price));
      sizes.most_total += approximately(price);
      if (price > 0 && !is_uncut(order)) {
        sizes.of_cuts.add(times(price, {loads_.step(order), residual_.quantities[order]}));
        prices_cuts = true;
      }
    }
    // Of the orders that are not cut, and of the steps of the others.
    Quantity uncut_measure = 0;
    Quantity cut_measure = 0;
    long double volume = 0;
    for (OrderIndex order = 0; order < residual_.size(); ++order) {
      const Quantity quantity = residual_.quantities[order];
      volume += static_cast<long double>(quantity);
      if (quantity > 0 && is_uncut(order) && loads_.spare(order) == 0) {
        uncut_measure = std::gcd(uncut_measure, quantity);
      } else if (quantity > 0) {
        cut_measure = std::gcd(cut_measure, loads_.step(order));
      }
    }
    const std::int64_t farthest = loads_.distances.empty() ? 0 : std::ranges::max(loads_.distances);
    bool has_fine_bends = false;
    long double by_volume = 0;
    for (VesselIndex at = 0; at < terms_.size(); ++at) {
      const Terms& terms = terms_[at];
      const Rational rate = times(terms.per_unit, unit_);
      const Quantity least_charged = data_.loads.containers[at].min_fill / unit_;
      for (const Rational& cost : {terms.least, terms.fixed, terms.per_distance,
                                   times(rate, std::gcd(uncut_measure, least_charged))}) {
        sizes.stated.add(cost);
      }
      sizes.of_cuts.add(times(rate, cut_measure));
      keep_least_above_zero(sizes.least_per_distance, approximately(terms.per_distance));
      prices_cuts = prices_cuts || (rate > 0 && cut_measure > 0);
      for (const Rational& bend : bends_of(terms, data_.loads.containers[at].min_fill)) {
        has_fine_bends = has_fine_bends || !divides(bend.denominator(), bend.numerator());
      }
      const auto capacity =
          static_cast<long double>(std::max<Quantity>(1, loads_.vessels[at].capacity));
      const long double full =
          std::max(approximately(terms.least),
                   approximately(terms.fixed) + approximately(rate) * (capacity + 1) +
                       approximately(terms.per_distance) * static_cast<long double>(farthest));
      sizes.dearest = std::max(sizes.dearest, full + mixing);
      keep_least_above_zero(sizes.cheapest, full);
      keep_least_above_zero(by_volume, full * std::max(1.0L, volume / capacity));
      sizes.most_total += full * (volume / capacity + residual_.size());
    }
    sizes.most_total += mixing * residual_.size();
    sizes.usual_total = by_volume > 0 ? by_volume : sizes.most_total;
    sizes.has_fine_cuts =
        prices_cuts && loads_.divisible && (has_fine_bends || !loads_.limits.empty());
    return sizes;
  }

  void set_tariffs() {
    for (VesselIndex at = 0; at < terms_.size(); ++at) {
      const Terms& terms = terms_[at];
      VesselType& vessel = loads_.vessels[at];
      vessel.cost = whole_part(in_units(terms.least));
      const Tariff tariff{
          .fixed = whole_part(in_units(terms.fixed)),
          .per_quantity = rate_at_most(in_units(times(terms.per_unit, unit_))),
          .least_charged = terms.per_unit > 0 ? data_.loads.containers[at].min_fill / unit_ : 0,
          .per_distance = whole_part(in_units(terms.per_distance))};
      vessel.tariff = tariff.is_flat() ? Tariff{} : tariff;
    }
  }

  /// A price joins the limit on the same column, if there is one.
  void set_value_prices() {
    for (const StatedCosts::ValuePrice& priced : data_.costs.value_prices) {
      std::optional<std::size_t> limited;
      bool has_one_value = false;
      std::size_t place = 0;
      for (const Rule& rule : data_.rules) {
        const bool counts = rule.kind == Rule::Kind::distinct && rule.limit > 1;
        if (rule.column == priced.column &&
            (rule.kind == Rule::Kind::distinct || rule.kind == Rule::Kind::same)) {
          limited = counts ? place : limited;
          has_one_value = has_one_value || !counts;
        }
        place += counts ? 1 : 0;
      }
      const Cost price = whole_part(in_units(priced.price));
      if (price > 0 && !has_one_value) {
        DistinctRule& rule = limited ? loads_.distinct[*limited]
                                     : loads_.distinct.emplace_back(DistinctRule{{}, kUnlimited});
        rule.values = priced.values;
        rule.price = price;
      }
    }
  }

  ProblemData& data_;
  Instance& residual_;
  LoadRules& loads_;
  Quantity unit_;
  Rational unit_of_distance_;
  std::vector<Terms> terms_;
  /// For each order, of all that the residual instance has of it. Empty without such prices.
  std::vector<Rational> leave_prices_;
};

}  // namespace

void derive_costs(ProblemData& data) {
  const StatedLoads& loads = data.loads;
  if (loads.has_tariffs || data.costs.has_prices() || data.costs.leaves_orders() ||
      loads.has_min_load()) {
    CostDeriver(data).derive();
  }
}

bool may_stay_unplanned(const ProblemData& data, OrderIndex order) {
  if (!data.costs.leave_column || !data.groups.binds(order)) {
    return may_be_left(data, order);
  }
  return std::ranges::all_of(data.groups.bound[data.groups.of(order)],
                             [&](OrderIndex member) { return may_be_left(data, member); });
}

void join_leaving(std::span<const OrderIndex> members, std::span<const Quantity> amounts,
                  Leaving& leaving) {
  Quantity sum = 0;
  Wide price = 0;
  std::map<std::uint32_t, Quantity> of_quotas;
  for (const OrderIndex member : members) {
    sum += amounts[member];
    price += std::exchange(leaving.prices[member], {}).least_share_of(amounts[member]);
    for (const Leaving::Share& share : leaving.shares_of(member)) {
      of_quotas[share.quota] += share.rate.share_of(amounts[member]);
    }
  }
  leaving.prices[members.front()] = rate_at_most({price, sum});
  if (!leaving.shares.empty()) {
    std::ranges::for_each(members, [&](OrderIndex member) { leaving.shares[member].clear(); });
    for (const auto& [quota, amount] : of_quotas) {
      leaving.shares[members.front()].push_back({quota, rate_at_most({amount, sum})});
    }
  }
}

Quantity factor_for_whole_bends(const ProblemData& data, Wide scale) {
  constexpr Quantity kMostFactor = 1000;
  const Rational unit_of_distance = distance_unit(data);
  Wide factor = 1;
  for (const Vessel& vessel : data.loads.vessels) {
    const Rational rate = over(vessel.cost_per_quantity.value_or(0), {scale, 1});
    const Terms terms{vessel.minimum_cost.value_or(0), vessel.cost.value_or(0), rate,
                      times(vessel.cost_per_distance.value_or(0), unit_of_distance)};
    for (const Rational& bend : bends_of(terms, times(vessel.min_fill.value_or(0), {scale, 1}))) {
      factor = common_multiple(factor, lowest_terms(bend).denominator()).value_or(kQuantityLimit);
      if (factor > kMostFactor) {
        return 1;
      }
    }
  }
  return static_cast<Quantity>(factor);
}

}  // namespace lotpack

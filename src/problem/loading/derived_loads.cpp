#include "problem/loading/derived_loads.hpp"

#include <fmt/format.h>

#include <cmath>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "util/arithmetic.hpp"
#include "util/common_unit.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Scales the limits of one column, so finely that the usual shares are whole numbers too.
Scaled scale_limits(const StatedLoads& loads, std::size_t limit) {
  constexpr Quantity kMostLimit = Rate::kMostShare / 16;
  std::vector<Rational> values;
  values.reserve(loads.containers.size());
  for (const StatedLoads::Container& container : loads.containers) {
    values.push_back(container.limits[limit]);
  }
  std::optional<Scaled> scaled = scale_exactly(values, kMostLimit);
  if (!scaled) {
    throw InputError(fmt::format("the limit on {} has too many digits; give at most 13",
                                 quote_text(loads.limit_names[limit])),
                     {"limit"});
  }
  const auto refine = [&](Quantity factor) {
    const bool fits = std::ranges::max(scaled->amounts) < kMostLimit / factor &&
                      scaled->scale < Wide{kQuantityLimit} * kMostLimit / factor;
    scaled->scale *= fits ? factor : 1;
    std::ranges::for_each(scaled->amounts, [&](Quantity& most) { most *= fits ? factor : 1; });
    return fits;
  };
  refine(1000);
  refine(kSmallDivisors);
  while (refine(10)) {
  }
  return std::move(*scaled);
}

std::optional<Rational> scaled_share(const Share& share, Wide scale) {
  std::optional<Rational> scaled = exact_quotient(share.part, share.whole);
  scaled = scaled ? exact_product(*scaled, {scale, 1}) : scaled;
  return scaled ? exact_product(*scaled, share.value) : scaled;
}

/// The `shares` together are those of so many `units` of the residual instance.
Rate rate_of(std::span<const Share> shares, Quantity units, Wide scale) {
  std::optional<Rational> rate = scaled_share(shares.front(), scale);
  for (const Share& share : shares.subspan(1)) {
    const std::optional<Rational> more = scaled_share(share, scale);
    rate = rate && more ? exact_sum(*rate, *more) : std::nullopt;
  }
  rate = rate && units > 1 ? exact_quotient(*rate, units) : rate;
  if (rate && rate->numerator() < kQuantityLimit && rate->denominator() < kQuantityLimit) {
    return {static_cast<Quantity>(rate->numerator()), static_cast<Quantity>(rate->denominator())};
  }
  // Few enough bits that the error of floating point is far below the last of them.
  constexpr int kBits = std::numeric_limits<long double>::digits - 8;
  const long double estimate = std::min<long double>(
      approximate_sum(shares) * static_cast<long double>(scale) / static_cast<long double>(units),
      Rate::kMostShare);
  const int shift = std::clamp(std::min(kBits, 56) - 1 - std::ilogb(estimate), 0, 61);
  return {static_cast<Quantity>(std::ldexp(estimate, shift) + 1.25L), Quantity{1} << shift, false};
}

/// `flag` names the batches that left `rest` of the vessel's count.
void require_within_count(const StatedLoads& loads, VesselIndex vessel, BatchCount rest,
                          const std::string& flag) {
  if (rest >= 0) {
    return;
  }
  const bool is_lock = flag == "lock";
  throw InputError(
      fmt::format("the {} batches {} {}; {}raise {}", is_lock ? "locked" : "made",
                  loads.vessels.empty() ? "are more than the limit of"
                                        : "use vessel " + quote_text(loads.vessels[vessel].name) +
                                              " more often than its count of",
                  loads.count_of(vessel).value_or(0), is_lock ? "lock fewer, or " : "",
                  loads.vessels.empty() ? "--most-batches" : "the count"),
      {flag});
}

}  // namespace

void derive_loads(ProblemData& data) {
  const StatedLoads& stated = data.loads;
  LoadRules& loads = data.residual.loads;
  const Quantity unit = data.residual_unit();
  data.loads.cost_unit = Rational(1, stated.cost_scale);
  loads.vessels.clear();
  for (VesselIndex at = 0; at < stated.containers.size(); ++at) {
    const StatedLoads::Container& container = stated.containers[at];
    const std::optional<BatchCount> count = stated.count_of(at);
    loads.vessels.push_back({.capacity = container.capacity / unit,
                             .cost = stated.costs[at],
                             .count = count ? *count - data.made.uses_of(at) : kNoCount,
                             .kinds = container.kinds});
    VesselType& vessel = loads.vessels.back();
    require_within_count(stated, at, vessel.count, "made");
    vessel.min_load = std::min(vessel.capacity, batches_for(container.min_load, unit));
    // It is too small for the minimum load.
    vessel.count = vessel.min_load * unit < container.min_load ? 0 : vessel.count;
  }
  for (const Batch batch : data.locked) {
    VesselType& vessel = loads.vessels[batch.vessel];
    vessel.count -= vessel.is_counted() ? batch.repeat : 0;
    require_within_count(stated, batch.vessel, vessel.count, "lock");
  }
  const Rational one_unit(unit, data.scale);
  for (std::size_t limit = 0; limit < stated.limits.size(); ++limit) {
    const Scaled scaled = scale_limits(stated, limit);
    for (std::size_t at = 0; at < loads.vessels.size(); ++at) {
      loads.vessels[at].limits.push_back(scaled.amounts[at]);
    }
    std::vector<Rate>& rates = loads.limits.emplace_back();
    rates.reserve(data.ids.size());
    for (OrderIndex order = 0; order < data.ids.size(); ++order) {
      const Share share = share_of_limit(data, limit, order, one_unit);
      rates.push_back(rate_of({&share, 1}, 1, scaled.scale));
    }
  }
  loads.kinds = stated.kinds;
  for (const Quantity size : stated.unit_sizes) {
    loads.steps.push_back(size / unit);
  }
  loads.grain = data.grain;
  loads.divisible = data.step == 0 && !stated.units_column;
}

void set_rates_of_groups(const ProblemData& data, std::size_t limit,
                         std::span<const Quantity> amounts,
                         std::span<const std::span<const OrderIndex>> groups,
                         std::vector<Rate>& rates) {
  const Wide scale = scale_limits(data.loads, limit).scale;
  for (const std::span<const OrderIndex> members : groups) {
    std::vector<Share> shares;
    Quantity units = 0;
    for (const OrderIndex member : members) {
      const Rational amount(Wide{amounts[member]} * data.residual_unit(), data.scale);
      shares.push_back(share_of_limit(data, limit, member, amount));
      units += amounts[member];
    }
    rates[members.front()] = rate_of(shares, units, scale);
  }
}

}  // namespace lotpack

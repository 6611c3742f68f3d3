#include "problem/loading/derived_loads.hpp"

#include <fmt/format.h>

#include <cmath>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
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

/// `share` is that of one unit of the residual instance.
Rate rate_of(const Share& share, Wide scale) {
  std::optional<Rational> rate = exact_quotient(share.part, share.whole);
  rate = rate ? exact_product(*rate, {scale, 1}) : rate;
  rate = rate ? exact_product(*rate, share.value) : rate;
  if (rate && rate->numerator() < kQuantityLimit && rate->denominator() < kQuantityLimit) {
    return {static_cast<Quantity>(rate->numerator()), static_cast<Quantity>(rate->denominator())};
  }
  // Few enough bits that the error of floating point is far below the last of them.
  constexpr int kBits = std::numeric_limits<long double>::digits - 8;
  const long double estimate = std::min<long double>(
      approximate_sum(std::span(&share, 1)) * static_cast<long double>(scale), Rate::kMostShare);
  const int shift = std::clamp(std::min(kBits, 56) - 1 - std::ilogb(estimate), 0, 61);
  return {static_cast<Quantity>(std::ldexp(estimate, shift) + 1.25L), Quantity{1} << shift, false};
}

}  // namespace

void derive_loads(ProblemData& data) {
  const StatedLoads& stated = data.loads;
  LoadRules& loads = data.residual.loads;
  const Quantity unit = data.residual_unit();
  loads.vessels.clear();
  for (std::size_t at = 0; at < stated.containers.size(); ++at) {
    const StatedLoads::Container& container = stated.containers[at];
    loads.vessels.push_back(
        {.capacity = container.capacity / unit,
         .cost = stated.costs[at],
         .count = stated.vessels.empty() ? kNoCount : stated.vessels[at].count.value_or(kNoCount),
         .kinds = container.kinds});
  }
  for (const Batch batch : data.locked) {
    VesselType& vessel = loads.vessels[batch.vessel];
    vessel.count -= vessel.is_counted() ? batch.repeat : 0;
    if (vessel.count < 0) {
      throw InputError(fmt::format("the locked batches use vessel {} more often than its count of "
                                   "{}; lock fewer, or raise the count",
                                   quote_text(stated.vessels[batch.vessel].name),
                                   stated.vessels[batch.vessel].count.value_or(0)),
                       {"lock"});
    }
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
      rates.push_back(rate_of(share_of_limit(data, limit, order, one_unit), scaled.scale));
    }
  }
  loads.kinds = stated.kinds;
  for (const Quantity size : stated.unit_sizes) {
    loads.steps.push_back(size / unit);
  }
  loads.grain = data.grain;
  loads.divisible = data.step == 0 && !stated.units_column;
}

}  // namespace lotpack

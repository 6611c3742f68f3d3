#include "problem/costs/cost_unit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

constexpr Wide kMostDenominator = Wide{1} << 90U;

}  // namespace

void CommonMeasure::add(const Rational& amount) {
  if (is_lost_ || amount.numerator() == 0) {
    return;
  }
  const Rational lowest = lowest_terms(amount);
  const Wide denominator =
      common_multiple(measure_.denominator(), lowest.denominator()).value_or(kMostDenominator);
  is_lost_ = denominator >= kMostDenominator;
  measure_ = {common_divisor(measure_.numerator(), lowest.numerator()), denominator};
}

void CommonMeasure::add(const CommonMeasure& other) {
  add(other.measure_);
  is_lost_ = is_lost_ || other.is_lost_;
}

Rational choose_cost_unit(const CostSizes& sizes) {
  if (sizes.dearest == 0) {
    return 1;
  }
  // A batch stays below Rate::kMostShare, and a plan leaves room for the penalties of shortfalls.
  const long double finest = std::max(sizes.dearest * 0x1p-49L, sizes.most_total * 0x1p-56L);
  const auto can_count = [&](const Rational& unit) { return approximately(unit) >= finest; };
  CommonMeasure all = sizes.stated;
  all.add(sizes.of_cuts);
  if (can_count(all.value()) && !sizes.has_fine_cuts) {
    return all.value();
  }
  // From here on some costs are rounded, so the unit is one in which that does not show.
  const bool is_stated = can_count(sizes.stated.value());
  long double wanted = sizes.usual_total * (is_stated ? 1e-9L : 1e-11L);
  if (!is_stated && sizes.least_per_distance > 0) {
    wanted = std::min(wanted, sizes.least_per_distance * 1e-6L);
  }
  Rational unit = can_count(all.value()) ? all.value()
                  : is_stated            ? sizes.stated.value()
                                         : Rational(Wide{1'000'000'000'000'000'000} * 1000, 1);
  while (approximately(unit) > wanted && unit.denominator() < kMostDenominator) {
    const Rational finer = lowest_terms({unit.numerator(), unit.denominator() * 10});
    if (!can_count(finer)) {
      break;
    }
    unit = finer;
  }
  if (!can_count(unit) ||
      (!is_stated && sizes.cheapest > 0 && approximately(unit) > sizes.cheapest * 1e-3L)) {
    throw InputError(fmt::format(
        "the costs lie too far apart to be added up: one batch or order may cost {:.3g}, and "
        "another just {:.3g}. Lower the largest prices; an empty cell of --leave-cost means that "
        "the order must be planned",
        static_cast<double>(sizes.dearest), static_cast<double>(sizes.cheapest)));
  }
  return unit;
}

}  // namespace lotpack

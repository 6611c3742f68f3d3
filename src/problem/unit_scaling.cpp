#include "problem/unit_scaling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numeric>
#include <set>
#include <utility>

#include "lotpack/error.hpp"
#include "problem/rounding.hpp"
#include "util/arithmetic.hpp"
#include "util/common_unit.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Names a place in the list of all amounts: quantities, then settings, then the rest.
std::string name_of_amount(const ProblemData& data, std::size_t place) {
  constexpr std::array<const char*, StatedAmounts::kSettings + 1> kNames{
      "the capacity", "the step", "the minimum piece", "the minimum fill",
      "an amount of a vessel, a rule or a lock"};
  if (place < data.ids.size()) {
    return "the quantity of order " + quote_text(data.ids[static_cast<OrderIndex>(place)]);
  }
  return kNames.at(std::min(place - data.ids.size(), StatedAmounts::kSettings));
}

Scaled scale_amounts(ProblemData& data, std::span<const Rational> values, bool has_step) {
  // Rounding up to a step at most doubles an amount.
  const Quantity limit = has_step ? kQuantityLimit / 2 : kQuantityLimit;
  if (std::optional<Scaled> exact = scale_exactly(values, limit)) {
    return std::move(*exact);
  }
  const auto largest = std::max_element(values.begin(), values.end());
  if (*largest >= limit - 1) {
    throw InputError(fmt::format("{} is {}, past the limit of {}; state amounts in a larger unit",
                                 name_of_amount(data, largest - values.begin()),
                                 largest->to_string(), limit - 1));
  }
  return scale_with_rounding(values, values.subspan(data.ids.size(), StatedAmounts::kSettings),
                             limit);
}

/// Whether the problem is one of those whose rounded digits rounding.hpp can account for.
bool has_no_load_rule(const ProblemData& data) {
  const StatedLoads& loads = data.loads;
  return !data.has_costs() && !data.costs.leaves_orders() && !loads.has_min_load() &&
         !data.groups.column && loads.limits.empty() && !loads.units_column &&
         loads.most_pieces == 0 && !loads.has_tolerance() &&
         std::ranges::count(data.rules, Rule::Kind::distinct, &Rule::kind) == 0;
}

void warn_of_rounding(ProblemData& data, std::span<const Rational> values, const Scaled& scaled) {
  const std::size_t first = scaled.rounded.front();
  data.warnings.push_back(fmt::format(
      "{} had more digits than fit one common unit, and {} rounded to a multiple of {}: {} is "
      "now {}, not {}. Batches and bounds hold for the amounts as {}",
      counted(scaled.rounded.size(), "amount"), scaled.rounded.size() == 1 ? "was" : "were",
      Rational(1, scaled.scale).to_string(), name_of_amount(data, first),
      Rational(scaled.amounts[first], scaled.scale).to_string(), values[first].to_string(),
      has_no_load_rule(data) ? "given" : "rounded"));
}

/// What `value` has beyond `units`, in parts of a unit.
Multiple parts_beyond(const Rational& value, Quantity units, Wide scale) {
  const Multiple exact = multiple_of(value, scale).value_or(Multiple{});
  return exact.whole < units ? Multiple{}
                             : multiple_of({exact.rest, value.denominator()}, Rounding::kParts)
                                   .value_or(Multiple{});
}

/// Raises the minimum piece to the safe side, and notes what each amount has lost.
Rounding note_rounding(ProblemData& data, const StatedAmounts& stated) {
  Rounding rounding;
  const auto held = [&](Quantity units) { return Rational(units, data.scale); };
  if (held(data.min_piece) < stated.min_piece && data.min_piece < data.capacity) {
    ++data.min_piece;
  }
  rounding.min_piece_raised = held(data.min_piece) > stated.min_piece;
  rounding.capacity_lowered = held(data.capacity) < stated.capacity;
  if (held(data.capacity) > stated.capacity) {
    throw InputError(fmt::format(
        "the capacity, {}, is too small beside the largest quantity; check that they are in the "
        "same unit",
        stated.capacity.to_string()));
  }
  rounding.lost_of_capacity =
      static_cast<Quantity>(parts_beyond(stated.capacity, data.capacity, data.scale).whole);
  for (OrderIndex order = 0; order < data.ids.size(); ++order) {
    const Rational& given = stated.quantities[order];
    const auto [parts, rest] = parts_beyond(given, data.quantities[order], data.scale);
    Quantity& lost =
        rounding.lost_of_order.emplace_back(static_cast<Quantity>(parts) + (rest > 0 ? 1 : 0));
    if (data.quantities[order] == data.capacity && given <= stated.capacity) {
      lost = std::min(lost, rounding.lost_of_capacity);
    }
    rounding.raised_orders += held(data.quantities[order]) > given ? 1 : 0;
  }
  return rounding;
}

/// How many steps an amount is, rounded down and up.
std::pair<Quantity, Quantity> steps_in(const Rational& amount, const Rational& given_step,
                                       Quantity step_units) {
  const Rational step = lowest_terms(given_step);
  const std::optional<Multiple> product = multiple_of(amount, step.denominator());
  if (!product || product->whole / step.numerator() + 1 >= kQuantityLimit / step_units) {
    throw InputError(fmt::format(
        "{} is too many steps of {} to count; give a larger step, or one with fewer digits",
        amount.to_string(), step.to_string()));
  }
  const auto down = static_cast<Quantity>(product->whole / step.numerator());
  return {down, down + (product->rest > 0 || product->whole % step.numerator() > 0 ? 1 : 0)};
}

/// With a step only the counts of steps matter. They are taken from the given amounts, so rounding
/// changes what a plan shows, and nothing else.
void count_steps_as_given(ProblemData& data, const StatedAmounts& stated) {
  const auto steps = [&](const Rational& amount) {
    return steps_in(amount, stated.step, data.step);
  };
  if (const Quantity most = steps(stated.capacity).first; data.capacity / data.step != most) {
    data.capacity = most * data.step;
  }
  if (const Quantity least = steps(stated.min_piece).second;
      batches_for(data.min_piece, data.step) != least) {
    data.min_piece = least * data.step;
  }
  for (OrderIndex order = 0; order < data.ids.size(); ++order) {
    const auto [down, up] = steps(stated.quantities[order]);
    const Quantity planned = up * data.step;
    data.excess.push_back(down == up ? 0 : std::max<Quantity>(1, planned - data.quantities[order]));
    data.quantities[order] = planned;
  }
}

/// Puts the pieces of the locks in the problem's unit.
void round_locked_pieces(const ProblemData& data, const StatedAmounts& stated,
                         std::span<WrittenPlan::Row* const> rows, std::span<const Quantity> amounts,
                         Rounding& rounding) {
  for (std::size_t at = 0; at < rows.size(); ++at) {
    WrittenPlan::Row& row = *rows[at];
    Quantity units = amounts[at];
    if (data.step > 0) {
      const auto [down, up] = steps_in(row.quantity, stated.step, data.step);
      units = down == up ? down * data.step : units;
    } else if (const auto order = data.ids.find(row.order);
               order && Rational(units, data.scale) < row.quantity) {
      rounding.lost_of_locks.push_back({*order, row.repeat});
    }
    row.quantity = Rational(units, data.scale);
  }
}

/// An order that just fills a limit n times fits n batches only in pieces of an n-th, such as 171
/// with a volume of 17. These are the denominators of such pieces. `amounts` are the quantities,
/// and `least` any least amounts.
std::set<Quantity> denominators_of_tight_cuts(const ProblemData& data,
                                              std::span<const Quantity> amounts,
                                              std::span<const Quantity> least) {
  constexpr std::size_t kMostSizes = 16;
  std::set<Quantity> denominators;
  for (std::size_t limit = 0; limit < data.loads.limits.size(); ++limit) {
    std::set<long double, std::greater<>> sizes;
    for (const StatedLoads::Container& container : data.loads.containers) {
      sizes.insert(approximately(container.limits[limit]));
    }
    const std::vector<long double> largest(
        sizes.begin(), std::next(sizes.begin(), std::min(kMostSizes, sizes.size())));
    const auto note = [&](Quantity amount, long double share) {
      for (const long double size : largest) {
        const long double batches = std::ceil(share / size * (1 - 1e-15L));
        const long double hold = static_cast<long double>(amount) * size / share;
        // Each batch loses up to a unit, which matters if the last one has less room than that.
        if (batches > 1 && batches < kQuantityLimit &&
            batches * (hold - 1.0L / (1000 * kSmallDivisors)) < static_cast<long double>(amount)) {
          const auto count = static_cast<Quantity>(batches);
          denominators.insert(count / std::gcd(count, amount));
        }
      }
    };
    for (OrderIndex order = 0; order < amounts.size(); ++order) {
      const Share all = share_of_limit(data, limit, order, data.loads.listed[order]);
      if (const long double share = approximately(all.value); share > 0 && amounts[order] > 0) {
        note(amounts[order], share);
        if (!least.empty() && least[order] > 0) {
          note(least[order], share * static_cast<long double>(least[order]) /
                                 static_cast<long double>(amounts[order]));
        }
      }
    }
  }
  return denominators;
}

/// With a further capacity the best cuts may lie between the user's numbers, so the unit is made
/// finer. Returns the grain at which heuristics cut.
Quantity refine_unit(Scaled& scaled, Quantity capacity, const std::set<Quantity>& denominators) {
  constexpr Quantity kFewestGrains = 1000;
  // Room for a search to add amounts up without care.
  const Quantity headroom = (kQuantityLimit >> 4U) / std::ranges::max(scaled.amounts);
  Quantity factor = 1;
  const auto refine = [&](Quantity more) {
    factor *= more <= headroom / factor && scaled.scale < kQuantityLimit ? more : 1;
  };
  for (int digit = 0; digit < 3; ++digit) {
    refine(10);
  }
  const Quantity decimals = factor;
  for (const Quantity denominator : denominators) {
    refine(denominator / std::gcd(denominator, factor));
  }
  refine(kSmallDivisors / std::gcd(kSmallDivisors, factor / decimals));
  scaled.scale *= factor;
  for (Quantity& amount : scaled.amounts) {
    amount *= factor;
  }
  Quantity grain = factor;
  for (; capacity >= 10 * kFewestGrains && capacity % 10 == 0; capacity /= 10) {
    grain *= 10;
  }
  for (; capacity < kFewestGrains && grain % 10 == 0; capacity *= 10) {
    grain /= 10;
  }
  return grain;
}

/// Returns the factor, or 1 if the amounts have no room for it.
Quantity refine_unit_by(Scaled& scaled, Quantity factor) {
  if (factor > (kQuantityLimit >> 4U) / std::ranges::max(scaled.amounts) ||
      scaled.scale >= kQuantityLimit) {
    return 1;
  }
  scaled.scale *= factor;
  for (Quantity& amount : scaled.amounts) {
    amount *= factor;
  }
  return factor;
}

void round_up_to_steps(ProblemData& data) {
  data.excess.reserve(data.quantities.size());
  for (Quantity& quantity : data.quantities) {
    data.excess.push_back(batches_for(quantity, data.step) * data.step - quantity);
    quantity += data.excess.back();
  }
}

}  // namespace

void settle_amounts(ProblemData& data, StatedAmounts stated, std::span<WrittenPlan> locks) {
  std::vector<Rational>& values = stated.quantities;
  values.insert(values.end(), {stated.capacity, stated.step, stated.min_piece, stated.min_fill});
  values.insert(values.end(), stated.others.begin(), stated.others.end());
  std::vector<WrittenPlan::Row*> locked_rows;
  for (WrittenPlan& lock : locks) {
    for (WrittenPlan::Row& row : lock.rows) {
      // A piece outside this range is refused when the locks are read, which can name its row.
      if (row.quantity > 0 && row.quantity <= stated.capacity) {
        locked_rows.push_back(&row);
        values.push_back(row.quantity);
      }
    }
  }

  values.insert(values.end(), stated.pieces.begin(), stated.pieces.end());
  Scaled scaled = scale_amounts(data, values, stated.step > 0);
  if (!data.loads.limits.empty() && stated.step == 0 && !data.loads.units_column) {
    const std::size_t count = data.ids.size();
    const std::span<const Quantity> stated_amounts =
        std::span(scaled.amounts).first(count + StatedAmounts::kSettings + stated.others.size());
    data.grain = refine_unit(
        scaled, scaled.amounts[count],
        denominators_of_tight_cuts(data, stated_amounts.first(count),
                                   stated_amounts.last(data.loads.has_tolerance() ? count : 0)));
  } else if (data.loads.has_tariffs && stated.step == 0 && !data.loads.units_column &&
             !data.all_whole) {
    data.grain = refine_unit_by(scaled, factor_for_whole_bends(data, scaled.scale));
  }
  data.scale = scaled.scale;
  std::size_t next = data.ids.size();
  for (Quantity* setting : {&data.capacity, &data.step, &data.min_piece, &data.min_fill}) {
    *setting = scaled.amounts[next++];
  }
  const bool exact = scaled.rounded.empty();
  if (!exact) {
    warn_of_rounding(data, values, scaled);
  }
  const std::vector<Quantity> rest(scaled.amounts.begin() + static_cast<std::ptrdiff_t>(next),
                                   scaled.amounts.end());
  data.quantities = std::move(scaled.amounts);
  data.quantities.resize(data.ids.size());
  if (exact && data.step > 0) {
    round_up_to_steps(data);
  } else if (!exact) {
    Rounding rounding;
    if (data.step > 0) {
      count_steps_as_given(data, stated);
    } else {
      rounding = note_rounding(data, stated);
    }
    round_locked_pieces(data, stated, locked_rows, std::span(rest).subspan(stated.others.size()),
                        rounding);
    if (data.step == 0 && has_no_load_rule(data)) {
      data.rounding = std::make_shared<const Rounding>(std::move(rounding));
    }
  }
  take_load_amounts(data, std::span(rest).first(stated.others.size()));
}

}  // namespace lotpack

#include "problem/unit_scaling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "lotpack/error.hpp"
#include "util/arithmetic.hpp"
#include "util/common_unit.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Names a place in the list of all amounts: quantities, then settings, then locked pieces.
std::string name_of_amount(const ProblemData& data, std::size_t place) {
  constexpr std::array<const char*, StatedAmounts::kSettings + 1> kNames{
      "the capacity", "the step", "the minimum piece", "the minimum fill", "a locked piece"};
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
  Scaled scaled =
      scale_with_rounding(values, values.subspan(data.ids.size(), StatedAmounts::kSettings), limit);
  if (!scaled.rounded.empty()) {
    const std::size_t first = scaled.rounded.front();
    data.warnings.push_back(fmt::format(
        "{} had more digits than fit one common unit, and {} rounded to the nearest {}: {} is "
        "now {}, not {}",
        counted(scaled.rounded.size(), "amount"), scaled.rounded.size() == 1 ? "was" : "were",
        Rational(1, scaled.scale).to_string(), name_of_amount(data, first),
        Rational(scaled.amounts[first], scaled.scale).to_string(), values[first].to_string()));
  }
  return scaled;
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
  std::vector<Rational*> locked_pieces;
  for (WrittenPlan& lock : locks) {
    for (WrittenPlan::Row& row : lock.rows) {
      // A piece outside this range is refused when the locks are read, which can name its row.
      if (row.quantity > 0 && row.quantity <= stated.capacity) {
        locked_pieces.push_back(&row.quantity);
        values.push_back(row.quantity);
      }
    }
  }

  Scaled scaled = scale_amounts(data, values, stated.step > 0);
  data.scale = scaled.scale;
  std::size_t next = data.ids.size();
  for (Quantity* setting : {&data.capacity, &data.step, &data.min_piece, &data.min_fill}) {
    *setting = scaled.amounts[next++];
  }
  for (Rational* piece : locked_pieces) {
    *piece = Rational(scaled.amounts[next++], data.scale);
  }
  data.quantities = std::move(scaled.amounts);
  data.quantities.resize(data.ids.size());
  if (data.step > 0) {
    round_up_to_steps(data);
  }
}

}  // namespace lotpack

#include "problem/loading/stated_loads.hpp"

#include <fmt/format.h>

#include "lotpack/error.hpp"
#include "problem/loading/amount_cells.hpp"
#include "problem/problem_data.hpp"
#include "problem/unit_scaling.hpp"
#include "util/arithmetic.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

void validate_limits(const ProblemData& data, const StatedAmounts& amounts) {
  for (const StatedLoads::Limit& limit : data.loads.limits) {
    const AmountCells cells(data, limit.column, "limit");
    for (OrderIndex order = 0; order < data.ids.size(); ++order) {
      const bool is_nothing = amounts.quantities[order] == 0;
      if (!(is_nothing && cells.is_empty(order)) && cells.at(order) > 0 && is_nothing) {
        cells.refuse(order, "with a quantity of 0 it cannot be planned, so give it a quantity");
      }
    }
  }
}

void total_units(ProblemData& data, std::size_t column, StatedAmounts& amounts) {
  const AmountCells cells(data, column, "units");
  const bool lists_totals = data.loads.lists_totals;
  for (OrderIndex order = 0; order < data.ids.size(); ++order) {
    const Rational count = lowest_terms(cells.at(order));
    Rational& quantity = amounts.quantities[order];
    if (lists_totals && count == 0 && quantity > 0) {
      cells.refuse(order,
                   fmt::format("its total of {} needs at least one unit", quantity.to_string()));
    }
    const std::optional<Rational> derived = lists_totals && count > 0
                                                ? exact_quotient(quantity, count)
                                                : exact_product(count, quantity);
    if (count.denominator() != 1 || count.numerator() >= kQuantityLimit || !derived) {
      cells.refuse(order, "it needs a whole number of units, below 2^62");
    }
    amounts.others.push_back(lists_totals ? *derived : std::exchange(quantity, *derived));
  }
  for (StatedLoads::Limit& limit : data.loads.limits) {
    limit.counts_units = data.columns[limit.column].name == data.columns[column].name;
  }
}

/// What the order's cell, which is not empty, says that a plan must make of its `quantity`.
Rational least_in_cell(const AmountCells& cells, OrderIndex order, const Rational& quantity,
                       bool is_tolerance) {
  const Rational& cell = cells.at(order);
  if (!is_tolerance && !cells.is_percentage(order)) {
    if (cell > quantity) {
      cells.refuse(order, "it must be at most the order's quantity, " + quantity.to_string());
    }
    return cell;
  }
  if (cell > 100) {
    cells.refuse(order, "it must be from 0% to 100%");
  }
  std::optional<Rational> least = is_tolerance ? exact_difference(100, cell) : cell;
  least = least ? exact_quotient(*least, 100) : least;
  least = least ? exact_product(*least, quantity) : least;
  if (!least) {
    cells.refuse(order, "that has too many digits; give fewer");
  }
  return *least;
}

void state_least(const ProblemData& data, StatedAmounts& amounts) {
  const StatedLoads& loads = data.loads;
  if (loads.least_column) {
    const bool is_tolerance = loads.least_column_is_tolerance;
    const AmountCells cells(data, *loads.least_column, is_tolerance ? "tolerance" : "at-least");
    for (OrderIndex order = 0; order < data.ids.size(); ++order) {
      const Rational& quantity = amounts.quantities[order];
      amounts.others.push_back(
          cells.is_empty(order) ? quantity : least_in_cell(cells, order, quantity, is_tolerance));
    }
  } else if (loads.least_share) {
    for (const Rational& quantity : amounts.quantities) {
      const std::optional<Rational> least = exact_product(quantity, *loads.least_share);
      if (!least) {
        throw InputError("the share of --at-least has too many digits; give fewer", {"at-least"});
      }
      amounts.others.push_back(*least);
    }
  }
}

void state_min_loads(const StatedLoads& loads, StatedAmounts& amounts) {
  for (std::size_t at = 0; at < loads.containers.size() && loads.has_min_load(); ++at) {
    const Rational& capacity =
        loads.vessels.empty() ? amounts.capacity : loads.vessels[at].capacity;
    const std::optional<Rational> load =
        loads.min_load_is_share ? exact_product(loads.min_load, capacity) : loads.min_load;
    if (!load) {
      throw InputError("the share of --min-load has too many digits; give fewer", {"min-load"});
    }
    amounts.others.push_back(*load);
  }
}

/// With a step each unit is rounded up, and so is the total.
void take_unit_sizes(ProblemData& data, const Column& counts, std::span<const Quantity> sizes) {
  for (OrderIndex order = 0; order < data.ids.size(); ++order) {
    const Quantity size = batches_for(sizes[order], data.residual_unit()) * data.residual_unit();
    const Wide total = lowest_terms(counts.values[counts.codes[order]]).numerator() * size;
    if (total >= kQuantityLimit) {
      throw InputError(fmt::format("the units of order {} are too many steps to count",
                                   quote_text(data.ids[order])));
    }
    if (data.step > 0) {
      data.excess[order] += static_cast<Quantity>(total) - data.quantities[order];
    }
    data.quantities[order] = static_cast<Quantity>(total);
    data.loads.unit_sizes.push_back(std::max(size, data.residual_unit()));
  }
}

}  // namespace

void state_load_amounts(ProblemData& data, StatedAmounts& amounts) {
  StatedLoads& loads = data.loads;
  validate_limits(data, amounts);
  if (!loads.limits.empty()) {
    loads.listed = amounts.quantities;
  }
  for (const Vessel& vessel : loads.vessels) {
    amounts.others.insert(amounts.others.end(), {vessel.capacity, vessel.min_fill.value_or(0)});
  }
  state_min_loads(loads, amounts);
  if (loads.units_column) {
    total_units(data, *loads.units_column, amounts);
  } else if (loads.lists_totals) {
    throw InputError("--totals says how the amounts of --units are listed; give --units too",
                     {"totals"});
  }
  state_least(data, amounts);
}

void take_load_amounts(ProblemData& data, std::span<const Quantity> amounts) {
  StatedLoads& loads = data.loads;
  loads.containers.front().capacity = data.capacity;
  loads.containers.front().min_fill = data.min_fill;
  for (std::size_t vessel = 0; vessel < loads.vessels.size(); ++vessel) {
    loads.containers[vessel].capacity = std::min(amounts[0], data.capacity);
    loads.containers[vessel].min_fill = amounts[1];
    amounts = amounts.subspan(2);
  }
  for (std::size_t at = 0; at < loads.containers.size() && loads.has_min_load(); ++at) {
    loads.containers[at].min_load = amounts.front();
    amounts = amounts.subspan(1);
  }
  if (loads.units_column) {
    take_unit_sizes(data, data.columns[*loads.units_column], amounts);
    amounts = amounts.subspan(data.ids.size());
  }
  for (OrderIndex order = 0; order < amounts.size(); ++order) {
    loads.least.push_back(std::min(amounts[order], data.quantities[order]));
  }
}

std::string most_batches_in_words(BatchCount most) {
  return fmt::format("at most {} {}", most, most == 1 ? "batch" : "batches");
}

std::string min_load_in_words(const StatedLoads& loads) {
  return loads.min_load_is_share
             ? fmt::format("no batch less than {}% full",
                           exact_product(loads.min_load, 100).value_or(100).to_string())
             : "no batch lighter than " + loads.min_load.to_string();
}

void describe_loads(ProblemData& data) {
  const StatedLoads& loads = data.loads;
  std::vector<std::string>& texts = data.rule_texts;
  const auto name = [&](std::size_t column) { return printable_text(data.columns[column].name); };
  for (const StatedLoads::Limit& limit : loads.limits) {
    const std::size_t column = limit.column;
    const std::optional<Rational>& most = limit.most;
    const bool is_common = std::ranges::all_of(loads.vessels, [&](const Vessel& vessel) {
      return vessel.limits.at(data.columns[column].name) == most;
    });
    texts.push_back(most && is_common
                        ? fmt::format("{} at most {} in a batch", name(column), most->to_string())
                        : name(column) + " within each vessel's limit");
  }
  std::ranges::move(vessel_rules_in_words(data), std::back_inserter(texts));
  if (loads.units_column) {
    texts.push_back("whole units as counted in " + name(*loads.units_column) +
                    (loads.lists_totals ? ", which share their row's amounts" : ""));
  }
  if (loads.most_pieces > 0) {
    texts.push_back(loads.most_pieces == 1
                        ? "only orders that do not fit are cut"
                        : fmt::format("an order in at most {} batches, unless it needs more",
                                      loads.most_pieces));
  }
  if (loads.least_column) {
    texts.push_back((loads.least_column_is_tolerance ? "an order may fall short by its "
                                                     : "an order is complete at its ") +
                    name(*loads.least_column));
  } else if (loads.least_share) {
    texts.push_back(fmt::format("an order is complete at {}%",
                                exact_product(*loads.least_share, 100).value_or(100).to_string()));
  }
  if (loads.most_batches) {
    texts.push_back(most_batches_in_words(*loads.most_batches));
  }
  if (loads.has_min_load()) {
    texts.push_back(min_load_in_words(loads));
  }
}

Share share_of_limit(const ProblemData& data, std::size_t limit, OrderIndex order,
                     const Rational& amount) {
  const StatedLoads& loads = data.loads;
  const Column& column = data.columns[loads.limits[limit].column];
  const Rational& listed = loads.listed[order];
  if (listed == 0) {
    return {0, 0, 1};
  }
  // A step makes a unit larger than it was listed, and it still counts as one.
  if (loads.limits[limit].counts_units && !loads.unit_sizes.empty()) {
    return {1, amount, Rational(loads.unit_sizes[order], data.scale)};
  }
  const bool is_one_unit = loads.limits[limit].counts_units && !loads.lists_totals;
  return {is_one_unit ? 1 : column.values[column.codes[order]], amount, listed};
}

}  // namespace lotpack

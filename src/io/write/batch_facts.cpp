#include "io/write/batch_facts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/messages.hpp"
#include "io/text/date_text.hpp"
#include "lotpack/summary.hpp"
#include "problem/problem_data.hpp"
#include "util/text.hpp"

namespace lotpack::io {

std::vector<std::size_t> telling_columns(const Problem& problem) {
  using enum Rule::Kind;
  const ProblemData& data = problem.data();
  std::vector<std::size_t> places;
  const auto add = [&](std::optional<std::size_t> place) {
    const auto has_its_name = [&](std::size_t other) {
      return data.columns[other].name == data.columns[*place].name;
    };
    if (place && std::ranges::none_of(places, has_its_name)) {
      places.push_back(*place);
    }
  };
  for (const Rule::Kind kind : {same, allow, distinct, within, overlap}) {
    for (const Rule& rule : data.rules) {
      add(rule.kind == kind ? std::optional(rule.column) : std::nullopt);
      add(rule.kind == kind && kind == overlap ? std::optional(rule.high_column) : std::nullopt);
    }
  }
  for (const StatedCosts::ValuePrice& price : data.costs.value_prices) {
    add(price.column);
  }
  std::ranges::for_each(data.loads.vessel_for_columns, add);
  add(data.groups.column);
  std::ranges::for_each(data.aims.together_columns, add);
  add(data.aims.number_column);
  add(data.loads.until_column);
  add(data.costs.priority_column);
  add(data.costs.farthest_column);
  std::ranges::for_each(data.shown_columns, add);
  return places;
}

std::optional<std::size_t> stop_column(const Problem& problem) {
  const ProblemData& data = problem.data();
  for (const Rule& rule : data.rules) {
    if (rule.kind == Rule::Kind::distinct) {
      return rule.column;
    }
  }
  if (!data.costs.value_prices.empty()) {
    return data.costs.value_prices.front().column;
  }
  return data.aims.together_columns.empty() ? data.groups.column : data.aims.together_columns[0];
}

std::string shared_values(const Column& column, const Batch& batch) {
  constexpr std::size_t kMostNamed = 3;
  std::vector<std::uint32_t> codes;
  for (const Piece& piece : batch.pieces) {
    if (column.codes[piece.order] != Column::kEmpty) {
      codes.push_back(column.codes[piece.order]);
    }
  }
  if (codes.empty()) {
    return "";
  }
  if (column.kind != Column::Kind::text) {
    const auto [low, high] =
        std::ranges::minmax(codes, {}, [&](std::uint32_t code) { return column.values[code]; });
    return column.values[low] == column.values[high]
               ? column.labels[low]
               : fmt::format("{} – {}", column.labels[low], column.labels[high]);
  }
  std::map<std::string, std::string> spellings;
  for (const std::uint32_t code : codes) {
    spellings.try_emplace(fold_text(column.labels[code]), column.labels[code]);
  }
  std::vector<std::string> names;
  names.reserve(spellings.size());
  for (const auto& [folded, name] : spellings) {
    names.push_back(name);
  }
  return listed(names, kMostNamed);
}

std::string vessel_date(const Problem& problem, const Vessel& vessel) {
  const StatedLoads& loads = problem.data().loads;
  const std::optional<std::size_t> column =
      loads.until_column ? loads.until_column : loads.from_column;
  if (!vessel.date || !column) {
    return "";
  }
  return problem.columns()[*column].kind == Column::Kind::time
             ? iso_text(static_cast<std::int64_t>(std::floor(vessel.date->to_double())), 1)
             : vessel.date->to_string();
}

std::vector<OpenOrder> open_orders(const Problem& problem, const Plan& plan,
                                   const Summary* summary) {
  std::vector<OpenOrder> open;
  if (summary != nullptr) {
    for (const Piece& piece : summary->open_orders) {
      open.push_back(
          {piece.order, piece.quantity, std::string(describe(summary->open_reasons[open.size()]))});
    }
    return open;
  }
  const std::vector<Quantity> amounts = open_amounts(problem, plan);
  for (const OrderIndex order : problem.data().by_id) {
    if (amounts[order] > 0) {
      open.push_back({order, amounts[order], ""});
    }
  }
  return open;
}

Quantity empty_room(const Problem& problem, const Batch& batch) {
  return problem.capacity_of(batch) - batch.load() - problem.surplus(batch);
}

int fill_in_thousandths(const Problem& problem, const Batch& batch) {
  const auto exact = static_cast<int>(Wide{batch.load()} * 1000 / problem.capacity_of(batch));
  return problem.limit_names().empty()
             ? exact
             : std::max(exact, static_cast<int>(fullest_share(problem, batch) * 1000 + 1e-9));
}

}  // namespace lotpack::io

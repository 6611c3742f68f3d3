#include "problem/costs/stated_costs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "problem/loading/amount_cells.hpp"
#include "problem/problem_data.hpp"
#include "problem/rules/rule_keys.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

void validate_prices(const ProblemData& data, std::span<const Rational> quantities,
                     std::size_t column, const std::string& flag, bool may_be_empty) {
  const AmountCells cells(data, column, flag);
  for (OrderIndex order = 0; order < data.ids.size(); ++order) {
    const bool is_excused = cells.is_empty(order) && (may_be_empty || quantities[order] == 0);
    if (!is_excused && cells.at(order) > kMostPrice) {
      cells.refuse(order, may_be_empty ? "it must be at most 1e15, or empty if the order must be "
                                         "planned at any cost"
                                       : "it must be at most 1e15");
    }
  }
}

void warn_of_idle_distances(ProblemData& data) {
  const bool is_priced = std::ranges::any_of(
      data.loads.vessels, [](const Vessel& vessel) { return vessel.cost_per_distance > 0; });
  if (is_priced && !data.costs.farthest_column) {
    data.warnings.emplace_back(
        "the vessels have a cost per distance, but nothing is charged for it; name the orders' "
        "column of distances with --farthest");
  } else if (!is_priced && data.costs.farthest_column) {
    data.warnings.emplace_back(
        "--farthest changes nothing, since no vessel has a \"cost per distance\"");
  }
}

/// Each order's place among the listed words. Empty cells come last.
std::vector<std::uint32_t> places_among_words(const ProblemData& data, const Column& column) {
  const std::vector<std::string>& words = data.costs.priority_words;
  std::vector<std::string> folded(words.size());
  std::ranges::transform(words, folded.begin(), [](const auto& word) { return fold_text(word); });
  std::vector<std::uint32_t> places(column.codes.size());
  for (OrderIndex order = 0; order < places.size(); ++order) {
    const std::string cell = fold_text(column.label(order));
    places[order] = static_cast<std::uint32_t>(std::ranges::find(folded, cell) - folded.begin());
    if (places[order] == words.size() && !cell.empty()) {
      throw InputError(
          fmt::format("order {} has {} in column {}, which is not among the priorities {}; list "
                      "it too",
                      quote_text(data.ids[order]), quote_text(column.label(order)),
                      quote_text(column.name),
                      quote_text(fmt::format("{}", fmt::join(words, ",")))),
          {"priority", "", 0, column.name});
    }
  }
  return places;
}

void settle_ranks(ProblemData& data) {
  StatedCosts& costs = data.costs;
  if (!costs.priority_column) {
    costs.ranks.assign(data.ids.size(), 0);
    costs.rank_names = {""};
    return;
  }
  const Column& column = data.columns[*costs.priority_column];
  if (costs.priority_words.empty() && column.kind == Column::Kind::text && !column.labels.empty()) {
    throw InputError(
        fmt::format("column {} holds words, such as {}; list them from the most urgent on, as in "
                    "--priority {}",
                    quote_text(column.name), quote_text(column.labels.front()),
                    quote_text(column.name + "=Rush,Normal")),
        {"priority", "", 0, column.name});
  }
  costs.ranks =
      costs.priority_words.empty() ? value_ranks(column) : places_among_words(data, column);
  std::vector<std::uint32_t> used = costs.ranks;
  std::ranges::sort(used);
  used.erase(std::ranges::unique(used).begin(), used.end());
  costs.rank_names.assign(std::max<std::size_t>(1, used.size()), "");
  for (const OrderIndex order : data.by_id) {
    std::uint32_t& rank = costs.ranks[order];
    rank = static_cast<std::uint32_t>(std::ranges::lower_bound(used, rank) - used.begin());
    if (costs.rank_names[rank].empty()) {
      costs.rank_names[rank] = column.label(order);
    }
  }
}

void describe_costs(ProblemData& data) {
  const StatedCosts& costs = data.costs;
  std::vector<std::string>& texts = data.rule_texts;
  const auto name = [&](std::size_t column) { return printable_text(data.columns[column].name); };
  if (costs.farthest_column) {
    texts.push_back("distance is paid on the largest " + name(*costs.farthest_column));
  }
  for (const StatedCosts::ValuePrice& rule : costs.value_prices) {
    texts.push_back(value_price_in_words(data, rule));
  }
  if (costs.leave_column) {
    texts.push_back("an order may be left at its " + name(*costs.leave_column));
  } else if (costs.leaves_by_rank()) {
    texts.push_back("as little as can be is left" +
                    (costs.priority_column ? ", by " + name(*costs.priority_column) : ""));
  }
}

}  // namespace

void validate_costs(const ProblemData& data, std::span<const Rational> quantities) {
  const StatedCosts& costs = data.costs;
  if (costs.leave_column && costs.leaves_by_rank()) {
    throw InputError(
        fmt::format("--leave-cost weighs what is left against the cost, and --{} leaves as little "
                    "as can be at any cost; give one of them",
                    costs.priority_column ? "priority" : "leave-rest"),
        {"leave-cost"});
  }
  if (costs.farthest_column) {
    validate_prices(data, quantities, *costs.farthest_column, "farthest", false);
  }
  if (costs.leave_column) {
    validate_prices(data, quantities, *costs.leave_column, "leave-cost", true);
  }
}

void settle_costs(ProblemData& data) {
  StatedCosts& costs = data.costs;
  warn_of_idle_distances(data);
  for (StatedCosts::ValuePrice& rule : costs.value_prices) {
    const Column& column = data.columns[rule.column];
    rule.values = value_ranks(column);
    if (const auto empty = std::ranges::count(column.codes, Column::kEmpty); empty > 1) {
      data.warnings.push_back(fmt::format(
          "{} orders have an empty cell in column {}, and --cost-per counts those as one value",
          empty, quote_text(column.name)));
    }
  }
  if (costs.leaves_by_rank()) {
    settle_ranks(data);
  }
  describe_costs(data);
}

void require_sound_price(const Rational& price, const std::string& name, const std::string& flag) {
  if (price < 0 || price > kMostPrice) {
    throw InputError(fmt::format("{} is {}; it must be {}", name, price.to_string(),
                                 price < 0 ? "0 or more" : "at most 1e15"),
                     {flag});
  }
}

std::string value_price_in_words(const ProblemData& data, const StatedCosts::ValuePrice& rule) {
  return fmt::format("each further {} costs {}", printable_text(data.columns[rule.column].name),
                     rule.price.to_string());
}

Rational distance_of(const ProblemData& data, OrderIndex order) {
  if (!data.costs.farthest_column) {
    return 0;
  }
  const Column& column = data.columns[*data.costs.farthest_column];
  return column.codes[order] == Column::kEmpty ? 0 : column.values[column.codes[order]];
}

std::optional<Rational> leave_price_of(const ProblemData& data, OrderIndex order) {
  if (!data.costs.leave_column) {
    return std::nullopt;
  }
  const Column& column = data.columns[*data.costs.leave_column];
  const std::uint32_t code = column.codes[order];
  return code == Column::kEmpty ? std::nullopt : std::optional(column.values[code]);
}

bool may_be_left(const ProblemData& data, OrderIndex order) {
  return data.costs.leaves_by_rank() || leave_price_of(data, order);
}

Quantity least_amount_of(const ProblemData& data, OrderIndex order) {
  return data.loads.has_tolerance() ? data.loads.least[order] : data.quantities[order];
}

}  // namespace lotpack

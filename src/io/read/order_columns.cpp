#include "io/read/order_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/read/problem_flags.hpp"
#include "io/text/column_names.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The columns with a rank above 0, highest first.
std::vector<std::size_t> ranked_columns(std::span<const std::string> names,
                                        int (*rank_of)(std::string_view)) {
  std::vector<std::pair<int, std::size_t>> ranked;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (const int rank = rank_of(names[at]); rank > 0) {
      ranked.emplace_back(-rank, at);
    }
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::size_t> columns(ranked.size());
  std::ranges::transform(ranked, columns.begin(), &std::pair<int, std::size_t>::second);
  return columns;
}

}  // namespace

Wanted wanted_orders(const std::string& quantity, std::vector<std::string> other_names) {
  const int enough = 2 + 2 * static_cast<int>(other_names.size());
  Wanted wanted{.enough = enough, .names = std::move(other_names), .list_key = "orders"};
  if (!quantity.empty()) {
    wanted.names.push_back(quantity);
  }
  wanted.score = [needed = wanted.names,
                  by_usual_name = quantity.empty()](std::span<const std::string> names) {
    int score = std::ranges::any_of(names, id_rank) ? 1 : 0;
    score += by_usual_name && std::ranges::any_of(names, quantity_rank) ? 2 : 0;
    for (const std::string& name : needed) {
      score += columns_named(name, names).empty() ? 0 : 2;
    }
    return score;
  };
  return wanted;
}

std::size_t quantity_column(const OpenTable& table, const std::string& given) {
  if (!given.empty()) {
    return table.column(given, "quantity");
  }
  const std::vector<std::string>& names = table.header.names;
  std::vector<std::size_t> likely = ranked_columns(names, quantity_rank);
  if (likely.empty()) {
    fail({.flag = "quantity", .file = table.file},
         "no column has a usual name for the quantity; name it with --quantity. " +
             table.describe_columns());
  }
  const int best = quantity_rank(names[likely.front()]);
  std::erase_if(likely, [&](std::size_t column) { return quantity_rank(names[column]) < best; });
  if (likely.size() > 1) {
    table.fail_between(likely, "quantity");
  }
  return likely.front();
}

std::vector<std::size_t> named_id_columns(const OpenTable& table, const std::string& given) {
  const std::vector<std::string>& names = table.header.names;
  if (std::ranges::any_of(names,
                          [&](const auto& name) { return fold_text(name) == fold_text(given); })) {
    return {table.column(given, "id")};
  }
  std::vector<std::size_t> columns;
  for (const std::string& name : split_at(given, ',')) {
    columns.push_back(table.column(name, "id"));
  }
  return columns;
}

std::vector<std::size_t> likely_id_columns(const OpenTable& table) {
  return ranked_columns(table.header.names, id_rank);
}

std::optional<std::size_t> unit_column(const OpenTable& table, std::size_t quantity) {
  const std::vector<std::string>& names = table.header.names;
  if (!unit_in_name(names[quantity]).empty()) {
    return std::nullopt;
  }
  if (quantity + 1 < names.size() && names_units(names[quantity + 1])) {
    return quantity + 1;
  }
  // Further away, it may belong to another amount.
  const auto found = std::ranges::find_if(names, names_units);
  if (found == names.end() || ranked_columns(names, quantity_rank) != std::vector{quantity}) {
    return std::nullopt;
  }
  return found - names.begin();
}

}  // namespace lotpack::io

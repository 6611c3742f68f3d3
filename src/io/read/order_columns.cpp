#include "io/read/order_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/read/problem_flags.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "io/text/units.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The columns whose names have a rank at all, highest first.
template <typename Rank>
std::vector<std::size_t> ranked_columns(std::span<const std::string> names,
                                        Rank (*rank_of)(std::string_view)) {
  std::vector<std::pair<int, std::size_t>> ranked;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (const int rank = static_cast<int>(rank_of(names[at])); rank > 0) {
      ranked.emplace_back(-rank, at);
    }
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::size_t> columns(ranked.size());
  std::ranges::transform(ranked, columns.begin(), &std::pair<int, std::size_t>::second);
  return columns;
}

/// As "Unit weight" is, which is the quantity only where nothing else could be.
bool is_weight_of_one_piece(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return has_term(words, Term::per_piece) && has_term(words, Term::weight);
}

/// Warns where another column may be meant: what is still open of the quantity, or any other number
/// where the name is one that money and dimensions have too.
void warn_of_rival(OpenTable& table, const ColumnSample& sample, std::size_t chosen,
                   std::span<const std::string> in_flags) {
  const std::vector<std::string>& names = table.header.names;
  const std::vector<std::string> words = words_of(names[chosen]);
  const bool is_vague = !has_term(words, Term::quantity) && unit_in_name(names[chosen]).empty();
  std::vector<bool> has_a_use(names.size());
  for (const std::string& name : in_flags) {
    std::ranges::for_each(columns_named(name, names), [&](auto at) { has_a_use[at] = true; });
  }
  for (std::size_t at = 0; at < names.size(); ++at) {
    const bool is_open = has_term(words_of(names[at]), Term::still_open) &&
                         !has_term(words, Term::still_open) && quantity_rank(names[at]) > 0;
    const bool is_unknown = is_vague && !names[at].empty() && id_rank(names[at]) == IdRank::none;
    if (at != chosen && !has_a_use[at] && (is_open || is_unknown) && sample.has_numbers(at)) {
      table.warn({}, fmt::format("the quantities are taken from column {}. If they are in {}, "
                                 "name that with --quantity",
                                 quote_text(names[chosen]), quote_text(names[at])));
      return;
    }
  }
}

}  // namespace

Wanted wanted_orders(const std::string& quantity, std::vector<std::string> other_names) {
  Wanted wanted{.list_key = "orders"};
  if (!quantity.empty()) {
    other_names.push_back(quantity);
  }
  // Any row has a third column, so a place says nothing of which is the header.
  std::erase_if(other_names, [](const std::string& name) { return column_position(name); });
  const bool by_usual_name = quantity.empty() || column_position(quantity);
  wanted.enough = 2 * static_cast<int>(other_names.size()) + (by_usual_name ? 2 : 0);
  wanted.score = [needed = std::move(other_names),
                  by_usual_name](std::span<const std::string> names) {
    const auto is_id = [](const std::string& name) { return id_rank(name) != IdRank::none; };
    int score = std::ranges::any_of(names, is_id) ? 1 : 0;
    score += by_usual_name && std::ranges::any_of(names, quantity_rank) ? 2 : 0;
    for (const std::string& name : needed) {
      score += columns_named(name, names).empty() ? 0 : 2;
    }
    return score;
  };
  return wanted;
}

void allow_for_missing_names(OpenTable& table, const std::string& quantity) {
  Header& header = table.header;
  if (table.format == OpenTable::Format::workbook) {
    header.names.resize(ColumnSample(table).width());
  }
  const std::optional<std::size_t> at = column_position(quantity);
  if (at && *at < header.names.size() && table.is_sheet_like() && !table.options.header_row &&
      header.score == 0 && read_number(header.names[*at]).is_number()) {
    table.warn({.row = header.row},
               "this row holds a quantity where a name was expected, and was read as an order. If "
               "it is the header, give --header-row");
    --header.row;
    for (std::size_t column = 0; column < header.names.size(); ++column) {
      header.names[column] = fmt::format("#{}", column + 1);
    }
  }
}

std::size_t quantity_column(OpenTable& table, const ColumnSample& sample, const std::string& given,
                            std::span<const std::string> in_flags) {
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
  if (const std::string& best = names[likely.front()];
      !is_weight_of_one_piece(best) && !table.hidden_columns.contains(likely.front())) {
    std::erase_if(likely, [&](auto at) { return quantity_rank(names[at]) < quantity_rank(best); });
  }
  const auto has_numbers = [&](std::size_t at) { return sample.has_numbers(at); };
  if (std::ranges::any_of(likely, has_numbers)) {
    std::erase_if(likely, [&](auto at) { return !sample.cells(at).empty() && !has_numbers(at); });
  }
  if (likely.size() > 1) {
    table.fail_between(likely, "quantity");
  }
  warn_of_rival(table, sample, likely.front(), in_flags);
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

std::vector<std::size_t> likely_id_columns(const OpenTable& table, const ColumnSample& sample,
                                           std::optional<std::size_t> quantity) {
  const std::vector<std::string>& names = table.header.names;
  // "Delivery" may as well be a date, or a way of shipping.
  const auto is_code = [](const Cell& cell) {
    const std::string text = cell.to_string();
    return has_digit(text) && (all_digits(text) || !holds_a_value(cell));
  };
  std::vector<std::size_t> likely = ranked_columns(names, id_rank);
  std::erase_if(likely, [&](std::size_t at) {
    const IdRank rank = id_rank(names[at]);
    const std::vector<Cell>& cells = sample.cells(at);
    return at == quantity || ((rank == IdRank::delivery || rank == IdRank::document) &&
                              std::ranges::count_if(cells, is_code) * 4 <= std::ssize(cells));
  });
  return likely;
}

}  // namespace lotpack::io

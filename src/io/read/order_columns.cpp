#include "io/read/order_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/read/problem_flags.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The columns whose names may be those of ids, likeliest first.
std::vector<std::size_t> columns_named_as_ids(std::span<const std::string> names) {
  std::vector<std::size_t> columns;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (id_rank(names[at]) != IdRank::none) {
      columns.push_back(at);
    }
  }
  std::ranges::stable_sort(columns, std::greater(), [&](auto at) { return id_rank(names[at]); });
  return columns;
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
  std::vector<std::size_t> likely = columns_named_as_ids(names);
  std::erase_if(likely, [&](std::size_t at) {
    const IdRank rank = id_rank(names[at]);
    const std::vector<Cell>& cells = sample.cells(at);
    return at == quantity || ((rank == IdRank::delivery || rank == IdRank::document) &&
                              std::ranges::count_if(cells, is_code) * 4 <= std::ssize(cells));
  });
  return likely;
}

std::optional<std::size_t> serial_column(const OpenTable& table, const ColumnSample& sample,
                                         std::size_t quantity) {
  constexpr std::uint64_t kLeastSerial = 1000;
  for (std::size_t at = 0; at < quantity; ++at) {
    std::vector<std::uint64_t> numbers;
    for (const Cell& cell : sample.cells(at)) {
      if (const std::optional<std::uint64_t> number = parse_count(cell.to_string())) {
        numbers.push_back(*number);
      }
    }
    std::ranges::sort(numbers);
    if (numbers.size() > 1 && numbers.size() * 2 > sample.cells(at).size() &&
        quantity_rank(table.header.names[at]) == 0 && numbers.front() >= kLeastSerial &&
        numbers.back() / 2 < numbers.front() &&
        std::ranges::adjacent_find(numbers) == numbers.end()) {
      return at;
    }
  }
  return std::nullopt;
}

}  // namespace lotpack::io

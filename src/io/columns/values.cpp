#include "io/columns/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"
#include "io/text/placeholders.hpp"
#include "util/text.hpp"

namespace lotpack::io {

std::string ColumnView::cite(std::size_t code) const {
  return fmt::format("{} in row {}", quote_text(cells().spellings[code].to_string()),
                     place_of(code).row);
}

Values read_texts(const ColumnView& column, std::string expected) {
  const std::vector<Cell>& spellings = column.cells().spellings;
  Values read{.unreadable = std::vector<bool>(spellings.size()), .expected = std::move(expected)};
  std::transform(spellings.begin(), spellings.end(), read.unreadable.begin(), is_error);
  std::set<std::string_view> units;
  bool has_bare_number = false;
  for (const Cell& cell : spellings) {
    // Text that touches the digits, as in S235 and 316L, is part of a name.
    if (!cell.format_unit().empty() && cell.format_unit() != "%" && is_digit(cell.view().front()) &&
        cell.view().find(' ') != std::string_view::npos) {
      units.insert(cell.format_unit());
    } else if (cell.type() == Cell::Type::integer || cell.type() == Cell::Type::number) {
      has_bare_number = true;
    }
  }
  if (has_bare_number && units.size() == 1) {
    read.ignored_unit = *units.begin();
  }
  return read;
}

std::string fault_of(const Cell& cell, std::string_view expected) {
  if (cell == Cell::uncalculated()) {
    return fmt::format("the cell holds {}; open the workbook in a spreadsheet and save it",
                       cell.view());
  }
  return cell.empty() ? fmt::format("the cell is empty; it needs {}", expected)
                      : fmt::format("{} is not {}", quote_text(cell.to_string()), expected);
}

Column::Kind kind_of(const CellColumn& cells) {
  constexpr std::size_t kMostJudged = 500;
  const std::span judged(cells.spellings.data(), std::min(kMostJudged, cells.spellings.size()));
  std::size_t times = 0;
  std::size_t numbers = 0;
  std::size_t packed = 0;
  std::size_t placeholders = 0;
  for (const Cell& cell : judged) {
    const std::string text = cell.to_string();
    if (is_null_word(text) || is_empty_date(text)) {
      ++placeholders;
      continue;
    }
    // A number such as 20270125 is a date, in a column where all are.
    packed += all_digits(text) && is_among(text.substr(0, 2), "19 20") && read_date(text).is_date()
                  ? 1
                  : 0;
    if (typed_number(cell) || read_number(cell.view()).is_number()) {
      ++numbers;
    } else if (holds_a_value(cell)) {
      ++times;
    }
  }
  // Among placeholders alone, 0 is a number, and 00.00.0000 a date.
  if (placeholders == judged.size()) {
    const auto is_number = [](const Cell& cell) {
      return read_number(cell.to_string()).is_number();
    };
    if (std::ranges::any_of(judged, is_number)) {
      return Column::Kind::number;
    }
    if (std::ranges::any_of(judged,
                            [](const Cell& cell) { return cell.to_string().size() >= 8; })) {
      return Column::Kind::time;
    }
  }
  if (times + numbers == 0 || (times + numbers) * 2 < judged.size() - placeholders) {
    return Column::Kind::text;
  }
  return times >= numbers || packed == numbers ? Column::Kind::time : Column::Kind::number;
}

std::optional<Rational> typed_number(const Cell& cell) {
  switch (cell.type()) {
    case Cell::Type::integer:
      return cell.integer();
    case Cell::Type::real:
      return Rational::parse(cell.to_string());
    case Cell::Type::number:
      return Rational::parse(cell.digits());
    default:
      return std::nullopt;
  }
}

std::string unit_of(const Cell& cell) {
  if (cell.type() != Cell::Type::text) {
    return std::string(cell.format_unit());
  }
  const NumberText number = read_number(cell.view());
  return number.is_number() ? number.unit : "";
}

bool is_error(const Cell& cell) {
  return cell.type() == Cell::Type::error || is_error_text(cell.view());
}

}  // namespace lotpack::io

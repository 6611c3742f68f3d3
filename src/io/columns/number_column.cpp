// A cell such as "1,5" or "1,234.5" proves the column's decimal mark, and so settles cells such as
// "1,250" that could go either way. With no proof, or with proofs of both marks, the user decides.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/columns/values.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "io/text/units.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The spellings whose value depends on the decimal mark, and the first of each sort.
struct MarkEvidence {
  std::vector<std::uint32_t> codes;
  std::optional<std::size_t> proves_point;
  std::optional<std::size_t> proves_comma;
  std::optional<std::size_t> doubtful_point;
  std::optional<std::size_t> doubtful_comma;
  /// Whether a cell such as "1.234,5" shows points between thousands.
  bool points_group = false;

  void note(std::uint32_t code, std::string_view text, const NumberText& number) {
    if (number.with_point == number.with_comma) {
      return;
    }
    codes.push_back(code);
    const bool has_point = text.find('.') < text.find_last_of("0123456789") + 2;
    auto* sort = has_point ? &doubtful_point : &doubtful_comma;
    if (!number.with_point || !number.with_comma) {
      sort = number.with_point ? &proves_point : &proves_comma;
    }
    *sort = sort->value_or(code);
    points_group |= has_point && !number.with_point;
  }
};

char decimal_mark(const ColumnView& column, MarkEvidence& evidence) {
  const ReadOptions& options = column.table.options;
  if (options.decimal && !options.only_hints) {
    return *options.decimal;
  }
  if (column.table.favours_point() && !evidence.proves_point && !evidence.points_group &&
      !evidence.doubtful_comma) {
    evidence.proves_point = evidence.doubtful_point;
  }
  if (evidence.proves_point && evidence.proves_comma) {
    fail(column.place_of(std::max(*evidence.proves_point, *evidence.proves_comma), "decimal"),
         fmt::format("{} has a decimal point, but {} has a decimal comma. Write them alike, or "
                     "say which is right with --decimal point or --decimal comma",
                     column.cite(*evidence.proves_point), column.cite(*evidence.proves_comma)));
  }
  const auto doubtful = evidence.doubtful_comma ? evidence.doubtful_comma : evidence.doubtful_point;
  if (evidence.proves_point || evidence.proves_comma || !doubtful) {
    return evidence.proves_comma ? ',' : '.';
  }
  if (!options.decimal) {
    const std::string_view text = column.cells().spellings[*doubtful].view();
    const NumberText number = read_money(text);
    fail(column.place_of(*doubtful, "decimal"),
         fmt::format("{} is {} with --decimal point, and {} with --decimal comma; give one of them",
                     quote_text(text), number.with_point->to_string(),
                     number.with_comma->to_string()));
  }
  return *options.decimal;
}

/// Either every number has the unit or none has. Those that differ from most are unreadable.
void settle_unit(const ColumnView& column, const std::vector<bool>& with_unit, Values& read) {
  const auto needs_unit = [&](std::size_t code) {
    return !with_unit[code] && !read.unreadable[code] && read.values[code].numerator() != 0;
  };
  std::ptrdiff_t lead = 0;
  for (const std::uint32_t code : column.cells().codes) {
    if (code != Column::kEmpty) {
      lead += (with_unit[code] ? 1 : 0) - (needs_unit(code) ? 1 : 0);
    }
  }
  for (std::size_t code = 0; code < with_unit.size(); ++code) {
    if (lead > 0 ? needs_unit(code) : with_unit[code]) {
      read.unreadable[code] = true;
    }
  }
  if (lead > 0) {
    read.expected =
        fmt::format("a number with the unit {}, as in the other rows", quote_text(read.unit));
  } else {
    read.expected += ", with no unit as in the other rows";
    read.unit.clear();
  }
}

[[noreturn]] void fail_mixed_units(const ColumnView& column, std::size_t first,
                                   std::size_t second) {
  fail(column.place_of(second),
       fmt::format("the units are mixed: {} and {}. Convert the rows to one unit",
                   column.cite(first), column.cite(second)));
}

}  // namespace

bool has_unit(const ColumnView& column, std::string_view unit) {
  const std::vector<Cell>& spellings = column.cells().spellings;
  const std::vector<std::string> words = words_of(column.name());
  return (!words.empty() && is_same_unit(words.back(), unit)) ||
         (!spellings.empty() && is_same_unit(unit_of(spellings.front()), unit));
}

Values read_numbers(const ColumnView& column, std::optional<char> known_decimal, CellUnits units) {
  const bool any_units = units == CellUnits::any;
  const auto parse = units == CellUnits::money ? read_money : read_number;
  const std::vector<Cell>& spellings = column.cells().spellings;
  Values read{std::vector<Rational>(spellings.size()), std::vector<bool>(spellings.size())};
  MarkEvidence evidence;
  std::vector<bool> with_unit(spellings.size());
  std::size_t first_with_unit = 0;
  const auto store = [&](std::size_t code, const std::optional<Rational>& value) {
    read.values[code] = value.value_or(0);
    read.unreadable[code] = !value;
  };
  const auto note_unit = [&](std::size_t code, std::string_view unit) {
    with_unit[code] = !unit.empty();
    if (with_unit[code] && read.unit.empty()) {
      read.unit = unit;
      first_with_unit = code;
    } else if (with_unit[code] && !any_units && !is_same_unit(unit, read.unit)) {
      fail_mixed_units(column, first_with_unit, code);
    }
  };
  bool needs_units = false;
  for (std::uint32_t code = 0; code < spellings.size(); ++code) {
    const Cell& cell = spellings[code];
    if (cell.type() != Cell::Type::text) {
      store(code, typed_number(cell));
      note_unit(code, cell.format_unit());
      // A format is easily left off a new row, and only a percentage's changes the value.
      needs_units |= cell.format_unit() == "%";
      continue;
    }
    const NumberText number = parse(cell.view());
    store(code, number.with_point);
    evidence.note(code, cell.view(), number);
    if (number.is_number()) {
      note_unit(code, number.unit);
      needs_units |= with_unit[code];
    }
  }
  read.expected = "a number such as 12.5";
  read.decimal = known_decimal ? *known_decimal : decimal_mark(column, evidence);
  if (read.decimal == ',') {
    read.expected = "a number such as 12,5";
    for (const std::uint32_t code : evidence.codes) {
      store(code, parse(spellings[code].view()).with_comma);
    }
  }
  if (needs_units && !any_units) {
    settle_unit(column, with_unit, read);
  }
  return read;
}

}  // namespace lotpack::io

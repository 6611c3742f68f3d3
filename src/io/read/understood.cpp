#include "io/read/understood.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "io/text/date_text.hpp"

namespace lotpack::io {
namespace {

std::string iso_time(const Rational& seconds) {
  return iso_text(static_cast<std::int64_t>(std::floor(seconds.to_double())), 1);
}

int leading_number(std::string_view text) {
  int number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

}  // namespace

Values meaning_of(const ColumnView& column, Column::Kind kind) {
  try {
    return kind == Column::Kind::text   ? Values()
           : kind == Column::Kind::time ? read_times(column)
                                        : read_numbers(column, {}, CellUnits::any);
  } catch (const InputError&) {
    return {};
  }
}

bool has_meaning(const Values& read, std::size_t code) {
  return code < read.values.size() && !read.unreadable[code] &&
         read.has_value(static_cast<std::uint32_t>(code));
}

std::vector<std::string> understood_cells(const ColumnView& column, std::size_t rows) {
  const Column::Kind kind = kind_of(column.cells());
  const Values read = meaning_of(column, kind);
  std::vector<std::string> cells;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::uint32_t code = column.cells().codes[row];
    cells.push_back(!has_meaning(read, code)     ? column.cells()[row].to_string()
                    : kind == Column::Kind::time ? iso_time(read.values[code])
                                                 : read.values[code].to_string());
  }
  return cells;
}

std::string date_order_of(const ColumnView& column) {
  const Values read = meaning_of(column, Column::Kind::time);
  for (std::size_t code = 0; code < read.values.size(); ++code) {
    const std::string iso = has_meaning(read, code) ? iso_time(read.values[code]) : "";
    if (iso.size() < std::string_view("2027-01-25").size()) {
      continue;
    }
    const int first = leading_number(column.cells().spellings[code].view());
    const int year = leading_number(iso);
    const std::array matches{first == leading_number(iso.substr(8)),
                             first == leading_number(iso.substr(5)),
                             first > 0 && (first == year || first == year % 100)};
    if (std::ranges::count(matches, true) == 1) {
      return matches[0] ? "dmy" : matches[1] ? "mdy" : "ymd";
    }
  }
  return {};
}

std::vector<Preview::LeftOut> rows_left_out(const Origin& origin, const Body& body,
                                            std::size_t most) {
  constexpr std::array kReasons{"a total", "a title or a note", "of another table", "filtered out"};
  std::vector<Preview::LeftOut> rows;
  const auto add = [&](std::uint64_t first, std::uint64_t last, const std::string& reason) {
    for (auto row = std::ranges::lower_bound(body.numbers, first);
         row != body.numbers.end() && *row <= last && rows.size() < most; ++row) {
      rows.push_back({*row, reason, {}});
      for (const auto& [index, cells] : body.columns) {
        rows.back().cells.push_back(cells[row - body.numbers.begin()].to_string());
      }
    }
  };
  for (const Origin::SkippedRow& row : origin.skipped) {
    add(row.line, row.line, row.reason);
  }
  for (const Origin::RowRange& range : origin.left_out) {
    add(range.first, range.last, kReasons.at(static_cast<std::size_t>(range.kind)));
  }
  std::ranges::sort(rows, {}, &Preview::LeftOut::row);
  return rows;
}

}  // namespace lotpack::io

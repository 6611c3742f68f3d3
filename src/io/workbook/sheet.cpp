#include "io/workbook/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/text/date_text.hpp"
#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

constexpr std::string_view kOverlongText = "a text of more than 64 KB";

std::pair<std::uint32_t, std::uint32_t> position_of(const Grid::Entry& entry) {
  return {entry.row, entry.column};
}

/// Subtraction leaves noise within a spreadsheet's 15 digits: 2039.9 - 2000 is 39.9000000000001.
/// A number that nobody typed, and that has six zeros or nines after a few decimals, is rounded.
double without_residue(double value, bool calculated) {
  constexpr double kLargestResidue = 1e-8;
  double scale = 1;
  for (int decimals = 0; decimals <= 6; ++decimals, scale *= 10) {
    const double rounded = std::round(value * scale) / scale;
    if (rounded == value) {
      break;
    }
    if (std::abs(rounded - value) < std::min(kLargestResidue, 1e-6 / scale)) {
      const std::string shortest = fmt::to_string(std::abs(value));
      std::string digits = shortest.substr(0, shortest.find('e'));
      std::erase(digits, '.');
      const std::size_t count = digits.size() - digits.find_first_not_of('0');
      return count > (calculated ? 12U : 15U) ? rounded : value;
    }
  }
  return value;
}

std::string duration_text(double days) {
  const std::int64_t milliseconds = std::llround(days * kSecondsPerDay * 1000);
  const std::int64_t seconds = milliseconds / 1000;
  return fmt::format("{:02}:{:02}:{:02}{}", seconds / 3600, seconds / 60 % 60, seconds % 60,
                     Rational(milliseconds % 1000, 1000).to_string().substr(1));
}

/// An ISO 8601 duration such as "PT25H30M00S", in days.
std::optional<double> days_of_duration(std::string_view text) {
  if (!take(text, "P")) {
    return std::nullopt;
  }
  double seconds = 0;
  for (const auto& [letter, size] : {std::pair{'D', 86'400}, {'H', 3600}, {'M', 60}, {'S', 1}}) {
    take(text, "T");
    if (const std::size_t end = text.find(letter); end != std::string_view::npos) {
      seconds += size * parse_double(text.substr(0, end)).value_or(NAN);
      text.remove_prefix(end + 1);
    }
  }
  return text.empty() ? std::optional(seconds / kSecondsPerDay) : std::nullopt;
}

/// Whether a format of that kind shows `days` as a date of the years 1 to 9999, or as a duration.
bool is_shown_as_time(double days, NumberFormat::Kind kind) {
  constexpr double kFirstSerial = -693'595;
  constexpr double kEndSerial = 2'958'466;
  return kind != NumberFormat::Kind::number && days < kEndSerial &&
         days >= (kind == NumberFormat::Kind::date ? kFirstSerial : 0);
}

bool is_blank_result(const Cell& cell) {
  if (cell.type() == Cell::Type::integer) {
    return cell.integer() == 0;
  }
  return cell.empty() || cell.digits() == "0" || cell.view() == "0" || cell.view() == "00:00:00";
}

}  // namespace

std::uint64_t most_unfolded(std::uint64_t file_bytes) {
  return std::clamp(file_bytes * kMostExpansion, kHarmlessBytes, kMostFileBytes);
}

const FormatCode& SheetContext::style(std::uint64_t index) const {
  static const FormatCode general;
  return index < styles.size() ? styles[static_cast<std::size_t>(index)] : general;
}

void SheetContext::count_stored(std::size_t bytes) {
  stored_text += bytes;
  if (stored_text > most_text) {
    fail({.file = file}, kTooMuchText);
  }
}

Cell SheetContext::kept(std::string_view text, Cell::Type type) {
  count_stored(text.size());
  return text.size() > kMostCellBytes ? Cell::of_text(kOverlongText, Cell::Type::error)
                                      : Cell::of_text(texts->keep(text), type);
}

Cell SheetBuilder::time(double days, double epoch, NumberFormat::Kind kind) {
  // Programs that count in the Julian calendar put the first day of all two days earlier.
  constexpr double kSerialOfYear1 = -693'593;
  if (kind == NumberFormat::Kind::date && days == 0) {
    return {};  // What a formula makes of an empty date.
  }
  if (days >= 0 && days < (kind == NumberFormat::Kind::clock ? kSerialOf1950 : 1)) {
    return context_.kept(duration_text(days));
  }
  return Cell::of_time(serial_to_milliseconds(std::max(days + epoch, kSerialOfYear1)), 1000);
}

std::optional<Cell> SheetBuilder::iso_time(std::string_view text, NumberFormat::Kind kind) {
  std::optional<double> days = days_of_duration(text);
  if (days) {
    kind = NumberFormat::Kind::clock;
  } else if (const DateText date = read_date(text); date.readings[0]) {
    const bool is_clock = date.form == DateForm::clock;
    kind = is_clock ? NumberFormat::Kind::clock : kind;
    days = date.readings[0]->to_double() / kSecondsPerDay + (is_clock ? 0 : kSerialOf1970);
  }
  return days && is_shown_as_time(*days, kind) ? std::optional(time(*days, 0, kind)) : std::nullopt;
}

Cell SheetBuilder::number(double value, const FormatCode& code, std::size_t column,
                          bool calculated) {
  constexpr double kDaysTo1904 = 1462;
  const NumberFormat& format = code.format_of(value);
  if (is_shown_as_time(value, format.kind)) {
    return time(value, context_.dates_from_1904 ? kDaysTo1904 : 0, format.kind);
  }
  if (value != std::floor(value)) {
    value = without_residue(value, calculated);
  }
  if (format.power != 0) {
    value *= std::pow(10.0, format.power);
    sheet_.column_notes.try_emplace(
        column, format.power > 0
                    ? "the cells are percentages, read as shown: 5% is 5, and not 0.05"
                    : "the number format divides the cells by a power of 1000, and they were read "
                      "as shown. For the stored numbers, give them the format General");
  }
  if (!std::isfinite(value)) {
    return Cell::of_text("#NUM!", Cell::Type::error);
  }
  if (std::abs(value) < 1e15 && value == std::floor(value) && format.is_plain()) {
    return Cell::of_integer(static_cast<std::int64_t>(value));
  }
  const std::string rounded = fmt::format("{:.15g}", value);
  const std::optional<Rational> exact = Rational::parse(rounded);
  const std::string digits = exact ? exact->to_string() : rounded;
  const std::string shown = exact ? format.show(digits) : digits;
  if (shown == digits) {
    return context_.kept(digits, Cell::Type::number);
  }
  context_.count_stored(shown.size());
  return Cell::of_formatted(*context_.texts, shown, digits, format.unit);
}

void SheetBuilder::add(std::uint64_t row, std::size_t column, const Cell& cell, bool calculated) {
  if (has_given_up_ || (cell.empty() && !calculated)) {
    return;
  }
  if (row > kMostSheetRows) {
    return give_up(row,
                   "the sheet has more rows than the limit of 1,048,576; save the table as CSV");
  }
  if (column >= kMostColumns) {
    return give_up(row, "the row has more cells than the limit of 16,384 columns");
  }
  if (cell.view().size() > sheet_.text_room) {
    return give_up(row, kTooMuchText);
  }
  sheet_.text_room -= cell.view().size();
  // The rows below are still read, since they tell whether this is the sheet that is wanted.
  if (cell.type() == Cell::Type::error && cell.view() == kOverlongText && !sheet_.fault) {
    sheet_.fault = {row, "a cell is longer than the limit of 64 KB; shorten it"};
  }
  const Grid::Entry entry{cell, static_cast<std::uint32_t>(row),
                          static_cast<std::uint32_t>(column)};
  if (calculated) {
    if (is_blank_result(cell)) {
      blank_results_[entry.column].push_back(entry.row);
    } else {
      columns_with_results_.insert(entry.column);
    }
  }
  if (!cell.empty()) {
    Grid::Entries& cells = sheet_.cells;
    in_order_ &= cells.empty() || position_of(cells.back()) < position_of(entry);
    row_count_ += cells.empty() || cells.back().row < row ? 1 : 0;
    cells.push_back(entry);
  }
}

void SheetBuilder::merge(const CellRange& range) {
  if (range.first_row <= range.last_row && range.first_column <= range.last_column) {
    sheet_.merged.push_back(range);
  }
}

void SheetBuilder::hide_row(std::uint64_t row) {
  hidden_rows_.resize(kMostSheetRows + 2);
  hidden_rows_[static_cast<std::size_t>(std::min<std::uint64_t>(row, kMostSheetRows + 1))] = true;
}

void SheetBuilder::hide_columns(std::uint64_t first, std::uint64_t last) {
  hidden_columns_.resize(kMostColumns);
  if (first <= last && first < kMostColumns) {
    std::fill_n(hidden_columns_.begin() + static_cast<std::ptrdiff_t>(first),
                std::min<std::uint64_t>(last, kMostColumns - 1) - first + 1, true);
  }
}

void SheetBuilder::put_in_order() {
  Grid::Entries& cells = sheet_.cells;
  std::ranges::sort(cells, {}, position_of);
  const auto clash = std::ranges::adjacent_find(cells, [](const auto& a, const auto& b) {
    return position_of(a) == position_of(b) && a.cell != b.cell;
  });
  if (clash != cells.end()) {
    give_up(clash->row, "the file gives two values for one cell; export the workbook again");
  }
}

/// Such programs store 0 or nothing as every result. A lone 0 among true results may be one too.
void SheetBuilder::mark_uncalculated() {
  Grid::Entries marks;
  for (const auto& [column, rows] : blank_results_) {
    if (columns_with_results_.empty() ||
        (rows.size() > 1 && !columns_with_results_.contains(column))) {
      for (const std::uint32_t row : rows) {
        marks.push_back({Cell::uncalculated(), row, column});
      }
    }
  }
  overlay(sheet_.cells, std::move(marks));
}

Sheet SheetBuilder::finish() {
  if (!in_order_) {
    put_in_order();
  }
  if (may_be_uncalculated_) {
    mark_uncalculated();
  }
  if (!hidden_rows_.empty() || !hidden_columns_.empty()) {
    for (const Grid::Entry& entry : sheet_.cells) {
      if (!hidden_rows_.empty() && hidden_rows_[entry.row]) {
        hidden_rows_[entry.row] = false;
        ++sheet_.hidden_rows;
      }
      if (!hidden_columns_.empty() && hidden_columns_[entry.column]) {
        sheet_.hidden_columns.insert(entry.column);
      }
    }
  }
  return std::move(sheet_);
}

void SheetBuilder::give_up(std::uint64_t row, std::string_view message) {
  has_given_up_ = true;
  sheet_.fault = sheet_.fault.value_or(Sheet::Fault{row, message});
}

void overlay(Grid::Entries& cells, Grid::Entries above) {
  if (above.empty()) {
    return;
  }
  std::ranges::sort(above, {}, position_of);
  Grid::Entries both;
  // Of two equal positions, a union takes the one from its first range.
  std::ranges::set_union(above, cells, std::back_inserter(both), {}, position_of, position_of);
  cells = std::move(both);
}

}  // namespace lotpack::io

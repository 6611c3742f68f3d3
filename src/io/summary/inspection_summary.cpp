#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "io/messages.hpp"
#include "io/summary/row_account.hpp"
#include "io/text/characters.hpp"
#include "io/write/json_text.hpp"
#include "io/write/plan_file.hpp"
#include "lotpack/inspect.hpp"
#include "lotpack/io.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

std::string aligned_columns(const TextRows& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    std::ranges::transform(row, widths, widths.begin(), [](const auto& cell, std::size_t width) {
      return std::max(width, io::display_width(cell));
    });
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      text.append(row[at]).append(widths[at] + 2 - io::display_width(row[at]), ' ');
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string_view name_of_column_kind(Column::Kind kind) {
  constexpr std::array kKinds = {"text", "number", "time"};
  return kKinds.at(static_cast<std::size_t>(kind));
}

std::string name_of_mark(const std::string& mark) {
  const std::map<std::string, std::string> names{
      {",", "comma"}, {";", "semicolon"}, {"\t", "tab"}, {"|", "bar"}, {".", "point"}};
  return names.contains(mark) ? names.at(mark) : mark;
}

/// The numbers of the rows that are no orders, under a label for each kind.
TextRows row_numbers_by_kind(const Origin& origin) {
  constexpr std::size_t kMostListed = 12;
  constexpr std::array kLabels = {"Totals", "Titles", "Another table", "Filtered"};
  std::map<Origin::RowKind, std::vector<std::string>> ranges;
  for (const auto& [first, last, kind] : origin.left_out) {
    ranges[kind].push_back(first == last ? fmt::to_string(first)
                                         : fmt::format("{} to {}", first, last));
  }
  TextRows lines;
  for (const auto& [kind, items] : ranges) {
    lines.push_back({kLabels.at(static_cast<std::size_t>(kind)), io::listed(items, kMostListed)});
  }
  if (!origin.zero_rows.empty()) {
    std::vector<std::string> rows(std::min(kMostListed, origin.zero_rows.size()));
    std::ranges::transform(std::span(origin.zero_rows).first(rows.size()), rows.begin(),
                           [](std::uint64_t row) { return fmt::to_string(row); });
    lines.push_back({"Orders of zero", io::listed(rows, kMostListed, origin.zero_rows.size())});
  }
  for (const auto& row :
       std::span(origin.skipped).first(std::min(kMostListed, origin.skipped.size()))) {
    lines.push_back({"Unreadable", printable(fmt::format("{}, {}", row.line, row.reason))});
  }
  return lines;
}

TextRows facts_of_reading(const Inspection& seen) {
  const Origin& origin = seen.origin;
  TextRows lines;
  const auto add = [&](const char* label, const std::string& text) {
    if (!text.empty()) {
      lines.push_back({label, printable(text)});
    }
  };
  add("File", fmt::format("{}, read as {}", origin.file, seen.format));
  add("Sheet",
      origin.sheet + (seen.sheets.size() > 1 ? ", of " + io::listed_in_quotes(seen.sheets) : ""));
  add("Encoding", seen.encoding);
  add("Separator", name_of_mark(seen.separator));
  add("Decimal mark", name_of_mark(seen.decimal));
  add("Date order", seen.date_order);
  add("Header", seen.header_row == 0 ? "" : fmt::format("row {}", seen.header_row));
  add("Ids", origin.id_columns.empty() && seen.refusal.empty()
                 ? "the row numbers"
                 : io::listed_in_quotes(origin.id_columns));
  add("Quantities", origin.quantity_column.empty()
                        ? ""
                        : quote_text(origin.quantity_column) +
                              (origin.unit.empty() ? "" : ", in " + origin.unit));
  add("Units", seen.unit_column.empty() ? "" : quote_text(seen.unit_column));
  add("Rows", seen.orders ? io::rows_in_words(origin, *seen.orders) : "");
  std::ranges::move(row_numbers_by_kind(origin), std::back_inserter(lines));
  return lines;
}

}  // namespace

std::string inspection_text(const Inspection& inspection) {
  TextRows columns{{"column", "name", "kind", "distinct", "empty", "least", "most"}};
  std::string notes;
  for (const Inspection::Field& field : inspection.columns) {
    columns.push_back({fmt::format("#{}", field.place), printable_text(field.name),
                       std::string(name_of_column_kind(field.kind)), fmt::to_string(field.distinct),
                       fmt::to_string(field.empty), printable_text(field.least),
                       printable_text(field.most)});
    if (!field.doubt.empty() && field.doubt != inspection.refusal) {
      notes += fmt::format("In doubt: {}\n", printable(field.doubt));
    }
  }
  if (!inspection.refusal.empty()) {
    notes += fmt::format("It cannot be planned as it is: {}\n", printable(inspection.refusal));
  }
  return aligned_columns(facts_of_reading(inspection)) + '\n' + aligned_columns(columns) +
         (notes.empty() ? "" : '\n' + notes);
}

std::string inspection_json(const Inspection& inspection) {
  using io::JsonObject;
  const Origin& origin = inspection.origin;
  const auto text_or_null = [](const std::string& text) {
    return text.empty() ? "null" : io::json_string(text);
  };
  const auto field_json = [&](const Inspection::Field& field) {
    return JsonObject()
        .count("place", field.place)
        .text("name", field.name)
        .text("kind", name_of_column_kind(field.kind))
        .count("distinct", field.distinct)
        .count("empty", field.empty)
        .json("least", text_or_null(field.least))
        .json("most", text_or_null(field.most))
        .json("doubt", text_or_null(field.doubt))
        .str();
  };
  const auto range_json = [](const Origin::RowRange& range) {
    return JsonObject()
        .count("first", range.first)
        .count("last", range.last)
        .text("kind", io::row_kind_key(range.kind))
        .str();
  };
  return JsonObject()
             .count("format", io::kJsonFormat)
             .text("file", origin.file)
             .text("read_as", inspection.format)
             .json("sheets", io::json_array(inspection.sheets, io::json_string))
             .json("sheet", text_or_null(origin.sheet))
             .json("encoding", text_or_null(inspection.encoding))
             .json("separator", text_or_null(inspection.separator))
             .json("decimal", text_or_null(inspection.decimal))
             .json("date_order", text_or_null(inspection.date_order))
             .json("header_row",
                   inspection.header_row == 0 ? "null" : fmt::to_string(inspection.header_row))
             .json("id_columns", io::json_array(origin.id_columns, io::json_string))
             .json("quantity_column", text_or_null(origin.quantity_column))
             .json("unit_column", text_or_null(inspection.unit_column))
             .json("unit", text_or_null(origin.unit))
             .json("columns", io::json_array(inspection.columns, field_json))
             .json("rows", inspection.orders ? io::rows_json(origin, *inspection.orders) : "null")
             .json("left_out", io::json_array(origin.left_out, range_json))
             .json("skipped", io::skipped_json(origin))
             .json("warnings", io::json_array(inspection.warnings, io::json_string))
             .json("refusal", text_or_null(inspection.refusal))
             .str() +
         '\n';
}

}  // namespace lotpack

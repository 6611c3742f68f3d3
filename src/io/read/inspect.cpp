// Two views of an order book that need no capacity: the inspection, and the page's preview.
#include "lotpack/inspect.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "io/read/order_reader.hpp"
#include "io/read/understood.hpp"
#include "lotpack/io.hpp"

namespace lotpack::io {
namespace {

/// The message of the InputError that `step` throws, or else nothing.
template <typename Step>
std::string refusal_of(Step step) {
  try {
    step();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

Body without_rows_left_out(const OrderReader& reader, Body body) {
  if (reader.rows() && reader.rows()->body.size() < body.size()) {
    std::vector<bool> removed(body.size());
    for (std::size_t row = 0; row < body.size(); ++row) {
      removed[row] = !std::ranges::binary_search(reader.rows()->body.numbers, body.numbers[row]);
    }
    body.remove_rows(removed);
  }
  return body;
}

Inspection::Field describe_field(const ColumnView& column, std::optional<char> decimal) {
  const CellColumn& cells = column.cells();
  Inspection::Field field{
      .place = column.index + 1,
      .name = column.name(),
      .kind = kind_of(cells),
      .distinct = cells.spellings.size(),
      .empty = static_cast<std::size_t>(std::ranges::count(cells.codes, Column::kEmpty))};
  const bool is_text = field.kind == Column::Kind::text;
  Values read;
  field.doubt = refusal_of([&] {
    read = is_text                            ? read_texts(column, "")
           : field.kind == Column::Kind::time ? read_times(column)
                                              : read_numbers(column, decimal, CellUnits::any);
  });
  std::vector<std::size_t> codes;
  for (std::size_t code = 0; code < read.unreadable.size(); ++code) {
    if (!read.unreadable[code] && read.has_value(static_cast<std::uint32_t>(code))) {
      codes.push_back(code);
    }
  }
  if (!codes.empty()) {
    const auto [least, most] = std::ranges::minmax(codes, [&](std::size_t a, std::size_t b) {
      return is_text ? cells.spellings[a].to_string() < cells.spellings[b].to_string()
                     : read.values[a] < read.values[b];
    });
    field.least = cells.spellings[least].to_string();
    field.most = cells.spellings[most].to_string();
  }
  return field;
}

/// The id column that the reader would take, for a book that it refused before it came to that.
std::string likely_id_name(OrderReader& reader, const Body& body) {
  OpenTable& table = reader.table();
  const std::vector<std::size_t> likely =
      reader.columns() ? reader.columns()->ids
                       : likely_id_columns(table, ColumnSample(table), std::nullopt);
  std::string name;
  const std::string doubt = refusal_of([&] {
    const OrderIds ids = likeliest_ids(table, body, likely, InvalidRows(table, body));
    name = ids.columns().empty() ? "" : table.header.names[ids.columns().front()];
  });
  if (!doubt.empty() && std::ranges::find(table.warnings, doubt) == table.warnings.end()) {
    table.warnings.push_back(doubt);
  }
  return name;
}

}  // namespace
}  // namespace lotpack::io

namespace lotpack {

Inspection inspect(const Source& orders, const ProblemSettings& settings) {
  constexpr std::array kFormats = {"text", "workbook", "json", "table"};
  io::OrderReader reader(orders, settings, io::parse_read_settings(settings.read));
  const io::OpenTable& table = reader.table();
  Inspection seen{.format = kFormats.at(static_cast<std::size_t>(table.format)),
                  .sheets = table.sheets,
                  .encoding = table.encoding,
                  .header_row = table.header.row};
  if (table.separator != 0 && table.separator != '\n') {
    seen.separator = table.separator;
  }
  seen.refusal = io::refusal_of([&] {
    reader.read();
    reader.require_readable();
  });
  seen.origin = reader.origin();
  std::optional<char> decimal;
  if (const auto& rows = reader.rows()) {
    seen.orders = rows->body.size() - seen.origin.skipped.size();
    decimal = rows->amounts.decimal;
    seen.decimal = *decimal;
  }
  const std::optional<io::OrderColumns>& chosen = reader.columns();
  if (chosen && chosen->unit) {
    seen.unit_column = table.label(*chosen->unit);
  }
  const io::Body body = io::without_rows_left_out(reader, io::read_all_columns(reader.table()));
  for (const auto& [index, cells] : body.columns) {
    if (seen.date_order.empty() && io::kind_of(cells) == Column::Kind::time) {
      seen.date_order = io::date_order_of({table, body, index});
    }
    const bool is_quantity = chosen && index == chosen->quantity;
    seen.columns.push_back(
        io::describe_field({table, body, index}, is_quantity ? decimal : std::nullopt));
  }
  seen.warnings = table.warnings;
  return seen;
}

Preview preview(const Source& orders, const ReadSettings& settings, std::size_t rows) {
  const ProblemSettings no_rules{.read = settings};
  io::OrderReader reader(orders, no_rules, io::parse_read_settings(settings));
  io::OpenTable& table = reader.table();
  if (std::string doubt = io::refusal_of([&] { reader.read(); }); !doubt.empty()) {
    table.warnings.push_back(std::move(doubt));
  }
  io::Body all_rows = io::read_all_columns(reader.table());
  const Origin& origin = reader.origin();
  std::vector<Preview::LeftOut> left_out = io::rows_left_out(origin, all_rows, 2 * rows);
  const io::Body body = io::without_rows_left_out(reader, std::move(all_rows));
  Preview seen{.sheets = table.sheets,
               .sheet = table.sheet,
               .quantity_column = origin.quantity_column,
               .row_count = body.size()};
  if (!reader.has_ids()) {
    seen.id_column = io::likely_id_name(reader, body);
  } else if (!origin.id_columns.empty()) {
    seen.id_column = origin.id_columns.front();
  }
  seen.left_out = std::move(left_out);
  seen.rows.resize(std::min(rows, body.size()));
  seen.understood = seen.rows;
  for (const auto& [index, cells] : body.columns) {
    seen.columns.push_back({table.label(index), io::kind_of(cells), cells.spellings.size()});
    const std::vector<std::string> meant =
        io::understood_cells({table, body, index}, seen.rows.size());
    for (std::size_t row = 0; row < seen.rows.size(); ++row) {
      seen.understood[row].push_back(meant[row]);
      seen.rows[row].push_back(cells[row].to_string());
    }
  }
  seen.warnings = std::move(table.warnings);
  return seen;
}

}  // namespace lotpack

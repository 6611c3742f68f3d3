#include <algorithm>
#include <utility>

#include "io/limits.hpp"
#include "io/read/extra_rows.hpp"
#include "io/read/order_columns.hpp"
#include "io/read/order_ids.hpp"
#include "lotpack/io.hpp"

namespace lotpack::io {
namespace {

/// Chooses the columns as `read_problem` does with no flags. What it would refuse is a warning.
void note_usual_columns(OpenTable& table, Body& body, Preview& seen) {
  const std::vector<std::size_t> likely = likely_id_columns(table);
  std::optional<std::size_t> quantity;
  Quantities quantities;
  try {
    const std::size_t column = quantity_column(table, "");
    seen.quantity_column = table.header.names[column];
    quantities = remove_extra_rows(table, body, column,
                                   likely.empty() ? std::nullopt : std::optional(likely.front()));
    quantity = column;
  } catch (const InputError& doubt) {
    table.warnings.emplace_back(doubt.what());
  }
  try {
    InvalidRows invalid(table, body);
    if (quantity) {
      invalid.add_unreadable({table, body, *quantity}, quantities.read, true);
    }
    const OrderIds ids = likeliest_ids(table, body, likely, invalid);
    seen.id_column = ids.columns().empty() ? "" : table.header.names[ids.columns().front()];
  } catch (const InputError& doubt) {
    table.warnings.emplace_back(doubt.what());
  }
}

}  // namespace
}  // namespace lotpack::io

namespace lotpack {

Preview preview(const Source& orders, const ReadSettings& settings, std::size_t rows) {
  io::OpenTable table =
      io::open_table(orders, io::parse_read_settings(settings), io::wanted_orders("", {}));
  io::BodyRequest request{.most_rows = io::kMostOrderRows, .limit = io::kOrderLimitWords};
  for (std::size_t column = 0; column < table.header.names.size(); ++column) {
    if (!table.header.names[column].empty()) {
      request.keep(column, io::kShareAll);
    }
  }
  io::Body body = io::read_body(table, request);
  Preview seen{.sheets = table.sheets, .sheet = table.sheet};
  io::note_usual_columns(table, body, seen);
  seen.row_count = body.size();
  seen.rows.resize(std::min(rows, body.size()));
  for (const auto& [index, cells] : body.columns) {
    seen.columns.push_back({table.header.names[index], io::kind_of(cells), cells.spellings.size()});
    for (std::size_t row = 0; row < seen.rows.size(); ++row) {
      seen.rows[row].push_back(cells[row].to_string());
    }
  }
  seen.warnings = std::move(table.warnings);
  return seen;
}

}  // namespace lotpack

#include <algorithm>
#include <array>
#include <optional>

#include "io/columns/column_notes.hpp"
#include "io/limits.hpp"
#include "io/read/invalid_rows.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/write/plan_file.hpp"
#include "lotpack/io.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

constexpr std::array<std::string_view, 3> kPlanColumnNames{"batch", "order", "quantity"};

Wanted wanted_plan() {
  const auto score = [](std::span<const std::string> names) {
    return 2 * static_cast<int>(std::ranges::count_if(kPlanColumnNames, [&](std::string_view name) {
             return !columns_named(name, names).empty();
           }));
  };
  return {.score = score,
          .enough = 2 * static_cast<int>(kPlanColumnNames.size()),
          .list_key = std::string(kPlanKey),
          .sheet = std::string(kPlanSheet)};
}

struct PlanColumns {
  explicit PlanColumns(const OpenTable& table)
      : batch(table.column(kPlanColumnNames[0], "")),
        order(table.column(kPlanColumnNames[1], "")),
        quantity(table.column(kPlanColumnNames[2], "")) {
    const std::vector<std::string>& names = table.header.names;
    if (const auto found = std::ranges::find(names, "repeat", fold_text); found != names.end()) {
      repeat = found - names.begin();
    }
    if (const auto found = std::ranges::find(names, "vessel", fold_text); found != names.end()) {
      vessel = found - names.begin();
    }
  }

  std::size_t batch;
  std::size_t order;
  std::size_t quantity;
  std::optional<std::size_t> repeat;
  std::optional<std::size_t> vessel;
};

/// Leaves out the rows with no batch and no quantity, which list what --skip-invalid left out.
Body read_plan_body(OpenTable& table, const PlanColumns& columns) {
  BodyRequest request{.most_rows = kMostPlanRows, .limit = "50 million in a plan"};
  request.keep(columns.batch, kShareNone);
  request.keep(columns.order, kShareNone);
  request.keep(columns.quantity, kShareCommon);
  if (columns.repeat) {
    request.keep(*columns.repeat, kShareCommon);
  }
  if (columns.vessel) {
    request.keep(*columns.vessel, kShareCommon);
  }
  request.needs_one_of = {columns.batch, columns.quantity};
  return read_body(table, request);
}

Values read_repeats(const ColumnView& column) {
  Values read = read_numbers(column);
  read.expected = "a whole number of batches, from 1";
  for (std::size_t code = 0; code < read.values.size(); ++code) {
    Rational& value = read.values[code];
    value = lowest_terms(value);
    if (value.denominator() != 1 || value < 1 || value >= kQuantityLimit) {
      read.unreadable[code] = true;
    }
  }
  return read;
}

/// A data frame writes batch 1 as "1.0" once the column has an empty cell, as for a skipped row.
std::string batch_label(const Cell& cell) {
  std::string label = cell.to_string();
  if (label.ends_with(".0") && all_digits(label.substr(0, label.size() - 2))) {
    label.resize(label.size() - 2);
  }
  return label;
}

std::vector<WrittenPlan::Row> read_plan_rows(OpenTable& table) {
  const PlanColumns columns(table);
  const Body body = read_plan_body(table, columns);
  const ColumnView batches{table, body, columns.batch};
  const ColumnView orders{table, body, columns.order};
  const ColumnView quantities{table, body, columns.quantity};
  require_unmerged(quantities);
  InvalidRows invalid(table, body);
  invalid.add_unreadable(batches, read_texts(batches, "a batch's number"), true);
  invalid.add_unreadable(orders, read_texts(orders, "an order's id"), true);
  const Values amounts = read_numbers(quantities);
  invalid.add_unreadable(quantities, amounts, true);
  Values repeats;
  if (columns.repeat) {
    repeats = read_repeats({table, body, *columns.repeat});
    invalid.add_unreadable({table, body, *columns.repeat}, repeats, false);
  }
  invalid.require_none("");

  std::vector<WrittenPlan::Row> rows(body.size());
  std::string scratch;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const std::string_view id = orders.cells()[at].text(scratch);
    rows[at] = {.batch = batch_label(batches.cells()[at]),
                .order = std::string(table.is_sheet_like() ? without_guard(id) : id),
                .quantity = amounts.values[quantities.cells().codes[at]],
                .line = body.numbers[at]};
    if (columns.vessel) {
      const std::string name = body.columns.at(*columns.vessel)[at].to_string();
      rows[at].vessel = table.is_sheet_like() ? without_guard(name) : name;
    }
    const auto repeat =
        columns.repeat ? body.columns.at(*columns.repeat).codes[at] : Column::kEmpty;
    if (repeat != Column::kEmpty) {
      rows[at].repeat = static_cast<BatchCount>(repeats.values[repeat].numerator());
    }
  }
  return rows;
}

}  // namespace
}  // namespace lotpack::io

namespace lotpack {

WrittenPlan read_plan(const Source& plan, const ReadSettings& hints) {
  io::OpenTable table =
      io::open_table(plan, io::parse_read_settings(hints).as_hints(), io::wanted_plan());
  if (table.header.names.empty() && table.rows->most_rows() == 0) {
    return {table.file};
  }
  // A plan has no warnings, and a lock must not lose a row in silence.
  if (table.header.data_above != 0) {
    io::fail({.file = table.file, .row = table.header.data_above},
             "this row is above the header, as after sorting; move the header to the top");
  }
  return {table.file, io::read_plan_rows(table)};
}

}  // namespace lotpack

#include "io/read/rows/order_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/read/fill_down.hpp"
#include "io/read/rows/footers.hpp"
#include "io/read/rows/hidden_sums.hpp"
#include "io/read/rows/titles.hpp"
#include "io/read/rows/totals.hpp"
#include "io/text/column_names.hpp"
#include "io/text/units.hpp"

namespace lotpack::io {
namespace {

struct RoleWords {
  Origin::RowKind kind;
  std::string_view words;
};

/// By RowRole.
constexpr auto kRoleWords = std::to_array<RoleWords>({
    {Origin::RowKind::title, "a repeat of the header"},
    {Origin::RowKind::title, "a row of units"},
    {Origin::RowKind::title, "a title or a note"},
    {Origin::RowKind::title, "the head or foot of a page"},
    {Origin::RowKind::total, "a total"},
    {Origin::RowKind::total, "a total such as an average or a count"},
    {Origin::RowKind::other_table, "another table"},
});

const RoleWords& words_for_role(RowRole role) { return kRoleWords[static_cast<std::size_t>(role)]; }

/// The column in which a total would have its label, and an order its name.
std::optional<std::size_t> key_column(const OpenTable& table, const OrderColumns& columns) {
  if (!columns.ids.empty()) {
    return columns.ids.front();
  }
  if (columns.serial) {
    return columns.serial;
  }
  for (std::size_t at = 0; at < table.header.names.size(); ++at) {
    if (at != columns.quantity && at != columns.unit && !table.header.names[at].empty()) {
      return at;
    }
  }
  return std::nullopt;
}

RowRoles find_roles(OpenTable& table, const OrderColumns& columns, OrderRows& read) {
  const bool has_id = !columns.ids.empty();
  const RowUnits units({table, read.body, columns.quantity}, read.amounts, columns.unit);
  const RawRows rows{
      .table = table,
      .body = read.body,
      .quantity = columns.quantity,
      .amounts = read.amounts,
      .units = units,
      .key = key_column(table, columns),
      .key_is_id = has_id || columns.serial.has_value(),
      .key_names_orders = has_id ? columns.ids_are_named ||
                                       id_rank(table.header.names[columns.ids[0]]) > IdRank::item
                                 : columns.serial.has_value(),
      .lists_vessels = columns.lists_vessels};
  const Survey survey = survey_rows(rows);
  RowRoles roles;
  // A program writes no titles, so there a row with no quantity is a fault.
  if (table.is_sheet_like()) {
    const std::string unit = find_titles(rows, survey, roles);
    read.stated_unit = unit.empty() ? read.stated_unit : unit;
  }
  find_page_breaks(rows, survey, roles);
  find_totals(rows, survey, roles);
  find_closing_notes(rows, survey, roles);
  if (columns.lists_vessels) {
    // Unnamed vessels are usual, and so are sizes that add up.
    for (const auto& [row, doubt] : std::exchange(roles.in_doubt, {})) {
      roles.suspect[row] = "looks like a total";
    }
  } else {
    suspect_hidden_sums(rows, survey, roles);
  }
  return roles;
}

void warn_of_left_out(OpenTable& table, const Body& body, const RowRoles& roles) {
  std::map<RowRole, std::vector<std::string>> numbers;
  for (const auto& [row, role] : roles.left_out) {
    numbers[role].push_back(std::to_string(body.numbers[row]));
  }
  for (const auto& [role, rows] : numbers) {
    const bool one = rows.size() == 1;
    table.warn({}, fmt::format("{} {} {} left out, as {}", one ? "row" : "rows", listed(rows, 5),
                               one ? "was" : "were", words_for_role(role).words));
  }
}

void warn_of_suspects(OpenTable& table, const Body& body, const RowRoles& roles,
                      std::string_view read_as) {
  constexpr std::size_t kMostWarned = 3;
  std::size_t warned = 0;
  for (const auto& [row, doubt] : roles.suspect) {
    if (!roles.in_doubt.contains(row) && !roles.is_left_out(row) && warned++ < kMostWarned) {
      table.warn({.row = body.numbers[row]},
                 fmt::format("this row {}. It was read as {}; delete it if it is a total or "
                             "a title",
                             doubt, read_as));
    }
  }
}

void add_to_ranges(std::vector<Origin::RowRange>& ranges, std::uint64_t row, Origin::RowKind kind) {
  if (!ranges.empty() && ranges.back().kind == kind && ranges.back().last + 1 == row) {
    ranges.back().last = row;
  } else {
    ranges.push_back({row, row, kind});
  }
}

/// Moves what is no order from the body to the account.
void remove_other_rows(OrderRows& read, RowRoles& roles, std::vector<bool> filtered) {
  if (!filtered.empty()) {
    read.filtered = read.body;
    std::vector<bool> others = filtered;
    others.flip();
    read.filtered.remove_rows(others);
  }
  std::vector<bool> removed = std::move(filtered);
  removed.resize(read.body.size());
  for (std::size_t row = 0, kept = 0; row < removed.size(); ++row) {
    const auto role = roles.left_out.find(row);
    if (role != roles.left_out.end() || removed[row]) {
      add_to_ranges(read.left_out, read.body.numbers[row],
                    removed[row] ? Origin::RowKind::filtered : words_for_role(role->second).kind);
      removed[row] = true;
      continue;
    }
    if (const auto doubt = roles.in_doubt.find(row); doubt != roles.in_doubt.end()) {
      read.in_doubt.emplace(kept, std::move(doubt->second));
    }
    ++kept;
  }
  read.body.remove_rows(removed);
}

}  // namespace

OrderRows read_order_rows(OpenTable& table, const OrderColumns& columns, RowFilter& filter,
                          BodyRequest request) {
  std::vector<std::size_t> compared;
  compared.reserve(request.columns.size());
  for (const auto& [column, shared] : request.columns) {
    compared.push_back(column);
  }
  request.keep(columns.quantity, kShareCommon);
  for (const std::size_t column : columns.ids) {
    request.keep(column, kShareNone);
  }
  if (const std::optional<std::size_t> key = key_column(table, columns)) {
    request.keep(*key, kShareNone);
  }
  if (columns.unit) {
    request.keep(*columns.unit, kShareAll);
  }
  filter.request(table, request);

  OrderRows read{.body = read_body(table, request),
                 .stated_unit = unit_in_name(table.header.names[columns.quantity])};
  const ColumnView quantity{table, read.body, columns.quantity};
  read.amounts = read_numbers(quantity, std::nullopt, CellUnits::any);
  RowRoles roles = find_roles(table, columns, read);
  warn_of_left_out(table, read.body, roles);
  warn_of_suspects(table, read.body, roles, columns.lists_vessels ? "a vessel" : "an order");
  // Totals are found first, since what shows them is the cells that they leave empty.
  for (const std::size_t column : filter.columns_to_fill()) {
    fill_down(read.body, roles, column);
  }
  if (!columns.lists_vessels) {
    std::ranges::copy(filter.columns(), std::back_inserter(compared));
    const auto id = columns.ids.empty() ? std::nullopt : std::optional(columns.ids.front());
    advise_filling_down(table, read.body, roles, compared, id);
  }
  std::vector<bool> filtered = filter.filtered_rows(table, read.body, roles);

  for (const std::uint32_t title : table.header.titles) {
    add_to_ranges(read.left_out, title, Origin::RowKind::title);
  }
  if (!filtered.empty() || !roles.left_out.empty() || !roles.in_doubt.empty()) {
    remove_other_rows(read, roles, std::move(filtered));
    // The rows that went may be all that proves the decimal mark, so it is not judged again.
    read.amounts = read_numbers(quantity, read.amounts.decimal, CellUnits::any);
  }
  return read;
}

}  // namespace lotpack::io

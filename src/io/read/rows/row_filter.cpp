#include "io/read/rows/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The rows that lend a value to those below: the orders, or where none of them has one, the
/// headings of their groups. What stands around a repeated header belongs to the page.
std::vector<bool> lending_rows(const CellColumn& cells, const RowRoles& roles) {
  std::vector<bool> lends(cells.codes.size());
  for (std::size_t row = 0; row < lends.size(); ++row) {
    lends[row] = cells.codes[row] != Column::kEmpty && !roles.is_left_out(row);
  }
  if (std::find(lends.begin(), lends.end(), true) != lends.end()) {
    return lends;
  }
  for (const auto& [row, role] : roles.left_out) {
    lends[row] =
        cells.codes[row] != Column::kEmpty && (role == RowRole::title || role == RowRole::total);
    for (std::size_t above = row; role == RowRole::header && roles.is_left_out(--above);) {
      lends[above] = false;
      if (roles.left_out.at(above) == RowRole::header) {
        break;
      }
    }
  }
  return lends;
}

/// Whether each value is written once at the head of its group, as reports and Odoo's exports do.
/// Then the gaps are where the first column has its own, or no value is ever written twice in a
/// row.
bool is_written_once(const Body& body, std::size_t column, const RowRoles& roles) {
  const CellColumn& cells = body.columns.at(column);
  const std::vector<bool> lends = lending_rows(cells, roles);
  std::uint64_t of_heads = ~std::uint64_t{0};
  std::uint64_t of_gaps = 0;
  std::size_t gaps = 0;
  std::size_t heads = 0;
  bool repeats = false;
  Cell last;
  for (std::size_t row = 0; row < body.size(); ++row) {
    if (lends[row]) {
      ++heads;
      of_heads &= body.filled[row];
      repeats |= std::exchange(last, cells[row]) == cells[row];
    } else if (!roles.is_left_out(row)) {
      if (heads == 0) {
        return false;
      }
      ++gaps;
      of_gaps |= body.filled[row];
    }
  }
  const bool shares_its_gaps = (of_heads & ~of_gaps & ~column_bit(column)) != 0;
  return gaps > 0 && (shares_its_gaps || (!repeats && gaps > 1 && gaps * 2 >= heads));
}

}  // namespace

RowFilter::RowFilter(const ReadSettings& settings) : fill_names_(settings.fill_down) {
  for (const std::string& text : settings.where) {
    const std::size_t equals = std::min(text.find('='), text.size());
    const bool negated = text.substr(0, equals).ends_with('!');
    const std::string name = text.substr(0, equals - (negated ? 1 : 0));
    if (equals == text.size() || name.empty()) {
      fail_flag("where", text, "give COLUMN=VALUE or COLUMN!=VALUE, such as status=open");
    }
    conditions_.push_back({name, text.substr(equals + 1), negated});
  }
}

std::vector<std::string> RowFilter::names() const {
  std::vector<std::string> names = fill_names_;
  std::ranges::transform(conditions_, std::back_inserter(names), &Condition::name);
  return names;
}

void RowFilter::request(const OpenTable& table, BodyRequest& request) {
  for (const std::string& name : fill_names_) {
    request.keep(fill_columns_.emplace_back(table.column(name, "fill-down")), kShareCommon);
  }
  for (Condition& condition : conditions_) {
    condition.column = table.column(condition.name, "where");
    request.keep(condition.column, kShareAll);
  }
}

void RowFilter::fill_down(OpenTable& table, Body& body, const RowRoles& roles,
                          std::vector<std::size_t> compared) const {
  for (const std::size_t column : fill_columns_) {
    CellColumn& cells = body.columns.at(column);
    const std::vector<bool> lends = lending_rows(cells, roles);
    std::uint32_t above = Column::kEmpty;
    for (std::size_t row = 0; row < body.size(); ++row) {
      std::uint32_t& code = cells.codes[row];
      above = lends[row] ? code : above;
      code = code == Column::kEmpty ? above : code;
    }
  }
  std::ranges::transform(conditions_, std::back_inserter(compared), &Condition::column);
  for (const std::size_t column : std::set(compared.begin(), compared.end())) {
    if (body.columns.at(column).has_empty() && is_written_once(body, column, roles)) {
      table.warn({.column = table.label(column)},
                 fmt::format("each value is followed by empty cells. If those mean the value above "
                             "them, give --fill-down {}",
                             quote_text(table.label(column))));
    }
  }
}

std::vector<bool> RowFilter::filtered_rows(OpenTable& table, const Body& body,
                                           const RowRoles& roles) const {
  std::map<std::size_t, std::vector<const Condition*>> by_column;
  for (const Condition& condition : conditions_) {
    by_column[condition.column].push_back(&condition);
  }
  std::vector<bool> filtered(by_column.empty() ? 0 : body.size());
  std::string unmatched;
  for (const auto& [column, conditions] : by_column) {
    const CellColumn& cells = body.columns.at(column);
    // The empty cell comes last.
    std::vector<std::string> texts(cells.spellings.size() + 1);
    std::ranges::transform(cells.spellings, texts.begin(), &Cell::to_string);
    std::vector<bool> wanted(texts.size(), std::ranges::all_of(conditions, &Condition::negated));
    std::vector<bool> barred(texts.size());
    for (const Condition* condition : conditions) {
      const std::string value = fold_text(condition->value);
      bool found = false;
      for (std::size_t code = 0; code < texts.size(); ++code) {
        if (fold_text(texts[code]) == value) {
          found = (condition->negated ? barred : wanted)[code] = true;
        }
      }
      if (!found) {
        unmatched = fmt::format("no row has {} in column {}.{}", quote_text(condition->value),
                                quote_text(table.label(column)), suggestion(value, texts));
        table.warn({}, "for --where, " + unmatched);
      }
    }
    for (std::size_t row = 0; row < body.size(); ++row) {
      const std::size_t code = std::min<std::size_t>(cells.codes[row], texts.size() - 1);
      filtered[row] = filtered[row] || ((!wanted[code] || barred[code]) && !roles.is_left_out(row));
    }
  }
  const auto count = static_cast<std::size_t>(std::count(filtered.begin(), filtered.end(), true));
  if (count > 0 && count + roles.left_out.size() == body.size()) {
    fail({.flag = "where", .file = table.file},
         "--where leaves no order to plan" + (unmatched.empty() ? "" : ": " + unmatched));
  }
  return filtered;
}

}  // namespace lotpack::io

#include "io/read/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "util/text.hpp"

namespace lotpack::io {

RowFilter::RowFilter(std::string flag, const std::vector<std::string>& conditions,
                     std::vector<std::string> names_to_fill)
    : flag_(std::move(flag)), names_to_fill_(std::move(names_to_fill)) {
  for (const std::string& text : conditions) {
    conditions_.emplace_back(flag_, text);
  }
}

std::vector<std::string> RowFilter::names() const {
  std::vector<std::string> names = names_to_fill_;
  std::ranges::transform(conditions_, std::back_inserter(names), &Condition::name);
  return names;
}

void RowFilter::request(const OpenTable& table, BodyRequest& request) {
  for (const std::string& name : names_to_fill_) {
    request.keep(columns_to_fill_.emplace_back(table.column(name, "fill-down")), kShareCommon);
  }
  for (Condition& condition : conditions_) {
    condition.find_column(table);
    request.keep(condition.column(), kShareAll);
  }
}

std::vector<std::size_t> RowFilter::columns() const {
  std::vector<std::size_t> columns(conditions_.size());
  std::ranges::transform(conditions_, columns.begin(), &Condition::column);
  return columns;
}

std::string RowFilter::filter_by_values(OpenTable& table, const Body& body, std::size_t column,
                                        std::vector<bool>& is_out) const {
  const CellColumn& cells = body.columns.at(column);
  // The empty cell comes last.
  std::vector<std::string> texts(cells.spellings.size() + 1);
  std::ranges::transform(cells.spellings, texts.begin(), &Cell::to_string);
  std::vector<bool> wanted(texts.size());
  std::vector<bool> barred(texts.size());
  bool wants_any = true;
  std::string unmatched;
  for (const Condition& condition : conditions_) {
    if (condition.column() != column || condition.is_comparison()) {
      continue;
    }
    wants_any &= condition.is_negated();
    const std::string value = fold_text(condition.value());
    bool found = false;
    for (std::size_t code = 0; code < texts.size(); ++code) {
      if (fold_text(texts[code]) == value) {
        found = (condition.is_negated() ? barred : wanted)[code] = true;
      }
    }
    if (!found) {
      unmatched = fmt::format("no row has {} in column {}.{}", quote_text(condition.value()),
                              quote_text(table.label(column)), suggestion(value, texts));
      table.warn({}, fmt::format("for --{}, {}", flag_, unmatched));
    }
  }
  for (std::size_t row = 0; row < body.size(); ++row) {
    const std::size_t code = std::min<std::size_t>(cells.codes[row], texts.size() - 1);
    is_out[row] = is_out[row] || !(wants_any || wanted[code]) || barred[code];
  }
  return unmatched;
}

std::vector<bool> RowFilter::filtered_rows(OpenTable& table, const Body& body,
                                           const RowRoles& roles) const {
  if (conditions_.empty()) {
    return {};
  }
  std::vector<bool> is_out(body.size());
  for (const auto& [row, role] : roles.left_out) {
    is_out[row] = true;
  }
  std::string unmatched;
  const std::vector<std::size_t> read = columns();
  for (const std::size_t column : std::set(read.begin(), read.end())) {
    if (const std::string own = filter_by_values(table, body, column, is_out); !own.empty()) {
      unmatched = ": " + own;
    }
  }
  // These come last, so that a cell need not be readable in a row that is out anyway.
  for (const Condition& condition : conditions_) {
    if (condition.is_comparison()) {
      condition.compare(table, body, is_out);
    }
  }
  if (roles.left_out.size() < body.size() &&
      std::ranges::count(is_out, true) == std::ssize(is_out)) {
    fail({.flag = flag_, .file = table.file},
         fmt::format("--{} leaves no {}{}", flag_, flag_ == "where" ? "order to plan" : "vessel",
                     unmatched));
  }
  for (const auto& [row, role] : roles.left_out) {
    is_out[row] = false;
  }
  return is_out;
}

}  // namespace lotpack::io

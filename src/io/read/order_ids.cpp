#include "io/read/order_ids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "io/text/column_names.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Unlike a dash, a slash or a colon, it never makes two numbers look like a date to a spreadsheet.
constexpr char kIdJoiner = '_';

/// Why a column cannot name the orders; empty if it can.
std::string flaw_as_id(const Body& body, std::size_t column, const InvalidRows& invalid) {
  const CellColumn& cells = body.columns.at(column);
  for (std::size_t row = 0; row < body.size(); ++row) {
    if ((cells[row].empty() || is_error(cells[row])) && !invalid.has(row)) {
      return fmt::format("has no id in row {}", body.numbers[row]);
    }
  }
  const auto repeat = OrderIds(body, {column}).first_repeat(invalid);
  return repeat ? fmt::format("has {} in both rows {} and {}",
                              quote_text(cells[repeat->first].to_string()),
                              body.numbers[repeat->first], body.numbers[repeat->second])
                : "";
}

}  // namespace

OrderIds::OrderIds(const Body& body, std::vector<std::size_t> columns)
    : body_(&body), indices_(std::move(columns)) {
  for (const std::size_t index : indices_) {
    cells_.push_back(&body.columns.at(index));
  }
}

std::string_view OrderIds::operator[](std::size_t row) {
  if (cells_.size() == 1) {
    return (*cells_.front())[row].text(text_);
  }
  text_ = cells_.empty() ? fmt::to_string(body_->numbers[row]) : (*cells_.front())[row].to_string();
  for (std::size_t part = 1; part < cells_.size(); ++part) {
    text_ += kIdJoiner + (*cells_[part])[row].to_string();
  }
  return text_;
}

bool OrderIds::is_rising(const InvalidRows& invalid) {
  std::string last;
  for (std::size_t row = 0; row < body_->size(); ++row) {
    if (!invalid.has(row)) {
      const std::string_view id = (*this)[row];
      if (id.size() != last.size() ? id.size() < last.size() : id <= last) {
        return false;
      }
      last = id;
    }
  }
  return true;
}

std::optional<std::pair<std::size_t, std::size_t>> OrderIds::first_repeat(
    const InvalidRows& invalid) {
  if (is_rising(invalid)) {
    return std::nullopt;
  }
  // Hashing all ids first leaves a loop so short that its cache misses overlap.
  std::vector<std::size_t> hashes(body_->size());
  for (std::size_t row = 0; row < hashes.size(); ++row) {
    hashes[row] = std::hash<std::string_view>()((*this)[row]);
  }
  constexpr std::size_t kLookAhead = 16;
  std::vector<OrderIndex> slots(std::bit_ceil(2 * hashes.size()), kNoOrder);
  const std::size_t mask = slots.size() - 1;
  for (std::size_t row = 0; row < hashes.size(); ++row) {
    if (invalid.has(row)) {
      continue;
    }
    __builtin_prefetch(&slots[hashes[std::min(row + kLookAhead, hashes.size() - 1)] & mask]);
    std::size_t at = hashes[row] & mask;
    for (; slots[at] != kNoOrder; at = (at + 1) & mask) {
      if (hashes[slots[at]] == hashes[row]) {
        const std::string earlier((*this)[slots[at]]);
        if (earlier == (*this)[row]) {
          return std::pair(slots[at], row);
        }
      }
    }
    slots[at] = static_cast<OrderIndex>(row);
  }
  return std::nullopt;
}

OrderIds named_ids(const OpenTable& table, const Body& body, std::vector<std::size_t> columns,
                   InvalidRows& invalid) {
  for (const std::size_t index : columns) {
    const ColumnView column{table, body, index};
    invalid.add_unreadable(column, read_texts(column, "an id"), index == columns.front());
  }
  OrderIds ids(body, std::move(columns));
  if (const auto repeat = ids.first_repeat(invalid)) {
    fail(table.place(body.numbers[repeat->second], ids.columns().front(), "id"),
         fmt::format("the id {} is in both rows {} and {}. Rows are never merged: give each order "
                     "its own id, or join two columns, as in --id order,line",
                     quote_text(ids[repeat->first]), body.numbers[repeat->first],
                     body.numbers[repeat->second]));
  }
  return ids;
}

OrderIds likeliest_ids(OpenTable& table, const Body& body, std::span<const std::size_t> likely,
                       const InvalidRows& invalid) {
  const std::vector<std::string>& names = table.header.names;
  std::vector<std::size_t> usable;
  std::string first_flaw;
  for (const std::size_t column : likely) {
    if (!usable.empty() && id_rank(names[column]) < id_rank(names[usable.front()])) {
      break;
    }
    if (const std::string flaw = flaw_as_id(body, column, invalid); flaw.empty()) {
      usable.push_back(column);
    } else if (first_flaw.empty()) {
      first_flaw = fmt::format("column {} {}", quote_text(names[column]), flaw);
    }
  }
  if (usable.size() > 1) {
    table.fail_between(usable, "id");
  }
  if (!first_flaw.empty()) {
    table.warn({}, fmt::format("{}, so orders are named by {}. --id names another column, or two",
                               first_flaw,
                               usable.empty() ? "their row numbers"
                                              : "column " + quote_text(names[usable.front()])));
  }
  return {body, usable};
}

}  // namespace lotpack::io

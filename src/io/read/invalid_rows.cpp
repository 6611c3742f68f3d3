#include "io/read/invalid_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "util/text.hpp"

namespace lotpack::io {

InvalidRows::InvalidRows(const OpenTable& table, const Body& body) : table_(table), body_(body) {
  causes_.push_back({std::nullopt, [](std::size_t) { return std::string(kTooWide); }});
  for (const std::size_t row : body.too_wide) {
    mark(row);
  }
}

void InvalidRows::mark(std::size_t row) {
  cause_of_.resize(body_.size());
  if (cause_of_[row] == 0) {
    cause_of_[row] = static_cast<std::uint32_t>(causes_.size());
    ++count_;
  }
}

void InvalidRows::add(std::size_t row, std::size_t column, std::string reason) {
  causes_.push_back({column, [text = std::move(reason)](std::size_t) { return text; }});
  mark(row);
}

void InvalidRows::add_marked(const ColumnView& column, const std::vector<bool>& marked, bool needed,
                             std::function<std::string(const Cell&)> reason) {
  const CellColumn& cells = column.cells();
  if (std::find(marked.begin(), marked.end(), true) == marked.end() &&
      !(needed && cells.has_empty())) {
    return;
  }
  causes_.push_back({column.index, [&cells, word = std::move(reason)](std::size_t row) {
                       return word(cells[row]);
                     }});
  for (std::size_t row = 0; row < cells.codes.size(); ++row) {
    if (cells.codes[row] == Column::kEmpty ? needed : marked[cells.codes[row]]) {
      mark(row);
    }
  }
}

void InvalidRows::add_unreadable(const ColumnView& column, const Values& values, bool needed) {
  add_marked(column, values.unreadable, needed,
             [expected = values.expected](const Cell& cell) { return fault_of(cell, expected); });
}

std::string InvalidRows::describe(std::size_t row) const {
  const Cause& cause = causes_[cause_of_[row] - 1];
  return cause.column ? fmt::format("column {}: {}", quote_text(table_.label(*cause.column)),
                                    cause.reason(row))
                      : cause.reason(row);
}

void InvalidRows::require_none(std::string_view advice) const {
  constexpr std::size_t kMostListed = 5;
  if (count_ == 0) {
    return;
  }
  std::vector<std::size_t> rows;
  std::vector<std::string> cited;
  for (std::size_t row = 0; row < body_.size() && rows.size() < kMostListed; ++row) {
    if (has(row)) {
      rows.push_back(row);
      cited.push_back(fmt::format("row {}", body_.numbers[row]));
      const auto column = causes_[cause_of_[row] - 1].column;
      if (const Cell cell = column ? body_.columns.at(*column)[row] : Cell(); !cell.empty()) {
        cited.back() += fmt::format(" ({})", quote_text(cell.to_string()));
      }
    }
  }
  const Cause& first = causes_[cause_of_[rows.front()] - 1];
  std::string message = first.reason(rows.front());
  if (count_ > 1) {
    message +=
        fmt::format(". {} rows cannot be read: {}", count_, listed(cited, kMostListed, count_));
  }
  const std::uint32_t number = body_.numbers[rows.front()];
  fail(first.column ? table_.place(number, *first.column)
                    : Place{.file = table_.file, .row = number},
       advice.empty() ? message : fmt::format("{}. {}", message, advice));
}

}  // namespace lotpack::io

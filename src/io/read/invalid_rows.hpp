#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/columns/values.hpp"

namespace lotpack::io {

/// The rows of a table that cannot be read, each with the first reason that was found.
class InvalidRows {
 public:
  /// Words the reason for a row. It is called only for rows that are reported.
  using Reason = std::function<std::string(std::size_t row)>;

  /// Starts with the rows that are wider than the header.
  InvalidRows(const OpenTable& table, const Body& body);

  void add(std::size_t row, std::size_t column, std::string reason);
  /// Adds the rows whose spelling is marked, and those with an empty cell if one is `needed`.
  void add_marked(const ColumnView& column, const std::vector<bool>& marked, bool needed,
                  std::function<std::string(const Cell&)> reason);
  void add_unreadable(const ColumnView& column, const Values& values, bool needed);

  [[nodiscard]] bool has(std::size_t row) const { return count_ > 0 && cause_of_[row] != 0; }
  [[nodiscard]] std::size_t count() const { return count_; }
  /// The column and the reason, for a row that is invalid.
  [[nodiscard]] std::string describe(std::size_t row) const;

  /// Throws an InputError with the count and the first few rows, unless there is none.
  void require_none(std::string_view advice) const;

 private:
  struct Cause {
    std::optional<std::size_t> column;
    Reason reason;
  };

  /// Puts the row down to the latest cause, unless it has one.
  void mark(std::size_t row);

  const OpenTable& table_;
  const Body& body_;
  std::vector<Cause> causes_;
  /// For each row, 0 or one more than its cause's index. Empty while no row is invalid.
  std::vector<std::uint32_t> cause_of_;
  std::size_t count_ = 0;
};

}  // namespace lotpack::io

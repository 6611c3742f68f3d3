#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/invalid_rows.hpp"

namespace lotpack::io {

/// Names each row by its cells in some columns, or by its number if there are no such columns.
class OrderIds {
 public:
  OrderIds(const Body& body, std::vector<std::size_t> columns);

  [[nodiscard]] const std::vector<std::size_t>& columns() const { return indices_; }
  /// The view lasts until the next call.
  std::string_view operator[](std::size_t row);
  /// The first two rows with one id, among those that are not invalid.
  std::optional<std::pair<std::size_t, std::size_t>> first_repeat(const InvalidRows& invalid);

 private:
  bool is_rising(const InvalidRows& invalid);

  const Body* body_;
  std::vector<std::size_t> indices_;
  std::vector<const CellColumn*> cells_;
  std::string text_;
};

/// The ids in the columns that --id names. Rows with none are added to `invalid`. Throws InputError
/// if an id repeats.
OrderIds named_ids(const OpenTable& table, const Body& body, std::vector<std::size_t> columns,
                   InvalidRows& invalid);

/// The likeliest column in which every row has an id of its own; failing that, row numbers. Throws
/// InputError if two such columns are equally likely.
OrderIds likeliest_ids(OpenTable& table, const Body& body, std::span<const std::size_t> likely,
                       const InvalidRows& invalid);

}  // namespace lotpack::io

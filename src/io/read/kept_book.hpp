// The order book's table, kept open beside its problem, so that a workbook can show every cell.
#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <vector>

#include "io/read/order_edits.hpp"

namespace lotpack::io {

/// A longer book is let go, since its file would weigh on the search's memory.
inline constexpr std::size_t kMostKeptRows = 200'000;

/// Every row below the header and every column, with the edits in place.
struct BookCells {
  Body body;
  /// For each row; kNoOrder for a total, a note and the like.
  std::vector<OrderIndex> orders;
};

class KeptBook {
 public:
  /// `order_rows` has each order's row number, in rising order.
  KeptBook(OpenTable table, std::vector<std::uint32_t> order_rows, EditedRows edits);

  /// The cells view this book. Any thread may call it.
  [[nodiscard]] BookCells cells() const;
  [[nodiscard]] const OpenTable& table() const { return table_; }
  [[nodiscard]] const EditedRows& edits() const { return edits_; }

 private:
  mutable std::mutex reading_;
  mutable OpenTable table_;
  std::vector<std::uint32_t> order_rows_;
  EditedRows edits_;
};

/// Every column that has a name or a cell, in all rows below the header.
Body read_all_columns(OpenTable& table);

}  // namespace lotpack::io

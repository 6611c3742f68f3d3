#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/read/column_rules.hpp"
#include "io/read/cost_columns.hpp"
#include "io/read/kept_book.hpp"
#include "io/read/load_columns.hpp"
#include "io/read/order_ids.hpp"
#include "io/read/rows/order_rows.hpp"

namespace lotpack::io {

/// Reads an order book. The steps are called in the order given here, and each throws InputError.
class OrderReader {
 public:
  /// Opens the table.
  OrderReader(const Source& orders, const ProblemSettings& settings, const ReadOptions& options);

  /// Chooses the columns, sorts out the rows, and reads the cells of the orders.
  void read();
  /// Refuses the rows that cannot be read, unless they are to be skipped.
  void require_readable();
  /// Adds the orders, the rules that read their columns, and the warnings.
  void add_to(ProblemBuilder& builder);

  /// These hold what is known so far, also after a step has failed.
  [[nodiscard]] OpenTable& table() { return table_; }
  [[nodiscard]] const LoadColumns& loads() const { return loads_; }
  [[nodiscard]] const CostColumns& costs() const { return costs_; }
  [[nodiscard]] const ColumnRules& rules() const { return rules_; }
  [[nodiscard]] const Origin& origin() const { return origin_; }
  [[nodiscard]] const std::optional<OrderColumns>& columns() const { return columns_; }
  [[nodiscard]] const std::optional<OrderRows>& rows() const { return rows_; }
  /// That of the quantities, wherever the book states it; empty if it does not.
  [[nodiscard]] const std::string& unit() const { return unit_; }
  [[nodiscard]] bool has_ids() const { return ids_.has_value(); }

  /// The ids of the orders that were filtered or skipped.
  [[nodiscard]] std::set<std::string, std::less<>> unplanned_ids() const;
  /// The last step, which takes the table away. Null for a book that is too long to keep.
  [[nodiscard]] std::shared_ptr<const KeptBook> keep_book();

 private:
  [[nodiscard]] std::vector<std::string> names_in_flags() const;
  void choose_columns();
  void read_quantities();
  void note_orders_of_zero();

  const ProblemSettings& settings_;
  ColumnRules rules_;
  LoadColumns loads_;
  CostColumns costs_;
  RowFilter filter_;
  OpenTable table_;
  Origin origin_;
  std::string unit_;
  std::optional<OrderColumns> columns_;
  std::optional<OrderRows> rows_;
  EditedRows edits_;
  std::optional<InvalidRows> invalid_;
  std::optional<OrderIds> ids_;
  /// For each row, where --convert-to is given.
  std::vector<Rational> converted_;
};

}  // namespace lotpack::io

// --where and --vessel-where, by which the planner says which rows count.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/read/condition.hpp"
#include "io/read/rows/row_roles.hpp"

namespace lotpack::io {

/// The methods are called in the order given here.
class RowFilter {
 public:
  /// `conditions` are the values of `flag`. The columns of --fill-down are filled before they
  /// apply. Throws InputError if one is malformed.
  RowFilter(std::string flag, const std::vector<std::string>& conditions,
            std::vector<std::string> names_to_fill = {});

  /// The column names in the flags.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Finds the columns, and asks for them. Throws InputError if one is missing.
  void request(const OpenTable& table, BodyRequest& request);
  /// Those that the conditions read.
  [[nodiscard]] std::vector<std::size_t> columns() const;
  [[nodiscard]] const std::vector<std::size_t>& columns_to_fill() const { return columns_to_fill_; }
  /// Marks the rows that the conditions leave out; empty if there are none. Throws InputError if
  /// that is every row, or a cell cannot be compared.
  [[nodiscard]] std::vector<bool> filtered_rows(OpenTable& table, const Body& body,
                                                const RowRoles& roles) const;

 private:
  /// Returns a sentence on a value that no row has, if there is one.
  std::string filter_by_values(OpenTable& table, const Body& body, std::size_t column,
                               std::vector<bool>& is_out) const;

  std::string flag_;
  std::vector<Condition> conditions_;
  std::vector<std::string> names_to_fill_;
  std::vector<std::size_t> columns_to_fill_;
};

}  // namespace lotpack::io

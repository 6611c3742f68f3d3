// --where and --fill-down, by which the planner says which rows count and what their gaps mean.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/columns/values.hpp"
#include "io/read/rows/row_roles.hpp"
#include "lotpack/settings.hpp"

namespace lotpack::io {

/// The methods are called in the order given here.
class RowFilter {
 public:
  /// Throws InputError if a flag is malformed.
  explicit RowFilter(const ReadSettings& settings);

  /// The column names in the flags.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Finds the columns, and asks for them. Throws InputError if one is missing.
  void request(const OpenTable& table, BodyRequest& request);
  /// Fills the gaps that --fill-down names, and warns of those among `compared` that look the same.
  void fill_down(OpenTable& table, Body& body, const RowRoles& roles,
                 std::vector<std::size_t> compared) const;
  /// Marks the rows that --where leaves out; empty if it is not given. Throws InputError if that
  /// is every order.
  [[nodiscard]] std::vector<bool> filtered_rows(OpenTable& table, const Body& body,
                                                const RowRoles& roles) const;

 private:
  struct Condition {
    std::string name;
    std::string value;
    bool negated = false;
    std::size_t column = 0;
  };

  const std::vector<std::string>& fill_names_;
  std::vector<std::size_t> fill_columns_;
  std::vector<Condition> conditions_;
};

}  // namespace lotpack::io

// Which columns of an order book hold the quantity, its unit and the id.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/read/column_sample.hpp"

namespace lotpack::io {

/// An order table has a quantity, by the name given or a usual one, and the `other_names`.
Wanted wanted_orders(const std::string& quantity, std::vector<std::string> other_names);

/// Lets a place such as "#3" reach the columns that have no name: those past the end of a sheet's
/// header, and all of a table that has none, whose `quantity` then holds a number in its first row.
void allow_for_missing_names(OpenTable& table, const std::string& quantity);

/// The columns that --id names.
std::vector<std::size_t> named_id_columns(const OpenTable& table, const std::string& given);

/// The columns with a usual name for an id, likeliest first.
std::vector<std::size_t> likely_id_columns(const OpenTable& table, const ColumnSample& sample,
                                           std::optional<std::size_t> quantity);

/// A column of whole numbers that all differ, and are too alike for one to be the sum of others.
std::optional<std::size_t> serial_column(const OpenTable& table, const ColumnSample& sample,
                                         std::size_t quantity);

struct OrderColumns {
  std::size_t quantity = 0;
  /// The parts of the id if --id names them, and else the columns that may hold it.
  std::vector<std::size_t> ids;
  bool ids_are_named = false;
  std::optional<std::size_t> unit;
  /// A column of serial numbers, which shows the orders where no column has the name of an id.
  std::optional<std::size_t> serial = {};
  bool lists_vessels = false;
};

}  // namespace lotpack::io

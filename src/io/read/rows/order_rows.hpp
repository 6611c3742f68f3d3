// Sorts the rows of an order book into orders and all else, and keeps account of each.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "io/read/order_columns.hpp"
#include "io/read/row_filter.hpp"
#include "lotpack/problem.hpp"

namespace lotpack::io {

struct OrderRows {
  /// The orders, and the rows that cannot be read or are in doubt.
  Body body;
  /// Their quantities, in any units.
  Values amounts;
  /// The unit that the header gives the quantities, if any.
  std::string stated_unit;
  /// The rows of `body` that may be no orders, each with the message that refuses it.
  std::map<std::size_t, std::string> in_doubt;
  /// The orders that --where left out.
  Body filtered;
  std::vector<Origin::RowRange> left_out;
};

/// Reads the columns in `request`, which are those that rules compare, and the `columns`. Warns of
/// the rows that it leaves out by itself. A fleet is read so too, with capacities for quantities.
OrderRows read_order_rows(OpenTable& table, const OrderColumns& columns, RowFilter& filter,
                          BodyRequest request);

}  // namespace lotpack::io

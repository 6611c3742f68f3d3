// Which columns of an order book hold the quantity and the id.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/table/open_table.hpp"

namespace lotpack::io {

/// An order table has a quantity, by the name given or a usual one, and the `other_names`.
Wanted wanted_orders(const std::string& quantity, std::vector<std::string> other_names);

/// Throws InputError if no column is likely, or two are equally so.
std::size_t quantity_column(const OpenTable& table, const std::string& given);

/// The columns that --id names.
std::vector<std::size_t> named_id_columns(const OpenTable& table, const std::string& given);

/// The columns with a usual name for an id, likeliest first.
std::vector<std::size_t> likely_id_columns(const OpenTable& table);

/// The column that gives each quantity's unit, if there is one.
std::optional<std::size_t> unit_column(const OpenTable& table, std::size_t quantity);

}  // namespace lotpack::io

// What planners call their columns, and how a name in a flag finds one.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::io {

/// The folded words of a name: "Order_Qty (MT)" and "OrderQty MT" give order, qty and mt.
std::vector<std::string> words_of(std::string_view name);

/// The columns that `wanted` may mean. An exact match comes before one that ignores letter case,
/// and that before one that ignores punctuation or a unit in brackets.
std::vector<std::size_t> columns_named(std::string_view wanted, std::span<const std::string> names);

/// How likely the name is that of the quantity or the id: 0 for not at all, and higher is likelier.
int quantity_rank(std::string_view name);
int id_rank(std::string_view name);

/// Whether the name is that of a column of units.
bool names_units(std::string_view name);

/// Whether `text` is a unit of quantity, perhaps in brackets.
bool is_unit_name(std::string_view text);

/// The unit that ends a name such as "Qty (t)"; empty if there is none.
std::string unit_in_name(std::string_view name);

/// Whether two spellings, such as "KG" and "kgs", mean one unit.
bool is_same_unit(std::string_view a, std::string_view b);

/// Whether `text` labels a row of sums, as "Total:" does.
bool is_total_label(std::string_view text);

/// Whether folded text holds a usual column name that is not ASCII.
bool mentions_usual_name(std::string_view folded);

}  // namespace lotpack::io

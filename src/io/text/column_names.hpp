// What planners call their columns, and how a name in a flag finds one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::io {

/// The folded words of a name: "Order_Qty (MT)" and "OrderQty MT" give order, qty and mt.
std::vector<std::string> words_of(std::string_view name);

/// The columns that `wanted` may mean. An exact match comes before one that ignores letter case,
/// and that before a position such as "#3", or one that ignores punctuation or a unit in brackets.
std::vector<std::size_t> columns_named(std::string_view wanted, std::span<const std::string> names);

/// The index that "#3" stands for.
std::optional<std::size_t> column_position(std::string_view wanted);

/// How likely the name is that of the quantity: 0 for not at all, up to kPlainQuantity for a name
/// that says nothing else, such as "Order qty (t)".
int quantity_rank(std::string_view name);
inline constexpr int kPlainQuantity = 3;

/// Whether the name says that its column is a weight, by a word or by a unit.
bool names_weight(std::string_view name);

/// Whether the name is that of one piece's or one pack's amount, as "Case weight" and "kg/Stk" are.
bool names_amount_of_one(std::string_view name);

/// What a name says that its column identifies. The later ones are likelier to name an order.
enum class IdRank : std::uint8_t { none, product, item, delivery, document, id, order };
IdRank id_rank(std::string_view name);

/// 2 for a name that can only be that of a column of units, as "UoM", and 1 if it may be, as
/// "Unit".
int unit_column_rank(std::string_view name);

}  // namespace lotpack::io

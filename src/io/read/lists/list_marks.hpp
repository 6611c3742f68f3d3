// Yes and no in a list of pairs, where yes under "allowed" is the opposite of yes under "conflict".
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/table/cell.hpp"

namespace lotpack::io {

/// What being listed means for a pair.
enum class ListOf : std::uint8_t { partners, conflicts };

/// Whether yes under this name, or this word in a cell, puts a pair on such a list. Nothing if the
/// text does not tell.
std::optional<bool> yes_lists_pair(std::string_view text, ListOf list);

/// True for a mark such as "x" or "yes", and false for one such as "0" or "no".
std::optional<bool> read_mark(const Cell& cell);

}  // namespace lotpack::io

// What each row below the header turns out to be.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace lotpack::io {

enum class RowRole : std::uint8_t { header, units, title, page, total, statistic, other_table };

/// A row that looks like an order is refused only for being the sum of this many.
inline constexpr std::size_t kRowsAgainstAnOrder = 8;

inline constexpr std::string_view kHowToSettle =
    "If it is no order, delete it or leave it out with --where. If it is one, give it an id and "
    "cells like those of the others";

/// A row that is in neither map is an order, or one that cannot be read.
struct RowRoles {
  std::map<std::size_t, RowRole> left_out;
  /// Rows that may or may not be orders, each with the message that refuses it.
  std::map<std::size_t, std::string> in_doubt;
  /// Rows that are planned with a warning, each with what speaks against it.
  std::map<std::size_t, std::string> suspect;

  void leave_out(std::size_t row, RowRole role) { left_out.try_emplace(row, role); }
  [[nodiscard]] bool is_left_out(std::size_t row) const { return left_out.contains(row); }
};

}  // namespace lotpack::io

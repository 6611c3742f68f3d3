#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/rational.hpp"

namespace lotpack {

/// One attribute of every order, such as grade or due date. Each spelling is stored once.
struct Column {
  enum class Kind : std::uint8_t { text, number, time };

  static constexpr std::uint32_t kEmpty = std::numeric_limits<std::uint32_t>::max();

  std::string name;
  Kind kind = Kind::text;
  /// For each order, an index into `labels`, or kEmpty.
  std::vector<std::uint32_t> codes;
  /// The cells as they were written.
  std::vector<std::string> labels;
  /// What each label means, unless the kind is text. A time is seconds since 1970-01-01.
  std::vector<Rational> values;

  static Column of_text(std::string name, const std::vector<std::string>& cells);
  static Column of_numbers(std::string name, const std::vector<std::optional<Rational>>& cells);

  /// The order's cell as it was written; empty for an empty cell.
  [[nodiscard]] std::string_view label(OrderIndex order) const {
    return codes[order] == kEmpty ? std::string_view() : std::string_view(labels[codes[order]]);
  }
};

}  // namespace lotpack

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "io/read/quantity_units.hpp"

namespace lotpack::io {

/// The rows of an order book, while titles and totals are still among them.
struct RawRows {
  OpenTable& table;
  const Body& body;
  std::size_t quantity = 0;
  const Values& amounts;
  const RowUnits& units;
  /// The column that names the rows: the id if there is one, and else the first that may.
  std::optional<std::size_t> key;
  bool key_is_id = false;
  /// Whether the ids are those of orders. A running number counts totals too.
  bool key_names_orders = false;
  /// Whether the rows are those of a fleet, and the quantities its capacities.
  bool lists_vessels = false;

  /// Null if the row has no quantity that can be read.
  [[nodiscard]] const Rational* amount(std::size_t row) const {
    const std::uint32_t code = amount_codes[row];
    return code == Column::kEmpty || amounts.unreadable[code] ? nullptr : &amounts.values[code];
  }
  [[nodiscard]] Cell key_at(std::size_t row) const {
    return key ? body.columns.at(*key)[row] : Cell();
  }
  /// Whether a blank or a ruled line stands above the row.
  [[nodiscard]] bool follows_gap(std::size_t row) const {
    return row > 0 && row < body.size() && body.numbers[row] > body.numbers[row - 1] + 1;
  }

  const std::vector<std::uint32_t>& amount_codes = body.columns.at(quantity).codes;
};

}  // namespace lotpack::io

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "colgen/patterns/order_types.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// Compatibility between types, as a row of bits for each.
class TypeMatrix {
 public:
  /// Stays incomplete, and must not be used, if the budget halts.
  TypeMatrix(const OrderTypes& types, Budget& budget);

  [[nodiscard]] bool compatible(TypeIndex a, TypeIndex b) const { return has(row(a), b); }
  void part(TypeIndex a, TypeIndex b);

  [[nodiscard]] std::size_t words_per_row() const { return words_; }
  [[nodiscard]] std::span<const std::uint64_t> row(TypeIndex type) const {
    return {bits_.data() + type * words_, words_};
  }
  static bool has(std::span<const std::uint64_t> bits, TypeIndex type) {
    return ((bits[type / 64] >> (type % 64)) & 1U) != 0;
  }
  /// The share of all pairs that were compatible at the start.
  [[nodiscard]] double density() const { return density_; }

 private:
  void set(TypeIndex a, TypeIndex b, bool value);

  std::size_t words_;
  std::vector<std::uint64_t> bits_;
  double density_ = 0;
};

}  // namespace lotpack

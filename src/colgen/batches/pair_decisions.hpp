// Branching on pairs of whole orders (Ryan and Foster, 1981): either no batch has both of them, or
// no batch has just one.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "colgen/batches/batch_rows.hpp"

namespace lotpack {

class PairDecisions {
 public:
  /// Two types of one whole order each, the lower first.
  using Pair = std::pair<TypeIndex, TypeIndex>;

  void add(const Pair& pair, bool are_together) {
    (are_together ? together_ : apart_).push_back(pair);
  }
  [[nodiscard]] bool empty() const { return apart_.empty() && together_.empty(); }

  /// Whether the type is in a batch only with some other.
  [[nodiscard]] bool is_tied(TypeIndex type) const;
  [[nodiscard]] bool may_join(TypeIndex type, std::span<const TypeIndex> members) const;
  /// Whether each of the members has those with it that it is tied to.
  [[nodiscard]] bool keeps_ties(std::span<const TypeIndex> members) const;
  [[nodiscard]] bool allows(const PricedBatch& batch) const;

  /// The undecided pairs that the master's solution has together in part, the weightiest first.
  [[nodiscard]] std::vector<Pair> in_doubt(const PieceTypes& types, const Master& master) const;

 private:
  std::vector<Pair> apart_;
  std::vector<Pair> together_;
};

}  // namespace lotpack

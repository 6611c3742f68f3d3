// The groups of --together as the user stated them, which is what the checker reads.
// contraction.hpp turns them into what the algorithms plan.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lotpack/plan.hpp"

namespace lotpack {

struct ProblemData;

struct StatedGroups {
  static constexpr std::uint32_t kNoGroup = std::numeric_limits<std::uint32_t>::max();

  std::optional<std::size_t> column;
  /// Those that one batch could be, each in the sequence of its ids. An order that need not be
  /// made at all is in none.
  std::vector<std::vector<OrderIndex>> bound;
  /// The others, which only prefer to stay together.
  std::vector<std::vector<OrderIndex>> loose;
  /// Each order's place in `bound`. Empty without the rule.
  std::vector<std::uint32_t> places;

  [[nodiscard]] std::uint32_t of(OrderIndex order) const {
    return places.empty() ? kNoGroup : places[order];
  }
  [[nodiscard]] bool binds(OrderIndex order) const { return of(order) != kNoGroup; }
};

/// Sorts the orders into groups, and warns of the loose ones. The rules must be compiled.
void settle_groups(ProblemData& data);

/// Throws InputError if a locked batch holds a part of a group.
void require_groups_in_locks(const ProblemData& data);

/// The least of the order that is complete as one legal piece.
Piece least_uncut_piece(const ProblemData& data, OrderIndex order);

/// What is wrong with a batch of these pieces in any vessel, as in "holds 3 orders, above the limit
/// of 2". Empty if some vessel takes it.
std::string why_no_batch(const ProblemData& data, std::span<const Piece> pieces);

/// As in `customer "Alder"`.
std::string group_in_words(const ProblemData& data, OrderIndex member);

}  // namespace lotpack

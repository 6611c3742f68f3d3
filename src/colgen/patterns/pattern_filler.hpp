// Fills the batches of a pattern from the leaves up. An order uses the spare room of its children's
// batches, then pure batches, and may move its last pure batch into the batch that it shares with
// its parent. Fewer batches always beat more spare room, so this is the best use of the tree where
// orders are free or whole. With smallest pieces it is legal, but not always best.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "colgen/patterns/pattern.hpp"

namespace lotpack {

/// The numbers of each type: the true ones, or those of a relaxation.
struct Sizes {
  Quantity capacity = 1;
  std::vector<Quantity> quantities;
  std::vector<Quantity> smallest_pieces;
  /// What savings are counted from.
  std::vector<BatchCount> batches_alone;
};

/// With each order as a type of its own.
Sizes true_sizes(const Instance& instance);
inline Sizes true_sizes(const OrderTypes& types) { return true_sizes(types.sample()); }

class PatternFiller {
 public:
  explicit PatternFiller(Sizes sizes) : sizes_(std::move(sizes)) {}

  [[nodiscard]] const Sizes& sizes() const { return sizes_; }
  BatchCount saving(const Pattern& pattern);
  /// Adds the pattern's batches to `plan`. `orders` has an order for each member.
  void write(const Pattern& pattern, std::span<const OrderIndex> orders, Plan& plan);

 private:
  struct Fill {
    BatchCount pure = 0;
    /// The least that the last pure batch, or the parent's batch in its place, must take.
    Quantity need = 0;
    bool shares = false;
    /// On a batch's first child: the room that the batch leaves, and the parent's next batch.
    Quantity spare = 0;
    std::uint32_t next_batch = 0;
    /// The first of the batches that have this member as their parent; 0 for none.
    std::uint32_t first_batch = 0;
  };

  void list_rooms(std::uint32_t member, Quantity smallest);
  void fill_member(std::uint32_t member, TypeIndex type);
  BatchCount fill_batch(const Pattern& pattern, std::uint32_t first);

  Sizes sizes_;
  std::vector<Fill> fills_;
  /// The batches whose room the member in hand uses, the roomiest first.
  std::vector<std::uint32_t> rooms_;
  std::vector<std::uint32_t> children_;
  /// The pieces of each mixed batch, at the place of its first child.
  std::vector<std::vector<Piece>> batches_;
};

/// The plan with these patterns, which fit the demand together, and every other order alone.
Plan plan_of(const OrderTypes& types, std::span<const Pattern> patterns);

}  // namespace lotpack

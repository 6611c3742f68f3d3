// Shows that some batches with fixed orders cannot hold all that must be planned, where that is so.
#pragma once

#include <bit>

#include "problem.hpp"

namespace lotpack::verify {

/// A set of the orders of a problem that has at most 64.
using Mask = std::uint64_t;

inline Mask mask_of(Index order) { return Mask{1} << order; }

template <typename Visit>
void for_each_in(Mask orders, Visit visit) {
  for (; orders != 0; orders &= orders - 1) {
    visit(static_cast<Index>(std::countr_zero(orders)));
  }
}

class Amounts {
 public:
  /// A piece of an order in a batch, which lies in a range.
  struct Slot {
    Index batch = 0;
    Index order = 0;
    Small low = 0;
    Small high = 0;
  };
  /// The batches lack this much room for these orders, in one dimension.
  struct Lack {
    Small amount = 0;
    Mask orders = 0;
    /// Some of them that do not fit either.
    Mask fewest = 0;
  };

  Amounts(const Problem& problem, Context& context) : problem_(problem), context_(context) {}

  /// The quantity is dimension 0, and the limits follow it. A size is rounded down.
  [[nodiscard]] std::size_t dimensions() const { return 1 + problem_.limits.size(); }
  [[nodiscard]] Small size(std::size_t dimension, Index order, Small amount) const;
  [[nodiscard]] Small capacity(std::size_t dimension, Index vessel) const;

  /// By a maximum flow from the orders that are `wanted` to the batches, whose vessels are given.
  Lack lack(std::size_t dimension, std::span<const Slot> slots, std::span<const Index> vessels,
            Mask wanted);
  /// The same in quantity, with the orders placed in this sequence. So none could lack less, unless
  /// an earlier one lacked more. Returns what each lacks.
  std::span<const Small> place_in_turn(std::span<const Index> orders, std::span<const Slot> slots,
                                       std::span<const Index> vessels);
  /// Takes amounts out of the ranges that no plan has, if these are all the pieces of the orders
  /// that are `wanted`. Returns false if a range becomes empty.
  bool narrow(std::span<Slot> slots, std::span<const Index> vessels, Mask wanted) const;
  /// Whether no amounts keep all capacities and steps at once. It narrows and halves the ranges,
  /// until the work left is down to `end`.
  bool refutes(std::vector<Slot> slots, std::span<const Index> vessels, Mask wanted, Small end,
               int depth = 0);

 private:
  void start(std::size_t dimension, std::span<const Slot> slots, std::span<const Index> vessels,
             Mask wanted);
  /// Returns the orders that it reached, or none if it found room.
  Mask augment(Index source, std::span<const Slot> slots);

  const Problem& problem_;
  Context& context_;
  /// Beyond the least pieces: what each order has still to place, the room of each batch, and what
  /// each slot has and can have.
  std::vector<Small> unplaced_;
  std::vector<Small> rooms_;
  std::vector<Small> flows_;
  std::vector<Small> spans_;
  /// The slots by which the last search reached each order and each batch.
  std::vector<std::size_t> to_order_;
  std::vector<std::size_t> to_batch_;
};

}  // namespace lotpack::verify

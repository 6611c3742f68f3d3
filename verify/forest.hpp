// The problem as the step `trees` sees it: one capacity, and every batch that mixes orders.
#pragma once

#include "problem.hpp"

namespace lotpack::verify {

struct Forest {
  /// An order and its twins, which count as having its cells.
  struct Type {
    Small quantity = 0;
    /// The smallest piece, which is all of a whole order.
    Small least = 0;
    bool is_whole = false;
    Small orders = 1;
    /// How many other orders may share a batch with one of these.
    Small partners = 0;
    /// Its slots are those from here to the next type's. The first is for edges with only twins.
    Index first_slot = 0;
    Index end_slot = 0;
  };
  /// A type's part in an edge.
  struct Member {
    Index type = 0;
    Index slot = 0;
  };

  /// Reads the lines `on` and `twins`. Dimension 0 is the quantity, and the others are the limits.
  Forest(const Problem& problem, std::size_t dimension, Context& context);

  [[nodiscard]] std::span<const Member> members(Index edge) const {
    return std::span(all_members).subspan(starts[edge], starts[edge + 1] - starts[edge]);
  }
  [[nodiscard]] Index edge_count() const { return static_cast<Index>(starts.size() - 1); }

  /// Of each vessel, and the largest.
  std::vector<Small> capacities;
  Small capacity = 1;
  std::vector<Type> types;
  Small orders = 0;
  /// An edge is two or more orders that may be a batch, by their types in rising order.
  std::vector<Member> all_members;
  std::vector<Index> starts{0};
  /// A type's edges, sorted by the first other member that has no twins. Two edges of one such slot
  /// would have two orders in common, so no tree has both.
  std::vector<std::vector<Index>> slots;

 private:
  void extend(std::vector<Index>& edge, std::span<const Index> candidates, Small room);
  void fill_slots();

  Small places_;
  Context& context_;
  /// For each type, those from it on that may share with it.
  std::vector<std::vector<Index>> later_;
};

}  // namespace lotpack::verify

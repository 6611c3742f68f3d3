// A pattern is a column of the master program: a tree of orders and mixed batches. Each batch joins
// one parent to its children: it takes what the children have left, and gives its spare room to the
// parent. A plan is a packing of patterns, and each saves some batches against making its orders
// apart. The master maximises savings, so a pattern improves it if its reduced cost is positive.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "colgen/patterns/order_types.hpp"

namespace lotpack {

/// The types that one batch may join, as a Hypergraph numbers them.
using EdgeIndex = std::uint32_t;
inline constexpr EdgeIndex kNoEdge = std::numeric_limits<EdgeIndex>::max();

struct Pattern {
  struct Member {
    TypeIndex type = 0;
    /// The parent's place, which is earlier. The root is at place 0, and uses only `type`.
    std::uint32_t parent = 0;
    /// The place of the first child in this member's batch; the other children follow that one.
    std::uint32_t batch = 0;
    /// Set on a batch's first child, by the pricer that branches on edges.
    EdgeIndex edge = kNoEdge;
  };

  struct VesselUse {
    /// The place of a pure batch's order, or of a mixed batch's first child.
    std::uint32_t member = 0;
    VesselIndex vessel = 0;
    bool is_pure = false;
  };

  std::vector<Member> members;
  Cost saving = 0;
  /// One for each batch where there is a choice of vessels, and otherwise empty.
  std::vector<VesselUse> vessels = {};

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(members.size()); }
  /// Adds a batch that joins the member at `parent` to new members.
  void attach(std::uint32_t parent, std::span<const TypeIndex> children, EdgeIndex edge = kNoEdge);
  /// In a plain instance: the saving, less the members' duals.
  [[nodiscard]] double reduced_cost(std::span<const double> duals) const;
  /// The same for all trees on the same types with the same saving.
  [[nodiscard]] std::uint64_t key() const;

  /// Takes the members out of `left` if they are all there, and says whether they were.
  bool take_from(Demand& left) const;
  void return_to(Demand& left) const;
  /// Leaves `left` as it was.
  [[nodiscard]] bool fits(Demand& left) const;
};

/// The pattern of one batch that holds all of `types`.
Pattern single_batch(std::span<const TypeIndex> types);

/// Adding these gives a key for a multiset of types.
std::uint64_t type_key(TypeIndex type);

/// The trees of a valid plan, with no savings yet. A batch that closes a cycle loses members.
std::vector<Pattern> patterns_of(const OrderTypes& types, const Plan& plan);

}  // namespace lotpack

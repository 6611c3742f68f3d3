// A group is a tree of orders and mixed batches. Each batch joins one parent to its children: it
// takes what the children have left, and gives its spare room to the parent. A plan is a packing of
// groups, and each saves some batches against making its orders apart.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "colgen/order_types.hpp"

namespace lotpack {

/// The types that one batch may join; see Links.
using LinkIndex = std::uint32_t;
inline constexpr LinkIndex kNoLink = std::numeric_limits<LinkIndex>::max();

struct Group {
  struct Member {
    TypeIndex type = 0;
    /// The parent's place, which is earlier. The root is at place 0, and uses only `type`.
    std::uint32_t parent = 0;
    /// The place of the first child in this member's batch; the other children follow that one.
    std::uint32_t batch = 0;
    /// Set on a batch's first child, by the relaxation that branches on links.
    LinkIndex link = kNoLink;
  };

  std::vector<Member> members;
  BatchCount saving = 0;

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(members.size()); }
  /// Adds a batch that joins the member at `parent` to new members.
  void attach(std::uint32_t parent, std::span<const TypeIndex> children, LinkIndex link = kNoLink);
  /// The saving, less the members' prices.
  [[nodiscard]] double profit(std::span<const double> prices) const;
  /// The same for all trees on the same types with the same saving.
  [[nodiscard]] std::uint64_t key() const;

  /// Takes the members out of `left` if they are all there, and says whether they were.
  bool take_from(Demand& left) const;
  void return_to(Demand& left) const;
  /// Leaves `left` as it was.
  [[nodiscard]] bool fits(Demand& left) const;
};

/// The group of one batch that holds all of `types`.
Group single_batch(std::span<const TypeIndex> types);

/// Adding these gives a key for a multiset of types.
std::uint64_t type_key(TypeIndex type);

/// The trees of a valid plan, with no savings yet. A batch that closes a cycle loses members.
std::vector<Group> groups_of(const OrderTypes& types, const Plan& plan);

}  // namespace lotpack

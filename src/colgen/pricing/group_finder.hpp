// Quick pricing that finds real groups, with their true savings, and proves nothing.
#pragma once

#include <optional>
#include <span>

#include "colgen/group.hpp"
#include "util/budget.hpp"
#include "util/random.hpp"

namespace lotpack {

class GroupFinder {
 public:
  struct Request {
    /// Between calls of `best_with`, prices may rise.
    std::span<const double> prices;
    /// What groups may take, and the types that have any of it.
    const Demand* left = nullptr;
    std::span<const TypeIndex> types;
    /// Charged for each member after the first, to favour small groups.
    double member_charge = 0;
    /// From 0; each step searches a few times longer.
    int effort = 0;
  };

  GroupFinder() = default;
  GroupFinder(const GroupFinder&) = delete;
  GroupFinder& operator=(const GroupFinder&) = delete;
  virtual ~GroupFinder() = default;

  /// What `request` points to must last until the next call.
  virtual void prepare(const Request& request, Budget& budget) = 0;
  /// The most profitable group that was found with this type in it, if any has a profit.
  virtual std::optional<Group> best_with(TypeIndex type, Budget& budget) = 0;
  /// A type that is likely to be compatible with this one.
  virtual TypeIndex draw_partner(TypeIndex type, Random& random) const = 0;
};

}  // namespace lotpack

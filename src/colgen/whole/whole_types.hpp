// Whole orders under load rules, sorted into types whose orders can change places in any plan.
#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

struct WholeTypes {
  struct Type {
    std::vector<OrderIndex> orders;
    /// The cheapest that holds one of them, and cannot run out if there is such a one.
    VesselIndex solo_vessel = 0;
  };

  explicit WholeTypes(const Instance& instance);

  [[nodiscard]] std::size_t size() const { return types.size(); }
  const Type& operator[](std::size_t type) const { return types[type]; }

  std::vector<Type> types;
  std::vector<std::uint32_t> of_order;
};

}  // namespace lotpack

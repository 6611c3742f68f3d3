#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/compatibility/compatibility.hpp"

namespace lotpack {

/// The members of a group. The first, its leader, stands for them all.
using Members = std::span<const OrderIndex>;

/// Makes each leader compatible with just what all its members are compatible with, and two leaders
/// if all their members are. The members of one group must be compatible with each other.
void join_compatibility(Compatibility& rules, std::span<const Members> groups);

/// For each leader, the values of its members that differ from its own. Empty if none has any.
template <typename Value>
std::vector<std::vector<Value>> further_values(const std::vector<Value>& values,
                                               std::span<const Members> groups) {
  std::vector<std::vector<Value>> further;
  for (const Members members : groups) {
    std::vector<Value> others;
    for (const OrderIndex member : members) {
      if (values[member] != values[members.front()]) {
        others.push_back(values[member]);
      }
    }
    if (!others.empty()) {
      std::sort(others.begin(), others.end());
      others.erase(std::unique(others.begin(), others.end()), others.end());
      further.resize(values.size());
      further[members.front()] = std::move(others);
    }
  }
  return further;
}

}  // namespace lotpack

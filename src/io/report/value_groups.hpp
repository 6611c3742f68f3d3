#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "lotpack/column.hpp"

namespace lotpack {

/// A column's values as its rule sees them: spellings of one value are one group.
struct ValueGroups {
  /// One spelling of each value, in rising order. They point into the column.
  std::vector<std::string_view> names;
  /// For each of the column's labels, an index into `names`.
  std::vector<std::uint32_t> of_label;
};

ValueGroups group_values(const Column& column);

}  // namespace lotpack

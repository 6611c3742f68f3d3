#include "problem/stated_aims.hpp"

#include <algorithm>

#include "problem/problem_data.hpp"
#include "problem/rules/rule_keys.hpp"
#include "util/gather.hpp"

namespace lotpack {
std::int64_t StatedAims::mixes_of(std::span<const OrderIndex> orders) const {
  std::int64_t mixes = 0;
  for (const std::vector<std::uint32_t>& column : together_values) {
    std::vector<std::uint32_t> values = gather(column, orders);
    std::ranges::sort(values);
    mixes += values.empty() ? 0 : std::ranges::unique(values).begin() - values.begin() - 1;
  }
  return mixes;
}

void settle_aims(ProblemData& data) {
  StatedAims& aims = data.aims;
  for (const std::size_t column : aims.together_columns) {
    aims.together_values.push_back(value_ranks(data.columns[column]));
  }
  if (aims.number_column) {
    aims.number_ranks = value_ranks(data.columns[*aims.number_column]);
  }
}

void derive_aims(ProblemData& data) {
  SecondAims& aims = data.residual.aims;
  aims = {.even = data.aims.even};
  for (const std::vector<std::uint32_t>& values : data.aims.together_values) {
    aims.together.push_back({values});
  }
  const std::vector<std::vector<OrderIndex>>& loose = data.groups.loose;
  if (!loose.empty()) {
    std::vector<std::uint32_t> values(data.ids.size(), PreferredValues::kNone);
    for (std::uint32_t group = 0; group < loose.size(); ++group) {
      for (const OrderIndex member : loose[group]) {
        values[member] = group;
      }
    }
    aims.together.push_back({std::move(values)});
  }
}

}  // namespace lotpack

#include "model/compatibility/density.hpp"

#include <algorithm>

#include "util/random.hpp"

namespace lotpack {

double mean_partners(const Instance& instance) {
  const auto orders = static_cast<double>(instance.size());
  if (instance.compatibility.is_open() || instance.size() < 2) {
    return std::max(orders - 1, 0.0);
  }
  if (const std::optional<Graph>& pairs = instance.compatibility.pairs) {
    return 2 * static_cast<double>(pairs->edge_count()) / orders;
  }
  constexpr std::size_t kSamplesPerOrder = 4;
  Random random(0);
  std::size_t hits = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    for (std::size_t sample = 0; sample < kSamplesPerOrder; ++sample) {
      const OrderIndex other = random.below(instance.size());
      hits += other != order && instance.compatible(order, other) ? 1 : 0;
    }
  }
  return static_cast<double>(hits) / kSamplesPerOrder;
}

}  // namespace lotpack

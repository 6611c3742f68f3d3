#include "model/loading/vessel_finder.hpp"

#include <bit>
#include <tuple>

#include "util/gather.hpp"

namespace lotpack {

VesselFinder::VesselFinder(const LoadRules& loads, std::span<const double> prices)
    : loads_(loads),
      by_price_(all_orders(loads.vessel_count())),
      ranks_(loads.vessel_count()),
      first_leaf_(std::bit_ceil((loads.vessels.size() + kLeafSize - 1) / kLeafSize)),
      largest_(2 * first_leaf_ * loads.dimensions()) {
  for (const VesselType& vessel : loads.vessels) {
    in_stock_.push_back(vessel.count > 0 ? 1 : 0);
  }
  set_prices(prices);
}

void VesselFinder::set_prices(std::span<const double> prices) {
  std::ranges::sort(by_price_, {}, [&](VesselIndex vessel) {
    const VesselType& type = loads_.vessels[vessel];
    return std::tuple(prices[vessel], type.cost, type.is_counted(), type.capacity, vessel);
  });
  for (std::uint32_t rank = 0; rank < by_price_.size(); ++rank) {
    ranks_[by_price_[rank]] = rank;
  }
  for (std::size_t node = 2 * first_leaf_ - 1; node > 1; --node) {
    measure(node);
  }
}

void VesselFinder::set_in_stock(VesselIndex vessel, bool in_stock) {
  if ((in_stock_[vessel] != 0) != in_stock) {
    in_stock_[vessel] = in_stock ? 1 : 0;
    for (std::size_t node = first_leaf_ + ranks_[vessel] / kLeafSize; node > 1; node /= 2) {
      measure(node);
    }
  }
}

std::span<const VesselIndex> VesselFinder::vessels_of(std::size_t leaf) const {
  const std::size_t first = std::min((leaf - first_leaf_) * kLeafSize, by_price_.size());
  return std::span(by_price_).subspan(first, std::min(kLeafSize, by_price_.size() - first));
}

void VesselFinder::measure(std::size_t node) {
  const std::size_t dimensions = loads_.dimensions();
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    Quantity& largest = largest_[node * dimensions + dimension];
    if (node < first_leaf_) {
      largest = std::max(largest_[2 * node * dimensions + dimension],
                         largest_[(2 * node + 1) * dimensions + dimension]);
      continue;
    }
    largest = 0;
    for (const VesselIndex vessel : vessels_of(node)) {
      largest = std::max(largest, in_stock_[vessel] * loads_.capacity_in(dimension, vessel));
    }
  }
}

VesselIndex VesselFinder::cheapest_under(std::size_t node, const BatchState::Loads& loads,
                                         VesselIndex barred) const {
  if (node >= first_leaf_) {
    for (const VesselIndex vessel : vessels_of(node)) {
      if (loads.fit(loads_.vessels[vessel]) && in_stock_[vessel] != 0 && vessel != barred) {
        return vessel;
      }
    }
    return kNoVessel;
  }
  for (const std::size_t child : {2 * node, 2 * node + 1}) {
    const Quantity* largest = &largest_[child * loads_.dimensions()];
    if (loads.totals.load <= *largest &&
        std::equal(loads.shares.begin(), loads.shares.end(), largest + 1, std::less_equal{})) {
      if (const VesselIndex found = cheapest_under(child, loads, barred); found != kNoVessel) {
        return found;
      }
    }
  }
  return kNoVessel;
}

}  // namespace lotpack

#include "model/loading/vessel_finder.hpp"

#include <bit>
#include <tuple>

#include "model/objective.hpp"
#include "util/gather.hpp"

namespace lotpack {

VesselFinder::VesselFinder(const LoadRules& loads, std::span<const double> prices, double per_cost)
    : loads_(loads),
      per_cost_(per_cost),
      by_price_(all_orders(loads.vessel_count())),
      prices_(loads.vessel_count()),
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
    prices_[rank] = prices[by_price_[rank]];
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

VesselIndex VesselFinder::cheapest(const Query& query) const {
  Offer best{std::numeric_limits<double>::infinity(), kNoVessel};
  for (const VesselIndex vessel : query.own) {
    try_vessel(ranks_[vessel], query, best);
  }
  search(1, first_leaf_, query, best);
  return best.second == kNoVessel ? kNoVessel : by_price_[best.second];
}

void VesselFinder::try_vessel(std::uint32_t rank, const Query& query, Offer& best) const {
  const VesselType& type = loads_.vessels[by_price_[rank]];
  if (query.loads.fit(type) && by_price_[rank] != query.barred &&
      (query.may_be_light || query.loads.totals.load >= type.min_load)) {
    const auto extra = static_cast<double>(vessel_charge(type, query.loads) - type.cost);
    best = std::min(best, {prices_[rank] + extra * per_cost_, rank});
  }
}

void VesselFinder::search(std::size_t node, std::size_t leaves, const Query& query,
                          Offer& best) const {
  const auto may_win = [&](std::uint32_t rank) {
    return rank < prices_.size() && Offer(prices_[rank], rank) < best;
  };
  const auto first = static_cast<std::uint32_t>((node * leaves - first_leaf_) * kLeafSize);
  if (leaves == 1) {
    for (std::uint32_t rank = first; rank < first + kLeafSize && may_win(rank); ++rank) {
      if (in_stock_[by_price_[rank]] != 0) {
        try_vessel(rank, query, best);
      }
    }
    return;
  }
  const BatchState::Loads& loads = query.loads;
  for (const std::size_t child : {2 * node, 2 * node + 1}) {
    const Quantity* largest = &largest_[child * loads_.dimensions()];
    if (may_win(first) && loads.totals.load <= *largest &&
        std::equal(loads.shares.begin(), loads.shares.end(), largest + 1, std::less_equal{})) {
      search(child, leaves / 2, query, best);
    }
  }
}

}  // namespace lotpack

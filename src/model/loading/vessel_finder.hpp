// Finds the cheapest vessel in stock that holds a batch, without a look at each. The vessels lie by
// rising price under a tree, whose nodes know the largest capacities in stock below them.
#pragma once

#include <limits>
#include <vector>

#include "model/batch_state.hpp"

namespace lotpack {

inline constexpr VesselIndex kNoVessel = std::numeric_limits<VesselIndex>::max();

class VesselFinder {
 public:
  /// `loads` must outlive the finder. `prices` has one for each vessel.
  VesselFinder(const LoadRules& loads, std::span<const double> prices);

  /// Sorts the vessels anew.
  void set_prices(std::span<const double> prices);
  void set_in_stock(VesselIndex vessel, bool in_stock);

  /// Any but `barred`; kNoVessel if there is none.
  [[nodiscard]] VesselIndex cheapest(const BatchState::Loads& loads,
                                     VesselIndex barred = kNoVessel) const {
    return cheapest_under(1, loads, barred);
  }
  /// Either may be kNoVessel, which is dearer than all.
  [[nodiscard]] bool is_cheaper(VesselIndex a, VesselIndex b) const {
    return a != kNoVessel && (b == kNoVessel || ranks_[a] < ranks_[b]);
  }

 private:
  static constexpr std::size_t kLeafSize = 12;

  [[nodiscard]] VesselIndex cheapest_under(std::size_t node, const BatchState::Loads& loads,
                                           VesselIndex barred) const;
  [[nodiscard]] std::span<const VesselIndex> vessels_of(std::size_t leaf) const;
  void measure(std::size_t node);

  const LoadRules& loads_;
  std::vector<VesselIndex> by_price_;
  std::vector<std::uint32_t> ranks_;
  std::vector<std::uint8_t> in_stock_;
  /// Node 1 is the root, node n has the children 2n and 2n + 1, and the leaves start here.
  std::size_t first_leaf_;
  /// For each node, the largest capacity in each dimension.
  std::vector<Quantity> largest_;
};

}  // namespace lotpack

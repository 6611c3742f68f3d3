// Finds the cheapest vessel in stock that holds a batch, without a look at each. The vessels lie by
// rising least price under a tree, whose nodes know the largest capacities in stock below them.
#pragma once

#include <limits>
#include <vector>

#include "model/batch_state.hpp"

namespace lotpack {

inline constexpr VesselIndex kNoVessel = std::numeric_limits<VesselIndex>::max();

class VesselFinder {
 public:
  struct Query {
    const BatchState::Loads& loads;
    /// These count as in stock.
    std::span<const VesselIndex> own = {};
    VesselIndex barred = kNoVessel;
    /// Whether the batch is still in the making, so that it need not have a vessel's least load.
    bool may_be_light = false;
  };

  /// `loads` must outlive the finder. `prices` has the least price of each vessel. Each unit that a
  /// tariff charges beyond the vessel's least cost adds `per_cost` to that.
  VesselFinder(const LoadRules& loads, std::span<const double> prices, double per_cost = 1);

  /// Sorts the vessels anew.
  void set_prices(std::span<const double> prices);
  void set_in_stock(VesselIndex vessel, bool in_stock);

  /// kNoVessel if there is none.
  [[nodiscard]] VesselIndex cheapest(const Query& query) const;

 private:
  static constexpr std::size_t kLeafSize = 12;

  /// A price, and the rank of the vessel that has it.
  using Offer = std::pair<double, std::uint32_t>;

  void try_vessel(std::uint32_t rank, const Query& query, Offer& best) const;
  /// The node has `leaves` leaves below it.
  void search(std::size_t node, std::size_t leaves, const Query& query, Offer& best) const;
  [[nodiscard]] std::span<const VesselIndex> vessels_of(std::size_t leaf) const;
  void measure(std::size_t node);

  const LoadRules& loads_;
  double per_cost_;
  std::vector<VesselIndex> by_price_;
  /// By rank.
  std::vector<double> prices_;
  std::vector<std::uint32_t> ranks_;
  std::vector<std::uint8_t> in_stock_;
  /// Node 1 is the root, node n has the children 2n and 2n + 1, and the leaves start here.
  std::size_t first_leaf_;
  /// For each node, the largest capacity in each dimension.
  std::vector<Quantity> largest_;
};

}  // namespace lotpack

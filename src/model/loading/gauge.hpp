// One measure of size for pieces and vessels under several capacities. It guides the heuristics,
// and decides nothing about what is legal.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace lotpack {

class Gauge {
 public:
  /// `instance` must outlive the gauge.
  explicit Gauge(const Instance& instance);

  /// How much the dimension counts in a size. They add up to 1.
  [[nodiscard]] double weight(std::size_t dimension) const { return weights_[dimension]; }
  /// The further capacity that counts most, if there is any.
  [[nodiscard]] std::size_t tightest_limit() const { return tightest_limit_; }
  /// An amount in one dimension, as a share of the largest capacity there.
  [[nodiscard]] double extent(std::size_t dimension, Quantity amount) const {
    return static_cast<double>(amount) * scales_[dimension];
  }
  /// The same for one unit of the order.
  [[nodiscard]] double unit_extent(std::size_t dimension, OrderIndex order) const {
    return scales_[dimension] *
           (dimension == 0 ? 1 : loads_.limits[dimension - 1][order].estimate());
  }

  /// The weighted mean of the extents, so at most 1 for a vessel.
  [[nodiscard]] double size_of(const Piece& piece) const;
  [[nodiscard]] double size_of(VesselIndex vessel) const { return vessel_sizes_[vessel]; }
  /// Of all orders, in its tightest dimension.
  [[nodiscard]] double total() const { return total_; }

  /// What a full batch in the vessel costs, at the usual distance.
  [[nodiscard]] double full_cost(VesselIndex vessel) const {
    return cost_at(vessel, loads_.vessels[vessel].capacity);
  }
  /// The same for the lightest batch: what is saved where one is dissolved into others.
  [[nodiscard]] double opening_cost(VesselIndex vessel) const { return cost_at(vessel, 0); }

  /// What it costs to leave the order, for its size. It is infinite if it must be planned, and the
  /// largest number if it takes from a quota.
  [[nodiscard]] double leaving_rate(OrderIndex order) const;
  /// That rate for the dearest order that is left, if they flow into the vessels dearest first. 0
  /// if the vessels take all.
  [[nodiscard]] double marginal_rate() const;

  /// For each vessel, what one more of it would save if orders were a fluid. It is above 0 only
  /// where the vessel runs out, and is cheaper for its size than the last one that is needed, or
  /// than leaving orders.
  [[nodiscard]] std::vector<double> fluid_tolls() const;

 private:
  [[nodiscard]] double cost_at(VesselIndex vessel, Quantity load) const;

  const Instance& instance_;
  const LoadRules& loads_;
  std::int64_t usual_distance_ = 0;
  std::vector<double> scales_;
  std::vector<double> weights_;
  std::vector<double> vessel_sizes_;
  std::size_t tightest_limit_ = 0;
  double total_ = 0;
};

}  // namespace lotpack

#include "model/loading/gauge.hpp"

#include <algorithm>
#include <numeric>

#include "model/objective.hpp"
#include "util/gather.hpp"

namespace lotpack {

Gauge::Gauge(const Instance& instance)
    : instance_(instance),
      loads_(instance.loads),
      weights_(loads_.dimensions()),
      vessel_sizes_(loads_.vessel_count()) {
  for (std::size_t dimension = 0; dimension < weights_.size(); ++dimension) {
    scales_.push_back(1 / static_cast<double>(std::max<Quantity>(1, loads_.largest_in(dimension))));
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      weights_[dimension] +=
          static_cast<double>(instance.quantities[order]) * unit_extent(dimension, order);
    }
  }
  total_ = std::ranges::max(weights_);
  if (!loads_.distances.empty()) {
    usual_distance_ = static_cast<std::int64_t>(
        std::accumulate(loads_.distances.begin(), loads_.distances.end(), Wide{0}) /
        instance.size());
  }
  double sum = 0;
  for (double& weight : weights_) {
    // A high power, since a dimension with room to spare says little about what can be saved.
    const double share = total_ > 0 ? weight / total_ : 1;
    weight = share * share * share * share;
    sum += weight;
  }
  for (std::size_t dimension = 0; dimension < weights_.size(); ++dimension) {
    weights_[dimension] /= sum;
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      vessel_sizes_[vessel] +=
          weights_[dimension] * extent(dimension, loads_.capacity_in(dimension, vessel));
    }
  }
  tightest_limit_ = std::max_element(weights_.begin() + 1, weights_.end()) - weights_.begin() - 1;
}

double Gauge::size_of(const Piece& piece) const {
  double size = 0;
  for (std::size_t dimension = 0; dimension < weights_.size(); ++dimension) {
    size += weights_[dimension] * unit_extent(dimension, piece.order);
  }
  return size * static_cast<double>(piece.quantity);
}

double Gauge::cost_at(VesselIndex vessel, Quantity load) const {
  const VesselType& type = loads_.vessels[vessel];
  return static_cast<double>(std::max(type.cost, type.tariff.charge(load, usual_distance_)));
}

double Gauge::leaving_rate(OrderIndex order) const {
  const Piece all{order, instance_.quantities[order]};
  if (!loads_.leaving.allows(order)) {
    return std::numeric_limits<double>::infinity();
  }
  return loads_.leaving.shares_of(order).empty()
             ? static_cast<double>(leaving_cost(instance_, all)) / size_of(all)
             : std::numeric_limits<double>::max();
}

double Gauge::marginal_rate() const {
  double room = 0;
  for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
    room += size_of(vessel) * static_cast<double>(loads_.vessels[vessel].count);
  }
  std::vector<std::pair<double, double>> orders;
  for (OrderIndex order = 0; order < instance_.size() && loads_.leaving.is_used() && room < total_;
       ++order) {
    orders.emplace_back(leaving_rate(order), size_of(Piece{order, instance_.quantities[order]}));
  }
  std::ranges::sort(orders, std::greater{});
  for (const auto& [rate, size] : orders) {
    if (room -= size; room < 0 && rate < std::numeric_limits<double>::max()) {
      return rate;
    }
  }
  return 0;
}

std::vector<double> Gauge::fluid_tolls() const {
  const auto rate = [&](VesselIndex vessel) { return full_cost(vessel) / size_of(vessel); };
  std::vector<double> tolls(loads_.vessel_count());
  std::vector<VesselIndex> by_rate = all_orders(loads_.vessel_count());
  std::ranges::stable_sort(by_rate, {}, rate);
  double left = total_;
  const auto last = std::ranges::find_if(by_rate, [&](VesselIndex vessel) {
    left -= size_of(vessel) * static_cast<double>(loads_.vessels[vessel].count);
    return left <= 0 || !loads_.vessels[vessel].is_counted();
  });
  for (auto vessel = by_rate.begin(); vessel != last && last != by_rate.end(); ++vessel) {
    tolls[*vessel] = (rate(*last) - rate(*vessel)) * size_of(*vessel);
  }
  const double margin = marginal_rate();
  for (VesselIndex vessel = 0; vessel < tolls.size() && margin > 0; ++vessel) {
    tolls[vessel] = std::max(0.0, margin - rate(vessel)) * size_of(vessel);
  }
  return tolls;
}

}  // namespace lotpack

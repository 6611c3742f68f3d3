#include "bound/fluid_bound.hpp"

#include <algorithm>
#include <map>

#include "bound/cheap_bounds.hpp"
#include "bound/load_bounds.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"
#include "util/small_program.hpp"

namespace lotpack {
namespace {

/// One kind of room, of which the largest vessel has kBatchWeight.
struct Room {
  DualWeights taken;
  std::vector<std::int64_t> offered;
};

/// The orders of one value that lie in one batch take one place between them. So either each takes
/// its share of a batch, or some that can share with none of each other take a place each.
DualWeights places_of_values(const Instance& instance, const DistinctRule& rule,
                             std::span<const BatchCount> pieces, const DualWeights& volumes) {
  // Each order needs its pieces in batches of this instance, and any two fit one.
  Instance alike{.capacity = 2, .compatibility = instance.compatibility};
  std::vector<std::uint32_t>& groups = alike.compatibility.classes;
  groups.resize(instance.size());
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const std::uint32_t own = groups[order] == Compatibility::kAlone ? order : rule.values[order];
    groups[order] = numbers.try_emplace({groups[order], own}, numbers.size()).first->second;
    alike.quantities.push_back(2 * std::min<BatchCount>(pieces[order], 1LL << 60));
  }
  DualWeights apart(instance.size());
  for (const OrderIndex order : incompatible_orders(alike)) {
    apart[order] = DualWeight{alike.quantities[order] / 2} * kBatchWeight;
  }
  DualWeights leads(numbers.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    leads[groups[order]] += apart[order] - volumes[order];
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    apart[order] = (leads[groups[order]] > 0 ? apart[order] : volumes[order]) / rule.most;
  }
  return apart;
}

/// The capacities come first.
std::vector<Room> rooms_of(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  std::vector<Room> rooms;
  for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
    Room& room = rooms.emplace_back(Room{volumes_in(instance, dimension)});
    const Quantity largest = loads.largest_in(dimension);
    for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
      room.offered.push_back(
          batches_for(Wide{loads.capacity_in(dimension, vessel)} * kBatchWeight, largest));
    }
  }
  const std::vector<std::int64_t> one_each(loads.vessel_count(), kBatchWeight);
  const std::vector<BatchCount> pieces = fewest_pieces(instance);
  rooms.push_back({{}, one_each});
  for (const BatchCount count : pieces) {
    rooms.back().taken.push_back(DualWeight{count} * kBatchWeight / instance.orders_per_batch);
  }
  for (const DistinctRule& rule : loads.distinct) {
    DualWeights places =
        places_of_values(instance, rule, pieces, rooms[tightest_dimension(instance)].taken);
    rooms.push_back({std::move(places), one_each});
  }
  return rooms;
}

/// The price of each kind of room, and then of each vessel's count, as shares of `dearest`.
std::vector<double> best_prices(const Instance& instance, std::span<const Room> rooms,
                                double dearest) {
  // The program is dense, so of very many vessels it has those with the best rates.
  constexpr std::size_t kMostVessels = 100;
  constexpr double kHighestPrice = 16;
  const LoadRules& loads = instance.loads;
  const auto share = [](auto weight) { return static_cast<double>(weight) / kBatchWeight; };
  std::vector<VesselIndex> vessels = all_orders(loads.vessel_count());
  std::ranges::stable_sort(vessels, {}, [&](VesselIndex vessel) {
    return static_cast<double>(instance.cost_of(vessel)) / (1e-9 + share(rooms[0].offered[vessel]));
  });
  vessels.resize(std::min(vessels.size(), kMostVessels));
  const double batches = 1 + share(total_weight(rooms[0].taken));
  SmallProgram program;
  program.reset(vessels.size(), rooms.size() + vessels.size());
  for (std::size_t kind = 0; kind < rooms.size(); ++kind) {
    program.set_variable(kind, share(total_weight(rooms[kind].taken)) / batches, kHighestPrice);
  }
  for (std::size_t row = 0; row < vessels.size(); ++row) {
    const VesselType& type = loads.vessels[vessels[row]];
    for (std::size_t kind = 0; kind < rooms.size(); ++kind) {
      program.entry(row, kind) = share(rooms[kind].offered[vessels[row]]);
    }
    program.limit(row) = static_cast<double>(type.cost) / dearest;
    if (type.is_counted()) {
      program.entry(row, rooms.size() + row) = -1;
      program.set_variable(rooms.size() + row, -static_cast<double>(type.count) / batches,
                           4 * kHighestPrice);
    }
  }
  program.maximise();
  std::vector<double> prices(rooms.size() + loads.vessel_count());
  for (std::size_t at = 0; at < rooms.size() + vessels.size(); ++at) {
    prices[at < rooms.size() ? at : rooms.size() + vessels[at - rooms.size()]] =
        std::clamp(program.value(at), 0.0, 4 * kHighestPrice);
  }
  return prices;
}

}  // namespace

FluidPrices fluid_prices(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  const auto dearest = static_cast<double>(
      std::max<Cost>(1, std::ranges::max(loads.vessels, {}, &VesselType::cost).cost));
  const std::vector<Room> rooms = rooms_of(instance);
  const std::vector<double> prices = best_prices(instance, rooms, dearest);
  FluidPrices fluid{.of_amounts = std::vector<double>(instance.size()),
                    .of_places = std::vector<double>(instance.size()),
                    .cover = {std::vector<Wide>(instance.size()),
                              std::vector<std::int64_t>(loads.vessel_count())}};
  for (std::size_t kind = 0; kind < rooms.size(); ++kind) {
    const auto price = static_cast<std::int64_t>(prices[kind] * kBatchWeight);
    std::vector<double>& costs = kind < loads.dimensions() ? fluid.of_amounts : fluid.of_places;
    for (OrderIndex order = 0; order < instance.size() && price > 0; ++order) {
      fluid.cover.values[order] += price * rooms[kind].taken[order];
      costs[order] +=
          prices[kind] * dearest * static_cast<double>(rooms[kind].taken[order]) / kBatchWeight;
    }
    for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
      fluid.cover.worths[vessel] += price * rooms[kind].offered[vessel];
    }
  }
  for (const double price : std::span(prices).subspan(rooms.size())) {
    fluid.of_counts.push_back(price * dearest);
  }
  return fluid;
}

}  // namespace lotpack

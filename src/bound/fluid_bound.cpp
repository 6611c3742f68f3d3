#include "bound/fluid_bound.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "bound/cheap_bounds.hpp"
#include "bound/fluid_argument.hpp"
#include "bound/least_costs.hpp"
#include "bound/load_bounds.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"
#include "util/small_program.hpp"

namespace lotpack {
namespace {

/// The orders of one value that lie in one batch take one place between them. So either each takes
/// its share of a batch, or some that can share with none of each other take a place each.
Room places_of_values(const Instance& instance, const DistinctRule& rule,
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
  Room room{std::move(apart),
            std::vector<std::int64_t>(instance.loads.vessel_count(), kBatchWeight)};
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    room.is_by_pieces.push_back(leads[groups[order]] > 0);
    room.taken[order] = room.is_by_pieces.back() ? room.taken[order] : volumes[order];
  }
  room.groups = std::move(groups);
  return room;
}

/// The capacities come first. `places` gets those of each rule's values.
std::vector<Room> rooms_of(const Instance& instance, std::vector<DualWeights>& places) {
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
  rooms.push_back({{}, one_each, std::vector<bool>(instance.size(), true)});
  for (const BatchCount count : pieces) {
    rooms.back().taken.push_back(DualWeight{count} * kBatchWeight / instance.orders_per_batch);
  }
  for (const DistinctRule& rule : loads.distinct) {
    rooms.push_back(
        places_of_values(instance, rule, pieces, rooms[tightest_dimension(instance)].taken));
    places.push_back(rooms.back().taken);
    std::ranges::for_each(rooms.back().taken, [&](DualWeight& taken) { taken /= rule.most; });
  }
  return rooms;
}

/// The price of each kind of room, and then of each vessel's count, as shares of `dearest`.
/// `costs` has that of each vessel.
std::vector<double> best_prices(const Instance& instance, std::span<const Room> rooms,
                                std::span<const double> costs, double dearest) {
  // The program is dense, so of very many vessels it has those with the best rates.
  constexpr std::size_t kMostVessels = 100;
  constexpr double kHighestPrice = 16;
  const LoadRules& loads = instance.loads;
  const auto share = [](auto weight) { return static_cast<double>(weight) / kBatchWeight; };
  std::vector<VesselIndex> vessels = all_orders(loads.vessel_count());
  std::ranges::stable_sort(vessels, {}, [&](VesselIndex vessel) {
    return costs[vessel] / (1e-9 + share(rooms[0].offered[vessel]));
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
    program.limit(row) = costs[vessels[row]] / dearest;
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

/// The highest tolls that the cheapest batch can pay. Empty if no values have a price.
std::vector<double> highest_tolls(const LoadRules& loads) {
  const std::int64_t nearest = loads.distances.empty() ? 0 : std::ranges::min(loads.distances);
  double cheapest = std::numeric_limits<double>::infinity();
  for (const VesselType& vessel : loads.vessels) {
    cheapest = std::min(cheapest, Haul(vessel, nearest).least * (1 - 16 * kRoundingMargin));
  }
  std::vector<double> tolls;
  for (const DistinctRule& rule : loads.distinct) {
    tolls.push_back(std::min(cheapest, static_cast<double>(rule.price) * (1 - kRoundingMargin)));
    cheapest -= tolls.back();
  }
  return std::ranges::count(tolls, 0) == std::ssize(tolls) ? std::vector<double>() : tolls;
}

/// With tolls and without: the prices that would be best if each vessel cost what it does when full
/// at the mean distance, and each kind of room by itself that is not far from running out first.
std::vector<FluidTerms> fluid_trials(const Instance& instance, std::span<const Room> rooms) {
  const LoadRules& loads = instance.loads;
  const Wide distances = std::accumulate(loads.distances.begin(), loads.distances.end(), Wide{0});
  const auto mean = static_cast<std::int64_t>(distances / std::max<OrderIndex>(1, instance.size()));
  const DualWeight volume = total_weight(rooms[0].taken);
  std::vector<FluidTerms> trials;
  for (const std::vector<double>& tolls : std::set{std::vector<double>(), highest_tolls(loads)}) {
    std::vector<double> costs;
    costs.reserve(loads.vessels.size());
    for (const VesselType& vessel : loads.vessels) {
      costs.push_back(Haul(vessel, mean).at(static_cast<double>(vessel.capacity)) -
                      std::accumulate(tolls.begin(), tolls.end(), 0.0));
    }
    trials.push_back(
        {best_prices(instance, rooms, costs, std::max(1.0, std::ranges::max(costs))), tolls});
    trials.back().of_rooms.resize(rooms.size());
    if (std::ranges::count(trials.back().of_rooms, 0) + 1 >= std::ssize(rooms)) {
      trials.pop_back();
    }
    for (std::size_t kind = 0; kind < rooms.size(); ++kind) {
      if (2 * total_weight(rooms[kind].taken) >= volume) {
        trials.push_back({std::vector<double>(rooms.size()), tolls});
        trials.back().of_rooms[kind] = 1;
      }
    }
  }
  return trials;
}

}  // namespace

FluidPrices fluid_prices(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  std::vector<DualWeights> places;
  const std::vector<Room> rooms = rooms_of(instance, places);
  if (!loads.has_flat_costs()) {
    return market_prices(instance, rooms, places, fluid_trials(instance, rooms));
  }
  std::vector<double> of_vessels;
  of_vessels.reserve(loads.vessels.size());
  for (const VesselType& vessel : loads.vessels) {
    of_vessels.push_back(static_cast<double>(vessel.cost));
  }
  const auto dearest = static_cast<double>(usual_batch_cost(instance));
  const std::vector<double> prices = best_prices(instance, rooms, of_vessels, dearest);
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
  auto argument = std::make_shared<FluidArgument>(instance, fluid.cover);
  for (std::size_t kind = loads.dimensions(); kind < rooms.size(); ++kind) {
    // What is taken of a value's places is rounded down, which would make its orders' prices
    // differ.
    const std::size_t rule = kind - loads.dimensions() - 1;
    const DualWeights& taken = rule < places.size() ? places[rule] : rooms[kind].taken;
    std::vector<Wide> values = taken;
    for (Wide& value : values) {
      value = value * static_cast<std::int64_t>(prices[kind] * kBatchWeight) /
              (rule < places.size() ? loads.distinct[rule].most : 1);
    }
    argument->add_room(rooms[kind], taken, std::move(values));
  }
  fluid.cover.argument = std::move(argument);
  return fluid;
}

}  // namespace lotpack

#include "bound/fluid_market.hpp"

#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "bound/fluid_argument.hpp"
#include "bound/least_costs.hpp"
#include "bound/load_bounds.hpp"

namespace lotpack {
namespace {

double in_weights(DualWeight weight) { return static_cast<double>(weight) / kBatchWeight; }

/// What planning an order costs beyond its price, for each unit of the quota that it would take.
struct QuotaBid {
  double gain = 0;
  double share = 0;
};

/// The gain of the bid at which the quota runs out, if the highest go first; 0 if it lasts.
double clearing_price(std::span<QuotaBid> bids, double quota) {
  double price = 0;
  while (!bids.empty()) {
    const std::size_t half = bids.size() / 2;
    std::ranges::nth_element(bids, bids.begin() + static_cast<std::ptrdiff_t>(half), std::greater{},
                             &QuotaBid::gain);
    double taken = 0;
    for (const QuotaBid& bid : bids.first(half + 1)) {
      taken += bid.share;
    }
    if (taken > quota) {
      price = bids[half].gain;
      bids = bids.first(half);
    } else {
      quota -= taken;
      bids = bids.subspan(half + 1);
    }
  }
  return price;
}

class Market {
 public:
  Market(const Instance& instance, std::span<const Room> rooms, std::span<const DualWeights> places)
      : instance_(instance),
        loads_(instance.loads),
        rooms_(rooms),
        places_(places),
        unit_(usual_batch_cost(instance)),
        highest_(kMostBatches * static_cast<double>(unit_)),
        orders_(instance.size()),
        of_counts_(loads_.vessel_count()),
        of_quotas_(loads_.leaving.quotas.size()),
        bids_(of_quotas_.size()) {
    list_lanes();
    const std::vector<Quantity> holds = largest_holds(instance);
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const auto quantity = static_cast<double>(instance.quantities[order]);
      orders_[order].is_too_large = holds[order] < instance.smallest_piece(order);
      if (loads_.leaving.allows(order)) {
        orders_[order].price = loads_.leaving.prices[order].estimate() * quantity;
      }
    }
  }

  void set_terms(const FluidTerms& terms) {
    toll_ = std::accumulate(terms.tolls.begin(), terms.tolls.end(), 0.0);
    per_load_ = terms.of_rooms[0] / static_cast<double>(loads_.largest_in(0));
    other_room_.assign(loads_.vessel_count(), 0);
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      Order& own = orders_[order];
      own.volume = own.room = own.tolls = 0;
      for (std::size_t kind = 0; kind < rooms_.size(); ++kind) {
        own.room += terms.of_rooms[kind] * in_weights(rooms_[kind].taken[order]);
        own.volume = kind < loads_.dimensions() ? own.room : own.volume;
      }
      for (std::size_t rule = 0; rule < terms.tolls.size(); ++rule) {
        own.tolls += terms.tolls[rule] * in_weights(places_[rule][order]);
      }
    }
    roomiest_ = 1e-9;
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      for (std::size_t kind = 1; kind < rooms_.size(); ++kind) {
        other_room_[vessel] += terms.of_rooms[kind] * in_weights(rooms_[kind].offered[vessel]);
      }
      roomiest_ = std::max(roomiest_, room_at(vessel, full_load(vessel)));
    }
  }

  /// The level that gives the highest bound, and that bound.
  std::pair<double, double> best_level() {
    constexpr int kSteps = 36;
    constexpr double kGolden = 0.381966;
    std::pair best(0.0, evaluate(0));
    if (!loads_.has_counts()) {
      return best;
    }
    const auto improves = [&](double level) {
      const double bound = evaluate(level);
      const bool is_better = bound > best.second;
      best = is_better ? std::pair(level, bound) : best;
      return is_better;
    };
    const double lowest = static_cast<double>(unit_) / roomiest_ / 256;
    for (int power = 0; power <= 20; power += 2) {
      improves(std::ldexp(lowest, power));
    }
    double low = best.first / 4;
    double high = std::max(lowest, 4 * best.first);
    for (int step = 0; step < kSteps; ++step) {
      const double before = best.first;
      const bool goes_up = high - before > before - low;
      const double level = before + kGolden * ((goes_up ? high : low) - before);
      if (improves(level)) {
        (goes_up ? low : high) = before;
      } else {
        (goes_up ? high : low) = level;
      }
    }
    return best;
  }

  std::shared_ptr<const Argument> argument_of(const FluidTerms& terms,
                                              const Certificate::Cover& cover, double scale) {
    auto argument = std::make_shared<FluidArgument>(instance_, cover);
    for (std::size_t kind = loads_.dimensions(); kind < rooms_.size(); ++kind) {
      // The places for orders come first, and then those of each rule on values.
      const std::size_t rule = kind - loads_.dimensions() - 1;
      const DualWeights& places = rule < places_.size() ? places_[rule] : rooms_[kind].taken;
      const double most = rule < places_.size() ? loads_.distinct[rule].most : 1;
      std::vector<Wide> values;
      for (OrderIndex order = 0; order < instance_.size(); ++order) {
        const double value =
            terms.of_rooms[kind] * in_weights(places[order]) / most *
                lanes_[orders_[order].lane].level +
            (rule < terms.tolls.size() ? terms.tolls[rule] * in_weights(places[order]) : 0);
        values.push_back(std::min(cover.values[order],
                                  static_cast<Wide>(value * scale * (1 - kRoundingMargin))));
      }
      argument->add_room(rooms_[kind], places, std::move(values));
    }
    return argument;
  }

  FluidPrices prices_at(const FluidTerms& terms, double level) {
    evaluate(level);
    const double scale = static_cast<double>(kUnitValue) / static_cast<double>(unit_);
    FluidPrices fluid{.of_counts = of_counts_,
                      .of_quotas = of_quotas_,
                      .cover = {.worths = std::vector<std::int64_t>(loads_.vessel_count()),
                                .unit = unit_,
                                .unit_value = kUnitValue}};
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      const Order& own = orders_[order];
      const double value = value_of(own);
      const double paid = std::min(value, charge_for_leaving(order));
      fluid.of_amounts.push_back(std::min(paid, own.volume * lanes_[own.lane].level));
      fluid.of_places.push_back(paid - fluid.of_amounts.back());
      fluid.cover.values.push_back(static_cast<Wide>(value * scale * (1 - kRoundingMargin)));
    }
    for (const Lane& lane : lanes_) {
      for (const auto& [vessel, haul] : lane.hauls) {
        for (const double load : corners(vessel, haul)) {
          const double worth = (lane.level * room_at(vessel, load) + toll_ +
                                static_cast<double>(instance_.cost_of(vessel))) *
                                   (1 + kRoundingMargin) -
                               haul.at(load) * (1 - kRoundingMargin);
          fluid.cover.worths[vessel] = std::max(
              fluid.cover.worths[vessel],
              static_cast<std::int64_t>(std::ceil(std::clamp(worth * scale, 0.0, 0x1p62))));
        }
      }
    }
    for (const double price : of_quotas_) {
      fluid.cover.of_quotas.push_back(static_cast<std::int64_t>(
          std::min(price * scale * static_cast<double>(instance_.capacity), 0x1p60)));
    }
    fluid.cover.argument = argument_of(terms, fluid.cover, scale);
    return fluid;
  }

 private:
  static constexpr std::int64_t kUnitValue = std::int64_t{1} << 44U;
  /// No vessel's room is priced above so many usual batches.
  static constexpr double kMostBatches = 1 << 16;

  struct Lane {
    std::vector<std::pair<VesselIndex, Haul>> hauls;
    double level = 0;
  };
  struct Order {
    std::uint32_t lane = 0;
    bool is_too_large = false;
    double price = std::numeric_limits<double>::infinity();
    /// At the terms: what it takes of the capacities, of all rooms, and what it pays in tolls.
    double volume = 0;
    double room = 0;
    double tolls = 0;
  };

  /// Where the vessels are many, distances are rounded down to fewer steps.
  void list_lanes() {
    constexpr std::size_t kMostHauls = 30'000;
    std::vector<std::int64_t> steps =
        loads_.distances.empty() ? std::vector<std::int64_t>{0} : loads_.distances;
    std::ranges::sort(steps);
    const std::int64_t median = steps[steps.size() / 2];
    std::size_t pairs = 1;
    for (const VesselType& vessel : loads_.vessels) {
      pairs += vessel.kinds.empty() ? 1 : std::ranges::count(vessel.kinds, true);
      at_median_.emplace_back(vessel, median);
    }
    const std::size_t stride = 1 + steps.size() / std::max<std::size_t>(8, kMostHauls / pairs);
    std::map<std::pair<std::uint32_t, std::int64_t>, std::uint32_t> numbers;
    std::vector<Wide> volumes(loads_.vessel_count());
    std::vector<Wide> of_lanes;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      const auto last = static_cast<std::size_t>(
          std::ranges::upper_bound(steps, distance_of(loads_, order)) - steps.begin() - 1);
      const std::int64_t distance = steps[last - last % stride];
      const auto [entry, is_new] = numbers.try_emplace(
          {loads_.kinds.empty() ? 0 : loads_.kinds[order], distance}, lanes_.size());
      lanes_.resize(numbers.size());
      of_lanes.resize(numbers.size());
      for (VesselIndex vessel = 0; is_new && vessel < loads_.vessel_count(); ++vessel) {
        if (loads_.takes(vessel, order)) {
          lanes_.back().hauls.emplace_back(vessel, Haul(loads_.vessels[vessel], distance));
        }
      }
      orders_[order].lane = entry->second;
      of_lanes[entry->second] += instance_.quantities[order];
    }
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
      for (const auto& [vessel, haul] : lanes_[lane].hauls) {
        volumes[vessel] += of_lanes[lane];
      }
    }
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      full_loads_.push_back(
          static_cast<double>(std::min<Wide>(volumes[vessel], loads_.vessels[vessel].capacity)));
    }
  }

  [[nodiscard]] double full_load(VesselIndex vessel) const { return full_loads_[vessel]; }
  [[nodiscard]] double room_at(VesselIndex vessel, double load) const {
    return per_load_ * load + other_room_[vessel];
  }
  /// Room less cost is highest at one of these loads.
  [[nodiscard]] std::array<double, 2> corners(VesselIndex vessel, const Haul& haul) const {
    return {haul.bend(full_load(vessel)), full_load(vessel)};
  }
  [[nodiscard]] double value_of(const Order& order) const {
    return order.is_too_large && order.price < 0x1p62
               ? order.price + highest_
               : order.room * lanes_[order.lane].level + order.tolls;
  }
  [[nodiscard]] double share_in(const Leaving::Share& share, OrderIndex order) const {
    return share.rate.estimate() * static_cast<double>(instance_.quantities[order]);
  }
  [[nodiscard]] double charge_for_leaving(OrderIndex order) const {
    double charge = orders_[order].price;
    for (const Leaving::Share& share : loads_.leaving.shares_of(order)) {
      charge += of_quotas_[share.quota] * share_in(share, order);
    }
    return charge;
  }

  /// An order in several quotas bids only for the first.
  void price_quotas() {
    std::ranges::for_each(bids_, [](std::vector<QuotaBid>& bids) { bids.clear(); });
    for (OrderIndex order = 0; order < instance_.size() && !bids_.empty(); ++order) {
      const auto shares = loads_.leaving.shares_of(order);
      const double gain = value_of(orders_[order]) - orders_[order].price;
      if (const double share = shares.empty() ? 0 : share_in(shares[0], order);
          gain > 0 && share > 0) {
        bids_[shares[0].quota].push_back({gain / share, share});
      }
    }
    for (std::size_t quota = 0; quota < bids_.size(); ++quota) {
      of_quotas_[quota] =
          clearing_price(bids_[quota], static_cast<double>(loads_.leaving.quotas[quota]));
    }
  }

  /// About the bound, if each counted vessel is paid at least `level` for its room.
  double evaluate(double level) {
    double bound = 0;
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      if (const VesselType& type = loads_.vessels[vessel]; type.is_counted()) {
        of_counts_[vessel] = 0;
        for (const double load : corners(vessel, at_median_[vessel])) {
          of_counts_[vessel] = std::max(of_counts_[vessel], level * room_at(vessel, load) + toll_ -
                                                                at_median_[vessel].at(load));
        }
        bound -= of_counts_[vessel] * static_cast<double>(type.count);
      }
    }
    for (Lane& lane : lanes_) {
      lane.level = highest_ / roomiest_;
      for (const auto& [vessel, haul] : lane.hauls) {
        for (const double load : corners(vessel, haul)) {
          // The margin keeps a vessel that costs nothing from being worth a rounding error.
          const double paid = (haul.at(load) + of_counts_[vessel]) * (1 - 4 * kRoundingMargin) -
                              toll_ * (1 + 4 * kRoundingMargin);
          if (const double room = room_at(vessel, load); lane.level * room > paid && room > 0) {
            lane.level = std::max(0.0, paid / room);
          }
        }
      }
    }
    price_quotas();
    for (std::size_t quota = 0; quota < of_quotas_.size(); ++quota) {
      bound -= of_quotas_[quota] * static_cast<double>(loads_.leaving.quotas[quota]);
    }
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      bound += std::min(value_of(orders_[order]), charge_for_leaving(order));
    }
    return bound;
  }

  const Instance& instance_;
  const LoadRules& loads_;
  std::span<const Room> rooms_;
  std::span<const DualWeights> places_;
  Cost unit_;
  double highest_;
  std::vector<Order> orders_;
  std::vector<Lane> lanes_;
  /// For each vessel: its cost at the median distance, and the most that it can be given.
  std::vector<Haul> at_median_;
  std::vector<double> full_loads_;

  /// At the terms: the sum of the tolls, the price of a load, and of each vessel's other room.
  double toll_ = 0;
  double per_load_ = 0;
  std::vector<double> other_room_;
  double roomiest_ = 1;

  /// At the last level.
  std::vector<double> of_counts_;
  std::vector<double> of_quotas_;
  std::vector<std::vector<QuotaBid>> bids_;
};

}  // namespace

FluidPrices market_prices(const Instance& instance, std::span<const Room> rooms,
                          std::span<const DualWeights> places, std::span<const FluidTerms> trials) {
  Market market(instance, rooms, places);
  const FluidTerms* best = nullptr;
  std::pair<double, double> found;
  for (const FluidTerms& terms : trials) {
    market.set_terms(terms);
    if (const auto own = market.best_level(); best == nullptr || own.second > found.second) {
      best = &terms;
      found = own;
    }
  }
  market.set_terms(*best);
  return market.prices_at(*best, found.first);
}

}  // namespace lotpack

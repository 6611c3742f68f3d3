#include "bound/capacity_cuts.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "bound/load_bounds.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

constexpr double kLeastViolation = 0.03;
/// Rounding gains less than one batch, so a set with this many to spare is given up.
constexpr double kMostSpareBatches = 2;
constexpr std::int64_t kTableStep = kBatchWeight / 64;
constexpr std::size_t kTableSize = 1024;

/// As shares of the largest capacity.
DualWeights volumes_in(const Instance& instance, std::size_t dimension) {
  const Quantity most = instance.loads.largest_in(dimension);
  DualWeights volumes;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Wide share = instance.loads.least_share(dimension, order, instance.quantities[order]);
    volumes.push_back(share / most * kBatchWeight + share % most * kBatchWeight / most);
  }
  return volumes;
}

/// A large set makes a dense row, so it must be violated by more.
double merit(double violation, std::size_t size) {
  return violation / (1 + 0.02 * static_cast<double>(size));
}

}  // namespace

std::uint64_t set_key(std::span<const OrderIndex> orders) {
  std::uint64_t key = 0;
  for (const OrderIndex order : orders) {
    key += Random(order).next();
  }
  return key;
}

std::vector<PriceList> size_price_lists(const Instance& instance,
                                        std::span<const VesselIndex> vessels) {
  constexpr std::size_t kMostMeasures = 3;
  const std::size_t dimension = tightest_dimension(instance);
  const auto size_of = [&](VesselIndex vessel) {
    return instance.loads.capacity_in(dimension, vessel);
  };
  std::vector<PriceList> lists;
  for (const VesselIndex measure : vessels.first(std::min(vessels.size(), kMostMeasures))) {
    for (const Cost most : {2, 3, 16}) {
      for (const bool rounds_up : {false, true}) {
        PriceList list{std::vector<Cost>(instance.loads.vessel_count(), -1)};
        for (const VesselIndex vessel : vessels) {
          const Wide size =
              size_of(vessel) + (rounds_up ? Wide{size_of(measure)} - 1 : size_of(measure) / 2);
          list.prices[vessel] =
              static_cast<Cost>(std::clamp<Wide>(size / size_of(measure), 1, most));
          list.full = std::max(list.full, list.prices[vessel]);
        }
        if (list.full > 1 && std::ranges::count(lists, list.prices, &PriceList::prices) == 0) {
          lists.push_back(std::move(list));
        }
      }
    }
  }
  return lists;
}

CapacitySeparator::CapacitySeparator(const Instance& instance)
    : used_at_(instance.size()), gains_(instance.size()), order_stamps_(instance.size()) {
  DualWeights volumes;
  DualWeights places;
  const LoadRules& loads = instance.loads;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    volumes.push_back(DualWeight{quantity} * kBatchWeight / instance.capacity);
    places.push_back(DualWeight{fewest_pieces(instance, order)} * kBatchWeight /
                     instance.orders_per_batch);
  }
  for (std::size_t dimension = 1; dimension < loads.dimensions(); ++dimension) {
    weights_.push_back(volumes_in(instance, dimension));
  }
  const bool places_matter = 2 * total_weight(places) > total_weight(volumes);
  weights_.push_back(std::move(volumes));
  if (places_matter) {
    weights_.push_back(std::move(places));
  }
  own_weights_ = weights_.size();
}

CapacitySeparator::CapacitySeparator(const Instance& instance, const PriceList& list)
    : list_(&list),
      used_at_(instance.size()),
      gains_(instance.size()),
      order_stamps_(instance.size()) {
  const std::vector<Cost>& prices = list.prices;
  const std::size_t dimension = tightest_dimension(instance);
  weights_ = {volumes_in(instance, dimension)};
  for (VesselIndex vessel = 0; vessel < prices.size(); ++vessel) {
    const Wide hold = Wide{instance.loads.capacity_in(dimension, vessel)} * kBatchWeight;
    if (prices[vessel] >= 0) {
      mix_.push_back({batches_for(hold, instance.loads.largest_in(dimension)), prices[vessel]});
    }
  }
  for (std::size_t at = 0; at < kTableSize; ++at) {
    price_table_.push_back(
        static_cast<double>(cheapest_mix(Wide{kTableStep} * at, mix_, kNoCount, 50).bound) /
        static_cast<double>(list.full));
  }
}

double CapacitySeparator::likely_need(DualWeight weight) const {
  if (mix_.empty()) {
    return static_cast<double>(batches_for(weight, kBatchWeight));
  }
  return weight / kTableStep < kTableSize
             ? price_table_[static_cast<std::size_t>(weight / kTableStep)]
             : 0;
}

void CapacitySeparator::offer_weights(const DualWeights& weights) {
  weights_.resize(own_weights_);
  weights_.push_back(weights);
}

void CapacitySeparator::load(std::span<const UsedSupport> used) {
  used_ = used;
  presence_.assign(used_at_.size(), 0);
  support_stamps_.assign(used.size(), 0);
  for (std::vector<std::uint32_t>& list : used_at_) {
    list.clear();
  }
  for (std::uint32_t at = 0; at < used.size(); ++at) {
    for (const OrderIndex order : used[at].orders) {
      used_at_[order].push_back(at);
      presence_[order] += used[at].batches;
    }
    steps_ += 3 * std::ssize(used[at].orders);
  }
  steps_ += std::ssize(used_at_);
}

BatchCount CapacitySeparator::batches_needed(const OrderSet& orders) const {
  DualWeight most = 0;
  for (const DualWeights& weights : weights_) {
    DualWeight total = 0;
    for (const OrderIndex order : orders) {
      total += weights[order];
    }
    most = std::max(most, total);
  }
  return mix_.empty() ? batches_for(most, kBatchWeight) : cheapest_mix(most, mix_).bound;
}

CapacityCut CapacitySeparator::grow(OrderIndex seed, const DualWeights& weights, Random& random) {
  std::size_t most = 16;
  while (most < gains_.size() && random.below(3) != 0) {
    most *= 2;
  }
  const double noise = 0.3 * random.fraction() * random.fraction();
  const double share = 1 - random.fraction() * random.fraction();
  const auto reach = [&](OrderIndex order) {
    if (std::exchange(order_stamps_[order], stamp_) != stamp_) {
      const auto weight =
          static_cast<std::int64_t>(std::min<DualWeight>(weights[order], 1LL << 60));
      gains_[order] = share * static_cast<double>(weight) / kBatchWeight - presence_[order] +
                      noise * random.fraction();
      frontier_.push_back(order);
      steps_ += 6;
    }
  };
  ++stamp_;
  frontier_.clear();
  reach(seed);
  CapacityCut cut;
  std::size_t best_size = 0;
  double best_met = 0;
  double met = 0;
  DualWeight weight = 0;
  while (!frontier_.empty() && cut.orders.size() < most) {
    const auto next =
        std::ranges::max_element(frontier_, {}, [&](OrderIndex o) { return gains_[o]; });
    const OrderIndex order = cut.orders.emplace_back(std::exchange(*next, frontier_.back()));
    frontier_.pop_back();
    weight += weights[order];
    for (const std::uint32_t at : used_at_[order]) {
      if (std::exchange(support_stamps_[at], stamp_) != stamp_) {
        met += used_[at].batches;
        for (const OrderIndex other : used_[at].orders) {
          reach(other);
          gains_[other] += used_[at].batches;
        }
        steps_ += 4 + 2 * std::ssize(used_[at].orders);
      }
    }
    steps_ += 20 + std::ssize(frontier_);
    const double violation = likely_need(weight) - met;
    if (merit(violation, cut.orders.size()) > merit(cut.violation, best_size)) {
      cut.violation = violation;
      best_size = cut.orders.size();
      best_met = met;
    }
    if (violation < -kMostSpareBatches) {
      break;
    }
  }
  cut.orders.resize(best_size);
  std::ranges::sort(cut.orders);
  cut.need = batches_needed(cut.orders);
  cut.list = list_;
  cut.violation = static_cast<double>(cut.need) / static_cast<double>(cut.scale()) - best_met;
  return cut;
}

std::vector<CapacityCut> CapacitySeparator::separate(std::span<const UsedSupport> used,
                                                     std::span<const OrderIndex> seeds,
                                                     std::size_t most, Random& random,
                                                     Budget& budget) {
  load(used);
  std::vector<CapacityCut> cuts;
  std::unordered_set<std::uint64_t> keys;
  for (const OrderIndex seed : seeds) {
    CapacityCut cut = grow(seed, weights_[random.below(weights_.size())], random);
    if (cut.violation > kLeastViolation && keys.insert(set_key(cut.orders)).second) {
      cuts.push_back(std::move(cut));
    }
    budget.spend(std::exchange(steps_, 0) / 4);
    if (budget.halted()) {
      break;
    }
  }
  std::ranges::stable_sort(cuts, std::greater{}, [](const CapacityCut& cut) {
    return merit(cut.violation, cut.orders.size());
  });
  // Sets that are nearly the same make nearly the same row.
  std::vector<int> uses(gains_.size(), 0);
  std::size_t kept = 0;
  std::erase_if(cuts, [&](const CapacityCut& cut) {
    const auto fresh = std::ranges::count_if(cut.orders, [&](OrderIndex o) { return uses[o] < 3; });
    if (kept == most || 3 * fresh < std::ssize(cut.orders)) {
      return true;
    }
    for (const OrderIndex order : cut.orders) {
      ++uses[order];
    }
    ++kept;
    return false;
  });
  return cuts;
}

}  // namespace lotpack

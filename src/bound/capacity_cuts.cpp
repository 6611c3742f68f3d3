#include "bound/capacity_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "bound/least_costs.hpp"
#include "bound/load_bounds.hpp"
#include "util/arithmetic.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

constexpr double kLeastViolation = 0.03;
/// Rounding gains less than one batch, so a set with this many to spare is given up.
constexpr double kMostSpareBatches = 2;
constexpr std::int64_t kTableStep = kBatchWeight / 240;
constexpr std::size_t kTableSize = 4096;

/// A large set makes a dense row, so it must be violated by more.
double merit(double violation, std::size_t size) {
  return violation / (1 + 0.02 * static_cast<double>(size));
}

}  // namespace

CutProof CapacityCut::proof_for(std::span<const std::span<const OrderIndex>> twins,
                                const Instance& instance) const {
  std::vector<std::pair<OrderIndex, Cost>> members;
  for (std::size_t at = 0; at < twins.size(); ++at) {
    const Wide each =
        if_left.empty() ? 0 : (if_left[at] + std::ssize(twins[at]) - 1) / std::ssize(twins[at]);
    for (const OrderIndex order : twins[at]) {
      members.emplace_back(order, static_cast<Cost>(std::min<Wide>(each, kQuantityLimit - 1)));
    }
  }
  std::ranges::sort(members);
  const Cost parts = if_left.empty() ? 1 : kBatchWeight;
  CutProof own{.need = static_cast<Cost>(std::min<Wide>(Wide{need} * parts, kQuantityLimit - 1)),
               .full = scale() * parts,
               .keeps_counts = list != nullptr};
  for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
    own.prices.push_back(parts * (list == nullptr ? 1 : list->prices[vessel]));
  }
  for (const auto& [order, price] : members) {
    own.orders.push_back(order);
    own.if_left.resize(if_left.empty() ? 0 : own.orders.size(), price);
  }
  if (source) {
    const std::uint32_t counted = source->classes[twins.front().front()];
    auto values = std::make_shared<PieceValues>(source->values->subset(own.orders));
    values->worths = source->worths[counted];
    for (std::size_t at = 0; at < own.orders.size(); ++at) {
      if (!source->has_weight[own.orders[at]] || source->classes[own.orders[at]] != counted) {
        values->forget(at);
      }
    }
    own.reason = std::move(values);
  }
  return own;
}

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
        PriceList list{std::vector<Cost>(instance.loads.vessel_count())};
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

CapacitySeparator::CapacitySeparator(const Instance& instance, const PriceList* list,
                                     std::vector<std::uint32_t> twins)
    : list_(list),
      twins_(std::move(twins)),
      used_at_(twins_.empty() ? instance.size() : std::ranges::max(twins_) + 1),
      gains_(used_at_.size()),
      order_stamps_(used_at_.size()) {
  const LoadRules& loads = instance.loads;
  DualWeight fullest = 0;
  for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
    Measure& measure = measures_.emplace_back(Measure{of_twins(volumes_in(instance, dimension))});
    fullest = std::max(fullest, total_weight(measure.weights));
    for (VesselIndex vessel = 0; vessel < loads.vessel_count() && list != nullptr; ++vessel) {
      const Wide hold = Wide{loads.capacity_in(dimension, vessel)} * kBatchWeight;
      measure.mix.push_back({batches_for(hold, loads.largest_in(dimension)), list->prices[vessel],
                             loads.vessels[vessel].count});
    }
  }
  if (list == nullptr) {
    DualWeights places;
    for (const BatchCount pieces : fewest_pieces(instance)) {
      places.push_back(DualWeight{pieces} * kBatchWeight / instance.orders_per_batch);
    }
    if (2 * total_weight(places) > fullest) {
      measures_.push_back({of_twins(places)});
    }
  }
  own_measures_ = measures_.size();
  leavers_.assign(loads.leaving.is_used() ? used_at_.size() : 0, kStays);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (loads.leaving.allows(order)) {
      std::int64_t& count = leavers_[twins_.empty() ? order : twins_[order]];
      const bool is_whole = instance.is_whole(order) && instance.smallest_piece(order) > 1;
      count = is_whole ? std::max<std::int64_t>(count, 0) + 1 : kCutsFreely;
    }
  }
}

DualWeights CapacitySeparator::of_twins(const DualWeights& weights) const {
  DualWeights sums(twins_.empty() ? 0 : used_at_.size());
  for (OrderIndex order = 0; order < twins_.size(); ++order) {
    sums[twins_[order]] += weights[order];
  }
  return twins_.empty() ? weights : sums;
}

double CapacitySeparator::likely_need(const Measure& measure, DualWeight weight) {
  constexpr int kMostNodes = 50;
  if (measure.mix.empty()) {
    return static_cast<double>(batches_for(weight, kBatchWeight));
  }
  if (weight / kTableStep >= kTableSize) {
    return 0;
  }
  const auto place = static_cast<std::size_t>(weight / kTableStep);
  measure.prices.resize(kTableSize, -1);
  if (measure.prices[place] < 0) {
    const Cost price =
        cheapest_mix(Wide{kTableStep} * place, measure.mix, kNoCount, kMostNodes).bound;
    measure.prices[place] =
        price == Mix::kNone ? 0 : static_cast<double>(price) / static_cast<double>(list_->full);
    steps_ += 400 + 40 * std::ssize(measure.mix);
  }
  return measure.prices[place];
}

void CapacitySeparator::offer_weights(const ProvenWeights& proven) {
  measures_.resize(own_measures_);
  Measure measure{of_twins(proven.weights), measures_.front().mix};
  for (std::size_t vessel = 0; vessel < measure.mix.size(); ++vessel) {
    measure.mix[vessel].hold = proven.holds.empty() ? kBatchWeight : proven.holds[vessel];
  }
  measure.classes.resize(proven.classes.empty() ? 0 : used_at_.size());
  for (OrderIndex order = 0; order < proven.classes.size(); ++order) {
    measure.classes[twins_.empty() ? order : twins_[order]] = proven.classes[order];
  }
  measure.source = proven.source;
  measures_.push_back(std::move(measure));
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

BatchCount CapacitySeparator::need_of(const Measure& measure, DualWeight weight) {
  return measure.mix.empty() ? batches_for(weight, kBatchWeight)
                             : cheapest_mix(weight, measure.mix).bound;
}

/// Beyond the rest, what stays costs at least the best rate of any vessel.
template <typename Test>
CapacitySeparator::Relief CapacitySeparator::relief_of(const Measure& measure, DualWeight weight,
                                                       double need, Test needs_as_much) {
  if (measure.mix.empty()) {
    const auto rest = static_cast<std::int64_t>((weight - 1) % kBatchWeight + 1);
    return {1 / static_cast<double>(std::max<std::int64_t>(rest, 1)), rest};
  }
  std::int64_t rest = 0;
  for (std::int64_t step = kBatchWeight / 2; step >= kBatchWeight / 256; step /= 2) {
    rest += rest + step < weight && needs_as_much(weight - rest - step) ? step : 0;
  }
  double rate = std::numeric_limits<double>::infinity();
  for (const MixOption& option : measure.mix) {
    rate = std::min(rate, static_cast<double>(option.cost) /
                              static_cast<double>(std::max<Quantity>(option.hold, 1)));
  }
  const double saved = need - rate * static_cast<double>(weight - rest) * (1 - kRoundingMargin);
  return {std::max(rate, saved / static_cast<double>(std::max<std::int64_t>(rest, 1))), rest};
}

/// A whole order that is left saves at most the batches that it fills, rounded up.
double CapacitySeparator::if_left(const Measure& measure, const Relief& relief,
                                  OrderIndex order) const {
  const double saved = relief.per_weight * static_cast<double>(measure.weights[order]);
  const std::int64_t twins = leavers_[order];
  if (twins == kStays || twins == kCutsFreely || !measure.mix.empty()) {
    return twins == kStays ? 0 : saved;
  }
  return std::min(saved, static_cast<double>(
                             twins * batches_for(measure.weights[order], twins * kBatchWeight)));
}

double CapacitySeparator::likely_relief(const Measure& measure, DualWeight weight) {
  if (left_members_.empty()) {
    return 0;
  }
  const double need = likely_need(measure, weight);
  const double scale = list_ == nullptr ? 1 : static_cast<double>(list_->full);
  const Relief relief = relief_of(measure, weight, need * scale, [&](DualWeight less) {
    return likely_need(measure, less) >= need;
  });
  double total = 0;
  for (const OrderIndex order : left_members_) {
    total += left_[order] * if_left(measure, relief, order);
  }
  steps_ += 6 * std::ssize(left_members_) + (list_ == nullptr ? 10 : 100);
  return total / scale;
}

double CapacitySeparator::settle_leaving(const Measure& measure, CapacityCut& cut) {
  DualWeight weight = 0;
  for (const OrderIndex order : cut.orders) {
    weight += measure.weights[order];
  }
  cut.need = need_of(measure, weight);
  cut.source = measure.source;
  const Relief relief =
      relief_of(measure, weight, static_cast<double>(cut.need),
                [&](DualWeight less) { return need_of(measure, less) >= cut.need; });
  steps_ += list_ == nullptr ? 0 : 6000;
  // Such entries would be too steep for a linear program.
  if (cut.need == Mix::kNone || relief.rest < kBatchWeight / 256) {
    cut.need = 0;
    return 0;
  }
  double total = 0;
  for (const OrderIndex order : cut.orders) {
    const double saved = if_left(measure, relief, order);
    cut.if_left.push_back(
        static_cast<DualWeight>(std::ceil(saved * kBatchWeight * (1 + kRoundingMargin))));
    total += left_[order] * saved;
  }
  return total;
}

void CapacitySeparator::settle_need(CapacityCut& cut) const {
  for (const Measure& measure : measures_) {
    DualWeight total = 0;
    for (const OrderIndex order : cut.orders) {
      total += measure.are_alike(order, cut.orders.front()) ? measure.weights[order] : 0;
    }
    if (const BatchCount need = need_of(measure, total); need != Mix::kNone && need > cut.need) {
      cut.need = need;
      cut.source = measure.source;
    }
  }
}

CapacityCut CapacitySeparator::grow(OrderIndex seed, const Measure& measure, Random& random) {
  const DualWeights& weights = measure.weights;
  std::size_t most = 16;
  while (most < gains_.size() && random.below(3) != 0) {
    most *= 2;
  }
  const double noise = 0.3 * random.fraction() * random.fraction();
  const double share = 1 - random.fraction() * random.fraction();
  const auto reach = [&](OrderIndex order) {
    if (std::exchange(order_stamps_[order], stamp_) != stamp_ && measure.are_alike(order, seed)) {
      const auto weight =
          static_cast<std::int64_t>(std::min<DualWeight>(weights[order], 1LL << 60));
      gains_[order] = share * static_cast<double>(weight) / kBatchWeight - presence_[order] +
                      noise * random.fraction();
      gains_[order] -=
          left_.empty() ? 0 : 2 * left_[order] * static_cast<double>(weight) / kBatchWeight;
      frontier_.push_back(order);
      steps_ += 6;
    }
  };
  ++stamp_;
  frontier_.clear();
  left_members_.clear();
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
    if (!left_.empty() && left_[order] > 1e-4) {
      left_members_.push_back(order);
    }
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
    const double violation = likely_need(measure, weight) - met - likely_relief(measure, weight);
    if (merit(violation, cut.orders.size()) > merit(cut.violation, best_size)) {
      cut.violation = violation;
      best_size = cut.orders.size();
      best_met = met;
    }
    if (likely_need(measure, weight) - met < -kMostSpareBatches) {
      break;
    }
  }
  cut.orders.resize(best_size);
  if (best_size == 0) {
    return {};
  }
  steps_ += list_ == nullptr ? 0 : 1000 * std::ssize(measures_);
  std::ranges::sort(cut.orders);
  double relief = 0;
  if (!leavers_.empty() && std::ranges::any_of(cut.orders, [&](OrderIndex order) {
        return leavers_[order] != kStays;
      })) {
    relief = settle_leaving(measure, cut);
  } else {
    settle_need(cut);
  }
  cut.list = list_;
  cut.violation =
      (static_cast<double>(cut.need) - relief) / static_cast<double>(cut.scale()) - best_met;
  return cut;
}

std::vector<CapacityCut> CapacitySeparator::separate(std::span<const UsedSupport> used,
                                                     std::span<const double> left,
                                                     std::span<const OrderIndex> seeds,
                                                     std::size_t most, Random& random,
                                                     Budget& budget) {
  load(used);
  left_ = left;
  std::vector<CapacityCut> cuts;
  std::unordered_set<std::uint64_t> keys;
  for (const OrderIndex seed : seeds) {
    CapacityCut cut = grow(seed, measures_[random.below(measures_.size())], random);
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

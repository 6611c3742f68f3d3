#include "support/costed_instances.hpp"

#include <map>

#include "model/batch_state.hpp"
#include "model/loading/presolve.hpp"
#include "model/loading/solo.hpp"
#include "model/objective.hpp"
#include "util/gather.hpp"

namespace lotpack::test {
namespace {

/// Every rate is a multiple of this, so that refining keeps them whole.
constexpr Cost kCostGrid = 2;

void add_costed_vessels(Instance& instance, Random& random) {
  LoadRules& loads = instance.loads;
  const auto one_in = [&](std::uint32_t count) { return random.below(count) == 0; };
  const bool are_free = one_in(6);
  const bool by_quantity = !are_free && one_in(3);
  const bool by_distance = !are_free && one_in(3);
  const bool has_min_loads = one_in(4);
  const Cost scale = kCostGrid * (one_in(4) ? 1'000'003 : 1);
  loads.vessels.resize(1 + random.below(3));
  for (VesselType& vessel : loads.vessels) {
    vessel.capacity = &vessel == loads.vessels.data() ? instance.capacity : 2 + random.below(5);
    vessel.cost = are_free || one_in(6) ? 0 : scale * (1 + random.below(12));
    vessel.count = are_free || one_in(3) ? 1 + random.below(2) : kNoCount;
    vessel.min_load = has_min_loads ? random.below(vessel.capacity + 1) : 0;
    vessel.limits.assign(loads.limits.size(), vessel.capacity + 3);
    vessel.kinds = loads.kinds.empty() ? std::vector<bool>()
                                       : std::vector<bool>{true, &vessel == loads.vessels.data()};
    vessel.tariff = {scale * random.below(2) * random.below(5),
                     Rate(by_quantity ? scale * random.below(4) : 0, 1),
                     one_in(2) ? 0 : Quantity{random.below(vessel.capacity)},
                     by_distance ? scale * random.below(3) : 0};
    vessel.tariff = vessel.tariff.is_flat() ? Tariff{} : vessel.tariff;
    vessel.cost = std::max(vessel.cost, vessel.tariff.charge(0, 0));
  }
  for (OrderIndex order = 0; order < instance.size() && by_distance; ++order) {
    loads.distances.push_back(random.below(6));
  }
  for (int rules = static_cast<int>(random.below(5)) - 2; rules > 0; --rules) {
    DistinctRule& rule = loads.distinct.emplace_back(DistinctRule{
        .most = one_in(2) ? kUnlimited : 2, .price = are_free ? 0 : scale * random.below(8)});
    rule.further.resize(one_in(4) ? instance.size() : 0);
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      rule.values.push_back(random.below(3));
      if (!rule.further.empty() && instance.is_whole(order) && one_in(2)) {
        rule.further[order] = {rule.values[order] + 1};
      }
    }
  }
  if (!are_free && one_in(2)) {
    return;
  }
  Leaving& leaving = loads.leaving;
  leaving.quotas.resize(one_in(2) ? 1 + random.below(2) : 0);
  std::ranges::generate(leaving.quotas, [&] { return random.below(6); });
  leaving.shares.resize(leaving.quotas.empty() ? 0 : instance.size());
  const bool has_prices = are_free || leaving.quotas.empty() || one_in(2);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    leaving.allowed.push_back(!one_in(4));
    leaving.prices.emplace_back(has_prices ? scale * random.below(8) : 0, 1);
    if (leaving.allowed.back() && !leaving.quotas.empty() && !one_in(3)) {
      leaving.shares[order] = {
          {random.below(static_cast<std::uint32_t>(leaving.quotas.size())), Rate(1, 1)}};
    }
  }
}

class CostedBruteForce {
 public:
  explicit CostedBruteForce(const Instance& instance)
      : instance_(instance), loads_(instance.loads) {}

  /// The state has what is left of each order, of its pieces, of each vessel and of each quota.
  std::optional<Cost> run() {
    State start = instance_.quantities;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      start.push_back(loads_.most_pieces_of(order));
    }
    std::ranges::copy(vessel_stock(loads_), std::back_inserter(start));
    std::ranges::copy(loads_.leaving.quotas, std::back_inserter(start));
    const Cost cost = least(start);
    return cost < kNever ? std::optional(cost) : std::nullopt;
  }

 private:
  using State = std::vector<Quantity>;
  static constexpr Cost kNever = Cost{1} << 60U;

  /// The first order of which something is left stays so, or is in the next batch.
  Cost least(const State& state) {
    OrderIndex first = 0;
    while (first < instance_.size() && state[first] == 0) {
      ++first;
    }
    if (first == instance_.size()) {
      return 0;
    }
    if (const auto found = known_.find(state); found != known_.end()) {
      return found->second;
    }
    Cost best = kNever;
    State next = state;
    next[first] = 0;
    bool may_stay = loads_.leaving.allows(first);
    for (const auto& [quota, rate] : loads_.leaving.shares_of(first)) {
      Quantity& room = next[2 * instance_.size() + loads_.vessel_count() + quota];
      room -= rate.share_of(state[first]);
      may_stay = may_stay && room >= 0;
    }
    if (may_stay) {
      best = std::min(best, loads_.leaving.prices[first].share_of(state[first]) + least(next));
    }
    next = state;
    std::vector<Piece> pieces;
    return known_[state] = std::min(best, extend(next, pieces, first, instance_.capacity));
  }

  Cost extend(State& state, std::vector<Piece>& pieces, OrderIndex order, Quantity room) {
    if (order == instance_.size()) {
      return close(state, pieces);
    }
    Cost best = pieces.empty() ? kNever : extend(state, pieces, order + 1, room);
    const State before = state;
    const Quantity most = before[order] > 0 ? before[order] + loads_.spare(order) : 0;
    Quantity& count = state[instance_.size() + order];
    for (Quantity amount = instance_.smallest_piece(order);
         amount <= std::min(room, most) && count > 0; amount += loads_.step(order)) {
      state[order] = std::max<Quantity>(0, state[order] - amount);
      count -= count == kNoCount ? 0 : 1;
      pieces.push_back({order, amount});
      best = std::min(best, extend(state, pieces, order + 1, room - amount));
      pieces.pop_back();
      std::ranges::copy(before, state.begin());
    }
    return best;
  }

  Cost close(const State& state, std::span<const Piece> pieces) {
    Cost best = kNever;
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      const Batch batch{pieces, 1, 0, vessel};
      State next = state;
      Quantity& stock = next[2 * instance_.size() + vessel];
      if (stock > 0 && batch.load() >= loads_.vessels[vessel].min_load &&
          BatchState::is_legal(instance_, batch)) {
        stock -= stock == kNoCount ? 0 : 1;
        best = std::min(best, batch_cost(instance_, batch) + least(next));
      }
    }
    return best;
  }

  const Instance& instance_;
  const LoadRules& loads_;
  std::map<State, Cost> known_;
};

}  // namespace

Instance random_costed_instance(Random& random) {
  Instance instance{.capacity = 6 + random.below(3),
                    .orders_per_batch = random.below(3) == 0 ? kUnlimited : 1 + random.below(3)};
  LoadRules& loads = instance.loads;
  const bool are_whole = random.below(3) == 0;
  const bool has_ranges = random.below(3) == 0;
  const bool has_kinds = random.below(4) == 0;
  const bool has_units = random.below(6) == 0;
  const bool limits_pieces = random.below(6) == 0;
  loads.divisible = false;
  loads.limits.resize(random.below(5) == 0 ? 1 : 0);
  instance.compatibility.range_rules.resize(has_ranges ? 1 : 0);
  for (OrderIndex count = 1 + random.below(are_whole ? 7 : 3); count > 0; --count) {
    const Quantity step = has_units ? 1 + random.below(2) : 1;
    const Quantity quantity = step * (1 + random.below((are_whole ? 6 : 9) / step));
    const bool is_whole = quantity <= 6 && (are_whole || random.below(4) == 0);
    instance.quantities.push_back(quantity);
    instance.smallest_pieces.push_back(
        is_whole ? quantity
                 : std::max(step, random.below(4) == 0 ? std::min<Quantity>(2, quantity) : 1));
    loads.steps.resize(has_units ? instance.size() : 0, step);
    loads.kinds.resize(has_kinds ? instance.size() : 0, random.below(2));
    loads.most_pieces.resize(limits_pieces ? instance.size() : 0, 2);
    for (std::vector<Rate>& rates : loads.limits) {
      rates.emplace_back(quantity <= 4 ? random.below(3) : 1, 1);
    }
    for (std::vector<Range>& ranges : instance.compatibility.range_rules) {
      const std::int64_t low = random.below(4);
      ranges.push_back({low, low + 1});
    }
  }
  add_costed_vessels(instance, random);
  if (random.below(6) == 0) {
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      loads.spares.push_back(loads.step(order) * random.below(3));
    }
  }
  loads.most_real_cost = dearest_useful_plan(instance);
  return instance;
}

Instance refined(Instance instance, Quantity parts) {
  LoadRules& loads = instance.loads;
  const auto finer = [&](const Rate& rate) { return Rate(rate.share_of(1), parts); };
  loads.divisible = loads.steps.empty();
  instance.capacity *= parts;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    instance.quantities[order] *= parts;
    Quantity& smallest = instance.smallest_pieces[order];
    smallest *= smallest > 1 || !loads.divisible ? parts : 1;
  }
  std::ranges::for_each(loads.steps, [&](Quantity& step) { step *= parts; });
  std::ranges::for_each(loads.spares, [&](Quantity& spare) { spare *= parts; });
  std::ranges::for_each(loads.leaving.quotas, [&](Quantity& quota) { quota *= parts; });
  std::ranges::transform(loads.leaving.prices, loads.leaving.prices.begin(), finer);
  for (VesselType& vessel : loads.vessels) {
    vessel.capacity *= parts;
    vessel.min_load *= parts;
    vessel.tariff.least_charged *= parts;
    vessel.tariff.per_quantity =
        vessel.tariff.is_flat() ? Rate() : finer(vessel.tariff.per_quantity);
    std::ranges::for_each(vessel.limits, [&](Quantity& limit) { limit *= parts; });
  }
  return instance;
}

std::optional<Cost> least_whole_cost(const Instance& instance) {
  return CostedBruteForce(instance).run();
}

}  // namespace lotpack::test

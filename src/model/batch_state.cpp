#include "model/batch_state.hpp"

#include <cassert>
#include <utility>

namespace lotpack {
namespace {

void count_value(std::vector<BatchState::Tally>& tallies, const BatchState::Tally& change) {
  for (BatchState::Tally& tally : tallies) {
    if (tally.value == change.value && tally.rule == change.rule) {
      tally.members += change.members;
      if (tally.members == 0) {
        tally = tallies.back();
        tallies.pop_back();
      }
      return;
    }
  }
  tallies.push_back(change);
}

/// `change` with each of the order's values.
void count_values(const DistinctRule& rule, BatchState::Tally change, OrderIndex order,
                  std::vector<BatchState::Tally>& tallies) {
  rule.for_each_value(order, [&](std::uint32_t value) {
    change.value = value;
    if (!rule.is_wish || value != PreferredValues::kNone) {
      count_value(tallies, change);
    }
  });
}

void count_distance(std::int64_t distance, int joins, BatchState::Loads& loads) {
  if (distance > loads.farthest) {
    loads.farthest = distance;
    loads.at_farthest = 0;
  }
  loads.at_farthest += distance == loads.farthest ? joins : 0;
}

}  // namespace

BatchCount BatchState::batches_for_clique(const Instance& instance, const Totals& totals) {
  if (totals.members > 1 && (totals.least_load > 0 || instance.orders_per_batch < 2)) {
    return kImpossible;
  }
  const BatchCount batches = clique_cost(instance, totals.members, totals.load);
  return Wide{batches} * totals.least_load <= totals.load ? batches : kImpossible;
}

std::int64_t BatchState::sliver_weight(const Instance& instance, Quantity amount) {
  constexpr double kMostParts = 1e6;
  const double parts =
      amount > 0 ? static_cast<double>(instance.capacity) / static_cast<double>(amount) : 0;
  return static_cast<std::int64_t>(std::clamp(parts - 2, 0.0, kMostParts) * kSliverScale);
}

BatchState::BatchState(const Instance& instance, std::span<const Piece> pieces)
    : instance_(&instance),
      has_loads_(!instance.loads.limits.empty() || !instance.loads.distinct.empty() ||
                 !instance.loads.kinds.empty() || !instance.loads.steps.empty() ||
                 !instance.loads.distances.empty() || instance.aims.weighs_slivers ||
                 !instance.worths.empty()) {
  loads_.shares.resize(instance.loads.limits.size());
  pieces_.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    add(piece);
  }
}

bool BatchState::is_legal(const Instance& instance, const Batch& batch) {
  BatchState state(instance);
  return batch.load() >= instance.loads.vessels[batch.vessel].min_load &&
         std::ranges::all_of(batch.pieces, [&](const Piece& piece) {
           const bool fits = piece.quantity >= instance.smallest_piece(piece.order) &&
                             piece.quantity % instance.loads.step(piece.order) == 0 &&
                             state.fits(piece, batch.vessel);
           state.add(piece);
           return fits;
         });
}

void BatchState::add(const Piece& piece) {
  const std::size_t place = place_of(piece.order);
  const bool joins = place == pieces_.size();
  if (joins) {
    pieces_.push_back({piece.order, 0});
    ++loads_.totals.members;
    loads_.totals.least_load += least_remnant(*instance_, piece.order);
    summary_.add(instance_->compatibility, piece.order);
  }
  Quantity& amount = pieces_[place].quantity;
  if (has_loads_) {
    track({piece.order, amount, amount + piece.quantity}, joins ? 1 : 0, loads_);
  }
  amount += piece.quantity;
  loads_.totals.load += piece.quantity;
  if (!places_ && pieces_.size() > kMostScanned) {
    places_ = std::make_unique<std::unordered_map<OrderIndex, std::size_t>>();
  }
  for (std::size_t at = places_ ? places_->size() : pieces_.size(); at < pieces_.size(); ++at) {
    places_->emplace(pieces_[at].order, at);
  }
}

void BatchState::remove(const Piece& piece) {
  const std::size_t place = place_of(piece.order);
  assert(place < pieces_.size() && piece.quantity <= pieces_[place].quantity);
  const Change change{piece.order, pieces_[place].quantity,
                      pieces_[place].quantity - piece.quantity};
  if (has_loads_) {
    track(change, change.after == 0 ? -1 : 0, loads_);
  }
  loads_.totals.load -= piece.quantity;
  pieces_[place].quantity = change.after;
  if (change.after > 0) {
    return;
  }
  --loads_.totals.members;
  loads_.totals.least_load -= least_remnant(*instance_, change.order);
  if (places_) {
    (*places_)[pieces_.back().order] = place;
    places_->erase(change.order);
  }
  pieces_[place] = pieces_.back();
  pieces_.pop_back();
  summary_.remove(instance_->compatibility, change.order, pieces_);
  measure_distances({}, loads_);
}

void BatchState::clear() {
  pieces_.clear();
  loads_.totals = {};
  std::ranges::fill(loads_.shares, 0);
  loads_.tallies.clear();
  loads_.worth = loads_.value_prices = loads_.slivers = loads_.farthest = loads_.at_farthest = 0;
  loads_.wished_values = 0;
  summary_.clear();
  places_.reset();
}

void BatchState::track(const Change& change, int joins, Loads& loads) const {
  const LoadRules& rules = instance_->loads;
  for (std::size_t limit = 0; limit < loads.shares.size(); ++limit) {
    const Rate& rate = rules.limits[limit][change.order];
    loads.shares[limit] += (change.after > 0 ? rate.share_of(change.after) : 0) -
                           (change.before > 0 ? rate.share_of(change.before) : 0);
  }
  if (instance_->aims.weighs_slivers) {
    loads.slivers +=
        sliver_weight(*instance_, change.after) - sliver_weight(*instance_, change.before);
  }
  if (const Worths& worths = instance_->worths; !worths.empty()) {
    const Worth& own = worths.of_orders[change.order];
    loads.worth += own.ticks_of(change.after, worths.ticks_per_cost) -
                   own.ticks_of(change.before, worths.ticks_per_cost);
  }
  if (joins == 0) {
    return;
  }
  for (std::uint32_t rule = 0; rule < rules.distinct.size(); ++rule) {
    const auto before = std::ssize(loads.tallies);
    count_values(rules.distinct[rule], {rule, 0, joins}, change.order, loads.tallies);
    const auto added = static_cast<std::int32_t>(std::ssize(loads.tallies) - before);
    loads.value_prices += rules.distinct[rule].price * added;
    loads.wished_values += rules.distinct[rule].is_wish ? added : 0;
  }
  if (!rules.distances.empty()) {
    count_distance(rules.distances[change.order], joins, loads);
  }
  if (!rules.kinds.empty()) {
    count_value(loads.tallies, {Tally::kKinds, rules.kinds[change.order], joins});
  }
}

void BatchState::measure_distances(std::span<const Change> changes, Loads& loads) const {
  if (loads.at_farthest > 0 || loads.farthest == 0) {
    return;
  }
  const std::vector<std::int64_t>& distances = instance_->loads.distances;
  loads.farthest = 0;
  for (const Piece& piece : pieces_) {
    if (distances[piece.order] >= loads.farthest &&
        std::ranges::find(changes, piece.order, &Change::order) == changes.end()) {
      count_distance(distances[piece.order], 1, loads);
    }
  }
  for (const Change& change : changes) {
    if (change.after > 0) {
      count_distance(distances[change.order], 1, loads);
    }
  }
}

bool BatchState::admits(OrderIndex order, std::span<const OrderIndex> leaving) const {
  const Compatibility& rules = instance_->compatibility;
  std::size_t clashes = summary_.least_clashes(rules, order);
  // Any member stands for the class of all.
  if (!rules.classes.empty() && !empty() && pieces_.front().order != order &&
      (rules.classes[order] != rules.classes[pieces_.front().order] ||
       rules.classes[order] == Compatibility::kAlone)) {
    clashes = size();
  }
  const bool asks_each = rules.pairs || !rules.near_rules.empty();
  if (clashes > leaving.size() || (clashes == 0 && !asks_each && !rules.conflicts)) {
    return clashes == 0;
  }
  const auto stays = [&](OrderIndex member) {
    return member != order && std::ranges::find(leaving, member) == leaving.end();
  };
  if (clashes == 0 && places_ && !asks_each) {
    return std::ranges::none_of(rules.conflicts->neighbours(order),
                                [&](OrderIndex other) { return contains(other) && stays(other); });
  }
  return std::ranges::none_of(pieces_, [&](const Piece& piece) {
    return stays(piece.order) && !rules.compatible(order, piece.order);
  });
}

std::int32_t BatchState::members_like(OrderIndex order, std::uint32_t rule) const {
  const std::uint32_t value = instance_->loads.distinct[rule].values[order];
  for (const Tally& tally : loads_.tallies) {
    if (tally.value == value && tally.rule == rule) {
      return tally.members;
    }
  }
  return 0;
}

bool BatchState::has_place_for_values(OrderIndex order, OrderIndex leaving) const {
  const std::vector<DistinctRule>& rules = instance_->loads.distinct;
  for (std::uint32_t rule = 0; rule < rules.size(); ++rule) {
    if (!rules[rule].further.empty() && rules[rule].most != kUnlimited) {
      std::vector<Tally> after = loads_.tallies;
      count_values(rules[rule], {rule, 0, 1}, order, after);
      if (leaving != kNoOrder) {
        count_values(rules[rule], {rule, 0, -1}, leaving, after);
      }
      if (std::cmp_greater(std::ranges::count(after, rule, &Tally::rule), rules[rule].most)) {
        return false;
      }
    } else if (loads_.tallies.size() >= rules[rule].most && members_like(order, rule) == 0 &&
               loads_.values(rule) >= rules[rule].most &&
               (leaving == kNoOrder || members_like(leaving, rule) > 1)) {
      return false;
    }
  }
  return true;
}

Quantity BatchState::room_under_loads(OrderIndex order, VesselIndex vessel, const Piece& leaving,
                                      Quantity room) const {
  const LoadRules& rules = instance_->loads;
  if (!rules.takes(vessel, order)) {
    return 0;
  }
  if (rules.limits.empty()) {
    return room;
  }
  const Quantity held = amount_of(order);
  const Quantity had = leaving.quantity == 0 ? 0 : amount_of(leaving.order);
  Quantity most = room + held;
  for (std::size_t limit = 0; limit < rules.limits.size(); ++limit) {
    const std::vector<Rate>& rates = rules.limits[limit];
    Quantity free = rules.vessels[vessel].limits[limit] - loads_.shares[limit];
    free += held > 0 ? rates[order].share_of(held) : 0;
    if (had > 0) {
      free += rates[leaving.order].share_of(had) -
              rates[leaving.order].share_of(had - leaving.quantity);
    }
    most = rates[order].within(free, most);
  }
  return std::max<Quantity>(0, most - held);
}

double BatchState::to_blend(OrderIndex member, OrderIndex newcomer, VesselIndex vessel,
                            std::size_t limit) const {
  const VesselType& type = instance_->loads.vessels[vessel];
  const double out = instance_->loads.limits[limit][member].estimate();
  const double in = instance_->loads.limits[limit][newcomer].estimate();
  const auto room = static_cast<double>(type.capacity - load());
  const auto free = static_cast<double>(type.limits[limit] - loads_.shares[limit]);
  return in == out ? -1 : (free - room * in) / (in - out);
}

bool BatchState::further_loads_after(std::span<const Change> changes, Loads& loads) const {
  const LoadRules& rules = instance_->loads;
  loads.shares = loads_.shares;
  loads.tallies = loads_.tallies;
  loads.wished_values = loads_.wished_values;
  loads.slivers = loads_.slivers;
  loads.worth = loads_.worth;
  loads.value_prices = loads_.value_prices;
  loads.farthest = loads_.farthest;
  loads.at_farthest = loads_.at_farthest;
  for (const Change& change : changes) {
    if (!rules.steps.empty() && change.after % rules.steps[change.order] != 0) {
      return false;
    }
    track(change, static_cast<int>(change.after > 0) - static_cast<int>(change.before > 0), loads);
  }
  for (std::uint32_t rule = 0; rule < rules.distinct.size(); ++rule) {
    if (loads.tallies.size() > rules.distinct[rule].most &&
        loads.values(rule) > rules.distinct[rule].most) {
      return false;
    }
  }
  measure_distances(changes, loads);
  return true;
}

}  // namespace lotpack

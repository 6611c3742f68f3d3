#include "colgen/patterns/pattern_program.hpp"

#include <algorithm>

#include "colgen/patterns/vessel_trees.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

DualWeight weight_alone(const Instance& instance, OrderIndex order) {
  return DualWeight{batches_for(instance.quantities[order], instance.capacity)} * kBatchWeight;
}

}  // namespace

PatternProgram::PatternProgram(const OrderTypes& types, MasterMethod method, const Stakes& stakes,
                               const DualWeights& start, std::uint64_t seed)
    : types_(types),
      stakes_(stakes),
      random_(seed),
      filler_(true_sizes(types)),
      demand_(types.demand()),
      dearest_(dearest_cost(types.instance())) {
  constexpr double kDoubt = 0.1;
  const Instance& orders = types.instance();
  for (const Quantity quantity : orders.quantities) {
    apart_ += batches_for(quantity, orders.capacity);
  }
  std::vector<MasterRow> rows;
  for (TypeIndex type = 0; type < types.size(); ++type) {
    slacks_.push_back(static_cast<double>(slack_of(types.sample(), type)) /
                      static_cast<double>(orders.capacity));
    const auto demand = static_cast<double>(demand_[type]);
    double dual = start.empty() ? slacks_.back() : 0;
    for (const OrderIndex order : types.orders(type).first(start.empty() ? 0 : demand_[type])) {
      dual += std::max(0.0, static_cast<double>(weight_alone(orders, order) - start[order])) /
              kBatchWeight / demand;
    }
    rows.push_back({-demand, MasterRow::kNoPenalty, dual, kDoubt, true});
  }
  master_ = method == MasterMethod::simplex ? make_simplex_master(std::move(rows))
                                            : make_proximal_master(std::move(rows));
  stakes.budget->spend(500 + 30 * Work{orders.size()});
}

MasterColumn PatternProgram::column_of(const Pattern& pattern, double gain) {
  MasterColumn column{.cost = -gain, .key = pattern.key()};
  std::vector<MasterEntry>& entries = column.entries;
  entries.reserve(pattern.size());
  for (const Pattern::Member& member : pattern.members) {
    entries.push_back({member.type, -1});
    // Branching tells trees on the same orders apart by their edges.
    column.key += member.edge == kNoEdge ? 0 : 3 * type_key(member.edge);
  }
  std::ranges::sort(entries, {}, &MasterEntry::row);
  std::size_t last = 0;
  for (std::size_t at = 1; at < entries.size(); ++at) {
    if (entries[at].row == entries[last].row) {
      --entries[last].value;
    } else {
      entries[++last] = entries[at];
    }
  }
  entries.resize(last + 1);
  return column;
}

bool PatternProgram::make_real(Pattern& pattern) {
  if (!pattern.fits(demand_)) {
    return false;
  }
  for (Pattern::Member& member : pattern.members) {
    member.edge = kNoEdge;
  }
  pattern.saving = instance().is_plain()                    ? filler_.saving(pattern)
                   : pour_into_vessels(instance(), pattern) ? saving_in_vessels(instance(), pattern)
                                                            : 0;
  return pattern.saving > 0;
}

Plan PatternProgram::plan_with(std::span<const Pattern> patterns) const {
  return instance().is_plain() ? plan_of(types_, patterns) : plan_in_vessels(instance(), patterns);
}

void PatternProgram::offer(const Plan& plan) {
  for (Pattern& pattern : patterns_of(types_, plan)) {
    if (make_real(pattern)) {
      add(std::move(pattern));
    }
  }
  stakes_.budget->spend(40 * Work{instance().size()});
}

Resumable PatternProgram::grow_patterns(HeuristicPricer& heuristic, const Demand& left,
                                        double member_charge, int effort) {
  std::vector<TypeIndex> seeds;
  for (TypeIndex type = 0; type < types_.size(); ++type) {
    if (left[type] > 0) {
      seeds.push_back(type);
    }
  }
  // On as many orders as the proximal method takes, their own sequence keeps to the cache.
  if (master_->is_exact()) {
    random_.shuffle(seeds);
  }
  heuristic.prepare({master_->duals(), &left, seeds, member_charge, effort}, *stakes_.budget);
  for (const TypeIndex seed : seeds) {
    if (std::optional<Pattern> pattern = heuristic.best_with(seed, *stakes_.budget)) {
      add(std::move(*pattern));
      stakes_.budget->spend(40);
    }
    if (!stakes_.budget->spend(10)) {
      co_await std::suspend_always{};
    }
  }
}

DualWeights PatternProgram::guessed_weights() const {
  DualWeights weights;
  for (OrderIndex order = 0; order < instance().size(); ++order) {
    const double dual = master_->solved_duals()[types_.type_of(order)];
    weights.push_back(std::max<DualWeight>(
        0, weight_alone(instance(), order) - static_cast<DualWeight>(dual * kBatchWeight)));
  }
  return weights;
}

}  // namespace lotpack

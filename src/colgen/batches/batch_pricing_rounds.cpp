// The quick round of pricing, which samples cliques, vessels and distances for columns.
#include "colgen/batches/batch_formulation.hpp"
#include "util/gather.hpp"

namespace lotpack {

bool BatchFormulation::may_use(VesselIndex vessel) const {
  return fixed_.made(vessel) < ranges_[vessel].most;
}

/// Half of them are drawn from `popular`, and half from all.
void BatchFormulation::choose_vessels(std::span<const VesselIndex> popular, std::size_t count) {
  const VesselIndex all = instance().loads.vessel_count();
  vessels_.clear();
  for (std::size_t at = 0; at < std::min<std::size_t>(count, all); ++at) {
    const VesselIndex vessel = count >= all ? static_cast<VesselIndex>(at)
                               : at % 2 == 0 && !popular.empty()
                                   ? popular[random_.below(popular.size())]
                                   : random_.below(all);
    if (may_use(vessel) && (count >= all || std::ranges::count(vessels_, vessel) == 0)) {
      vessels_.push_back(vessel);
    }
  }
  random_.shuffle(vessels_);
}

/// The orders of a group stay together, since a batch gains most from all of them.
void BatchFormulation::shuffle_by_group(std::vector<TypeIndex>& types) {
  random_.shuffle(types);
  if (const DistinctRule* rule = pricer_->grouping()) {
    const auto salt = static_cast<std::uint32_t>(random_.next() | 1U);
    std::ranges::stable_sort(
        types, {}, [&](TypeIndex type) { return (rule->values[types_[type].sample] + 1) * salt; });
  }
  stakes_.budget->spend(std::ssize(types) * (pricer_->grouping() != nullptr ? 10 : 1));
}

void BatchFormulation::add_columns(std::size_t repeats, int effort) {
  const Value least_gain = kBatchValue >> (master_->is_exact() ? 20U : 13U);
  // Each pricing is at one distance, so with many a vessel is given up only after a few misses.
  const std::size_t most_misses = std::min<std::size_t>(pricer_->distances().size(), 3 + effort);
  std::vector<std::size_t> misses(vessels_.size());
  for (std::size_t turn = 0, open = vessels_.size(); turn + 1 < repeats + most_misses && open > 0;
       ++turn) {
    // Once a vessel has given a column, the next ones complement it, and need not be the best.
    const std::int64_t nodes = nodes_at(turn == 0 ? effort : std::min(effort, 1));
    for (std::size_t at = 0; at < vessels_.size(); ++at) {
      if (misses[at] >= most_misses) {
        continue;
      }
      Fare fare = pricer_->widest_fare(vessels_[at]);
      const bool has_choice = fare.nearest < fare.farthest;
      if (has_choice) {
        fare.nearest = fare.farthest =
            pricer_->distances()[random_.below(pricer_->distances().size())];
      }
      BatchPricer::Answer answer = pricer_->price(
          {master_->duals(), fare, rows_.price_of(fare.vessel, master_->duals()) + least_gain,
           8 * least_gain, nodes, !master_->is_exact()},
          *stakes_.budget);
      stakes_.budget->spend(answer.batch ? 40 + 8 * std::ssize(answer.batch->pieces) : 0);
      if (!answer.batch || !master_->add(rows_.column_of(std::move(*answer.batch)))) {
        misses[at] += has_choice ? 1 : most_misses;
        open -= misses[at] >= most_misses ? 1 : 0;
      }
    }
  }
}

Resumable BatchFormulation::price(int effort) {
  constexpr std::size_t kMostRepeats = 24;
  const bool is_exact = master_->is_exact();
  const bool samples = !is_exact && types_.detail() == Detail::exact;
  const auto sample_size =
      samples ? static_cast<std::size_t>(std::max(48.0, 3 * usual_orders_)) : types_.size();
  // In members of cliques, each counted once for each vessel that it is priced in.
  const std::size_t quota = (6000 + 8 * std::size_t{types_.size()}) << std::min(effort, 2);
  const std::size_t vessel_count = std::min<std::size_t>(
      instance().loads.vessel_count(), std::max<std::size_t>(2, quota / cliques_.members));
  std::vector<VesselIndex> popular;
  for (const MasterColumn& column : master_->columns()) {
    if (column.amount > 0.1 * random_.fraction() && !batch_in(column).is_left) {
      popular.push_back(batch_in(column).vessel);
    }
  }
  std::vector<TypeIndex> members;
  for (std::size_t visits = 0, cliques = 0;
       cliques < cliques_.sets.size() &&
       (visits < quota || (is_exact && master_->gainful_columns() == 0));
       ++cliques) {
    if (unpriced_.empty()) {
      unpriced_ = all_orders(static_cast<OrderIndex>(cliques_.sets.size()));
      // Where a round visits all, their own sequence is kinder to the cache.
      if (is_exact || cliques_.members * vessel_count > 3 * quota) {
        random_.shuffle(unpriced_);
      }
    }
    const std::uint32_t clique = unpriced_.back();
    unpriced_.pop_back();
    members = cliques_.sets[clique];
    const std::size_t parts = std::max<std::size_t>(1, members.size() / sample_size);
    if (parts > 1) {
      shuffle_by_group(members);
    }
    for (std::size_t part = 0; part < parts; ++part) {
      const std::size_t first = members.size() * part / parts;
      const auto sample =
          std::span(members).subspan(first, members.size() * (part + 1) / parts - first);
      pricer_->take(sample,
                    std::span(cliques_.novelty[clique]).first(parts > 1 ? 0 : sample.size()),
                    master_->duals(), cliques_.are_anchored);
      choose_vessels(popular, vessel_count);
      visits += sample.size() * vessels_.size();
      // Enough columns to cover the orders, with those of the other cliques that hold them.
      const double overlap =
          static_cast<double>(std::min(cliques_.members * vessels_.size(), quota)) / types_.size();
      const double wanted = 2 * static_cast<double>(sample.size()) / std::max(2.0, usual_orders_) /
                            std::max(1.0, overlap);
      add_columns(
          std::min(1 + static_cast<std::size_t>(wanted), samples ? sample.size() : kMostRepeats),
          effort);
      if (stakes_.budget->exhausted()) {
        co_await std::suspend_always{};
      }
    }
  }
}

}  // namespace lotpack

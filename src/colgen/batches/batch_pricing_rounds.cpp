// The two kinds of round over the cliques. A quick one samples cliques and vessels for columns. A
// verifying one visits all, and lowers the duals of each batch that is worth too much. What excess
// is left is divided out as in Farley's bound (1990), but only near where it lies.
#include <cmath>

#include "colgen/batches/batch_formulation.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// Farley's factor where nothing is divided out.
constexpr Value kNoFactor = Value{1} << 30U;

Wide divided_by(Wide value, Value factor) {
  return value / factor * kNoFactor + value % factor * kNoFactor / factor;
}

std::int64_t nodes_at(int effort) {
  std::int64_t nodes = 200;
  for (; effort > 0; --effort) {
    nodes *= 6;
  }
  return nodes;
}

}  // namespace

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
  for (std::size_t turn = 0; turn < repeats && !vessels_.empty(); ++turn) {
    // Once a vessel has given a column, the next ones complement it, and need not be the best.
    const std::int64_t nodes = nodes_at(turn == 0 ? effort : std::min(effort, 1));
    std::erase_if(vessels_, [&](VesselIndex vessel) {
      BatchPricer::Answer answer = pricer_->price(
          {master_->duals(), vessel, rows_.price_of(vessel, master_->duals()) + least_gain,
           8 * least_gain, nodes, !master_->is_exact()},
          *stakes_.budget);
      if (!answer.batch) {
        return true;
      }
      stakes_.budget->spend(40 + 8 * std::ssize(answer.batch->pieces));
      return !master_->add(rows_.column_of(std::move(*answer.batch)));
    });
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
      instance().loads.vessel_count(), std::max<std::size_t>(2, quota / clique_members_));
  std::vector<VesselIndex> popular;
  for (const MasterColumn& column : master_->columns()) {
    if (column.amount > 0.1 * random_.fraction()) {
      popular.push_back(std::any_cast<const PricedBatch&>(column.content).vessel);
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
      if (is_exact || clique_members_ * vessel_count > 3 * quota) {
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
      pricer_->take(sample, std::span(novelty_[clique]).first(parts > 1 ? 0 : sample.size()),
                    master_->duals());
      choose_vessels(popular, vessel_count);
      visits += sample.size() * vessels_.size();
      // Enough columns to cover the orders, with those of the other cliques that hold them.
      const double overlap =
          static_cast<double>(std::min(clique_members_ * vessels_.size(), quota)) / types_.size();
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

/// Takes `excess` off the batch's orders, as far as they have it.
void BatchFormulation::lower_duals(const PricedBatch& batch, Value excess,
                                   std::span<double> duals) const {
  std::vector<MasterEntry> entries = rows_.column_of(batch).entries;
  std::erase_if(entries, [&](const MasterEntry& entry) { return entry.row >= rows_.most_row(0); });
  double worth = 1e-12;
  for (const auto [row, value] : entries) {
    worth += value * duals[row];
  }
  const double kept = std::clamp(1 - static_cast<double>(excess) / kBatchValue / worth, 0.0, 1.0);
  for (const MasterEntry& entry : entries) {
    duals[entry.row] *= kept;
  }
}

void BatchFormulation::verify(std::span<const TypeIndex> clique, VesselIndex vessel,
                              std::int64_t nodes, Verdict& verdict) {
  constexpr double kMostRepairs = 80;
  constexpr std::int64_t kFewNodes = 500;
  constexpr std::int64_t kMostNodes = 100'000;
  constexpr std::int64_t kNodesPerBatch = 1'000'000;
  const Value price = rows_.price_of(vessel, verdict.duals);
  // Dividing by a price of next to nothing would leave nothing.
  const bool divides = price >= kBatchValue / 1024;
  const Value tolerance = std::max(price, kBatchValue / 1024) >> (master_->is_exact() ? 22U : 15U);
  auto repairs = static_cast<int>(
      master_->is_exact() || !divides
          ? 0
          : std::min(5 + static_cast<double>(clique.size()) / usual_orders_, kMostRepairs));
  Value worth = 0;
  while (!stakes_.budget->halted()) {
    BatchPricer::Answer answer = pricer_->price(
        {verdict.duals, vessel, std::max<Value>(price, 0) + tolerance, tolerance, nodes},
        *stakes_.budget);
    worth = answer.bound;
    const Value open = worth - std::max(answer.value, price + 2 * tolerance);
    const bool is_repaired = answer.batch && repairs > 0;
    if (is_repaired) {
      lower_duals(*answer.batch, answer.value - price, verdict.duals);
      --repairs;
    }
    if (answer.batch) {
      verdict.found.push_back(std::move(*answer.batch));
    }
    // What a search leaves open would lower the duals of its whole clique. Where that is much, it
    // is worth more nodes. Otherwise it is cheaper to lower only those of the fluid batch.
    if (repairs > 0 && open > kBatchValue / 1024 && open < price / 10 && nodes >= kFewNodes &&
        open > 4 * (answer.value - price)) {
      nodes = 0;
    } else if (!is_repaired) {
      if (nodes == 0 ||
          nodes >= std::min<Wide>(kMostNodes, Wide{open} * kNodesPerBatch / kBatchValue)) {
        break;
      }
      nodes *= 8;
    }
  }
  verdict.worths[vessel] =
      std::max(verdict.worths[vessel], divides ? std::min(worth, price) : worth);
  if (divides && worth > price) {
    const auto factor = static_cast<Value>(Wide{worth} * kNoFactor / price + 1);
    for (const TypeIndex type : clique) {
      if (instance().loads.takes(vessel, types_[type].sample)) {
        verdict.factors[type] = std::max(verdict.factors[type], factor);
      }
    }
  }
}

Resumable BatchFormulation::prove(int effort, Certificate& proof) {
  constexpr Work kWorkPerNode = 10;
  const VesselIndex vessels = instance().loads.vessel_count();
  Verdict verdict{{master_->solved_duals().begin(), master_->solved_duals().end()},
                  std::vector<Value>(vessels),
                  std::vector<Value>(types_.size(), kNoFactor)};
  // Most searches end at once, so each may take several times its share of what is left.
  Work allowance = (kWorkPerMillisecond + 1000 * Work{types_.size()}) << (2 * effort);
  auto searches_left = static_cast<Work>(cliques_.sets.size() * vessels);
  for (std::size_t clique = 0; clique < cliques_.sets.size(); ++clique) {
    pricer_->take(cliques_.sets[clique], novelty_[clique], verdict.duals);
    for (VesselIndex vessel = 0; vessel < vessels; ++vessel, --searches_left) {
      const Work before = stakes_.budget->spent();
      if (may_use(vessel)) {
        verify(cliques_.sets[clique], vessel,
               std::clamp<Work>(8 * allowance / searches_left / kWorkPerNode, nodes_at(effort),
                                nodes_at(effort + 3)),
               verdict);
      }
      allowance -= stakes_.budget->spent() - before;
      // A halt cuts a search short, which must then prove nothing.
      if (stakes_.budget->halted()) {
        co_return;
      }
      if (stakes_.budget->exhausted()) {
        co_await std::suspend_always{};
      }
    }
  }
  proof.raise_to(Certificate(instance(), cover_of(verdict)));
  for (PricedBatch& batch : verdict.found) {
    master_->add(rows_.column_of(std::move(batch)));
  }
  stakes_.budget->spend(2000 + 15 * Work{instance().size()} + 100 * std::ssize(verdict.found));
}

Certificate::Cover BatchFormulation::cover_of(const Verdict& verdict) {
  const auto dual = [&](RowIndex row) {
    return Wide{row == BatchRows::kNoRow ? 0 : value_of_dual(verdict.duals[row])};
  };
  Certificate::Cover cover{.worths = verdict.worths, .ranges = ranges_};
  DualWeights weights;
  for (OrderIndex order = 0; order < instance().size(); ++order) {
    const TypeIndex type = types_.type_of(order);
    const auto& [amount, count, large] = types_.needs_of(order);
    const BatchRows::OfType& rows = rows_.of(type);
    cover.values.push_back(divided_by(dual(rows.amount) * amount / types_[type].full +
                                          dual(rows.count) * count + dual(rows.large) * large,
                                      verdict.factors[type]));
    weights.push_back(cover.values.back() / (kBatchValue / kBatchWeight));
  }
  for (std::uint32_t at = 0; at < rows_.cuts().size(); ++at) {
    const CapacityCut& cut = rows_.cuts()[at];
    const TypeIndex worst =
        std::ranges::max(cut.orders, {}, [&](TypeIndex type) { return verdict.factors[type]; });
    cover.of_rows +=
        divided_by(dual(rows_.cut_row(at)) * cut.need / cut.scale(), verdict.factors[worst]);
  }
  const bool is_open = std::ranges::all_of(
      ranges_, [](const CountRange& range) { return range.least == 0 && range.most == kNoCount; });
  if (is_open && rows_.cuts().empty()) {
    cuts_.offer_weights(weights);
  }
  if (is_open || !master_->is_exact()) {
    keep_higher(weights_, std::move(weights));
  }
  return cover;
}

}  // namespace lotpack

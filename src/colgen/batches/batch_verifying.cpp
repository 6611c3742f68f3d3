// The round of pricing that proves. It visits all cliques in all vessels, and lowers the duals of
// each batch that is worth too much. What excess is left is divided out as in Farley's bound
// (1990), but only near where it lies.
#include <cmath>

#include "colgen/batches/batch_formulation.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// Farley's factor where nothing is divided out.
constexpr Value kNoFactor = Value{1} << 30U;
/// Dividing by a lower price would leave next to nothing.
constexpr Value kLeastDivisor = kBatchValue / 1024;

Wide divided_by(Wide value, Value factor) {
  return value / factor * kNoFactor + value % factor * kNoFactor / factor;
}

/// By how much verifying may miss the best batch, where none costs less than `least`.
Value tolerance_at(Value least, bool is_exact) {
  return std::max(least, kLeastDivisor) >> (is_exact ? 22U : 15U);
}

}  // namespace

/// Takes `excess` off the batch's orders, as far as they have it.
void BatchFormulation::lower_duals(const PricedBatch& batch, Value excess,
                                   std::span<double> duals) const {
  std::vector<MasterEntry> entries = rows_.column_of(batch).entries;
  std::erase_if(entries, [&](const MasterEntry& entry) {
    return entry.row >= rows_.most_row(0) || entry.value < 0;
  });
  double worth = 1e-12;
  for (const auto [row, value] : entries) {
    worth += value * duals[row];
  }
  const double kept = std::clamp(1 - static_cast<double>(excess) / kBatchValue / worth, 0.0, 1.0);
  for (const MasterEntry& entry : entries) {
    duals[entry.row] *= kept;
  }
}

/// Each piece then pays for itself by its load.
void BatchFormulation::cap_duals(TypeIndex type, const Fare& fare, std::span<double> duals) const {
  const Rate& rate = instance().loads.vessels[fare.vessel].tariff.per_quantity;
  // A whole type's smallest member is the one that pays least.
  const Quantity amount =
      types_[type].is_whole() ? types_[type].options[0].least : types_[type].full;
  const double paid = least_rate(rate) * static_cast<double>(amount) /
                      static_cast<double>(rows_.unit()) * (1 - kRoundingMargin);
  const BatchRows::OfType& rows = rows_.of(type);
  const RowIndex kept = types_[type].is_whole() ? rows.count : rows.amount;
  for (const RowIndex row : {rows.amount, rows.count, rows.large}) {
    if (row != BatchRows::kNoRow) {
      duals[row] = row == kept ? std::min(duals[row], paid) : 0;
    }
  }
  for (const std::uint32_t cut : rows_.cuts_at(type)) {
    duals[rows_.cut_row(cut)] = 0;
  }
}

void BatchFormulation::divide_out(std::span<const TypeIndex> clique, const Fare& fare, Value worth,
                                  Verdict& verdict) const {
  const Value price = rows_.price_of(fare.vessel, verdict.duals);
  const Value divisor = price + pricer_->least_surcharge(fare);
  const Value excess = worth - price;
  const VesselType& vessel = instance().loads.vessels[fare.vessel];
  const Value paid =
      batches_for(Wide{kBatchValue} * std::min(vessel.cost, rows_.unit()), rows_.unit());
  // An excess that stays is paid for each batch in the vessel, so it must have a count or a cost.
  const bool may_stay = ranges_[fare.vessel].most != kNoCount || paid >= 16 * excess ||
                        (paid > 0 && vessel.tariff.is_flat());
  const bool stays = excess <= 0 || (divisor < kLeastDivisor && may_stay);
  const bool divides = divisor >= std::min(kLeastDivisor, 64 * excess);
  // With capped duals, a batch holds no more value than it costs.
  const Value capped = vessel.cost > rows_.unit() ? worth : paid;
  const Value lowered = divides ? price : capped;
  verdict.worths[fare.vessel] = std::max(verdict.worths[fare.vessel], stays ? worth : lowered);
  for (const TypeIndex type : stays ? clique.first(0) : clique) {
    if (!pricer_->serves(fare, type)) {
      continue;
    }
    if (divides) {
      const Wide factor = Wide{divisor + excess} * kNoFactor / divisor + 1;
      verdict.factors[type] = std::max(verdict.factors[type], static_cast<Value>(factor));
    } else {
      cap_duals(type, fare, verdict.duals);
    }
  }
}

void BatchFormulation::verify_by_distance(std::span<const TypeIndex> clique, const Fare& fare,
                                          std::int64_t nodes, Verdict& verdict) {
  const std::span<const std::int64_t> all = pricer_->distances();
  const auto first = std::ranges::lower_bound(all, fare.nearest);
  const auto count = std::ranges::upper_bound(all, fare.farthest) - first;
  const Value price = rows_.price_of(fare.vessel, verdict.duals);
  const Value least = price + pricer_->least_surcharge(fare);
  const Value spread =
      price + pricer_->least_surcharge({fare.vessel, fare.farthest, fare.farthest}) - least;
  if (count <= 1 || spread <= least / 512 || stakes_.budget->halted()) {
    verify(clique, fare, nodes, verdict);
    return;
  }
  // Any slack in the fare makes a search much longer, so this one is brief.
  const Value tolerance = tolerance_at(least, master_->is_exact());
  const Value floor = std::max<Value>(price, 0) + tolerance;
  const std::int64_t few =
      spread < least / 16 || clique.size() <= 16 ? nodes_at(0) : BatchPricer::kNoSearch;
  const Value worth =
      pricer_->price({verdict.duals, fare, floor, tolerance, few}, *stakes_.budget).bound;
  if (worth <= floor + tolerance) {
    divide_out(clique, fare, worth, verdict);
    return;
  }
  verify_by_distance(clique, {fare.vessel, fare.nearest, first[count / 2 - 1]}, nodes, verdict);
  verify_by_distance(clique, {fare.vessel, first[count / 2], fare.farthest}, nodes, verdict);
}

/// Starting again after each repair would take too long here, where the fluid bound is far off.
std::optional<Value> BatchFormulation::repair_in_one_search(const Fare& fare, Verdict& verdict) {
  constexpr std::int64_t kMostNodes = 3'000'000;
  constexpr std::size_t kMostColumnsPerType = 4;
  const Value price = rows_.price_of(fare.vessel, verdict.duals);
  const Value least = price + pricer_->least_surcharge(fare);
  const Value tolerance = tolerance_at(least, false);
  const BatchPricer::Repair repair = [&](PricedBatch batch, Value value) {
    lower_duals(batch, value - price, verdict.duals);
    if (value - price > least / 256 && verdict.found.size() < kMostColumnsPerType * types_.size()) {
      verdict.found.push_back(std::move(batch));
    }
  };
  const BatchPricer::Answer answer =
      pricer_->price({verdict.duals, fare, std::max<Value>(price, 0) + tolerance, tolerance,
                      kMostNodes, false, &repair},
                     *stakes_.budget);
  return answer.batch ? std::nullopt : std::optional(answer.bound);
}

void BatchFormulation::verify(std::span<const TypeIndex> clique, const Fare& fare,
                              std::int64_t nodes, Verdict& verdict) {
  constexpr double kMostRepairs = 80;
  constexpr std::int64_t kFewNodes = 500;
  constexpr std::int64_t kMostNodes = 100'000;
  constexpr std::int64_t kNodesPerBatch = 1'000'000;
  // It cannot pause, and so keeps the other techniques waiting.
  const Work deadline = stakes_.budget->spent() + 300 * kWorkPerMillisecond;
  if (!master_->is_exact() && has_small_batches(instance())) {
    if (const std::optional<Value> worth = repair_in_one_search(fare, verdict)) {
      divide_out(clique, fare, *worth, verdict);
      return;
    }
  }
  const Value price = rows_.price_of(fare.vessel, verdict.duals);
  const Value least = price + pricer_->least_surcharge(fare);
  const Value tolerance = tolerance_at(least, master_->is_exact());
  auto repairs = static_cast<int>(
      master_->is_exact()
          ? 0
          : std::min(5 + static_cast<double>(clique.size()) / usual_orders_, kMostRepairs));
  Value worth = 0;
  while (!stakes_.budget->halted()) {
    BatchPricer::Answer answer = pricer_->price(
        {verdict.duals, fare, std::max<Value>(price, 0) + tolerance, tolerance, nodes},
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
    if (stakes_.budget->spent() > deadline) {
      break;
    }
    // What a search leaves open would lower the duals of its whole clique. Where that is much, it
    // is worth more nodes. Otherwise it is cheaper to lower only those of the fluid batch.
    if (repairs > 0 && open > kBatchValue / 1024 && nodes >= kFewNodes &&
        open < least / (nodes >= 2 * kFewNodes ? 4 : 10) && open > 4 * (answer.value - price)) {
      nodes = 0;
    } else if (!is_repaired) {
      if (nodes == 0 ||
          nodes >= std::min<Wide>(kMostNodes, Wide{open} * kNodesPerBatch / kBatchValue)) {
        break;
      }
      nodes *= 8;
    }
  }
  divide_out(clique, fare, worth, verdict);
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
    pricer_->take(cliques_.sets[clique], cliques_.novelty[clique], verdict.duals,
                  cliques_.are_anchored);
    for (VesselIndex vessel = 0; vessel < vessels; ++vessel, --searches_left) {
      const Work before = stakes_.budget->spent();
      if (may_use(vessel)) {
        verify_by_distance(cliques_.sets[clique], pricer_->widest_fare(vessel),
                           std::clamp<Work>(8 * allowance / searches_left / kWorkPerNode,
                                            nodes_at(effort), nodes_at(effort + 3)),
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
  const Certificate found(instance(), cover_of(verdict));
  // Duals that prove little mislead, and those of cuts belong to no order.
  if (rows_.cuts().empty() && static_cast<double>(found.bound()) >= 0.95 * estimate()) {
    worths_ = present_worths();
  }
  proof.raise_to(found);
  for (PricedBatch& batch : verdict.found) {
    master_->add(rows_.column_of(std::move(batch)));
  }
  stakes_.budget->spend(2000 + 15 * Work{instance().size()} + 100 * std::ssize(verdict.found));
}

/// The same values row by row, as the verifier takes them. The cuts are still to add.
std::shared_ptr<PieceValues> BatchFormulation::values_of(const Verdict& verdict,
                                                         const Certificate::Cover& cover) const {
  auto values = std::make_shared<PieceValues>(instance(), cover);
  values->of_amounts = cover.values;
  for (OrderIndex order = 0; order < instance().size(); ++order) {
    const TypeIndex type = types_.type_of(order);
    const auto move_to = [&](std::vector<Value>& row_values, RowIndex row, BatchCount need) {
      if (need != 0 && verdict.duals[row] > 0) {
        row_values.resize(instance().size());
        row_values[order] = static_cast<Value>(
            divided_by(value_of_dual(verdict.duals[row]), verdict.factors[type]));
        values->of_amounts[order] -= Wide{row_values[order]} * need;
      }
    };
    if (const PieceNeeds& needs = types_.needs_of(order); needs.amount > 0) {
      move_to(values->of_counts, rows_.of(type).count, needs.count);
      move_to(values->of_larges, rows_.of(type).large, needs.large);
      move_to(values->of_mosts, rows_.of(type).most, -needs.most);
      values->of_amounts[order] = std::max<Wide>(0, values->of_amounts[order]);
    }
  }
  return values;
}

Certificate::Cover BatchFormulation::cover_of(const Verdict& verdict) {
  const auto dual = [&](RowIndex row) {
    return Wide{row == BatchRows::kNoRow ? 0 : value_of_dual(verdict.duals[row])};
  };
  Certificate::Cover cover{
      .worths = verdict.worths, .ranges = ranges_, .unit = rows_.unit(), .unit_value = kBatchValue};
  const Leaving& leaving = instance().loads.leaving;
  for (std::uint32_t quota = 0; quota < leaving.quotas.size(); ++quota) {
    cover.of_quotas.push_back(value_of_dual(verdict.duals[rows_.quota_row(quota)]));
  }
  cover.of_leaving.resize(leaving.allowed.size());
  for (OrderIndex order = 0; order < instance().size(); ++order) {
    const TypeIndex type = types_.type_of(order);
    const auto& [amount, count, large, count_if_left, most] = types_.needs_of(order);
    const BatchRows::OfType& rows = rows_.of(type);
    cover.values.push_back(
        divided_by(dual(rows.amount) * amount / types_[type].full + dual(rows.count) * count +
                       dual(rows.large) * large,
                   verdict.factors[type]) -
        (dual(rows.most) > 0 ? divided_by(dual(rows.most) * most, verdict.factors[type]) + 1 : 0));
    if (leaving.allows(order)) {
      // Rounded up, as the value was rounded down.
      const Wide more = dual(rows.count) * (count_if_left - count);
      cover.of_leaving[order] = more > 0 ? divided_by(more, verdict.factors[type]) + 1 : 0;
    }
  }
  const std::shared_ptr<PieceValues> values = values_of(verdict, cover);
  cover.argument = values;
  // A limit on its pieces can put an order's value below zero. With no cuts it may be dropped.
  std::shared_ptr<PieceValues> of_weights = values;
  DualWeights weights;
  for (OrderIndex order = 0; order < instance().size(); ++order) {
    if (cover.values[order] < 0) {
      of_weights = of_weights == values ? std::make_shared<PieceValues>(*values) : of_weights;
      of_weights->forget(order);
      cover.of_rows += std::exchange(cover.values[order], 0);
    }
    weights.push_back(cover.values[order] / (kBatchValue / kBatchWeight));
  }
  for (std::uint32_t at = 0; at < rows_.cuts().size(); ++at) {
    const CapacityCut& cut = rows_.cuts()[at];
    const TypeIndex worst =
        std::ranges::max(cut.orders, {}, [&](TypeIndex type) { return verdict.factors[type]; });
    const Wide value = divided_by(dual(rows_.cut_row(at)), verdict.factors[worst]);
    cover.of_rows += value * cut.need / cut.scale();
    if (value > 0) {
      values->cuts.emplace_back(rows_.proof_of_cut(at), static_cast<Value>(value));
    }
    for (std::size_t place = 0; place < cut.if_left.size() && value > 0; ++place) {
      const std::span<const OrderIndex> twins = types_.orders(cut.orders[place]);
      for (const OrderIndex order : twins) {
        cover.of_leaving[order] +=
            value * cut.if_left[place] / (Wide{kBatchWeight} * cut.scale() * std::ssize(twins)) + 1;
      }
    }
  }
  const auto is_undecided = [](const CountRange& range, const VesselType& vessel) {
    return range.least == 0 && range.most == vessel.count;
  };
  const bool is_root = pricer_->pairs().empty() &&
                       std::ranges::equal(ranges_, instance().loads.vessels, is_undecided);
  if (is_root && rows_.cuts().empty()) {
    cuts_.offer_cover(cover, of_weights);
  }
  if (instance().loads.has_flat_costs() &&
      ((is_root && !instance().loads.has_counts()) || !master_->is_exact())) {
    keep_higher(weights_, {std::move(weights), of_weights});
  }
  return cover;
}

}  // namespace lotpack

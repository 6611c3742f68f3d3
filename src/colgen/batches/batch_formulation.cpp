#include "colgen/batches/batch_formulation.hpp"

#include <cmath>

#include "bound/load_bounds.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// The piece as a column has it. Nothing for one that makes more than the order needs.
std::optional<PricedPiece> as_priced(const PieceTypes& types, TypeIndex type, Quantity amount) {
  for (std::uint32_t option = 0; option < types[type].options.size(); ++option) {
    if (const auto [least, most] = types[type].options[option]; least <= amount && amount <= most) {
      return PricedPiece{type, option, amount};
    }
  }
  return std::nullopt;
}

/// The subject of a decision is a vessel, or a pair with its higher type in the upper half.
std::optional<PairDecisions::Pair> pair_in(std::uint64_t subject) {
  const PairDecisions::Pair pair{static_cast<TypeIndex>(subject),
                                 static_cast<TypeIndex>(subject >> 32U)};
  return pair.second > 0 ? std::optional(pair) : std::nullopt;
}

}  // namespace

BatchFormulation::BatchFormulation(const PieceTypes& types, MasterMethod method,
                                   const Stakes& stakes, const DualWeights& start,
                                   std::uint64_t seed)
    : types_(types),
      stakes_(stakes),
      random_(seed),
      rows_(types),
      master_(method == MasterMethod::simplex ? make_simplex_master(rows_.first_rows(start))
                                              : make_proximal_master(rows_.first_rows(start))),
      fixed_(types),
      cliques_(list_pricing_sets(types, master_->is_exact(), *stakes.budget)),
      cuts_(rows_) {
  pricer_.emplace(rows_, fixed_.left(),
                  (method == MasterMethod::simplex || cliques_.are_anchored) &&
                      !cliques_.are_cliques && types.detail() == Detail::exact);
  add_pure_batches();
  add_leaving_columns();
  for (const VesselType& vessel : instance().loads.vessels) {
    ranges_.push_back({0, vessel.count});
  }
  const double batches =
      static_cast<double>(total_weight(volumes_in(instance(), tightest_dimension(instance())))) /
      kBatchWeight;
  usual_orders_ = std::clamp<double>(instance().size() / std::max(1.0, batches), 1,
                                     instance().orders_per_batch);
  stakes.budget->spend(1000 + 100 * Work{types.size()} + 20 * Work{instance().size()});
}

/// They stay, since they keep each dual below what its order costs alone.
void BatchFormulation::add_pure_batches() {
  constexpr VesselIndex kMostTried = 24;
  const LoadRules& loads = instance().loads;
  std::vector<VesselIndex> vessels = all_orders(loads.vessel_count());
  std::ranges::stable_sort(vessels, std::greater{},
                           [&](VesselIndex vessel) { return loads.vessels[vessel].capacity; });
  for (TypeIndex type = 0; type < types_.size(); ++type) {
    std::optional<std::pair<std::pair<bool, double>, PricedBatch>> best;
    for (std::size_t at = 0; at < vessels.size(); at += 1 + vessels.size() / kMostTried) {
      const Quantity hold = loads.hold_bound(vessels[at], types_[type].sample);
      if (const auto piece = as_priced(
              types_, type,
              std::min(hold, std::ranges::max(types_[type].options, {}, &PieceRange::most).most));
          piece && hold > 0 && piece->amount >= sure_min_load(loads, vessels[at])) {
        const PricedBatch batch{{*piece}, vessels[at]};
        const std::pair rate(loads.vessels[vessels[at]].is_counted(),
                             rows_.cost_of(batch) / static_cast<double>(piece->amount));
        best = best && best->first <= rate ? best : std::pair(rate, batch);
      }
    }
    if (best) {
      MasterColumn column = rows_.column_of(std::move(best->second));
      column.is_lasting = true;
      master_->add(std::move(column));
    }
  }
}

void BatchFormulation::add_leaving_columns() {
  for (TypeIndex type = 0; type < types_.size(); ++type) {
    if (instance().loads.leaving.allows(types_[type].sample)) {
      master_->add(rows_.leaving_column(type));
    }
  }
}

BatchFormulation::SharedPrices BatchFormulation::shared_prices() const {
  const auto price = [&](RowIndex row) {
    return master_->solved_duals()[row] * static_cast<double>(rows_.unit());
  };
  SharedPrices prices;
  for (VesselIndex vessel = 0; vessel < instance().loads.vessel_count(); ++vessel) {
    prices.of_counts.push_back(price(rows_.most_row(vessel)));
  }
  for (std::uint32_t quota = 0; quota < instance().loads.leaving.quotas.size(); ++quota) {
    prices.of_quotas.push_back(price(rows_.quota_row(quota)));
  }
  return prices;
}

Worths BatchFormulation::present_worths() const {
  constexpr double kTicksPerBatch = 0x1p24;
  const auto unit = static_cast<double>(rows_.unit());
  const auto price = [&](RowIndex row) {
    return row == BatchRows::kNoRow ? 0 : master_->solved_duals()[row] * unit;
  };
  Worths worths{.ticks_per_cost = kTicksPerBatch / unit};
  for (OrderIndex order = 0; order < instance().size(); ++order) {
    const PieceType& type = types_[types_.type_of(order)];
    const auto [amount, count, large, most] = rows_.of(types_.type_of(order));
    const PieceNeeds& needs = types_.needs_of(order);
    const double of_pieces = price(count) * static_cast<double>(needs.count) +
                             price(large) * static_cast<double>(needs.large);
    worths.of_orders.push_back({of_pieces / static_cast<double>(type.alone) - price(most),
                                price(amount) / static_cast<double>(type.full)});
  }
  for (VesselIndex vessel = 0; vessel < instance().loads.vessel_count(); ++vessel) {
    worths.of_vessels.push_back(static_cast<double>(instance().cost_of(vessel)) +
                                price(rows_.most_row(vessel)));
  }
  return worths;
}

bool BatchFormulation::tighten() {
  return types_.detail() == Detail::exact &&
         rows_.add_cuts(cuts_.separate(*master_, random_, *stakes_.budget), *master_,
                        *stakes_.budget);
}

void BatchFormulation::offer(const Plan& plan) {
  for (const Batch batch : plan) {
    PricedBatch column{.vessel = batch.vessel};
    for (const auto [order, amount] : batch.pieces) {
      if (const auto piece = as_priced(types_, types_.type_of(order), amount)) {
        column.pieces.push_back(*piece);
      }
    }
    master_->add(rows_.column_of(std::move(column)));
    stakes_.budget->spend(40 + 10 * std::ssize(batch.pieces));
  }
}

/// Leaving is never fixed: it is what remains at the end of a dive.
bool BatchFormulation::fix(const MasterColumn& column, BatchCount copies) {
  const PricedBatch& batch = batch_in(column);
  stakes_.budget->spend(50 + 20 * std::ssize(batch.pieces));
  return !batch.is_left && fixed_.fix(batch, std::min(copies, ranges_[batch.vessel].most -
                                                                  fixed_.made(batch.vessel)));
}

void BatchFormulation::keep_fixed(std::size_t count) {
  while (fixed_count() > count) {
    fixed_.undo();
  }
  tell_master();
}

void BatchFormulation::tell_master() {
  const auto set = [&](RowIndex row, double need) {
    if (row != BatchRows::kNoRow) {
      master_->set_row(row, need, BatchRows::kPenalty);
    }
  };
  for (TypeIndex index = 0; index < types_.size(); ++index) {
    const PieceType& type = types_[index];
    const auto [orders, amount] = fixed_.left()[index];
    // Of an order that has been cut, only the amount still counts.
    const bool is_untouched = amount == type.needs.amount;
    set(rows_.of(index).amount, static_cast<double>(amount) / static_cast<double>(type.full));
    set(rows_.of(index).count, static_cast<double>(type.is_whole() ? orders
                                                   : is_untouched  ? type.needs.count
                                                                   : 0));
    set(rows_.of(index).large, static_cast<double>(is_untouched ? type.needs.large : 0));
    set(rows_.of(index).most,
        -static_cast<double>(type.orders > 1 ? type.needs.most : fixed_.pieces_left(index)));
  }
  std::vector<double> met(rows_.cuts().size());
  fixed_cost_ = 0;
  for (const auto& [batch, count] : fixed_.runs()) {
    const auto copies = static_cast<double>(count);
    fixed_cost_ += copies * rows_.cost_of(batch);
    for (const auto [row, value] :
         met.empty() ? std::vector<MasterEntry>() : rows_.column_of(batch).entries) {
      if (row >= rows_.cut_row(0)) {
        met[row - rows_.cut_row(0)] += copies * value;
      }
    }
  }
  for (std::uint32_t at = 0; at < met.size(); ++at) {
    const CapacityCut& cut = rows_.cuts()[at];
    set(rows_.cut_row(at),
        static_cast<double>(cut.need) / static_cast<double>(cut.scale()) - met[at]);
  }
  for (VesselIndex vessel = 0; vessel < ranges_.size(); ++vessel) {
    const auto [least, most] = ranges_[vessel];
    const auto made = static_cast<double>(fixed_.made(vessel));
    master_->set_row(rows_.most_row(vessel),
                     most == kNoCount ? 0 : made - static_cast<double>(most),
                     most == kNoCount ? 0 : 4 * BatchRows::kPenalty);
    // An empty batch makes up for one that is missing.
    master_->set_row(rows_.least_row(vessel), static_cast<double>(least) - made,
                     least > 0 ? rows_.cost_of(vessel) : 0);
  }
  master_->revise([&](MasterColumn& column) {
    const PricedBatch& batch = batch_in(column);
    column.is_allowed = (fixed_count() == 0 || batch.is_left || fixed_.has_enough_for(batch)) &&
                        pricer_->pairs().allows(batch);
  });
  stakes_.budget->spend(100 + 3 * Work{types_.size()} + 6 * std::ssize(master_->columns()));
}

double BatchFormulation::waste(const MasterColumn& column) const {
  const PricedBatch& batch = batch_in(column);
  const LoadRules& loads = instance().loads;
  double fullest = 0;
  for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
    Wide load = 0;
    for (const PricedPiece& piece : batch.pieces) {
      load += types_.least_share(piece.type, dimension, piece.amount);
    }
    fullest = std::max(fullest, static_cast<double>(load) / static_cast<double>(loads.capacity_in(
                                                                dimension, batch.vessel)));
  }
  return 1 - fullest;
}

void BatchFormulation::decide(std::span<const BranchDecision> decisions) {
  for (VesselIndex vessel = 0; vessel < ranges_.size(); ++vessel) {
    ranges_[vessel] = {0, instance().loads.vessels[vessel].count};
  }
  PairDecisions pairs;
  for (const auto& [subject, range] : decisions) {
    if (const std::optional<PairDecisions::Pair> pair = pair_in(subject)) {
      pairs.add(*pair, range.least > 0);
    } else {
      CountRange& own = ranges_[static_cast<VesselIndex>(subject)];
      own = {std::max(own.least, range.least), std::min(own.most, range.most)};
    }
  }
  pricer_->decide(std::move(pairs));
  tell_master();
}

std::vector<double> BatchFormulation::vessel_uses() const {
  std::vector<double> uses(ranges_.size());
  for (const MasterColumn& column : master_->columns()) {
    uses[batch_in(column).vessel] += batch_in(column).is_left ? 0 : column.amount;
  }
  for (VesselIndex vessel = 0; vessel < uses.size(); ++vessel) {
    uses[vessel] = std::clamp(uses[vessel], static_cast<double>(ranges_[vessel].least),
                              std::min(static_cast<double>(ranges_[vessel].most), 0x1p62));
  }
  return uses;
}

/// Where a plan costs what its only vessel does, rounding the bound up does all that branching on
/// its count would.
std::optional<VesselIndex> BatchFormulation::vessel_in_doubt() const {
  const std::vector<double> uses = vessel_uses();
  const auto doubt = [&](VesselIndex vessel) {
    const double distance = std::abs(uses[vessel] - std::round(uses[vessel]));
    return distance > 1e-4 ? distance * (0.01 + rows_.cost_of(vessel)) : 0;
  };
  const VesselIndex vessel =
      std::ranges::max(all_orders(static_cast<OrderIndex>(uses.size())), {}, doubt);
  return (uses.size() == 1 && costs_only_vessels(instance().loads)) || doubt(vessel) == 0
             ? std::nullopt
             : std::optional(vessel);
}

/// Most of the linear program's gap lies in the counts of vessels being fractions.
std::optional<std::array<BranchDecision, 2>> BatchFormulation::branch() {
  const std::optional<VesselIndex> vessel = vessel_in_doubt();
  if (!vessel) {
    return branch_on_pair();
  }
  const auto below = static_cast<BatchCount>(vessel_uses()[*vessel]);
  return {{{{*vessel, {0, below}}, {*vessel, {below + 1, kNoCount}}}}};
}

/// Most pairs can be parted or joined at no cost. So a few are tried on the columns in hand, and
/// the one goes first that raises both cases most (strong branching).
std::optional<std::array<BranchDecision, 2>> BatchFormulation::branch_on_pair() {
  constexpr std::size_t kMostTried = 12;
  const PairDecisions decided = pricer_->pairs();
  // Among cut orders it would settle little, and take the time of the dives.
  const std::vector<PairDecisions::Pair> pairs = instance().all_whole()
                                                     ? decided.in_doubt(types_, *master_)
                                                     : std::vector<PairDecisions::Pair>();
  stakes_.budget->spend(20 * Work{types_.size()});
  const double value = master_->value();
  const auto rise = [&](const PairDecisions::Pair& pair, bool are_together) {
    PairDecisions trial = decided;
    trial.add(pair, are_together);
    pricer_->decide(std::move(trial));
    tell_master();
    Budget share = stakes_.budget->subtask(kWorkPerMillisecond);
    const bool is_solved = master_->solve(share);
    stakes_.budget->spend(share.spent());
    return std::max(is_solved ? master_->value() - value : 0, 1e-6);
  };
  std::optional<PairDecisions::Pair> pair;
  double most = 0;
  for (const PairDecisions::Pair& trial :
       std::span(pairs).first(std::min(pairs.size(), kMostTried))) {
    const double apart = rise(trial, false);
    if (const double both = apart * rise(trial, true); both > most) {
      most = both;
      pair = trial;
    }
  }
  if (!pair) {
    return std::nullopt;
  }
  const std::uint64_t subject = std::uint64_t{pair->second} << 32U | pair->first;
  return {{{{subject, {0, 0}}, {subject, {1, 1}}}}};
}

std::optional<Plan> BatchFormulation::round(Certificate& /*proof*/) {
  const auto is_whole = [](const MasterColumn& column) {
    return std::abs(column.amount - std::round(column.amount)) < 1e-5;
  };
  if (!instance().all_whole() || !std::ranges::all_of(master_->columns(), is_whole)) {
    return std::nullopt;
  }
  for (const MasterColumn& column : master_->columns()) {
    if (column.amount > 0.5) {
      fix(column, std::llround(column.amount));
    }
  }
  Plan plan = fixed_plan();
  keep_fixed(0);
  return plan;
}

std::string BatchFormulation::cases_line(const std::array<BranchDecision, 2>& sides) const {
  if (const std::optional<PairDecisions::Pair> pair = pair_in(sides[0].subject)) {
    return "pair-cases " + std::to_string(types_[pair->first].sample) + " " +
           std::to_string(types_[pair->second].sample);
  }
  return "vessel-cases " + std::to_string(sides[0].subject) + " " +
         std::to_string(sides[0].range.most);
}

/// A dive is not held to least counts: with batches that are paid for, it would waste room.
std::vector<BranchDecision> BatchFormulation::guide() {
  const std::vector<double> uses = vessel_uses();
  if (uses.size() == 1 || vessel_in_doubt()) {
    return {};
  }
  std::vector<BranchDecision> decisions;
  decisions.reserve(uses.size());
  for (VesselIndex vessel = 0; vessel < uses.size(); ++vessel) {
    decisions.push_back({vessel, {0, std::llround(uses[vessel])}});
  }
  return decisions;
}

}  // namespace lotpack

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
                  (method == MasterMethod::simplex || cliques_.fix_distances) &&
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
    column.is_allowed = fixed_count() == 0 || batch.is_left || fixed_.has_enough_for(batch);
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
  for (const auto& [vessel, range] : decisions) {
    auto& own = ranges_[static_cast<VesselIndex>(vessel)];
    own = {std::max(own.least, range.least), std::min(own.most, range.most)};
  }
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

/// Most of the linear program's gap lies in the counts of vessels being fractions. Where a plan
/// costs what its only vessel does, rounding the bound up does all that branching would.
std::optional<std::array<BranchDecision, 2>> BatchFormulation::branch() {
  const std::vector<double> uses = vessel_uses();
  const auto doubt = [&](VesselIndex vessel) {
    const double distance = std::abs(uses[vessel] - std::round(uses[vessel]));
    return distance > 1e-4 ? distance * (0.01 + rows_.cost_of(vessel)) : 0;
  };
  const VesselIndex vessel =
      std::ranges::max(all_orders(static_cast<OrderIndex>(uses.size())), {}, doubt);
  if ((uses.size() == 1 && costs_only_vessels(instance().loads)) || doubt(vessel) == 0) {
    return std::nullopt;
  }
  const auto below = static_cast<BatchCount>(uses[vessel]);
  return {{{{vessel, {0, below}}, {vessel, {below + 1, kNoCount}}}}};
}

std::string BatchFormulation::cases_line(const std::array<BranchDecision, 2>& sides) const {
  return "vessel-cases " + std::to_string(sides[0].subject) + " " +
         std::to_string(sides[0].range.most);
}

/// A dive is not held to least counts: with batches that are paid for, it would waste room.
std::vector<BranchDecision> BatchFormulation::guide() {
  const std::vector<double> uses = vessel_uses();
  std::vector<BranchDecision> decisions;
  for (VesselIndex vessel = 0; vessel < uses.size() && uses.size() > 1; ++vessel) {
    decisions.push_back({vessel, {0, std::llround(uses[vessel])}});
  }
  return decisions;
}

}  // namespace lotpack

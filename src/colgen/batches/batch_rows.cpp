#include "colgen/batches/batch_rows.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "bound/fluid_bound.hpp"

namespace lotpack {
namespace {

std::uint64_t key_of_cut(const CapacityCut& cut) {
  std::uint64_t key = 0;
  for (const Cost price : cut.list == nullptr ? std::span<const Cost>() : cut.list->prices) {
    key = Random(key + price).next();
  }
  return key + set_key(cut.orders);
}

}  // namespace

BatchRows::BatchRows(const PieceTypes& types)
    : types_(types), unit_(usual_batch_cost(types.instance())) {
  const auto row_if = [&](bool is_needed) { return is_needed ? first_count_++ : kNoRow; };
  for (TypeIndex type = 0; type < types.size(); ++type) {
    const PieceNeeds& needs = types[type].needs;
    of_types_.push_back({row_if(needs.amount > 0), row_if(needs.count > 0), row_if(needs.large > 0),
                         row_if(needs.most > 0)});
  }
  const LoadRules& loads = types.instance().loads;
  first_quota_ = most_row(loads.vessel_count());
  first_cut_ = quota_row(static_cast<std::uint32_t>(loads.leaving.quotas.size()));
  prices_values_ =
      types.detail() == Detail::exact &&
      std::ranges::any_of(loads.distinct, [](const DistinctRule& rule) { return rule.price > 0; });
}

std::vector<MasterRow> BatchRows::first_rows(const DualWeights& weights) const {
  constexpr double kDoubt = 0.2;
  const Instance& instance = types_.instance();
  const FluidPrices fluid = fluid_prices(instance);
  const auto unit = static_cast<double>(unit_);
  const double fluid_total =
      std::accumulate(fluid.of_amounts.begin(), fluid.of_amounts.end(), 0.0) +
      std::accumulate(fluid.of_places.begin(), fluid.of_places.end(), 0.0);
  const bool takes_weights =
      instance.loads.has_flat_costs() &&
      static_cast<double>(total_weight(weights)) / kBatchWeight > fluid_total / unit;
  std::vector<double> guesses(types_.size());
  std::vector<double> of_volume(types_.size());
  double mean = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const double volume = fluid.of_amounts[order] / unit;
    const double guess = takes_weights ? static_cast<double>(weights[order]) / kBatchWeight
                                       : volume + fluid.of_places[order] / unit;
    guesses[types_.type_of(order)] += guess;
    of_volume[types_.type_of(order)] += std::min(guess, volume);
    mean += guess / static_cast<double>(types_[types_.type_of(order)].alone) / instance.size();
  }
  std::vector<MasterRow> rows(first_cut_);
  for (TypeIndex index = 0; index < types_.size(); ++index) {
    const PieceType& type = types_[index];
    const double amount = static_cast<double>(type.needs.amount) / static_cast<double>(type.full);
    const auto count = static_cast<double>(type.needs.count);
    const double on_amount = type.is_whole() ? 0 : count > 0 ? of_volume[index] : guesses[index];
    const double doubt = kDoubt * std::max(mean / 2, guesses[index] / std::max(amount, count));
    const auto set = [&](RowIndex row, double need, double worth) {
      if (row != kNoRow) {
        rows[row] = {need, kPenalty, worth / need, doubt};
      }
    };
    set(of(index).amount, amount, on_amount);
    set(of(index).count, count, guesses[index] - on_amount);
    set(of(index).large, static_cast<double>(type.needs.large), 0);
    if (of(index).most != kNoRow) {
      rows[of(index).most] = {-static_cast<double>(type.needs.most), kPenalty, 0, doubt, true};
    }
  }
  for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
    const VesselType& type = instance.loads.vessels[vessel];
    rows[most_row(vessel)] = {type.is_counted() ? -static_cast<double>(type.count) : 0,
                              type.is_counted() ? 4 * kPenalty : 0, fluid.of_counts[vessel] / unit,
                              kDoubt / 4, true};
  }
  const auto capacity = static_cast<double>(instance.capacity);
  for (std::uint32_t quota = 0; quota < fluid.of_quotas.size(); ++quota) {
    rows[quota_row(quota)] = {-static_cast<double>(instance.loads.leaving.quotas[quota]) / capacity,
                              4 * kPenalty, fluid.of_quotas[quota] * capacity / unit, kDoubt / 4,
                              true};
  }
  return rows;
}

Value BatchRows::price_of(VesselIndex vessel, std::span<const double> duals) const {
  return value_of_cost(types_.instance().cost_of(vessel)) + value_of_dual(duals[most_row(vessel)]) -
         value_of_dual(duals[least_row(vessel)]);
}

double BatchRows::cost_of(const PricedBatch& batch) const {
  const LoadRules& loads = types_.instance().loads;
  const VesselType& vessel = loads.vessels[batch.vessel];
  if (vessel.tariff.is_flat() && !prices_values_) {
    return cost_of(batch.vessel);
  }
  double load = 0;
  std::int64_t farthest = 0;
  std::vector<OrderIndex> orders;
  for (const PricedPiece& piece : batch.pieces) {
    orders.push_back(types_[piece.type].sample);
    load += piece.share * static_cast<double>(piece.amount);
    farthest = std::max(farthest, distance_of(loads, orders.back()));
  }
  const Cost of_values = prices_values_ ? price_of_values(loads.distinct, orders) : 0;
  return (Haul(vessel, farthest).at(load) + static_cast<double>(of_values)) /
         static_cast<double>(unit_);
}

MasterColumn BatchRows::leaving_column(TypeIndex type) const {
  const Instance& instance = types_.instance();
  const PieceNeeds& needs = types_[type].needs;
  const double share = share_left(type);
  MasterColumn column{.key = Random(~std::uint64_t{type}).next(),
                      .content = PricedBatch{{{type}}, 0, true},
                      .is_lasting = true};
  const auto enter = [&](RowIndex row, double value) {
    const auto entry = std::ranges::find(column.entries, row, &MasterEntry::row);
    if (entry != column.entries.end()) {
      entry->value += share * value;
    } else if (row != kNoRow) {
      column.entries.push_back({row, share * value});
    }
  };
  enter(of(type).amount,
        static_cast<double>(needs.amount) / static_cast<double>(types_[type].full));
  enter(of(type).count, static_cast<double>(needs.count_if_left));
  for (const OrderIndex order : types_.orders(type)) {
    const auto quantity = static_cast<double>(instance.quantities[order]);
    column.cost += share * quantity * instance.loads.leaving.prices[order].estimate() /
                   static_cast<double>(unit_);
    for (const auto& [quota, rate] : instance.loads.leaving.shares_of(order)) {
      enter(quota_row(quota), -quantity * rate.estimate() / static_cast<double>(instance.capacity));
    }
  }
  column.cost = std::min(column.cost, kPenalty * kPenalty * kPenalty);
  enter_cuts(column);
  return column;
}

MasterColumn BatchRows::column_of(PricedBatch batch) const {
  MasterColumn column{.cost = cost_of(batch), .key = batch.vessel};
  std::ranges::stable_sort(batch.pieces, {}, &PricedPiece::type);
  column.entries.reserve(2 * batch.pieces.size() + 2);
  std::size_t own = 0;
  const auto enter = [&](RowIndex row, double value) {
    if (row == kNoRow || value == 0) {
      return;
    }
    const auto entry = std::ranges::find(column.entries.begin() + static_cast<std::ptrdiff_t>(own),
                                         column.entries.end(), row, &MasterEntry::row);
    if (entry == column.entries.end()) {
      column.entries.push_back({row, value});
    } else {
      entry->value += value;
    }
  };
  TypeIndex last = kNoOrder;
  for (const auto& [index, option, amount, share] : batch.pieces) {
    own = std::exchange(last, index) == index ? own : column.entries.size();
    const PieceType& type = types_[index];
    const auto alone = static_cast<double>(type.alone);
    enter(of(index).amount, share * static_cast<double>(amount) / static_cast<double>(type.full));
    enter(of(index).count, share * ((option & PieceType::kMinor) != 0 ? alone / (alone + 1) : 1));
    enter(of(index).large, (option & PieceType::kLarge) != 0 ? share : 0);
    enter(of(index).most, -share);
    column.key += Random(Random((std::uint64_t{index} << 2U) + option).next() + amount).next() +
                  std::bit_cast<std::uint64_t>(share);
  }
  column.entries.push_back({most_row(batch.vessel), -1});
  column.entries.push_back({least_row(batch.vessel), 1});
  column.content = std::move(batch);
  enter_cuts(column);
  return column;
}

void BatchRows::enter_cuts(MasterColumn& column) const {
  if (cuts_.empty()) {
    return;
  }
  const PricedBatch& batch = batch_in(column);
  if (batch.is_left) {
    const TypeIndex type = batch.pieces.front().type;
    for (const std::uint32_t at : cuts_at_[type]) {
      const CapacityCut& cut = cuts_[at];
      const DualWeight all =
          cut.if_left[std::ranges::lower_bound(cut.orders, type) - cut.orders.begin()];
      column.entries.push_back({cut_row(at), share_left(type) * static_cast<double>(all) /
                                                 kBatchWeight / static_cast<double>(cut.scale())});
    }
    return;
  }
  ++entered_;
  for (const PricedPiece& piece : batch.pieces) {
    for (const std::uint32_t cut : cuts_at_[piece.type]) {
      if (std::exchange(met_by_[cut], entered_) != entered_) {
        column.entries.push_back({cut_row(cut), cuts_[cut].share_of(batch.vessel)});
      }
    }
  }
}

std::shared_ptr<const CutProof> BatchRows::proof_of_cut(std::uint32_t at) const {
  const CapacityCut& cut = cuts_[at];
  if (!cut.proof) {
    std::vector<std::span<const OrderIndex>> twins;
    twins.reserve(cut.orders.size());
    for (const TypeIndex type : cut.orders) {
      twins.push_back(types_.orders(type));
    }
    cut.proof = std::make_shared<CutProof>(cut.proof_for(twins, types_.instance()));
  }
  return cut.proof;
}

bool BatchRows::add_cuts(std::vector<CapacityCut> cuts, Master& master, Budget& budget) {
  constexpr int kMostIdleRounds = 2;
  constexpr double kDoubt = 0.03;
  std::vector<RowIndex> kept;
  for (std::uint32_t cut = 0; cut < cuts_.size(); ++cut) {
    const int idle = master.solved_duals()[cut_row(cut)] > 1e-9 ? 0 : idle_rounds_[cut] + 1;
    if (idle > kMostIdleRounds) {
      cut_keys_.erase(key_of_cut(cuts_[cut]));
    } else {
      std::swap(cuts_[kept.size()], cuts_[cut]);
      idle_rounds_[kept.size()] = idle;
      kept.push_back(cut_row(cut));
    }
  }
  cuts_.resize(kept.size());
  idle_rounds_.resize(kept.size());
  std::vector<MasterRow> added;
  for (CapacityCut& cut : cuts) {
    if (cut_keys_.insert(key_of_cut(cut)).second) {
      const double need = static_cast<double>(cut.need) / static_cast<double>(cut.scale());
      added.push_back({need, kPenalty, 0, kDoubt * std::max(1.0, need / 2)});
      cuts_.push_back(std::move(cut));
    }
  }
  idle_rounds_.resize(cuts_.size());
  met_by_.assign(cuts_.size(), 0);
  cuts_at_.assign(types_.size(), {});
  Work steps = 0;
  for (std::uint32_t cut = 0; cut < cuts_.size(); ++cut) {
    for (const TypeIndex type : cuts_[cut].orders) {
      cuts_at_[type].push_back(cut);
    }
    steps += 4 * std::ssize(cuts_[cut].orders);
  }
  master.replace_rows(first_cut_, kept, added, [&](MasterColumn& column) {
    enter_cuts(column);
    steps += 10 + 5 * std::ssize(column.entries);
  });
  budget.spend(steps / 6 + 5 * Work{types_.size()});
  return !added.empty();
}

}  // namespace lotpack

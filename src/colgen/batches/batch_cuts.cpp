#include "colgen/batches/batch_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "util/gather.hpp"

namespace lotpack {

/// Any prices give valid cuts. Those that the program pays, counts included, give strong ones.
void BatchCuts::set_up(const Master& master, Budget& budget) {
  constexpr Cost kFullPrice = 1024;
  constexpr VesselIndex kMostVesselsForPrices = 32;
  const PieceTypes& types = rows_.types();
  const Instance& instance = types.instance();
  std::vector<std::uint32_t> twins(types.size() < instance.size() ? instance.size() : 0);
  for (OrderIndex order = 0; order < twins.size(); ++order) {
    twins[order] = types.type_of(order);
  }
  const VesselIndex count = instance.loads.vessel_count();
  if (count > 1 && count <= kMostVesselsForPrices) {
    std::vector<double> uses(count);
    const LoadRules& loads = instance.loads;
    double distances = 0;
    double pieces = 1e-9;
    for (const MasterColumn& column : master.columns()) {
      if (const PricedBatch& batch = batch_in(column); !batch.is_left) {
        uses[batch.vessel] += column.amount;
        for (const PricedPiece& piece : batch.pieces) {
          distances +=
              column.amount * static_cast<double>(distance_of(loads, types[piece.type].sample));
          pieces += column.amount;
        }
      }
    }
    std::vector<VesselIndex> vessels = all_orders(count);
    std::ranges::stable_sort(vessels, std::greater{}, [&](VesselIndex at) { return uses[at]; });
    const auto price = [&](VesselIndex vessel) {
      const VesselType& type = loads.vessels[vessel];
      const Cost haul = least_haul(type, 0, static_cast<std::int64_t>(distances / pieces));
      return std::max<Value>(
          1, rows_.price_of(vessel, master.solved_duals()) + rows_.value_of_cost(haul - type.cost));
    };
    const Value dearest = price(std::ranges::max(vessels, {}, price));
    PriceList& paid = lists_.emplace_back(PriceList{{}, kFullPrice});
    for (VesselIndex vessel = 0; vessel < count; ++vessel) {
      paid.prices.push_back((price(vessel) * kFullPrice + dearest / 2) / dearest);
    }
    std::ranges::move(size_price_lists(instance, vessels), std::back_inserter(lists_));
  }
  separators_.emplace_back(instance, nullptr, twins);
  for (const PriceList& list : lists_) {
    separators_.emplace_back(instance, &list, twins);
  }
  budget.spend(20 * Work{instance.size()} * std::ssize(separators_));
}

/// A batch may hold as much more value as it pays in surcharges. So the orders are put in classes
/// by what they add to those, and each class is scaled down to the holds at the mean distance.
void BatchCuts::offer_cover(const Certificate::Cover& cover,
                            std::shared_ptr<const PieceValues> values) {
  const PieceTypes& types = rows_.types();
  const LoadRules& loads = types.instance().loads;
  const auto hold_of = [&](VesselIndex vessel, std::int64_t distance) {
    const VesselType& type = loads.vessels[vessel];
    const Cost surcharge =
        std::max(type.cost, type.tariff.charge(type.capacity, distance)) - type.cost;
    return static_cast<double>(cover.worths[vessel] + 1) +
           (type.tariff.is_flat() ? 0 : static_cast<double>(surcharge)) * kBatchValue /
               static_cast<double>(rows_.unit());
  };
  const Wide total = std::accumulate(loads.distances.begin(), loads.distances.end(), Wide{0});
  std::vector<double> holds;
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    holds.push_back(hold_of(vessel, static_cast<std::int64_t>(total / std::ssize(cover.values))));
  }
  proven_ = {};
  const double largest = std::ranges::max(holds);
  for (const double hold : holds) {
    proven_.holds.push_back(static_cast<std::int64_t>(std::ceil(hold / largest * kBatchWeight)));
  }
  std::map<std::vector<std::int64_t>, std::uint32_t> classes;
  std::vector<double> scales;
  WeightSource source{std::move(values)};
  for (OrderIndex order = 0; order < cover.values.size(); ++order) {
    std::vector<std::int64_t> key{distance_of(loads, order)};
    // What is planned of a cut order need not hold its share of the value.
    bool has_weight = !loads.leaving.allows(order) || types[types.type_of(order)].is_whole();
    for (const DistinctRule& rule : loads.distinct) {
      key.push_back(rule.price > 0 ? rule.values[order] : 0);
      has_weight = has_weight && (rule.price == 0 || rule.further_of(order).empty());
    }
    const auto [entry, is_new] = classes.try_emplace(key, classes.size());
    scales.resize(classes.size(), std::numeric_limits<double>::max());
    source.worths.resize(classes.size());
    source.has_weight.push_back(has_weight);
    for (VesselIndex vessel = 0; is_new && vessel < loads.vessel_count(); ++vessel) {
      source.worths.back().push_back(
          static_cast<Value>(std::min(hold_of(vessel, key.front()) + 1, 0x1p61)));
      scales.back() = std::min(
          scales.back(), static_cast<double>(proven_.holds[vessel]) / hold_of(vessel, key.front()));
    }
    proven_.classes.push_back(entry->second);
    proven_.weights.push_back(
        static_cast<DualWeight>(has_weight ? static_cast<double>(cover.values[order]) *
                                                 scales[entry->second] * (1 - kRoundingMargin)
                                           : 0));
  }
  source.classes = proven_.classes;
  proven_.source = std::make_shared<WeightSource>(std::move(source));
  // One class of a batch may be too light to be a batch, and the cover then says nothing of it.
  if (classes.size() > 1 + (loads.has_min_loads() ? 0 : types.size() / 2) ||
      total_weight(proven_.weights) == 0) {
    proven_ = {};
  }
}

std::vector<CapacityCut> BatchCuts::separate(const Master& master, Random& random, Budget& budget) {
  if (separators_.empty()) {
    set_up(master, budget);
  }
  if (!proven_.weights.empty()) {
    for (CapacitySeparator& separator : separators_) {
      separator.offer_weights(proven_);
    }
    budget.spend(std::ssize(proven_.weights) * std::ssize(separators_));
    proven_ = {};
  }
  std::vector<TypeIndex> members;
  std::vector<std::pair<const MasterColumn*, std::size_t>> ends;
  const TypeIndex types = rows_.types().size();
  std::vector<double> left(rows_.types().instance().loads.leaving.is_used() ? types : 0);
  for (const MasterColumn& column : master.columns()) {
    if (const PricedBatch& batch = batch_in(column); batch.is_left) {
      const TypeIndex type = batch.pieces.front().type;
      left[type] = column.amount * rows_.share_left(type);
    } else if (column.amount > 1e-6) {
      for (const PricedPiece& piece : batch.pieces) {
        if (members.size() == (ends.empty() ? 0 : ends.back().second) ||
            members.back() != piece.type) {
          members.push_back(piece.type);
        }
      }
      ends.emplace_back(&column, members.size());
    }
  }
  std::vector<TypeIndex> seeds = all_orders(types);
  std::vector<CapacityCut> cuts;
  std::vector<UsedSupport> used;
  for (std::size_t at = 0; at < separators_.size() && !budget.halted(); ++at) {
    // The cuts by count and by the prices that are paid gain most, so the others take turns.
    constexpr std::size_t kMain = 2;
    if (at >= kMain && random.below(separators_.size() - kMain) >= 3) {
      continue;
    }
    CapacitySeparator& separator = separators_[at];
    const CapacityCut kind{.list = separator.list()};
    used.clear();
    for (std::size_t first = 0; const auto& [column, end] : ends) {
      const VesselIndex vessel = batch_in(*column).vessel;
      used.push_back(
          {std::span(members).subspan(first, end - first), column->amount * kind.share_of(vessel)});
      first = end;
    }
    random.shuffle(seeds);
    const std::size_t share = at < kMain ? 1 : 3;
    std::ranges::move(separator.separate(used, left,
                                         std::span(seeds).first(std::min<std::size_t>(
                                             types, 500 + types / (4 * share))),
                                         (10 + types / 8) / share, random, budget),
                      std::back_inserter(cuts));
  }
  return cuts;
}

}  // namespace lotpack

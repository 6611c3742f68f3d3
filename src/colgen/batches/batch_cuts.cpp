#include "colgen/batches/batch_cuts.hpp"

#include <algorithm>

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
          distances += column.amount * static_cast<double>(distance_of(loads, types[piece.type].sample));
          pieces += column.amount;
        }
      }
    }
    std::vector<VesselIndex> vessels = all_orders(count);
    std::ranges::stable_sort(vessels, std::greater{}, [&](VesselIndex at) { return uses[at]; });
    const auto price = [&](VesselIndex vessel) {
      const VesselType& type = loads.vessels[vessel];
      const Cost haul = least_haul(type, 0, static_cast<std::int64_t>(distances / pieces));
      return std::max<Value>(1, rows_.price_of(vessel, master.solved_duals()) +
                                    rows_.value_of_cost(haul - type.cost));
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

std::vector<CapacityCut> BatchCuts::separate(const Master& master, Random& random, Budget& budget) {
  if (separators_.empty()) {
    set_up(master, budget);
  }
  if (!weights_.empty()) {
    separators_.front().offer_weights(std::exchange(weights_, {}));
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
    std::ranges::move(
        separator.separate(
            used, left, std::span(seeds).first(std::min<std::size_t>(types, 500 + types / (4 * share))),
            (10 + types / 8) / share, random, budget),
        std::back_inserter(cuts));
  }
  return cuts;
}

}  // namespace lotpack

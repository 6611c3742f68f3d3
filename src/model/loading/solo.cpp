#include "model/loading/solo.hpp"

#include "model/loading/cheapest_mix.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

BatchCount most_solo_batches(const Instance& instance, OrderIndex order) {
  const Quantity most = instance.quantities[order] + instance.loads.spare(order);
  return std::min(instance.loads.most_pieces_of(order), most / instance.smallest_piece(order));
}

/// A vessel that costs no less than one that holds the whole amount is of no use.
void drop_dear_options(std::vector<MixOption>& options, Quantity amount) {
  const auto whole = std::ranges::min_element(options, {}, [&](const MixOption& option) {
    return option.hold >= amount && option.count > 0 ? option.cost : Mix::kNone;
  });
  for (MixOption& option : options) {
    if (whole->hold >= amount && whole->count > 0 && &option != &*whole &&
        option.cost >= whole->cost) {
      option.hold = 0;
    }
  }
}

std::vector<MixOption> solo_options(const Instance& instance, OrderIndex order,
                                    std::span<const BatchCount> stock, Quantity grid) {
  std::vector<MixOption> options;
  for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
    Quantity hold = instance.loads.hold(vessel, order);
    hold -= hold < instance.quantities[order] ? hold % grid : 0;
    options.push_back({hold >= instance.smallest_piece(order) ? hold : 0,
                       instance.loads.vessels[vessel].cost, stock[vessel]});
  }
  drop_dear_options(options, instance.quantities[order]);
  return options;
}

/// The grid with one decimal more, or 1 if the unit has no more.
Quantity finer_grid(Quantity grid) { return grid % 10 == 0 ? grid / 10 : 1; }

}  // namespace

std::vector<BatchCount> vessel_stock(const LoadRules& loads) {
  std::vector<BatchCount> stock;
  stock.reserve(loads.vessels.size());
  for (const VesselType& vessel : loads.vessels) {
    stock.push_back(vessel.count);
  }
  return stock;
}

void use_vessel(std::vector<BatchCount>& stock, VesselIndex vessel, BatchCount batches) {
  stock[vessel] -= stock[vessel] == kNoCount ? 0 : batches;
}

Quantity largest_hold(const Instance& instance, OrderIndex order) {
  Quantity largest = 0;
  for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
    if (instance.loads.vessels[vessel].capacity > largest) {
      largest = std::max(largest, instance.loads.hold(vessel, order));
    }
  }
  return largest;
}

Quantity round_hold(const Instance& instance, const Piece& amount, Quantity hold) {
  for (Quantity grid = instance.loads.steps.empty() ? instance.loads.grain : 1;
       grid > 1 && hold < amount.quantity; grid = finer_grid(grid)) {
    const Quantity round = hold - hold % grid;
    if (round >= instance.smallest_piece(amount.order) &&
        batches_for(amount.quantity, round) == batches_for(amount.quantity, hold)) {
      return round;
    }
  }
  return hold;
}

void add_solo_batches(const Instance& instance, OrderIndex order, std::vector<BatchCount>& stock,
                      Plan& plan) {
  const Quantity quantity = instance.quantities[order];
  if (quantity == 0) {
    return;
  }
  const BatchCount most = most_solo_batches(instance, order);
  std::vector<MixOption> options = solo_options(instance, order, stock, 1);
  Mix mix = cheapest_mix(quantity, options, most);
  if (mix.cost == Mix::kNone) {
    return;
  }
  for (Quantity grid = instance.loads.steps.empty() ? instance.loads.grain : 1; grid > 1;
       grid = finer_grid(grid)) {
    std::vector<MixOption> rounder = solo_options(instance, order, stock, grid);
    if (Mix other = cheapest_mix(quantity, rounder, most); other.cost <= mix.cost) {
      mix = std::move(other);
      options = std::move(rounder);
      break;
    }
  }

  // Every batch gets the smallest piece, and the rest fills them, the largest first.
  const Quantity smallest = least_remnant(instance, order);
  Quantity rest = quantity;
  std::vector<VesselIndex> used;
  for (VesselIndex vessel = 0; vessel < options.size(); ++vessel) {
    if (mix.counts[vessel] > 0) {
      used.push_back(vessel);
      rest -= mix.counts[vessel] * smallest;
    }
  }
  rest = std::max<Quantity>(rest, 0);
  std::ranges::stable_sort(used, std::greater{}, [&](VesselIndex at) { return options[at].hold; });
  for (const VesselIndex vessel : used) {
    BatchCount left = mix.counts[vessel];
    const auto add = [&](Quantity extra, BatchCount count) {
      const Piece piece{order, smallest + extra};
      count = piece.quantity > 0 ? count : 0;
      plan.add_batch({std::span(&piece, 1), count, 0, vessel});
      use_vessel(stock, vessel, count);
      left -= count;
      rest -= extra * count;
    };
    const Quantity room = options[vessel].hold - smallest;
    add(room, room > 0 ? std::min(left, rest / room) : left);
    add(rest, left > 0 && rest > 0 ? 1 : 0);
    add(0, left);
  }
}

}  // namespace lotpack

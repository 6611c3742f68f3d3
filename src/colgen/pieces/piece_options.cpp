#include "colgen/pieces/piece_options.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

constexpr Quantity kFinestGrid = 1 << 20;

}  // namespace

PieceOptions::PieceOptions(const Instance& instance)
    : places(std::min(instance.orders_per_batch, instance.size())),
      distinct(instance.loads.distinct) {
  if (!instance.is_plain()) {
    add_loaded_orders(instance);
    return;
  }
  const Quantity step = batches_for(instance.capacity, kFinestGrid);
  capacity = batches_for(instance.capacity, step);
  vessels = {{0, capacity}};
  for (OrderIndex index = 0; index < instance.size(); ++index) {
    Order& order = orders.emplace_back(Order{instance.quantities[index] / step});
    // A piece that is rounded to nothing still takes a place, and meets the cuts of its order.
    if (order.quantity == 0) {
      order.options[kMajor] = {0, 0};
      continue;
    }
    order.batches = batches_for(order.quantity, capacity);
    const Quantity smallest =
        instance.is_whole(index) ? order.quantity : instance.smallest_piece(index) / step;
    const Quantity remainder = remainder_of(order.quantity, capacity);
    const Quantity beside_others = order.quantity - (order.batches - 1) * smallest;
    order.options[kMajor] = {std::max(remainder, smallest), std::min(capacity, beside_others)};
    order.options[kMinor] = {smallest, std::min(remainder - 1, beside_others - smallest)};
  }
}

void PieceOptions::add_loaded_orders(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  Quantity step = 0;
  for (OrderIndex index = 0; index < instance.size(); ++index) {
    step = std::gcd(step, std::gcd(instance.quantities[index],
                                   loads.limits.empty() ? 1 : loads.cut_size(index)));
  }
  // The common divisor keeps exact fits exact, and a finer grid loses less where a limit binds.
  while (step % 2 == 0 && instance.capacity / step < kFinestGrid / 64) {
    step /= 2;
  }
  step =
      instance.capacity / step > kFinestGrid ? batches_for(instance.capacity, kFinestGrid) : step;
  capacity = batches_for(instance.capacity, step);
  limits.resize(loads.limits.size());
  add_vessels(instance, step);
  for (OrderIndex index = 0; index < instance.size(); ++index) {
    const Quantity quantity = instance.quantities[index];
    const bool has_spare = loads.spare(index) > 0;
    // A plan that makes more than the quantity shrinks to it, each piece in proportion.
    const auto smallest = instance.is_whole(index) && !has_spare &&
                                  (quantity > 1 || loads.limits.empty() || !loads.divisible)
                              ? quantity
                              : static_cast<Quantity>(Wide{least_remnant(instance, index)} *
                                                      quantity / (quantity + loads.spare(index)));
    Quantity hold = 1;
    for (const Vessel& vessel : vessels) {
      hold = std::max(hold, loads.hold_bound(vessel.index, index));
    }
    const BatchCount batches = batches_for(quantity, hold);
    const Quantity remainder = remainder_of(quantity, hold);
    const Quantity beside_others = quantity - (batches - 1) * smallest;
    const Quantity below = loads.steps.empty() || has_spare ? 0 : loads.step(index);
    std::array<PieceOption, 2> exact;
    exact[kMajor] = {std::max(remainder, smallest), std::min(hold, beside_others)};
    if (loads.most_pieces_of(index) > batches && smallest < remainder) {
      exact[kMinor] = {smallest, std::min(remainder - below, beside_others - smallest)};
    }
    Order& order = orders.emplace_back(Order{quantity / step, batches});
    for (std::size_t option = 0; option < 2; ++option) {
      if (const auto [least, most] = exact[option]; least <= most) {
        order.options[option] = {least / step,
                                 smallest == quantity ? least / step : batches_for(most, step)};
      }
    }
    for (std::size_t limit = 0; limit < limits.size(); ++limit) {
      const auto share = [&](Quantity amount) {
        return static_cast<std::int64_t>(
            std::min<Wide>(loads.least_share(limit + 1, index, amount), Rate::kMostShare));
      };
      const auto least = [&](std::size_t option) {
        return share(smallest == quantity ? quantity : order.options[option].least * step);
      };
      limits[limit].orders.push_back({{least(kMajor), least(kMinor)}, share(step)});
    }
  }
}

void PieceOptions::add_vessels(const Instance& instance, Quantity step) {
  const LoadRules& loads = instance.loads;
  for (const VesselType& type : loads.vessels) {
    dearest = std::max(dearest, type.cost);
  }
  for (VesselIndex index = 0; index < loads.vessel_count(); ++index) {
    const VesselType& type = loads.vessels[index];
    Vessel& vessel =
        vessels.emplace_back(Vessel{index,
                                    batches_for(type.capacity, step),
                                    type.limits,
                                    {},
                                    static_cast<double>(type.cost) / static_cast<double>(dearest),
                                    type.cost,
                                    type.count});
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Quantity hold = loads.hold_bound(index, order);
      vessel.holds.push_back(hold >= instance.smallest_piece(order) ? batches_for(hold, step) : -1);
    }
  }
  for (std::size_t limit = 0; limit < limits.size(); ++limit) {
    limits[limit].bits =
        static_cast<int>(std::bit_width(static_cast<std::uint64_t>(loads.largest_in(limit + 1))));
  }
}

}  // namespace lotpack

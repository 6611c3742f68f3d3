#include "colgen/pieces/piece_options.hpp"

#include <algorithm>

#include "util/arithmetic.hpp"

namespace lotpack {

PieceOptions::PieceOptions(const Instance& instance)
    : places(std::min(instance.orders_per_batch, instance.size())) {
  constexpr Quantity kFinestGrid = 1 << 20;
  const Quantity step = batches_for(instance.capacity, kFinestGrid);
  capacity = batches_for(instance.capacity, step);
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

}  // namespace lotpack

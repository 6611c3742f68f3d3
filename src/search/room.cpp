#include "search/room.hpp"

#include "model/arithmetic.hpp"

namespace lotpack {

Tune tune;

Station station_of(const Instance& instance, OrderIndex order) {
  // No tree is large enough to tell these counts from larger ones.
  const auto clip = [](BatchCount count) {
    return static_cast<std::int32_t>(std::min<BatchCount>(count, 1 << 30));
  };
  const Quantity quantity = instance.quantities[order];
  const Quantity smallest = instance.smallest_piece(order);
  const Quantity last = remainder_of(quantity, instance.capacity);
  const Quantity slack = instance.capacity - last;
  const BatchCount batches = batches_for(quantity, instance.capacity);
  const auto weight = 1 + Wide{std::min(slack, last)} * 128 / instance.capacity;
  return {slack, smallest, clip(batches), clip(quantity / smallest - batches),
          static_cast<std::int32_t>(weight)};
}

}  // namespace lotpack

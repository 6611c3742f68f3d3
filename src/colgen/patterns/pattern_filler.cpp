#include "colgen/patterns/pattern_filler.hpp"

#include <algorithm>
#include <cassert>

#include "util/arithmetic.hpp"

namespace lotpack {

Sizes true_sizes(const Instance& instance) {
  Sizes sizes{instance.capacity, instance.quantities};
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    sizes.smallest_pieces.push_back(instance.smallest_piece(order));
    sizes.batches_alone.push_back(batches_for(instance.quantities[order], instance.capacity));
  }
  return sizes;
}

void PatternFiller::list_rooms(std::uint32_t member, Quantity smallest) {
  rooms_.clear();
  for (std::uint32_t at = fills_[member].first_batch; at != 0; at = fills_[at].next_batch) {
    if (fills_[at].spare >= smallest) {
      rooms_.push_back(at);
    }
  }
  std::sort(rooms_.begin(), rooms_.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::pair(fills_[b].spare, a) < std::pair(fills_[a].spare, b);
  });
}

void PatternFiller::fill_member(std::uint32_t member, TypeIndex type) {
  const Quantity quantity = sizes_.quantities[type];
  const Quantity smallest = sizes_.smallest_pieces[type];
  list_rooms(member, smallest);
  Quantity left = quantity;
  std::size_t used = 0;
  for (; used < rooms_.size() && left > 0; ++used) {
    left -= fills_[rooms_[used]].spare;
  }
  const auto pure_batches = [&] {
    return left <= 0 ? 0 : left <= sizes_.capacity ? 1 : batches_for(left, sizes_.capacity);
  };
  // An order can be cut into only so many legal pieces; the smallest rooms are given up.
  while (used > 0 && (Wide{pure_batches()} + used) * smallest > quantity) {
    left += fills_[rooms_[--used]].spare;
  }
  rooms_.resize(used);
  Fill& fill = fills_[member];
  fill.pure = pure_batches();
  fill.need = fill.pure == 0 ? 0 : std::max(smallest, left - (fill.pure - 1) * sizes_.capacity);
}

/// Returns the batches that the children save by sharing.
BatchCount PatternFiller::fill_batch(const Pattern& pattern, std::uint32_t first) {
  children_.clear();
  for (std::uint32_t at = first; at < pattern.size() && pattern.members[at].batch == first; ++at) {
    if (fills_[at].pure > 0) {
      children_.push_back(at);
    }
  }
  if (children_.empty()) {
    return 0;
  }
  std::sort(children_.begin(), children_.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::pair(fills_[a].need, a) < std::pair(fills_[b].need, b);
  });
  Quantity spare = sizes_.capacity;
  BatchCount sharing = 0;
  for (const std::uint32_t child : children_) {
    if (fills_[child].need <= spare) {
      spare -= fills_[child].need;
      fills_[child].shares = true;
      ++sharing;
    }
  }
  fills_[first].spare = spare;
  fills_[first].next_batch =
      std::exchange(fills_[pattern.members[first].parent].first_batch, first);
  return sharing - 1;
}

BatchCount PatternFiller::saving(const Pattern& pattern) {
  fills_.assign(pattern.size(), {});
  BatchCount saved = 0;
  for (std::uint32_t at = pattern.size(); at-- > 0;) {
    const Pattern::Member& member = pattern.members[at];
    fill_member(at, member.type);
    saved += sizes_.batches_alone[member.type] - fills_[at].pure;
    if (at > 0 && member.batch == at) {
      saved += fill_batch(pattern, at);
    }
  }
  return saved;
}

void PatternFiller::write(const Pattern& pattern, std::span<const OrderIndex> orders, Plan& plan) {
  saving(pattern);
  batches_.resize(std::max<std::size_t>(batches_.size(), pattern.size()));
  for (std::uint32_t at = 0; at < pattern.size(); ++at) {
    const Pattern::Member& member = pattern.members[at];
    const Quantity smallest = sizes_.smallest_pieces[member.type];
    fill_member(at, member.type);
    const Fill& fill = fills_[at];
    // Each piece starts at the smallest size, and mixed batches get the rest before pure ones.
    Quantity rest = sizes_.quantities[member.type] -
                    (fill.pure + static_cast<Quantity>(rooms_.size())) * smallest;
    const auto add_piece = [&](std::uint32_t batch, Quantity room) {
      const Quantity more = std::min(rest, room - smallest);
      rest -= more;
      batches_[batch].push_back({orders[at], smallest + more});
    };
    if (fill.shares) {
      add_piece(member.batch, fill.need);
    }
    for (const std::uint32_t batch : rooms_) {
      add_piece(batch, fills_[batch].spare);
    }
    if (const BatchCount pure = fill.pure - (fill.shares ? 1 : 0); pure > 0) {
      add_pure_batches(plan, orders[at], rest + pure * smallest, sizes_.capacity, smallest);
    }
  }
  for (std::vector<Piece>& pieces : std::span(batches_).first(pattern.size())) {
    plan.add(pieces, pieces.empty() ? 0 : 1);
    pieces.clear();
  }
}

Plan plan_of(const OrderTypes& types, std::span<const Pattern> patterns) {
  PatternFiller filler(true_sizes(types));
  Demand left = types.demand();
  Plan plan;
  std::vector<OrderIndex> orders;
  for (const Pattern& pattern : patterns) {
    orders.clear();
    for (const Pattern::Member& member : pattern.members) {
      assert(left[member.type] > 0);
      orders.push_back(types.orders(member.type)[--left[member.type]]);
    }
    filler.write(pattern, orders, plan);
  }
  const Instance& instance = types.instance();
  for (TypeIndex type = 0; type < types.size(); ++type) {
    for (const OrderIndex order : types.orders(type).first(left[type])) {
      add_pure_batches(plan, order, instance.quantities[order], instance.capacity,
                       instance.smallest_piece(order));
    }
  }
  return plan;
}

}  // namespace lotpack

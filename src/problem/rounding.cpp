#include "problem/rounding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "util/max_flow.hpp"

namespace lotpack {
namespace {

std::shared_ptr<ProblemData> exact_copy(const Problem& problem) {
  auto copy = std::make_shared<ProblemData>(problem.data());
  copy->rounding.reset();
  return copy;
}

/// An order that is locked to its last unit is made as its locks say.
Quantity lost_parts(const ProblemData& data, OrderIndex order) {
  return data.residual.quantities[order] > 0 ? data.rounding->lost_of_order[order] : 0;
}

bool fills_one_batch(const ProblemData& data, OrderIndex order) {
  return data.residual.quantities[order] == data.capacity &&
         lost_parts(data, order) <= data.rounding->lost_of_capacity;
}

/// Lets one piece of each raised order give its unit back and stay legal.
void keep_a_piece_above_the_smallest(const ProblemData& own, ProblemData& raised) {
  // An order with more units than this is never cut into single ones.
  constexpr Quantity kSliver = 1000;
  Instance& residual = raised.residual;
  for (OrderIndex order = 0; order < residual.size(); ++order) {
    const Quantity quantity = residual.quantities[order];
    const Quantity smallest = residual.smallest_piece(order);
    const bool at_risk = smallest > 1 ? quantity % smallest == 0 : quantity < kSliver;
    if (quantity > own.residual.quantities[order] && smallest < quantity && at_risk) {
      for (std::size_t next = residual.smallest_pieces.size(); next < residual.size(); ++next) {
        residual.smallest_pieces.push_back(std::min<Quantity>(1, residual.quantities[next]));
      }
      ++residual.smallest_pieces[order];
    }
  }
}

}  // namespace

bool is_rounded(const Problem& problem) { return problem.data().rounding != nullptr; }

// A flow carries the lost parts from orders to batches with room, through pieces that may shrink.
std::optional<OrderIndex> order_without_room(const Problem& problem, const Plan& plan) {
  const ProblemData& data = problem.data();
  const OrderIndex count = problem.order_count();
  // Each order has lost at most one unit, so more than `count` units are as good as any number.
  const auto parts = [&](Quantity units, BatchCount repeat) {
    return std::clamp<Wide>(Wide{units} * repeat, 0, count) * Rounding::kParts;
  };
  MaxFlow network(count + plan.entry_count());
  for (OrderIndex order = 0; order < count; ++order) {
    network.add_supply(order, lost_parts(data, order));
  }
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    const Batch batch = plan[entry];
    if (problem.is_locked(batch)) {
      continue;
    }
    network.add_supply(count + entry, -parts(data.capacity - batch.load(), batch.repeat) -
                                          Wide{data.rounding->lost_of_capacity} * batch.repeat);
    for (const Piece& piece : batch.pieces) {
      const Quantity spare = problem.is_whole(piece.order) ? 0 : piece.quantity - data.min_piece;
      network.add_link(piece.order, count + entry, MaxFlow::kAmple, parts(spare, batch.repeat));
    }
  }
  network.settle();
  const auto found = std::ranges::find_if(data.by_id, [&](OrderIndex order) {
    return lost_parts(data, order) > 0 && network.is_supplied(order);
  });
  return found == data.by_id.end() ? std::nullopt : std::optional(*found);
}

Problem taken_as_exact(const Problem& problem) { return Problem(exact_copy(problem)); }

// Rounding the pieces of any plan for the given amounts down gives a plan here, by Proposition 2.4.
std::optional<Problem> relaxed_amounts(const Problem& problem) {
  const Rounding& rounding = *problem.data().rounding;
  const bool locks_take_more = std::ranges::any_of(rounding.lost_of_locks, [&](const Piece& lost) {
    return problem.data().residual.quantities[lost.order] > 0;
  });
  if (!rounding.capacity_lowered && !rounding.min_piece_raised && rounding.raised_orders == 0 &&
      !locks_take_more) {
    return std::nullopt;
  }
  const std::shared_ptr<ProblemData> data = exact_copy(problem);
  data->quantities = data->residual.quantities;
  data->locked = {};
  for (const Piece& lost : rounding.lost_of_locks) {
    data->quantities[lost.order] -= std::min(lost.quantity, data->quantities[lost.order]);
  }
  data->capacity += (rounding.capacity_lowered ? 1 : 0) +
                    std::min(rounding.raised_orders, problem.orders_per_batch());
  data->loads.containers.front().capacity = data->capacity;
  // Less of an order can be harder to cut into smallest pieces.
  data->min_piece = locks_take_more ? 0 : data->min_piece - (rounding.min_piece_raised ? 1 : 0);
  data->min_fill = data->loads.containers.front().min_fill = 0;
  data->residual.smallest_pieces.clear();
  derive_residual(*data);
  return Problem(data);
}

Problem raised_amounts(const Problem& problem) {
  const ProblemData& own = problem.data();
  const std::shared_ptr<ProblemData> data = exact_copy(problem);
  for (OrderIndex order = 0; order < problem.order_count(); ++order) {
    const bool fits_as_it_is = own.residual.is_whole(order) && fills_one_batch(own, order);
    data->quantities[order] += lost_parts(own, order) > 0 && !fits_as_it_is ? 1 : 0;
  }
  try {
    derive_residual(*data);
  } catch (const InfeasibleError& error) {
    if (!own.rounding->capacity_lowered && !own.rounding->min_piece_raised) {
      throw;
    }
    throw InputError(fmt::format(
        "the capacity or the minimum piece has too many digits to tell whether a plan exists; "
        "write it with fewer, or as a fraction. With amounts rounded to the safe side, {}",
        error.what()));
  }
  keep_a_piece_above_the_smallest(own, *data);
  return Problem(data);
}

Plan without_raised_units(const Problem& problem, const Problem& raised, const Plan& plan) {
  struct Place {
    Quantity size = 0;
    std::size_t entry = 0;
  };
  std::vector<Place> largest(problem.order_count());
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    for (const Piece& piece : plan[entry].pieces) {
      if (piece.quantity > largest[piece.order].size && !problem.is_locked(plan[entry])) {
        largest[piece.order] = {piece.quantity, entry};
      }
    }
  }
  Plan lowered;
  std::vector<Piece> pieces;
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    const Batch batch = plan[entry];
    pieces.assign(batch.pieces.begin(), batch.pieces.end());
    for (Piece& piece : pieces) {
      if (largest[piece.order].size > 0 && largest[piece.order].entry == entry) {
        piece.quantity -= raised.quantity(piece.order) - problem.quantity(piece.order);
      }
    }
    // Of identical batches, only the last gives anything up.
    const BatchCount changed = std::ranges::equal(pieces, batch.pieces) ? 0 : 1;
    lowered.add(batch.pieces, batch.repeat - changed, batch.number);
    lowered.add(pieces, changed, batch.number + batch.repeat - 1);
  }
  return lowered;
}

BatchCount unconsolidated_as_given(const Problem& problem) {
  const ProblemData& data = problem.data();
  BatchCount count = data.residual.unconsolidated() + data.locked.batch_count();
  for (OrderIndex order = 0; order < problem.order_count(); ++order) {
    const Quantity quantity = data.residual.quantities[order];
    const Wide room = Wide{data.rounding->lost_of_capacity} * (quantity / data.capacity);
    count += quantity % data.capacity == 0 && lost_parts(data, order) > room ? 1 : 0;
  }
  return count;
}

}  // namespace lotpack

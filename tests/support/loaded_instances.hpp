// Random books under every load rule as the searches see them, and a check of their plans that
// asks neither the batch state nor the ledger.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "model/loading/presolve.hpp"
#include "problem/residual.hpp"
#include "support/loaded_books.hpp"
#include "util/gather.hpp"

namespace lotpack::test {

struct LoadedInstance {
  Instance instance;
  /// Of the book, for one of the instance.
  Cost unit_cost = 1;
};

/// Presolved. Nothing if the book has no orders to plan, or plainly no plan.
inline std::optional<LoadedInstance> loaded_instance(const LoadedBook& book) {
  const std::optional<Problem> problem = book.problem();
  if (!problem) {
    return std::nullopt;
  }
  const Instance& work = residual_instance(*problem);
  std::vector<OrderIndex> orders = all_orders(work.size());
  std::erase_if(orders, [&](OrderIndex order) { return work.quantities[order] == 0; });
  if (orders.empty()) {
    return std::nullopt;
  }
  LoadedInstance loaded{work.subset(orders)};
  loaded.unit_cost = presolve(loaded.instance, useful_vessels(work, orders)).unit_cost;
  return loaded;
}

inline std::string fault_of_batch(const Instance& instance, const Batch& batch) {
  const LoadRules& loads = instance.loads;
  const VesselType& vessel = loads.vessels[batch.vessel];
  if (batch.pieces.empty() || batch.pieces.size() > instance.orders_per_batch ||
      batch.load() > vessel.capacity) {
    return "a batch is empty or too full";
  }
  std::vector<Quantity> free = vessel.limits;
  std::vector<std::set<std::uint32_t>> values(loads.distinct.size());
  for (const Piece& piece : batch.pieces) {
    if (piece.quantity < instance.smallest_piece(piece.order) ||
        piece.quantity % loads.step(piece.order) != 0 || !loads.takes(batch.vessel, piece.order)) {
      return "a piece is illegal";
    }
    for (const Piece& other : batch.pieces.first(&piece - batch.pieces.data())) {
      if (other.order == piece.order || !instance.compatible(other.order, piece.order)) {
        return "two pieces clash";
      }
    }
    for (std::size_t limit = 0; limit < free.size(); ++limit) {
      free[limit] -= loads.limits[limit][piece.order].share_of(piece.quantity);
      if (free[limit] < 0) {
        return "a limit is passed";
      }
    }
    for (std::size_t rule = 0; rule < values.size(); ++rule) {
      values[rule].insert(loads.distinct[rule].values[piece.order]);
      if (values[rule].size() > loads.distinct[rule].most) {
        return "a batch has too many values";
      }
    }
  }
  return "";
}

/// Empty if the plan is valid. It may leave orders only where the vessels may run out.
inline std::string loaded_fault(const Instance& instance, const Plan& plan) {
  const LoadRules& loads = instance.loads;
  std::vector<Quantity> made(instance.size());
  std::vector<BatchCount> pieces(instance.size());
  std::vector<BatchCount> used(loads.vessel_count());
  for (const Batch batch : plan) {
    if (std::string fault = fault_of_batch(instance, batch); !fault.empty()) {
      return fault;
    }
    used[batch.vessel] += batch.repeat;
    if (used[batch.vessel] > loads.vessels[batch.vessel].count) {
      return "a vessel is used too often";
    }
    for (const Piece& piece : batch.pieces) {
      made[piece.order] += piece.quantity * batch.repeat;
      pieces[piece.order] += batch.repeat;
    }
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity excess = made[order] - instance.quantities[order];
    if (pieces[order] > loads.most_pieces_of(order) || excess > loads.spare(order) ||
        (excess < 0 && !loads.may_run_short())) {
      return "an order has the wrong amount, or too many pieces";
    }
  }
  return "";
}

/// Calls `test(instance, random)` for many random books of up to that many orders.
template <typename Test>
void for_loaded_instances(int rounds, int most_orders, Test test) {
  for (int round = 0; round < rounds; ++round) {
    Random random(round);
    LoadedBook book = random_loaded_book(random, 1 + round % most_orders, round % 2 == 0 ? 12 : 60);
    book.whole_numbers = round % 3 == 0;
    if (const std::optional<LoadedInstance> loaded = loaded_instance(book)) {
      test(loaded->instance, random);
    }
  }
}

}  // namespace lotpack::test

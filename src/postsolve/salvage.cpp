// A written plan becomes part of a plan for the open work in four steps. Its pieces are rounded
// down to whole units; locked batches are taken out; a flow gives the lost fractions back as whole
// units (Proposition 2.4: the fractions are a feasible flow, so an integral one exists); and then
// batches claim what their orders have left, those that need no trimming first.
#include "postsolve/salvage.hpp"

#include <algorithm>
#include <map>

#include "model/batch_run.hpp"
#include "model/batch_state.hpp"
#include "model/ledger.hpp"
#include "model/numbering.hpp"
#include "model/objective.hpp"
#include "model/plan_order.hpp"
#include "problem/check/written_batches.hpp"
#include "problem/groups/contraction.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "util/gather.hpp"
#include "util/max_flow.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

struct FlooredRun {
  BatchRun run;
  /// The orders whose pieces lost a fraction, sorted.
  std::vector<OrderIndex> fractional;
};

/// Keeps the earlier rows where orders clash or are too many, and the capacity is passed.
void trim_to_rules(const Instance& open, BatchRun& run) {
  BatchState kept(open);
  for (const Piece& piece : run.pieces) {
    if (kept.has_place(piece.order)) {
      const Quantity room = kept.room_for(piece.order, run.vessel);
      const Quantity amount = piece.quantity <= room
                                  ? piece.quantity - piece.quantity % open.loads.step(piece.order)
                                  : room - room % open.loads.cut_size(piece.order);
      if (amount > 0 || piece.quantity == 0) {
        kept.add({piece.order, amount});
      }
    }
  }
  run.original = run.original && std::ranges::equal(kept.pieces(), run.pieces);
  run.pieces.assign(kept.pieces().begin(), kept.pieces().end());
}

/// For a batch that names none: the cheapest of those that keep most of it.
VesselIndex best_vessel(const Instance& open, const BatchRun& run) {
  return std::ranges::max(all_orders(open.loads.vessel_count()), {}, [&](VesselIndex vessel) {
    BatchRun trial = run;
    trial.vessel = vessel;
    trim_to_rules(open, trial);
    return std::tuple(trial.load(), trial.load() >= open.loads.vessels[vessel].min_load,
                      -batch_cost(open, {trial.pieces, 1, 0, vessel}));
  });
}

/// `place_of` is scratch space, with kNoOrder for every order before and after.
FlooredRun floor_batch(const Problem& problem, WrittenBatch batch,
                       std::vector<std::uint32_t>& place_of) {
  const ProblemData& data = problem.data();
  const WrittenPlan::Row& first = *batch.front().row;
  const std::optional<VesselIndex> vessel = vessel_of(problem, batch);
  FlooredRun floored{
      {{}, first.repeat, number_in_label(first.batch), vessel.has_value(), vessel.value_or(0)}};
  BatchRun& run = floored.run;
  for (const auto [row, order] : batch) {
    if (order == kNoOrder || row->quantity <= 0 || data.quantities[order] == 0) {
      run.original = false;
      continue;
    }
    if (place_of[order] == kNoOrder) {
      place_of[order] = static_cast<std::uint32_t>(run.pieces.size());
      run.pieces.push_back({order, 0});
    }
    const Multiple units =
        multiple_of(row->quantity, data.scale).value_or(Multiple{kQuantityLimit, 1});
    if (units.rest != 0 || !divides(data.residual_unit(), units.whole)) {
      floored.fractional.push_back(order);
    }
    Quantity& size = run.pieces[place_of[order]].quantity;
    size += static_cast<Quantity>(
        std::min<Wide>(quotient_of(units.whole, data.residual_unit()), kQuantityLimit - size));
  }
  for (const Piece& piece : run.pieces) {
    place_of[piece.order] = kNoOrder;
  }
  run.original = run.original && floored.fractional.empty() && run.pieces.size() == batch.size();
  std::sort(floored.fractional.begin(), floored.fractional.end());
  if (!vessel) {
    run.vessel = best_vessel(data.residual, run);
  }
  trim_to_rules(data.residual, run);
  return floored;
}

/// Takes the locked batches out of a plan: those under their own numbers, and then any others.
class LockRemover {
 public:
  explicit LockRemover(const ProblemData& data) : data_(data) {
    for (const Batch lock : data.locked) {
      unseen_[contents(lock.pieces, 1)] += lock.repeat;
    }
  }

  void remove_from(std::vector<FlooredRun>& runs) {
    std::vector<FlooredRun> kept;
    for (FlooredRun& floored : runs) {
      if (floored.run.original && floored.run.number > 0) {
        remove_by_number(floored.run, kept);
      }
      kept.push_back(std::move(floored));
    }
    for (FlooredRun& floored : kept) {
      if (floored.run.original) {
        split_off(floored.run, claim(floored.run, floored.run.repeat));
      }
    }
    std::erase_if(kept, [](const FlooredRun& floored) { return floored.run.repeat == 0; });
    runs = std::move(kept);
  }

 private:
  using Contents = std::vector<std::pair<OrderIndex, Quantity>>;

  static Contents contents(std::span<const Piece> pieces, Quantity unit) {
    Contents sorted;
    for (const Piece& piece : pieces) {
      sorted.emplace_back(piece.order, piece.quantity * unit);
    }
    std::sort(sorted.begin(), sorted.end());
    return sorted;
  }

  /// How many of `count` batches like those of `run` stand for locks that were not seen yet.
  BatchCount claim(const BatchRun& run, BatchCount count) {
    const auto lock = unseen_.find(contents(run.pieces, data_.residual_unit()));
    if (lock == unseen_.end()) {
      return 0;
    }
    count = std::min(count, lock->second);
    lock->second -= count;
    return count;
  }

  void remove_by_number(BatchRun& run, std::vector<FlooredRun>& kept) {
    const Plan& locked = data_.locked;
    for (std::size_t entry = first_reaching(locked, run.number);
         entry < locked.entry_count() && locked[entry].number < run.number + run.repeat; ++entry) {
      const Batch lock = locked[entry];
      if (contents(lock.pieces, 1) == contents(run.pieces, data_.residual_unit())) {
        kept.push_back({split_off(run, std::max<BatchCount>(0, lock.number - run.number))});
        split_off(run, claim(run, std::min(run.repeat, lock.number + lock.repeat - run.number)));
      }
    }
  }

  const ProblemData& data_;
  std::map<Contents, BatchCount> unseen_;
};

/// How many of the run's fractional pieces may be rounded up, whichever they are. Those that may
/// never be are struck from its list.
Quantity room_for_fractions(const Instance& open, FlooredRun& floored) {
  const BatchRun& run = floored.run;
  const VesselType& vessel = open.loads.vessels[run.vessel];
  Quantity room = vessel.capacity - run.load();
  if (floored.fractional.empty() || open.loads.limits.empty()) {
    return room;
  }
  const BatchState batch(open, run.pieces);
  std::erase_if(floored.fractional, [&](OrderIndex order) {
    return !batch.contains(order) || batch.room_for(order, run.vessel) == 0;
  });
  for (std::size_t limit = 0; limit < vessel.limits.size(); ++limit) {
    std::vector<Quantity> rises;
    for (const OrderIndex order : floored.fractional) {
      const Rate& rate = open.loads.limits[limit][order];
      const Quantity amount = batch.amount_of(order);
      rises.push_back(rate.share_of(amount + 1) - rate.share_of(amount));
    }
    std::ranges::sort(rises, std::greater{});
    Quantity free = vessel.limits[limit] - batch.loads().shares[limit];
    const auto first_too_many =
        std::ranges::find_if(rises, [&](Quantity rise) { return (free -= rise) < 0; });
    room = std::min<Quantity>(room, first_too_many - rises.begin());
  }
  return room;
}

std::vector<BatchRun> restore_fractions(const Instance& open, std::vector<FlooredRun> floored) {
  MaxFlow network(open.size() + floored.size());
  for (OrderIndex order = 0; order < open.size(); ++order) {
    network.add_supply(order, open.quantities[order]);
  }
  std::vector<Quantity> unplaced = open.quantities;
  for (std::size_t index = 0; index < floored.size(); ++index) {
    const Quantity room = room_for_fractions(open, floored[index]);
    const auto& [run, fractional] = floored[index];
    for (const Piece& piece : run.pieces) {
      const Wide placed = std::min<Wide>(Wide{piece.quantity} * run.repeat, unplaced[piece.order]);
      unplaced[piece.order] -= static_cast<Quantity>(placed);
      network.add_supply(piece.order, -placed);
      if (!fractional.empty()) {
        network.add_link(piece.order, open.size() + index,
                         std::ranges::binary_search(fractional, piece.order) ? run.repeat : 0);
      }
    }
    network.add_supply(open.size() + index, -Wide{room} * run.repeat);
  }
  network.settle();

  std::vector<BatchRun> runs;
  std::size_t link = 0;
  for (auto& [run, fractional] : floored) {
    std::vector<Quantity> gains;
    bool countable = true;
    for (std::size_t at = 0; !fractional.empty() && at < run.pieces.size(); ++at) {
      gains.push_back(static_cast<Quantity>(network.flow(link++)));
      countable = countable && Wide{run.pieces[at].quantity} * run.repeat < kQuantityLimit;
    }
    if (gains.empty() || !countable) {
      runs.push_back(std::move(run));
    } else {
      spread_gains(run, gains, runs);
    }
  }
  return runs;
}

/// The open work with all that a tolerance allows beyond the least amounts as spare.
Instance with_full_amounts(const ProblemData& data) {
  const Instance& open = data.residual;
  Instance full{open.capacity, open.orders_per_batch, open.quantities, open.smallest_pieces, {},
                open.loads};
  if (data.loads.has_tolerance()) {
    full.smallest_pieces = data.open_smallest_pieces;
    full.loads.spares = data.open_quantities;
    for (OrderIndex order = 0; order < open.size(); ++order) {
      full.loads.spares[order] -= open.quantities[order];
    }
  }
  return full;
}

/// Takes as many of the run's batches as the ledger allows with `pieces` in them, and returns
/// those.
BatchRun claim(Ledger& ledger, BatchRun& run, std::vector<Piece> pieces) {
  const BatchCount count = ledger.most_repeats({pieces, run.repeat, 0, run.vessel});
  ledger.book({pieces, count, 0, run.vessel});
  BatchRun taken = split_off(run, count);
  taken.pieces = std::move(pieces);
  return taken;
}

/// The largest legal pieces, none above those of `run`, that one more batch can have.
std::vector<Piece> trimmed(const Instance& full, const Ledger& ledger, const BatchRun& run) {
  std::vector<Piece> pieces;
  for (const auto [order, size] : run.pieces) {
    Quantity amount = std::min(size, ledger.left(order) + full.loads.spare(order));
    amount = ledger.can_finish(order, amount, 1) ? amount : ledger.exact_share(order, amount);
    if (amount >= std::max<Quantity>(1, full.smallest_piece(order))) {
      pieces.push_back({order, amount});
    }
  }
  return pieces;
}

Salvage claim_quantities(const ProblemData& data, std::vector<BatchRun> runs) {
  const Instance& open = data.residual;
  // Bounds the ways in which one long run is trimmed.
  constexpr int kMostTrimmings = 64;
  // An order that has shrunk loses its lightest pure batch first, and a mixed one last.
  std::ranges::stable_sort(runs, std::greater(), [&](const BatchRun& run) {
    return run.pieces.size() == 1 ? run.pieces.front().quantity : open.capacity + 1;
  });
  Salvage salvaged;
  const Instance full = with_full_amounts(data);
  Ledger ledger(full);
  for (BatchRun& run : runs) {
    if (run.original) {
      BatchRun taken = claim(ledger, run, run.pieces);
      add_sorted(salvaged.unchanged, taken.pieces, taken.repeat, taken.number, taken.vessel);
    }
  }
  salvaged.plan = salvaged.unchanged;
  for (BatchRun& run : runs) {
    for (int round = 0; round < kMostTrimmings && run.repeat > 0; ++round) {
      BatchRun taken = claim(ledger, run, trimmed(full, ledger, run));
      if (taken.repeat == 0) {
        break;
      }
      add_sorted(salvaged.plan, taken.pieces, taken.repeat, taken.number, taken.vessel);
    }
  }
  return salvaged;
}

/// Their orders are planned anew.
Plan without_light_batches(const LoadRules& loads, const Plan& plan) {
  Plan kept;
  for (const Batch batch : plan) {
    if (batch.load() >= loads.vessels[batch.vessel].min_load) {
      kept.add_batch(batch);
    }
  }
  return kept;
}

}  // namespace

Salvage salvage(const Problem& problem, const WrittenPlan& written) {
  const ProblemData& data = problem.data();
  std::vector<FlooredRun> floored;
  std::vector<std::uint32_t> place_of(problem.order_count(), kNoOrder);
  for (const WrittenBatch batch : WrittenBatches(problem, written)) {
    const BatchCount repeat = batch.front().row->repeat;
    if (repeat > 0 && repeat < kQuantityLimit) {
      floored.push_back(floor_batch(problem, batch, place_of));
    }
  }
  if (data.locked.entry_count() > 0) {
    LockRemover(data).remove_from(floored);
  }
  // A part of a unit is no rounding error.
  for (FlooredRun& run : floored) {
    if (!data.residual.loads.steps.empty()) {
      run.fractional.clear();
    }
  }
  Salvage salvaged = claim_quantities(data, restore_fractions(data.residual, std::move(floored)));
  salvaged.plan = contracted_plan(data, std::move(salvaged.plan));
  if (data.loads.has_min_load()) {
    salvaged.plan = without_light_batches(residual_instance(problem).loads, salvaged.plan);
  }
  return salvaged;
}

}  // namespace lotpack

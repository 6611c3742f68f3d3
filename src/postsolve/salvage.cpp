// A written plan becomes part of a plan for the open work in four steps. Its pieces are rounded
// down to whole units; locked batches are taken out; a flow gives the lost fractions back as whole
// units (Proposition 2.4: the fractions are a feasible flow, so an integral one exists); and then
// batches claim what their orders have left, those that need no trimming first.
#include "postsolve/salvage.hpp"

#include <algorithm>
#include <map>

#include "model/batch_run.hpp"
#include "model/batch_state.hpp"
#include "model/loading/solo.hpp"
#include "model/numbering.hpp"
#include "model/plan_order.hpp"
#include "problem/check/written_batches.hpp"
#include "problem/groups/contraction.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "util/arithmetic.hpp"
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
      if (amount > 0 || open.is_plain()) {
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
    return std::pair(trial.load(), -open.cost_of(vessel));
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

std::vector<BatchRun> restore_fractions(const Instance& open, std::vector<FlooredRun> floored) {
  MaxFlow network(open.size() + floored.size());
  for (OrderIndex order = 0; order < open.size(); ++order) {
    network.add_supply(order, open.quantities[order]);
  }
  std::vector<Quantity> unplaced = open.quantities;
  for (std::size_t index = 0; index < floored.size(); ++index) {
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
    network.add_supply(open.size() + index, Wide{run.load() - open.capacity} * run.repeat);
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

/// Hands out what is open of each order, and keeps what is left of it cuttable.
class OpenQuantities {
 public:
  explicit OpenQuantities(const ProblemData& data)
      : open_(data.residual),
        has_tolerance_(data.loads.has_tolerance()),
        smallest_(has_tolerance_ ? data.open_smallest_pieces : open_.smallest_pieces),
        left_(has_tolerance_ ? data.open_quantities : open_.quantities),
        optional_(left_),
        pieces_left_(open_.loads.most_pieces),
        stock_(vessel_stock(open_.loads)) {
    for (OrderIndex order = 0; order < open_.size(); ++order) {
      optional_[order] -= open_.quantities[order];
    }
  }

  /// Takes as many of the run's batches as fit with `pieces` in them, and returns those.
  BatchRun take(BatchRun& run, std::vector<Piece> pieces) {
    BatchCount count =
        pieces.empty() ? 0 : std::min(run.repeat, stock_.empty() ? kNoCount : stock_[run.vessel]);
    for (const auto [order, size] : pieces) {
      const bool legal = size > 0 && size >= smallest(order);
      count = legal ? std::min(count, left_[order] / size) : 0;
    }
    const auto leaves_cuttable = [&](const Piece& piece) {
      const Quantity rest = left_[piece.order] - piece.quantity * count;
      return next_cuttable(piece.order, rest) == rest &&
             (pieces_left_.empty() ||
              count + batches_needed(piece.order, rest) <= pieces_left_[piece.order]);
    };
    while (count > 0 && !std::ranges::all_of(pieces, leaves_cuttable)) {
      count /= 2;
    }
    for (const Piece& piece : pieces) {
      left_[piece.order] -= piece.quantity * count;
      if (!pieces_left_.empty()) {
        pieces_left_[piece.order] -= count;
      }
    }
    if (!stock_.empty()) {
      use_vessel(stock_, run.vessel, count);
    }
    BatchRun taken = split_off(run, count);
    taken.pieces = std::move(pieces);
    return taken;
  }

  /// The largest legal pieces, none above those of `run`, that one more batch can have.
  [[nodiscard]] std::vector<Piece> trimmed(const BatchRun& run) const {
    std::vector<Piece> pieces;
    for (const auto [order, size] : run.pieces) {
      const Quantity rest = next_cuttable(order, std::max<Quantity>(0, left_[order] - size));
      if (left_[order] - rest >= std::max<Quantity>(1, smallest(order))) {
        pieces.push_back({order, left_[order] - rest});
      }
    }
    return pieces;
  }

 private:
  [[nodiscard]] Quantity smallest(OrderIndex order) const {
    return smallest_.empty() ? 1 : smallest_[order];
  }
  /// For what must still be made, when `amount` is left.
  [[nodiscard]] BatchCount batches_needed(OrderIndex order, Quantity amount) const {
    const Quantity needed = amount - optional_[order];
    return needed > 0 ? batches_for(needed, largest_hold(open_, order)) : 0;
  }
  /// The least amount from `amount` up whose needed part pure batches can make in legal pieces.
  [[nodiscard]] Quantity next_cuttable(OrderIndex order, Quantity amount) const {
    return std::max(amount, batches_needed(order, amount) * smallest(order));
  }

  const Instance& open_;
  bool has_tolerance_;
  const std::vector<Quantity>& smallest_;
  std::vector<Quantity> left_;
  /// What may stay open of each order.
  std::vector<Quantity> optional_;
  std::vector<BatchCount> pieces_left_;
  std::vector<BatchCount> stock_;
};

Salvage claim_quantities(const ProblemData& data, std::vector<BatchRun> runs) {
  const Instance& open = data.residual;
  // Bounds the ways in which one long run is trimmed.
  constexpr int kMostTrimmings = 64;
  // An order that has shrunk loses its lightest pure batch first, and a mixed one last.
  std::ranges::stable_sort(runs, std::greater(), [&](const BatchRun& run) {
    return run.pieces.size() == 1 ? run.pieces.front().quantity : open.capacity + 1;
  });
  Salvage salvaged;
  OpenQuantities quantities(data);
  for (BatchRun& run : runs) {
    if (run.original) {
      BatchRun taken = quantities.take(run, run.pieces);
      add_sorted(salvaged.unchanged, taken.pieces, taken.repeat, taken.number, taken.vessel);
    }
  }
  salvaged.plan = salvaged.unchanged;
  for (BatchRun& run : runs) {
    for (int round = 0; round < kMostTrimmings && run.repeat > 0; ++round) {
      BatchRun taken = quantities.take(run, quantities.trimmed(run));
      if (taken.repeat == 0) {
        break;
      }
      add_sorted(salvaged.plan, taken.pieces, taken.repeat, taken.number, taken.vessel);
    }
  }
  return salvaged;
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
  // The flow knows one capacity only, and no unit.
  const LoadRules& loads = data.residual.loads;
  for (FlooredRun& run : floored) {
    if (loads.vessel_count() > 1 || !loads.limits.empty() || !loads.steps.empty()) {
      run.fractional.clear();
    }
  }
  Salvage salvaged = claim_quantities(data, restore_fractions(data.residual, std::move(floored)));
  salvaged.plan = contracted_plan(data, std::move(salvaged.plan));
  return salvaged;
}

}  // namespace lotpack

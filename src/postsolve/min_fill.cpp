// While each batch keeps its orders, the least surplus is a maximum flow from batches above the
// minimum fill to those below it, through the orders that they share. Identical batches are one
// node, so no cost grows with their count.
#include "postsolve/min_fill.hpp"

#include <iterator>

#include "model/crossover.hpp"
#include "model/plan_order.hpp"
#include "util/arithmetic.hpp"
#include "util/max_flow.hpp"

namespace lotpack {
namespace {

std::vector<BatchRun> runs_to_fill(const Plan& plan, const Plan& previous) {
  const Plan shared = shared_batches(plan, previous);
  std::vector<BatchRun> runs;
  std::size_t next_shared = 0;
  for (const Batch batch : plan) {
    BatchRun run{{batch.pieces.begin(), batch.pieces.end()}, batch.repeat};
    if (next_shared < shared.entry_count() &&
        std::ranges::equal(shared[next_shared].pieces, batch.pieces)) {
      runs.push_back(split_off(run, shared[next_shared++].repeat));
      runs.back().original = true;
    }
    if (run.repeat > 0) {
      runs.push_back(std::move(run));
    }
  }
  return runs;
}

/// The fewest of the run's batches that can take `gains` without passing `level`.
BatchCount batches_to_change(const Instance& instance, const BatchRun& run,
                             std::span<const Quantity> gains, Quantity level) {
  BatchCount count = 0;
  Wide total = 0;
  for (std::size_t at = 0; at < gains.size(); ++at) {
    const Piece& piece = run.pieces[at];
    total += gains[at];
    if (gains[at] < 0) {
      count = std::max(
          count, batches_for(-gains[at], piece.quantity - least_remnant(instance, piece.order)));
    }
  }
  if (total != 0) {
    count = std::max(count, batches_for(total < 0 ? -total : total, std::abs(run.load() - level)));
  }
  return count;
}

/// Brings loads up to `level` from those above it.
void level_loads(const Instance& instance, Quantity level, bool spare_originals,
                 std::vector<BatchRun>& runs) {
  MaxFlow network(instance.size() + runs.size());
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const BatchRun& run = runs[index];
    const Quantity above = run.load() - level;
    const bool spared = spare_originals && run.original && above >= 0;
    network.add_supply(instance.size() + index, spared ? 0 : Wide{above} * run.repeat);
    for (const Piece& piece : run.pieces) {
      const Quantity movable = spared ? 0 : piece.quantity - least_remnant(instance, piece.order);
      network.add_link(piece.order, instance.size() + index, MaxFlow::kAmple,
                       Wide{movable} * run.repeat);
    }
  }
  network.settle();

  std::vector<BatchRun> changed;
  std::vector<Quantity> gains;
  std::size_t link = 0;
  for (BatchRun& run : runs) {
    gains.resize(run.pieces.size());
    std::generate(gains.begin(), gains.end(),
                  [&] { return static_cast<Quantity>(network.flow(link++)); });
    if (const BatchCount count = batches_to_change(instance, run, gains, level); count > 0) {
      spread_gains(split_off(run, count), gains, changed);
    }
    std::erase_if(run.pieces, [](const Piece& piece) { return piece.quantity == 0; });
  }
  std::erase_if(runs, [](const BatchRun& run) { return run.repeat == 0; });
  std::move(changed.begin(), changed.end(), std::back_inserter(runs));
}

/// The least surplus for the orders that each batch holds.
void balance_loads(const Instance& instance, const FillTarget& target,
                   std::vector<BatchRun>& runs) {
  if (std::ranges::any_of(runs, &BatchRun::original)) {
    level_loads(instance, target.high, true, runs);
  }
  if (target.low > 0 && target.low < target.high) {
    level_loads(instance, target.low, false, runs);
  }
  level_loads(instance, target.high, false, runs);
}

/// Goes back to the previous plan for a set of orders that it makes in full, in as many batches,
/// with less surplus or, at equal surplus, no more pieces.
struct LeadOfPrevious {
  void add(const Batch& batch, int sign) {
    const BatchCount count = sign * batch.repeat;
    unmade += Wide{batch.load()} * count;
    saved_batches += count;
    saved_surplus += target->surplus(batch.load()) * count;
    saved_pieces += Wide{count} * std::ssize(batch.pieces);
  }
  [[nodiscard]] bool takes_second() const {
    return unmade == 0 && saved_batches == 0 &&
           (saved_surplus > 0 || (saved_surplus == 0 && saved_pieces >= 0));
  }

  const FillTarget* target = nullptr;
  BatchCount saved_batches = 0;
  Wide unmade = 0;
  Wide saved_surplus = 0;
  Wide saved_pieces = 0;
};

}  // namespace

Plan lower_surplus(const Instance& instance, const FillTarget& target, const Plan& plan,
                   const Plan& previous) {
  std::vector<BatchRun> runs = runs_to_fill(plan, previous);
  balance_loads(instance, target, runs);
  if (std::ranges::any_of(runs,
                          [&](const BatchRun& run) { return target.surplus(run.load()) > 0; })) {
    refill_tiny_components(instance, target, runs);
  }
  Plan filled;
  for (BatchRun& run : runs) {
    add_sorted(filled, run.pieces, run.repeat);
  }
  if (previous.entry_count() > 0) {
    filled = partition_crossover_by(LeadOfPrevious{&target}, instance.size(), filled, previous);
  }
  return canonical_plan(filled, instance.size());
}

}  // namespace lotpack

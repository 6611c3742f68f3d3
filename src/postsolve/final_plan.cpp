// A plan is finished with its orders renumbered by their places among the sorted ids, so that no
// choice here depends on the sequence of the rows.
#include "postsolve/final_plan.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "model/numbering.hpp"
#include "model/plan_order.hpp"
#include "postsolve/deal_vessels.hpp"
#include "postsolve/min_fill.hpp"
#include "problem/check/written_batches.hpp"
#include "problem/groups/contraction.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// The batch numbers that are in use, in runs.
class NumberPool {
 public:
  /// Takes free numbers from `first` on, up to `most` of them, and stops short at `last`.
  /// Calls `use(number, count)` for each run, and returns how many it took.
  template <typename Use>
  BatchCount take(BatchCount first, BatchCount last, BatchCount most, Use use) {
    BatchCount taken = 0;
    while (taken < most && first < last) {
      const auto next = start_by_end_.upper_bound(first);
      const BatchCount gap_end = next == start_by_end_.end() ? last : std::min(last, next->second);
      if (gap_end <= first) {
        first = next->first;
        continue;
      }
      const BatchCount count = std::min(most - taken, gap_end - first);
      use(first, count);
      taken += count;
      first += count;
    }
    return taken;
  }

  void mark(BatchCount first, BatchCount count) { start_by_end_.emplace(first + count, first); }

 private:
  std::map<BatchCount, BatchCount> start_by_end_;
};

/// `plan` with each order replaced by its rank.
Plan in_ranks(const Plan& plan, std::span<const OrderIndex> rank) {
  Plan ranked;
  ranked.reserve(plan.entry_count(), 2 * plan.entry_count());
  std::vector<Piece> pieces;
  for (const Batch batch : plan) {
    pieces.clear();
    for (const Piece& piece : batch.pieces) {
      pieces.push_back({rank[piece.order], piece.quantity});
    }
    add_sorted(ranked, pieces, batch.repeat, batch.number, batch.vessel);
  }
  return ranked;
}

/// The entries of a plan in ranks, by their smallest value under --number-by, or as they stand.
std::vector<std::size_t> entries_by_urgency(const ProblemData& data, const Plan& plan) {
  std::vector<std::size_t> entries(plan.entry_count());
  std::iota(entries.begin(), entries.end(), std::size_t{0});
  if (const std::vector<std::uint32_t>& ranks = data.aims.number_ranks; !ranks.empty()) {
    std::vector<std::uint32_t> smallest(entries.size(), Column::kEmpty);
    for (const std::size_t entry : entries) {
      for (const Piece& piece : plan[entry].pieces) {
        smallest[entry] = std::min(smallest[entry], ranks[data.by_id[piece.order]]);
      }
    }
    std::ranges::stable_sort(entries, {}, [&](std::size_t entry) { return smallest[entry]; });
  }
  return entries;
}

/// Gathers the finished plan from batches whose orders are ranks.
class PlanNumberer {
 public:
  PlanNumberer(const ProblemData& data, const Plan& unlocked) : data_(data), unlocked_(unlocked) {
    finished_.reserve(unlocked.entry_count(), 2 * unlocked.entry_count());
    unnumbered_.reserve(unlocked.entry_count());
    for (const Batch batch : unlocked) {
      unnumbered_.push_back(batch.repeat);
    }
  }

  void pass_over_made() {
    for (const auto& [end, run] : data_.made.runs) {
      pool_.mark(run.number, run.repeat);
    }
  }

  void add_locked(const Plan& locked) {
    for (const Batch batch : locked) {
      add(batch, 1, batch.number, batch.repeat);
      pool_.mark(batch.number, batch.repeat);
    }
  }

  void keep_numbers(const Plan& previous) {
    std::size_t entry = 0;
    for (const std::size_t place : entries_in_sequence(previous, data_.ids.size())) {
      const Batch old = previous[place];
      while (entry < unlocked_.entry_count() &&
             std::is_lt(compare_batches(unlocked_[entry], old))) {
        ++entry;
      }
      if (old.number > 0 && entry < unlocked_.entry_count() &&
          std::is_eq(compare_batches(unlocked_[entry], old))) {
        unnumbered_[entry] -= pool_.take(old.number, old.number + old.repeat, unnumbered_[entry],
                                         [&](BatchCount number, BatchCount count) {
                                           add(old, data_.residual_unit(), number, count);
                                           pool_.mark(number, count);
                                         });
      }
    }
  }

  Plan number_the_rest() {
    BatchCount next = 1;
    for (const std::size_t entry : entries_by_urgency(data_, unlocked_)) {
      pool_.take(next, std::numeric_limits<BatchCount>::max(), unnumbered_[entry],
                 [&](BatchCount number, BatchCount count) {
                   add(unlocked_[entry], data_.residual_unit(), number, count);
                   next = number + count;
                 });
    }
    return first_misnumbered(finished_) ? sorted_by_number(finished_) : std::move(finished_);
  }

 private:
  void add(const Batch& batch, Quantity unit, BatchCount number, BatchCount repeat) {
    pieces_.clear();
    for (const Piece& piece : batch.pieces) {
      pieces_.push_back({data_.by_id[piece.order], piece.quantity * unit});
    }
    finished_.add_batch({pieces_, repeat, number, batch.vessel});
  }

  const ProblemData& data_;
  const Plan& unlocked_;
  std::vector<BatchCount> unnumbered_;
  NumberPool pool_;
  std::vector<Piece> pieces_;
  Plan finished_;
};

/// The residual instance with the amounts that `plan` makes, where those may differ.
Instance instance_as_planned(const ProblemData& data, const Plan& plan) {
  Instance instance = data.residual;
  instance.loads.leaving = {};
  if (data.loads.has_tolerance()) {
    instance.smallest_pieces = data.open_smallest_pieces;
  }
  if (data.loads.has_tolerance() || data.costs.leaves_orders()) {
    instance.quantities.assign(instance.size(), 0);
    for (const Batch batch : plan) {
      for (const Piece& piece : batch.pieces) {
        instance.quantities[piece.order] += piece.quantity * batch.repeat;
        if (data.groups.binds(piece.order) && !instance.cuts_freely()) {
          instance.smallest_pieces[piece.order] = piece.quantity;
        }
      }
    }
  }
  return instance;
}

/// Takes and returns a canonical plan in ranks, which are the orders of `instance` too.
Plan levelled(const ProblemData& data, Instance instance, const Plan& plan, const Plan& earlier) {
  instance.make_plain(instance.capacity);
  const FillTarget target(data.loads.containers.front().min_fill, data.residual_unit(),
                          instance.capacity);
  return lower_surplus(instance, target, plan, canonical_plan(earlier, instance.size()));
}

/// Groups move as one. Takes and returns a plan in the problem's own orders.
Plan with_less_surplus(const ProblemData& data, const Plan& plan, const Plan& previous,
                       std::span<const OrderIndex> rank) {
  const Instance apart = instance_as_planned(data, plan);
  const Instance joined = with_groups_joined(data, apart);
  const Plan before = with_groups_joined(data, joined, plan);
  // Rates are rounded up, so a group that was topped up to a limit may seem to be above it.
  if (with_groups_parted(data, apart.quantities, before).piece_count() != plan.piece_count()) {
    return plan;
  }
  Plan after;
  add_renumbered(after,
                 levelled(data, joined.subset(data.by_id),
                          canonical_plan(in_ranks(before, rank), joined.size()),
                          in_ranks(with_groups_joined(data, joined, previous), rank)),
                 data.by_id);
  return with_groups_parted(data, apart.quantities, after);
}

std::vector<OrderIndex> ranks_by_id(const ProblemData& data) {
  std::vector<OrderIndex> rank(data.by_id.size());
  for (OrderIndex place = 0; place < rank.size(); ++place) {
    rank[data.by_id[place]] = place;
  }
  return rank;
}

}  // namespace

Plan finish_plan(const Problem& problem, const Plan& residual_plan, const Plan& previous) {
  const ProblemData& data = problem.data();
  const std::vector<OrderIndex> rank = ranks_by_id(data);
  const Plan earlier = in_ranks(previous, rank);
  // The flow knows only one capacity, and no prices on loads.
  const LoadRules& loads = data.residual.loads;
  const bool levels = problem.has_min_fill() && loads.vessel_count() == 1 && loads.limits.empty() &&
                      loads.distinct.empty() && loads.steps.empty() && loads.most_pieces.empty() &&
                      !data.loads.has_tariffs && data.costs.value_prices.empty() &&
                      !data.loads.has_min_load();
  Plan unlocked =
      canonical_plan(levels ? in_ranks(with_less_surplus(data, residual_plan, previous, rank), rank)
                            : in_ranks(residual_plan, rank),
                     problem.order_count());
  if (!data.first_alike.empty()) {
    // The most urgent batch gets the vessel that is listed first, which may be the earliest day.
    Plan queue;
    for (const std::size_t entry : entries_by_urgency(data, unlocked)) {
      queue.add_batch(unlocked[entry]);
    }
    unlocked = canonical_plan(deal_out_vessels(data, queue, earlier), problem.order_count());
  }
  PlanNumberer numberer(data, unlocked);
  numberer.pass_over_made();
  numberer.add_locked(in_ranks(data.locked, rank));
  if (earlier.entry_count() > 0) {
    numberer.keep_numbers(earlier);
  }
  return numberer.number_the_rest();
}

BatchCount count_changed(const Problem& problem, const WrittenPlan& written, const Plan& plan) {
  const WrittenBatches batches(problem, written);
  const BatchCount count = batches.batch_count();
  const std::vector<OrderIndex> rank = ranks_by_id(problem.data());
  const auto canonical = [&](const Plan& any) {
    return canonical_plan(in_ranks(any, rank), problem.order_count());
  };
  return count - shared_batches(canonical(batches_in_units(problem, batches)), canonical(plan))
                     .batch_count();
}

}  // namespace lotpack

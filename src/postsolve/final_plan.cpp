// A plan is finished with its orders renumbered by their places among the sorted ids, so that no
// choice here depends on the sequence of the rows.
#include "postsolve/final_plan.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "model/numbering.hpp"
#include "model/plan_order.hpp"
#include "postsolve/min_fill/min_fill.hpp"
#include "problem/check/written_batches.hpp"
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
    for (std::size_t entry = 0; entry < unlocked_.entry_count(); ++entry) {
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

/// Takes and returns a canonical plan in ranks.
Plan with_less_surplus(const ProblemData& data, const Plan& plan, const Plan& earlier) {
  Instance instance = data.residual.subset(data.by_id);
  const Quantity unit = data.residual_unit();
  if (data.loads.has_tolerance()) {
    instance.smallest_pieces = gather(data.open_smallest_pieces, data.by_id);
    instance.quantities.assign(instance.size(), 0);
    for (const Batch batch : plan) {
      for (const Piece& piece : batch.pieces) {
        instance.quantities[piece.order] += piece.quantity * batch.repeat;
      }
    }
  }
  const LoadRules& loads = instance.loads;
  if (loads.vessel_count() <= 1 && loads.limits.empty() && loads.distinct.empty() &&
      loads.steps.empty() && loads.most_pieces.empty()) {
    instance.make_plain(instance.capacity);
    const FillTarget target(data.loads.containers.front().min_fill, unit, instance.capacity);
    return lower_surplus(instance, target, plan, canonical_plan(earlier, instance.size()));
  }
  std::vector<Quantity> fills;
  fills.reserve(data.loads.containers.size());
  for (const StatedLoads::Container& container : data.loads.containers) {
    fills.push_back(batches_for(container.min_fill, unit));
  }
  return level_loads(instance, fills, plan);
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
  Plan unlocked = canonical_plan(in_ranks(residual_plan, rank), problem.order_count());
  if (problem.has_min_fill()) {
    unlocked = with_less_surplus(data, unlocked, earlier);
  }
  PlanNumberer numberer(data, unlocked);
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

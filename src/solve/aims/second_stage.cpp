#include "solve/aims/second_stage.hpp"

#include <array>

#include "model/crossover.hpp"
#include "model/size_limits.hpp"
#include "postsolve/tidy.hpp"
#include "search/batches/batch_annealer.hpp"
#include "search/regions/regions.hpp"
#include "solve/aims/draft.hpp"
#include "solve/aims/mending.hpp"
#include "solve/aims/narrowing.hpp"

namespace lotpack {
namespace {

constexpr Work kMendingWorkPerOrder = 100'000;
/// Less than this is no fair try, however few the orders are.
constexpr Work kLeastRunWork = 15'000;
/// With less work for each order, a round would only set itself up.
constexpr Work kLeastRate = 300;
/// The first round of each aim may pass a work limit by this much, so that no limit cuts it out.
constexpr Work kGraceWork = 50 * kWorkPerMillisecond;

/// One round of annealing, for each of some aims in turn.
struct Round {
  std::vector<Aim> aims;
  /// For each order.
  Work rate = 0;
  bool is_descent = false;
};

Cooling cooling_for(Aim aim, OrderIndex orders) {
  switch (aim) {
    case Aim::surplus:
      return {0.1, 0.005};
    case Aim::mixes:
      return {0.3, 0.05};
    case Aim::pieces:
      // Few orders soon recover from a hot start, which takes them further from where they were.
      return {orders <= size_limits().most_orders_for_hot_rounds ? 0.3 : 0.14, 0.03};
    default:
      return {};
  }
}

Plan annealed_for(const Instance& instance, const Plan& plan, Aim aim, bool is_descent,
                  Random& random, Budget& budget) {
  std::optional<Instance> weighed;
  if (aim == Aim::slivers) {
    weighed.emplace(instance).aims.weighs_slivers = true;
  }
  BatchAnnealer annealer(weighed ? *weighed : instance, plan, random, budget, budget.left(), aim);
  annealer.run(is_descent ? Cooling{} : cooling_for(aim, instance.size()), -1, budget);
  return annealer.last_plan();
}

/// Anneals the drafts for one aim, large ones in regions. Notes in `gains` those that gained.
void anneal_drafts(std::span<Draft* const> drafts, Aim aim, const Round& round, Random& seeds,
                   Control& control, std::vector<std::uint8_t>& gains) {
  struct Job {
    std::size_t draft = 0;
    /// Empty for all of the draft.
    std::optional<Part> region;
    std::uint64_t seed = 0;
    Plan plan;
    Work spent = 0;
  };
  std::vector<Job> jobs;
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < drafts.size(); ++at) {
    const Draft& draft = *drafts[at];
    const std::size_t count = region_count(draft.instance());
    if (!draft.lacks(aim)) {
      continue;
    }
    starts.push_back(jobs.size());
    if (count < 2) {
      jobs.push_back({at, std::nullopt, seeds.next()});
      continue;
    }
    const Ledger ledger(draft.instance(), draft.plan());
    for (const std::vector<std::uint32_t>& entries :
         cut_into_regions(draft.instance(), draft.plan(), {}, count, seeds)) {
      jobs.push_back({at, part_of(draft.instance(), draft.plan(), ledger, entries), seeds.next()});
    }
  }
  starts.push_back(jobs.size());
  control.for_each(jobs.size(), [&](std::size_t at) {
    Job& job = jobs[at];
    const Instance& instance = job.region ? job.region->instance : drafts[job.draft]->instance();
    job.plan = job.region ? job.region->plan : drafts[job.draft]->plan();
    // Few orders have few plans, and soon have seen them all.
    const Work size = instance.size();
    Budget budget = control.budget(kLeastRunWork + size * std::min(round.rate, 1000 * size));
    if (!budget.halted() && size > 0) {
      Random random(job.seed);
      job.plan =
          best_of_both(instance, job.plan,
                       annealed_for(instance, job.plan, aim, round.is_descent, random, budget));
      job.spent = budget.spent();
    }
  });
  control.for_each_unwatched(starts.size() - 1, [&](std::size_t at) {
    Plan plan;
    for (Job& job : std::span(jobs).subspan(starts[at], starts[at + 1] - starts[at])) {
      job.region ? add_renumbered(plan, job.plan, job.region->orders)
                 : void(plan = std::move(job.plan));
    }
    const std::size_t draft = jobs[starts[at]].draft;
    if (drafts[draft]->offer(plan)) {
      gains[draft] = 1;
    }
  });
  for (const Job& job : jobs) {
    control.charge(job.spent);
  }
}

/// Returns the drafts that are worth another round: those that gained, and small ones, for which
/// one failure says little.
std::vector<Draft*> run_round(std::span<Draft* const> drafts, const Round& round, Random& seeds,
                              Control& control) {
  std::vector<std::uint8_t> gains(drafts.size());
  for (const Aim aim : round.aims) {
    if (!control.is_halted()) {
      anneal_drafts(drafts, aim, round, seeds, control, gains);
    }
  }
  std::vector<Draft*> gainers;
  for (std::size_t at = 0; at < drafts.size(); ++at) {
    if (gains[at] != 0 || (!round.is_descent && drafts[at]->instance().size() <=
                                                    size_limits().most_orders_for_hot_rounds)) {
      gainers.push_back(drafts[at]);
    }
  }
  return gainers;
}

bool may_gain(const Component& component) {
  const Instance& instance = component.instance;
  return !instance.aims.together.empty() || instance.aims.even || !instance.aims.fills.empty() ||
         !instance.all_whole() ||
         (!component.is_lone &&
          (instance.loads.vessel_count() > 1 || !instance.loads.has_flat_costs()));
}

/// Calls `use` with the drafts of the components that may gain, and then writes them back.
template <typename Use>
void with_drafts(std::span<Component> components, bool spares_old, Control& control, Use use) {
  std::vector<std::optional<Draft>> drafts(components.size());
  control.for_each(components.size(), [&](std::size_t at) {
    if (may_gain(components[at]) && !components[at].leaves_orders() && !control.is_halted()) {
      drafts[at].emplace(components[at], spares_old);
    }
  });
  std::vector<Draft*> all;
  for (std::optional<Draft>& draft : drafts) {
    if (draft && draft->instance().size() > 0) {
      all.push_back(&*draft);
    }
  }
  use(all);
  control.for_each_unwatched(all.size(), [&](std::size_t at) { all[at]->write_back(); });
}

/// The pushes of `simplify_plan` take linear time, so even a huge plan gets those.
void simplify_plain_plans(std::span<Component> components, Control& control) {
  control.for_each(components.size(), [&](std::size_t at) {
    Component& component = components[at];
    const Instance& instance = component.instance;
    if (instance.is_plain() && !component.is_lone && !instance.all_whole()) {
      const Budget budget =
          control.budget(1000 * kWorkPerMillisecond + 300 * Work{instance.size()});
      Plan simple = simplify_plan(instance, component.plan, budget);
      const bool has_other_aims =
          component.start || !instance.aims.together.empty() || !instance.aims.fills.empty();
      component.plan = has_other_aims
                           ? best_of_both(instance, component.plan, simple, component.old)
                           : std::move(simple);
    }
  });
}

/// Runs `mend` on the components that `is_due`, with their shares of the control's limits.
template <typename IsDue, typename Mend>
void mend_each(std::span<Component> components, double share, Control& control, IsDue is_due,
               Mend mend) {
  const Control::Aside aside(control, share);
  std::vector<Component*> due;
  Work orders = 0;
  for (Component& component : components) {
    if (component.start && is_due(component)) {
      due.push_back(&component);
      orders += component.instance.size();
    }
  }
  // The smallest first, so that a time limit reaches as many as it can.
  std::ranges::reverse(due);
  const Work rate = std::min(kMendingWorkPerOrder, control.work_left() / std::max<Work>(orders, 1));
  std::vector<Work> spent(due.size());
  control.for_each(due.size(), [&](std::size_t at) {
    const Work size = due[at]->instance.size();
    if (Budget budget = control.budget(rate * std::max(size, std::min<Work>(size * size / 4, 600)));
        !budget.halted()) {
      mend(*due[at], budget);
      spent[at] = budget.spent();
    }
  });
  std::ranges::for_each(spent, [&](Work work) { control.charge(work); });
}

}  // namespace

bool has_second_aims(std::span<const Component> components) {
  return std::ranges::any_of(components, [](const Component& component) {
    return component.start || may_gain(component);
  });
}

void mend_starts(std::span<Component> components, std::uint64_t seed, Control& control) {
  const auto is_due = [](const Component& component) {
    return component.instance.cost_of(*component.start) > component.bound();
  };
  mend_each(components, 0.3, control, is_due, [&](Component& component, Budget& budget) {
    const Instance& instance = component.instance;
    component.start = mend_to_save(instance, component.old, std::move(*component.start),
                                   component.bound(), seed, budget);
    if (instance.cost_of(*component.start) < component.cost()) {
      component.plan_by = "mending";
    }
    component.plan =
        partition_crossover(instance, tidy_plan(instance, *component.start), component.plan);
  });
}

void keep_old_batches(std::span<Component> components, std::uint64_t seed, Control& control) {
  const auto is_dearer = [](const Component& component) {
    return component.instance.cost_of(*component.start) > component.cost();
  };
  mend_each(components, 0.3, control, is_dearer, [&](Component& component, Budget& budget) {
    component.start = mend_to_save(component.instance, component.old, std::move(*component.start),
                                   component.cost(), seed + 1, budget);
  });
  control.for_each_unwatched(components.size(), [&](std::size_t at) {
    Component& component = components[at];
    if (component.start) {
      component.plan =
          best_of_both(component.instance, *component.start, component.plan, component.old);
    }
  });
  const auto is_complete = [](const Component& component) { return !component.leaves_orders(); };
  mend_each(components, 0.5, control, is_complete, [&](Component& component, Budget& budget) {
    component.plan =
        mend_to_restore(component.instance, component.old, std::move(component.plan), seed, budget);
  });
}

void refine_plans(std::span<Component> components, std::uint64_t seed, Control& control) {
  const std::vector<Aim> sums{Aim::surplus, Aim::mixes, Aim::pieces};
  simplify_plain_plans(components, control);
  control.for_each(components.size(), [&](std::size_t at) {
    Component& component = components[at];
    if (component.proven() && component.plan.piece_count() > component.instance.size() &&
        !control.is_halted()) {
      component.needed_cuts = needed_cuts(component.instance, component.plan.batch_count());
    }
  });
  Work size = 0;
  std::ranges::for_each(components,
                        [&](const Component& component) { size += component.instance.size(); });
  if (control.work_left() + kGraceWork < kLeastRate * size) {
    return;
  }
  Random seeds(seed);
  with_drafts(components, true, control, [&](const std::vector<Draft*>& all) {
    Work orders = 0;
    std::ranges::for_each(all, [&](const Draft* draft) { orders += draft->instance().size(); });
    const bool is_even = !all.empty() && all.front()->instance().aims.even;
    const auto within_limits = [&](std::span<Draft* const> drafts, std::vector<Aim> aims, Work rate,
                                   Work grace) {
      rate = std::min(rate, (control.work_left() + grace) / std::max<Work>(orders, 1));
      return rate >= kLeastRate && !control.is_halted()
                 ? run_round(drafts, {std::move(aims), rate}, seeds, control)
                 : std::vector<Draft*>();
    };
    {
      const Control::Aside aside(control, is_even ? 0.5 : 0.85);
      within_limits(all, sums, 1000, kGraceWork);
      within_limits(all, sums, 4000, 0);
      if (!control.must_stop()) {
        try_without_cuts(all, seed, control);
      }
      within_limits(within_limits(all, sums, 20'000, 0), sums, 50'000, 0);
    }
    within_limits(all, {Aim::evenness, Aim::slivers}, 4000, kGraceWork);
    if (is_even && !control.must_stop()) {
      try_lighter_loads(all, seed, control);
      within_limits(all, {Aim::evenness}, 8000, 0);
    }
  });
}

void descend(std::span<Component> components, bool all_aims, Control& control) {
  constexpr int kMostRounds = 4;
  Round round{{Aim::surplus}, 3000, true};
  if (all_aims) {
    simplify_plain_plans(components, control);
    round.aims = {Aim::surplus, Aim::mixes, Aim::pieces, Aim::evenness};
  } else if (components.empty() || components.front().instance.aims.fills.empty()) {
    return;
  }
  Random seeds(0);
  with_drafts(components, false, control, [&](std::vector<Draft*> gainers) {
    for (int count = 0; count < kMostRounds && (count == 0 || !control.must_stop()); ++count) {
      gainers = run_round(gainers, round, seeds, control);
    }
  });
}

}  // namespace lotpack

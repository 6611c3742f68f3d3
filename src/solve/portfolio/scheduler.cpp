#include "solve/portfolio/scheduler.hpp"

#include <algorithm>
#include <numeric>

#include "model/size_limits.hpp"
#include "solve/portfolio/portfolio.hpp"

namespace lotpack {
namespace {

/// Work for each order in the first round. It doubles from round to round.
constexpr Work kFirstRate = 1000;
/// A turn sets its searches up anew, which this much work for each order makes worth while.
constexpr Work kWorthwhileRate = 8000;
/// Work for each order in the first visit to a window. It triples from visit to visit.
constexpr Work kFirstAllowance = 7000;
/// Threads meet, and the best plan is updated, after about this much work.
constexpr Work kWaveWork = 200 * kWorkPerMillisecond;

using Portfolios = std::span<Portfolio* const>;

Work order_count(const Portfolio* portfolio) { return portfolio->component().instance.size(); }

Work order_count(Portfolios portfolios) {
  Work count = 0;
  for (const Portfolio* portfolio : portfolios) {
    count += order_count(portfolio);
  }
  return count;
}

/// The first of `waiting` that have `orders` together, and at least one.
Portfolios first_with(Portfolios waiting, Work orders) {
  std::size_t count = 0;
  for (; count < waiting.size() && (count == 0 || orders >= 0); ++count) {
    orders -= order_count(waiting[count]);
  }
  return waiting.first(count);
}

/// The first of a wave is at most a quarter of it, if that is possible, so that no thread is left
/// waiting for one turn.
Portfolios next_wave(Portfolios waiting, Work rate) {
  return first_with(waiting, std::max(kWaveWork / rate, 4 * order_count(waiting.front())));
}

void drop_done(std::vector<Portfolio*>& portfolios) {
  std::erase_if(portfolios, [](const Portfolio* portfolio) { return portfolio->done(); });
}

class Scheduler {
 public:
  Scheduler(std::span<Component> components, const Tally& locked, std::uint64_t seed,
            Control& control)
      : components_(components), locked_(locked), control_(control), records_(roster().size()) {
    Random seeds(seed);
    for (Component& component : components) {
      if (portfolios_.emplace_back(component, seeds.next()).done()) {
        portfolios_.pop_back();
      }
    }
    for (Portfolio& portfolio : portfolios_) {
      unproven_.push_back(&portfolio);
    }
  }

  void run() {
    if (is_too_large()) {
      run_through_window();
    }
    run_rounds(unproven_, kEndlessWork);
  }

 private:
  enum class TurnKind : std::uint8_t { full, brief };

  /// The largest component must fit in memory anyway, so windows pay only if the others are many.
  [[nodiscard]] bool is_too_large() const {
    const Work orders = order_count(unproven_);
    return orders > size_limits().most_orders_in_memory &&
           8 * (orders - order_count(unproven_.front())) > size_limits().most_orders_in_memory;
  }

  /// Until all are done, or each order has had `allowance`.
  void run_rounds(std::vector<Portfolio*> portfolios, Work allowance) {
    for (Work rate = kFirstRate; !portfolios.empty() && allowance > 0; rate *= 2) {
      rate = std::min(rate, std::max(kWorthwhileRate, kWaveWork / order_count(portfolios)));
      for (Portfolios waiting = portfolios; !waiting.empty();) {
        if (control_.must_stop()) {
          return;
        }
        waiting = waiting.subspan(run_wave(next_wave(waiting, rate), rate, TurnKind::full));
      }
      drop_done(portfolios);
      allowance -= rate;
    }
  }

  /// Where not all components fit in memory, a window of them has full turns, the small ones first
  /// since they are soonest proven. Between windows, all take turns at brief annealing.
  void run_through_window() {
    std::vector<Portfolio*> to_visit;
    std::vector<Portfolio*> to_anneal = unproven_;
    Portfolios unvisited;
    Portfolios unannealed = to_anneal;
    Work allowance = kFirstAllowance / 3;
    Work brief_rate = kFirstRate;
    // The first plans have most to gain, so all are annealed once before any visit.
    Work brief_work_owed = brief_rate * order_count(unproven_);
    while (is_too_large() && !control_.must_stop()) {
      const Work before = control_.work();
      if (brief_work_owed > 0) {
        if (unannealed.empty()) {
          unannealed = to_anneal = unproven_;
          brief_rate = std::min(2 * brief_rate, 4 * kWorthwhileRate);
        }
        const Portfolios wave = next_wave(unannealed, brief_rate);
        unannealed = unannealed.subspan(run_wave(wave, brief_rate, TurnKind::brief));
        brief_work_owed -= control_.work() - before;
      } else {
        if (unvisited.empty()) {
          to_visit.assign(unproven_.rbegin(), unproven_.rend());
          unvisited = to_visit;
          allowance = std::min(3 * allowance, kEndlessWork / 4);
        }
        const Portfolios window = first_with(unvisited, size_limits().most_orders_in_memory / 8);
        unvisited = unvisited.subspan(window.size());
        run_rounds({window.rbegin(), window.rend()}, allowance);
        std::ranges::for_each(window, &Portfolio::forget);
        brief_work_owed += (control_.work() - before) / 2;
      }
      drop_done(unproven_);
    }
  }

  /// Returns how many portfolios it was given.
  std::size_t run_wave(Portfolios given, Work rate, TurnKind kind) {
    std::vector<Portfolio*> wave(given.begin(), given.end());
    drop_done(wave);
    if (wave.empty()) {
      return given.size();
    }
    rate = std::min(rate, 1 + control_.work_left() / order_count(wave));
    std::vector<std::vector<Portfolio::Task>> turns(wave.size());
    control_.for_each(wave.size(), [&](std::size_t at) {
      const Work work = rate * order_count(wave[at]);
      turns[at] = kind == TurnKind::full ? wave[at]->begin_turn(work)
                                         : wave[at]->begin_brief_turn(work, records_);
    });
    run_tasks(turns);
    std::vector<std::vector<Portfolio::Outcome>> outcomes(wave.size());
    control_.for_each(wave.size(), [&](std::size_t at) {
      outcomes[at] = wave[at]->end_turn();
      if (kind == TurnKind::brief) {
        wave[at]->forget();
      }
    });
    if (kind == TurnKind::brief) {
      record(outcomes);
    }
    control_.record(totals(components_, locked_));
    return given.size();
  }

  void run_tasks(std::span<const std::vector<Portfolio::Task>> turns) {
    std::vector<const Portfolio::Task*> tasks;
    for (const std::vector<Portfolio::Task>& turn : turns) {
      for (const Portfolio::Task& task : turn) {
        tasks.push_back(&task);
      }
    }
    std::ranges::stable_sort(tasks, std::greater{}, &Portfolio::Task::work);
    std::vector<Work> spent(tasks.size());
    control_.for_each(tasks.size(), [&](std::size_t at) {
      const Portfolio::Task& task = *tasks[at];
      if (Budget budget = control_.budget(task.work); !budget.halted()) {
        task.technique->run(task.turn, task.number, budget);
        spent[at] = 1 + budget.spent();
      }
    });
    control_.charge(std::reduce(spent.begin(), spent.end(), Work{1}));
  }

  void record(std::span<const std::vector<Portfolio::Outcome>> outcomes) {
    for (std::size_t entry = 0; entry < records_.size(); ++entry) {
      TrackRecord wave;
      for (const std::vector<Portfolio::Outcome>& outcome : outcomes) {
        wave.gain += static_cast<double>(outcome[entry].gain);
        wave.work += static_cast<double>(outcome[entry].work);
      }
      records_[entry].add(wave.gain, wave.work);
    }
  }

  std::span<const Component> components_;
  Tally locked_;
  Control& control_;
  std::vector<Portfolio> portfolios_;
  /// The largest first.
  std::vector<Portfolio*> unproven_;
  /// Of brief turns on all components, for each entry of the roster.
  std::vector<TrackRecord> records_;
};

}  // namespace

Tally totals(std::span<const Component> components, const Tally& locked) {
  Tally sum = locked;
  for (const Component& component : components) {
    sum.batches += component.plan.batch_count();
    sum.lower_bound += component.batch_bound();
    sum.cost += Wide{component.cost()} * component.vessels.unit_cost;
    sum.cost_bound += Wide{component.bound()} * component.vessels.unit_cost;
  }
  return sum;
}

void improve_alone(Component& component, std::uint64_t seed, Budget& budget) {
  Portfolio portfolio(component, seed);
  for (Work rate = kFirstRate / 4; !portfolio.done() && budget.spend(rate); rate *= 2) {
    for (const Portfolio::Task& task :
         portfolio.begin_turn(std::min(rate * component.instance.size(), budget.left()))) {
      Budget own = budget.subtask(task.work);
      task.technique->run(task.turn, task.number, own);
      budget.spend(own.spent());
    }
    portfolio.end_turn();
  }
}

void improve_components(std::span<Component> components, const Tally& locked, std::uint64_t seed,
                        Control& control) {
  Scheduler(components, locked, seed, control).run();
}

}  // namespace lotpack

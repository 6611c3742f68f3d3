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
/// Threads meet, and the best plan is updated, after about this much work.
constexpr Work kWaveWork = 200 * kWorkPerMillisecond;

Work order_count(const Portfolio& portfolio) { return portfolio.component().instance.size(); }

Work order_count(std::span<const Portfolio> portfolios) {
  Work count = 0;
  for (const Portfolio& portfolio : portfolios) {
    count += order_count(portfolio);
  }
  return count;
}

void run_wave(std::span<Portfolio> wave, Work rate, bool keeps_memory, Control& control) {
  rate = std::min(rate, 1 + control.work_left() / order_count(wave));
  std::vector<std::vector<Portfolio::Task>> turns(wave.size());
  control.for_each(wave.size(), [&](std::size_t at) {
    turns[at] = wave[at].begin_turn(rate * order_count(wave[at]), keeps_memory);
  });
  std::vector<const Portfolio::Task*> tasks;
  for (const std::vector<Portfolio::Task>& turn : turns) {
    for (const Portfolio::Task& task : turn) {
      tasks.push_back(&task);
    }
  }
  std::ranges::stable_sort(tasks, std::greater{}, &Portfolio::Task::work);
  std::vector<Work> spent(tasks.size());
  control.for_each(tasks.size(), [&](std::size_t at) {
    const Portfolio::Task& task = *tasks[at];
    if (Budget budget = control.budget(task.work); !budget.halted()) {
      task.technique->run(task.turn, task.number, budget);
      spent[at] = 1 + budget.spent();
    }
  });
  control.for_each(wave.size(), [&](std::size_t at) { wave[at].end_turn(); });
  control.charge(std::reduce(spent.begin(), spent.end()));
}

/// The first portfolios of `waiting` that make a wave. Its largest is at most a quarter of it, if
/// that is possible, so that no thread is left waiting for one turn.
std::span<Portfolio> next_wave(std::span<Portfolio> waiting, Work rate) {
  const Work wanted = std::max(kWaveWork / rate, 4 * order_count(waiting.front()));
  std::size_t count = 0;
  for (Work orders = 0; count < waiting.size() && orders <= wanted; ++count) {
    orders += order_count(waiting[count]);
  }
  return waiting.first(count);
}

}  // namespace

Progress totals(std::span<const Component> components, BatchCount locked) {
  Progress sum{0, locked, locked};
  for (const Component& component : components) {
    sum.batches += component.plan.batch_count();
    sum.lower_bound += component.bound;
  }
  return sum;
}

void improve_components(std::span<Component> components, BatchCount locked, std::uint64_t seed,
                        Control& control) {
  Random seeds(seed);
  std::vector<Portfolio> open;
  for (Component& component : components) {
    if (open.emplace_back(component, seeds.next()).done()) {
      open.pop_back();
    }
  }
  Work rate = kFirstRate;
  for (Work round = 0; !open.empty(); ++round) {
    const Work orders = order_count(open);
    const bool keeps_memory = orders <= size_limits().most_orders_in_memory;
    // Provers that start afresh need ever longer turns to get further.
    const Work worthwhile = kWorthwhileRate * (keeps_memory ? 1 : 1 + round / 4);
    rate = std::min(rate, std::max(worthwhile, kWaveWork / orders));
    for (std::span<Portfolio> waiting = open; !waiting.empty();) {
      if (control.must_stop()) {
        return;
      }
      const std::span<Portfolio> wave = next_wave(waiting, rate);
      run_wave(wave, rate, keeps_memory, control);
      waiting = waiting.subspan(wave.size());
      const Progress now = totals(components, locked);
      control.record(now.batches, now.lower_bound);
    }
    std::erase_if(open, [](const Portfolio& portfolio) { return portfolio.done(); });
    rate *= 2;
  }
}

}  // namespace lotpack

// One run's clock, work count, stop flag and threads. Only the calling thread watches the clock and
// reports progress: while it waits for the workers or, if it is the only one, as its tasks poll.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <stop_token>
#include <vector>

#include "lotpack/solve.hpp"
#include "solve/goal.hpp"
#include "solve/tally.hpp"
#include "util/budget.hpp"

namespace lotpack {

class Control {
 public:
  using Task = std::function<void(std::size_t)>;

  struct Reserve {
    double seconds = 0;
    Work work = 0;
  };
  /// While it lives, the run has only a share of what is left of its limits, and what it records is
  /// about some other problem, and is dropped.
  class Aside {
   public:
    Aside(Control& control, double share, Work most = kEndlessWork);
    Aside(const Aside&) = delete;
    Aside& operator=(const Aside&) = delete;
    ~Aside();

   private:
    Control& control_;
    double deadline_;
    Work work_limit_;
  };

  /// Throws InputError for a limit that makes no sense. `options` must outlive the control.
  explicit Control(const SolveOptions& options, Goal goal = {});

  /// Calls `task` once for each number below `count`, in parallel, even after a halt. Passes on
  /// the first exception from a task or from the progress callback.
  void for_each(std::size_t count, const Task& task) { run(count, task, true); }
  /// The same for tasks that no halt ends. The calling thread takes the first, and others after it.
  void for_each_unwatched(std::size_t count, const Task& task) { run(count, task, false); }

  [[nodiscard]] Budget budget(Work limit) const { return Budget(limit, &halt_); }
  void charge(Work work) { work_ += work; }
  [[nodiscard]] Work work() const { return work_; }
  [[nodiscard]] Work work_left() const { return std::max<Work>(0, work_limit_ - work_); }

  /// Ends the search this much before its limits, to leave something for what follows it.
  void reserve(const Reserve& part) {
    deadline_ -= part.seconds;
    work_limit_ -= part.work;
  }
  /// Gives that back, and lifts any halt and the goal. A run that was halted gets a moment at
  /// least, and an interrupted one no more.
  void resume(const Reserve& part);
  /// It may be asked on any thread.
  [[nodiscard]] bool is_halted() const { return halt_.is_set(); }
  [[nodiscard]] bool must_stop();
  [[nodiscard]] StoppedBy stop_reason() const;
  [[nodiscard]] double seconds() const;

  /// Records the best plan and bound so far. If they meet the goal, the search must stop.
  void record(const Tally& now);
  /// Records and reports the last state, and returns them all.
  std::vector<Progress> close(const Tally& last);
  /// Progress then has costs too, in this unit.
  void report_costs(double unit) { cost_unit_ = unit; }

 private:
  void run(std::size_t count, const Task& task, bool watched);
  void run_alone(std::size_t count, const Task& task, bool watched);
  /// Halts at the deadline, and reports progress when that is due. Returns when to look again.
  double watch();
  [[nodiscard]] Progress moment(double seconds) const;

  const SolveOptions& options_;
  Goal goal_;
  bool goal_is_met_ = false;
  int asides_ = 0;
  /// After `resume`, an interrupt no longer halts at once.
  bool is_winding_up_ = false;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double deadline_;
  double next_report_ = 0;
  Work work_limit_;
  Work work_ = 0;
  unsigned threads_;
  mutable Halt halt_;
  std::stop_callback<std::function<void()>> on_stop_;
  std::vector<Progress> history_;
  Tally latest_;
  std::optional<double> cost_unit_;
};

}  // namespace lotpack

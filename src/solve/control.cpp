#include "solve/control.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <future>
#include <system_error>
#include <thread>
#include <utility>

#include "lotpack/error.hpp"
#include "system/system.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

constexpr double kReportSeconds = 0.1;
/// More threads than this only cost memory.
constexpr unsigned kMostThreads = system::kHasThreads ? 256 : 1;

Work work_limit_of(const SolveOptions& options) {
  const Work usual = options.time_limit ? kEndlessWork : kDefaultWorkLimit;
  return std::min(options.work_limit.value_or(usual), kEndlessWork);
}

}  // namespace

Control::Control(const SolveOptions& options, Goal goal)
    : options_(options),
      goal_(std::move(goal)),
      deadline_(options.time_limit.value_or(kNoTimeLimit)),
      work_limit_(work_limit_of(options)),
      threads_(
          std::min(options.threads == 0 ? system::usable_cores() : options.threads, kMostThreads)),
      on_stop_(options.stop, std::function<void()>([this] { halt_.set(); })) {
  if (!(deadline_ >= 0)) {
    throw InputError("the time limit must be a number of seconds, 0 or more");
  }
  if (work_limit_ < 0) {
    throw InputError("the work limit must be 0 or more");
  }
  if (!(options.gap >= 0)) {
    throw InputError("the gap must be a share of 0 or more, such as 0.01");
  }
}

void Control::run(std::size_t count, const Task& task, bool watched) {
  if (threads_ == 1) {
    run_alone(count, task, watched);
    return;
  }
  const std::size_t own = watched ? 0 : std::min<std::size_t>(count, 1);
  std::atomic<std::size_t> next = own;
  const auto abandon = [&] {
    halt_.set();
    next = count;
  };
  const auto work = [&] {
    try {
      for (std::size_t at = next++; at < count; at = next++) {
        task(at);
      }
    } catch (...) {
      abandon();
      throw;
    }
  };
  // These futures wait for their threads when they go out of scope.
  std::vector<std::future<void>> workers;
  try {
    while (own + workers.size() < std::min<std::size_t>(threads_, count)) {
      try {
        workers.push_back(std::async(std::launch::async, work));
      } catch (const std::system_error&) {
        throw SystemError(
            "out of memory for another thread, or past the limit on processes. Allow the process "
            "more, or give fewer --threads");
      }
    }
    if (own > 0) {
      task(0);
      work();
    }
    for (std::future<void>& worker : workers) {
      while (worker.wait_for(std::chrono::duration<double>(watch())) != std::future_status::ready) {
      }
      worker.get();
    }
  } catch (...) {
    abandon();
    throw;
  }
}

void Control::run_alone(std::size_t count, const Task& task, bool watched) {
  // An exception from the progress callback must not unwind a task from just any of its polls.
  std::exception_ptr failure;
  const auto look = [&] {
    try {
      if (!failure) {
        watch();
      }
    } catch (...) {
      failure = std::current_exception();
      halt_.set();
    }
  };
  halt_.look_with(watched ? look : std::function<void()>());
  try {
    for (std::size_t at = 0; at < count && !failure; ++at) {
      if (watched) {
        look();
      }
      task(at);
    }
  } catch (...) {
    failure = failure ? failure : std::current_exception();
    halt_.set();
  }
  halt_.look_with({});
  if (failure) {
    std::rethrow_exception(failure);
  }
}

double Control::watch() {
  const double now = seconds();
  if (now >= deadline_) {
    halt_.set();
  }
  if (now >= next_report_ && !history_.empty() && options_.on_progress) {
    next_report_ = now + kReportSeconds;
    options_.on_progress(moment(now));
  }
  return is_halted() ? kReportSeconds : std::min(kReportSeconds, deadline_ - now);
}

void Control::resume(const Reserve& part) {
  constexpr double kMoment = 0.05;
  halt_.set(false);
  goal_ = {};
  goal_is_met_ = false;
  is_winding_up_ = options_.stop.stop_requested();
  const double soon = seconds() + kMoment;
  deadline_ = is_winding_up_ ? soon : std::max(deadline_ + part.seconds, soon);
  work_limit_ = std::max(work_limit_, work_) + part.work;
}

Control::Aside::Aside(Control& control, double share, Work most)
    : control_(control), deadline_(control.deadline_), work_limit_(control.work_limit_) {
  const double now = control.seconds();
  control.deadline_ = std::min(deadline_, now + share * (deadline_ - now));
  control.work_limit_ =
      control.work_ +
      std::min(most, static_cast<Work>(share * static_cast<double>(control.work_left())));
  ++control.asides_;
}

Control::Aside::~Aside() {
  --control_.asides_;
  control_.deadline_ = deadline_;
  control_.work_limit_ = work_limit_;
  // An interrupt may come between these two lines, so the first must not overwrite the second.
  control_.halt_.set(false);
  if ((control_.options_.stop.stop_requested() && !control_.is_winding_up_) ||
      control_.seconds() >= deadline_) {
    control_.halt_.set();
  }
}

bool Control::must_stop() {
  watch();
  return goal_is_met_ || is_halted() || work_left() == 0;
}

StoppedBy Control::stop_reason() const {
  if (goal_is_met_) {
    return StoppedBy::gap;
  }
  if (options_.stop.stop_requested()) {
    return StoppedBy::interrupt;
  }
  return is_halted() ? StoppedBy::time_limit : StoppedBy::work_limit;
}

double Control::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Progress Control::moment(double seconds) const {
  Progress now{seconds, latest_.batches, latest_.lower_bound};
  if (cost_unit_) {
    now.cost = static_cast<double>(latest_.cost) * *cost_unit_;
    now.cost_bound = static_cast<double>(latest_.cost_bound) * *cost_unit_;
  }
  return now;
}

void Control::record(const Tally& now) {
  if (asides_ > 0) {
    return;
  }
  // A halt cuts tasks short, so what they found would not repeat.
  goal_is_met_ |=
      goal_ && !is_halted() && fits_64_bits(now.cost) &&
      goal_(static_cast<std::int64_t>(now.cost), static_cast<std::int64_t>(now.cost_bound));
  if (std::exchange(latest_, now) != now || history_.empty()) {
    history_.push_back(moment(seconds()));
  }
}

std::vector<Progress> Control::close(const Tally& last) {
  latest_ = last;
  history_.push_back(moment(seconds()));
  if (options_.on_progress) {
    options_.on_progress(history_.back());
  }
  return std::move(history_);
}

}  // namespace lotpack

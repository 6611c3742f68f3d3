// Every loop that can run long polls one Budget. Work is counted, not timed, so a run that no
// clock or signal ends repeats exactly.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <limits>

namespace lotpack {

/// One unit is about 10 ns of one core. Techniques share time by it, so each must keep near that.
using Work = std::int64_t;

inline constexpr Work kWorkPerMillisecond = 100'000;
inline constexpr Work kEndlessWork = std::numeric_limits<Work>::max() / 4;

/// The work that one task may do. Not shared between threads.
class Budget {
 public:
  /// Another thread sets `halt` at a time limit or an interrupt.
  explicit Budget(Work limit = kEndlessWork, const std::atomic<bool>* halt = nullptr)
      : limit_(limit), halt_(halt) {}

  /// Counts work, and returns whether the task may go on.
  bool spend(Work work) {
    spent_ += work;
    return !exhausted();
  }

  /// The task should pause at its next convenient point.
  [[nodiscard]] bool exhausted() const { return spent_ >= limit_ || halted(); }
  /// The run is over: the task must return within milliseconds, even in the middle of a step.
  [[nodiscard]] bool halted() const {
    return halt_ != nullptr && halt_->load(std::memory_order_relaxed);
  }

  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] Work left() const { return std::max<Work>(0, limit_ - spent_); }

  /// A budget for a subtask, which halts with this one. The caller adds what it spent.
  [[nodiscard]] Budget part(Work most) const { return Budget(std::min(most, left()), halt_); }
  /// The same for a subtask that must not pause, and so may overrun this budget.
  [[nodiscard]] Budget subtask(Work work) const { return Budget(work, halt_); }

 private:
  Work limit_;
  Work spent_ = 0;
  const std::atomic<bool>* halt_;
};

}  // namespace lotpack

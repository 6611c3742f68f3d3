// Every loop that can run long polls one Budget. Work is counted, not timed, so a run that no
// clock or signal ends repeats exactly.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "util/halt.hpp"

namespace lotpack {

/// One unit is about 10 ns of one core. Techniques share time by it, so each must keep near that.
using Work = std::int64_t;

inline constexpr Work kWorkPerMillisecond = 100'000;
inline constexpr Work kEndlessWork = std::numeric_limits<Work>::max() / 4;

/// The work that one task may do. Not shared between threads.
class Budget {
 public:
  explicit Budget(Work limit = kEndlessWork, Halt* halt = nullptr) : limit_(limit), halt_(halt) {}

  /// Counts work, and returns whether the task may go on.
  bool spend(Work work) {
    spent_ += work;
    return !polls_halt(work) && spent_ < limit_;
  }

  /// The task should pause at its next convenient point.
  [[nodiscard]] bool exhausted() const { return spent_ >= limit_ || halted(); }
  /// The run is over: the task must return within milliseconds, even in the middle of a step.
  [[nodiscard]] bool halted() const { return polls_halt(kPollWork); }

  [[nodiscard]] Work spent() const { return spent_; }
  [[nodiscard]] Work left() const { return std::max<Work>(0, limit_ - spent_); }

  /// A budget for a subtask, which halts with this one. The caller adds what it spent.
  [[nodiscard]] Budget part(Work most) const { return Budget(std::min(most, left()), halt_); }
  /// The same for a subtask that must not pause, and so may overrun this budget.
  [[nodiscard]] Budget subtask(Work work) const { return Budget(work, halt_); }

 private:
  /// What the halt takes a bare poll for, since some loops count their work only at the end.
  static constexpr Work kPollWork = 500;

  [[nodiscard]] bool polls_halt(Work work) const {
    if (halt_ == nullptr) {
      return false;
    }
    halt_->pass(work);
    return halt_->is_set();
  }

  Work limit_;
  Work spent_ = 0;
  Halt* halt_;
};

}  // namespace lotpack

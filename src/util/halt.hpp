// The flag that ends a run's tasks at a time limit or an interrupt.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <utility>

namespace lotpack {

/// Another thread may watch the clock and set the flag. Where a run has only one, its tasks take
/// that on: as they poll, the flag calls `look` about once a millisecond.
class Halt {
 public:
  void set(bool is_set = true) { is_set_ = is_set; }
  [[nodiscard]] bool is_set() const { return is_set_.load(std::memory_order_relaxed); }

  /// `look` must not throw. While it is not empty, only one thread may call `pass`.
  void look_with(std::function<void()> look) { look_ = std::move(look); }
  /// Counts work that a task has done, in the units of a Budget.
  void pass(std::int64_t work) {
    if (look_) {
      until_look_ -= work;
      if (until_look_ < 0) [[unlikely]] {
        look();
      }
    }
  }

 private:
  static constexpr std::int64_t kWorkBetweenLooks = 100'000;

  [[gnu::noinline]] void look() {
    until_look_ = kWorkBetweenLooks;
    look_();
  }

  std::atomic<bool> is_set_ = false;
  std::function<void()> look_;
  std::int64_t until_look_ = 0;
};

}  // namespace lotpack

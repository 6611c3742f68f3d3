#pragma once

#include <coroutine>
#include <memory>

namespace lotpack {

/// A function that can pause, with `co_await std::suspend_always{}`, and go on later. It starts
/// paused, and its exceptions pass to whoever resumed it.
class Resumable {
 public:
  struct promise_type {  // NOLINT(readability-identifier-naming): the language fixes the name.
    Resumable get_return_object() { return Resumable(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() noexcept { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() { throw; }
  };

  [[nodiscard]] bool done() const { return Handle::from_address(frame_.get()).done(); }

  /// Runs to the next pause, and returns false if it has ended instead.
  bool advance() {
    if (!done()) {
      Handle::from_address(frame_.get()).resume();
    }
    return !done();
  }

 private:
  using Handle = std::coroutine_handle<promise_type>;
  struct Destroy {
    void operator()(void* frame) const { Handle::from_address(frame).destroy(); }
  };

  explicit Resumable(Handle handle) : frame_(handle.address()) {}

  std::unique_ptr<void, Destroy> frame_;
};

}  // namespace lotpack

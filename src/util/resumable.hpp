#pragma once

#include <coroutine>
#include <memory>

namespace lotpack {

/// A function that can pause, with `co_await std::suspend_always{}`, and go on later. It starts
/// paused, and its exceptions pass to whoever resumed it. `co_await other()` runs another to its
/// end, and pauses whenever that does.
class Resumable {
 public:
  struct promise_type {  // NOLINT(readability-identifier-naming): the language fixes the name.
    Resumable get_return_object() { return Resumable(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() noexcept { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() { throw; }

    Resumable* awaited = nullptr;
  };

  [[nodiscard]] bool done() const { return handle().done(); }

  /// Runs to the next pause, and returns false if it has ended instead.
  bool advance() {
    if (done()) {
      return false;
    }
    Resumable*& awaited = handle().promise().awaited;
    if (awaited != nullptr && awaited->advance()) {
      return true;
    }
    awaited = nullptr;
    handle().resume();
    return !done();
  }

  bool await_ready() { return !advance(); }
  void await_suspend(std::coroutine_handle<promise_type> caller) {
    caller.promise().awaited = this;
  }
  void await_resume() const {}

 private:
  using Handle = std::coroutine_handle<promise_type>;
  struct Destroy {
    void operator()(void* frame) const { Handle::from_address(frame).destroy(); }
  };

  explicit Resumable(Handle handle) : frame_(handle.address()) {}
  [[nodiscard]] Handle handle() const { return Handle::from_address(frame_.get()); }

  std::unique_ptr<void, Destroy> frame_;
};

}  // namespace lotpack

// A solve runs without the GIL, and takes it back at each report of progress: to let Python's
// signal handlers run, and to call the user's function. The first KeyboardInterrupt ends the run as
// a limit does, so that its plan is returned. A second one, or any other exception, passes to the
// caller.
#include <algorithm>
#include <stop_token>

#include "bindings.hpp"
#include "lotpack/call.hpp"
#include "lotpack/search_options.hpp"
#include "lotpack/summary.hpp"

namespace lotpack::python {
namespace {

class Listener {
 public:
  explicit Listener(nb::handle on_progress) : on_progress_(on_progress) {}

  [[nodiscard]] std::stop_token token() const { return stop_.get_token(); }

  /// Needs the GIL. With no progress, it only lets the signal handlers run.
  void poll(const Progress* now) {
    try {
      if (PyErr_CheckSignals() != 0) {
        throw nb::python_error();
      }
      if (now != nullptr && !on_progress_.is_none() &&
          nb::cast<bool>(on_progress_(now->seconds, now->batches, now->lower_bound, now->cost,
                                      now->cost_bound))) {
        stop_.request_stop();
      }
    } catch (const nb::python_error& error) {
      if (interrupted_ || !error.matches(PyExc_KeyboardInterrupt)) {
        throw;
      }
      interrupted_ = true;
      stop_.request_stop();
    }
  }

 private:
  nb::handle on_progress_;
  std::stop_source stop_;
  bool interrupted_ = false;
};

/// Calls `search(options)`. `spent` is the part of the time limit that reading has used.
template <typename Search>
auto listened_to(const Search& search, const Flags& flags, double spent,
                 const WrittenPlan* start_from, nb::handle on_progress, bool wants_proof = false) {
  SolveOptions options = search_options(flags);
  if (options.time_limit) {
    options.time_limit = std::max(0.0, *options.time_limit - spent);
  }
  options.proof = wants_proof;
  if (start_from != nullptr) {
    options.start_from = *start_from;
  }
  Listener listener(on_progress);
  options.stop = listener.token();
  options.on_progress = [&](const Progress& now) {
    const nb::gil_scoped_acquire held;
    listener.poll(&now);
  };
  auto result = without_gil([&] { return search(options); });
  // A Ctrl-C since the last report would otherwise be raised on return, and cost the plan.
  listener.poll(nullptr);
  return result;
}

Result solve_problem(const Problem& problem, const Flags& flags, double spent,
                     const WrittenPlan* start_from, nb::handle on_progress) {
  return listened_to([&](const SolveOptions& options) { return solve(problem, options); }, flags,
                     spent, start_from, on_progress, flags.contains("proof"));
}

nb::tuple ask_what_if(const Problem& problem, const Flags& flags, double spent,
                      nb::handle on_progress) {
  const WhatIf answer =
      listened_to([&](const SolveOptions& options) { return what_if(problem, options); }, flags,
                  spent, nullptr, on_progress);
  return nb::make_tuple(to_str(what_if_json(answer)), to_str(what_if_text(answer)));
}

nb::tuple answer_request(const nb::bytes& request, const std::string& ask, nb::handle on_progress) {
  Listener listener(on_progress);
  const auto poll = [&](const Progress& now) {
    const nb::gil_scoped_acquire held;
    listener.poll(&now);
  };
  const std::string_view text(request.c_str(), request.size());
  const Answer answer = without_gil(
      [&] { return call(text, {.ask = ask, .on_progress = poll, .stop = listener.token()}); });
  return nb::make_tuple(to_str(answer.json), answer.exit);
}

}  // namespace

void bind_solving(nb::module_& module) {
  module.def("solve", solve_problem, nb::arg("problem"), nb::arg("flags"), nb::arg("spent"),
             nb::arg("start_from").none(), nb::arg("on_progress").none());
  module.def("what_if", ask_what_if, nb::arg("problem"), nb::arg("flags"), nb::arg("spent"),
             nb::arg("on_progress").none());
  module.def("call", answer_request, nb::arg("request"), nb::arg("ask"),
             nb::arg("on_progress").none());
  module.def("tidy", [](const Problem& problem, const WrittenPlan& plan) {
    return without_gil([&] { return tidy(problem, plan); });
  });
}

}  // namespace lotpack::python

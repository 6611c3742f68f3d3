#include "solve/first_plan.hpp"

#include <fmt/format.h>

#include "construct/best_fit.hpp"
#include "construct/greedy.hpp"
#include "construct/halves.hpp"
#include "construct/interval.hpp"
#include "construct/matching_method.hpp"
#include "construct/set_cover.hpp"
#include "lotpack/error.hpp"
#include "postsolve/tidy.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"

namespace lotpack {
namespace {

/// The flags that keep the problem's orders from being cut freely.
std::string flags_against_cutting(const ProblemData& data) {
  if (data.all_whole) {
    return "--whole";
  }
  if (data.whole.empty()) {
    return "--min-piece";
  }
  return data.min_piece > 0 ? "--min-piece and --whole-if" : "--whole-if";
}

/// What the method needs and the problem lacks; empty if nothing.
std::string unmet_need(Method method, const Problem& problem) {
  const Instance& instance = residual_instance(problem);
  const std::uint32_t limit = instance.orders_per_batch;
  if ((method == Method::matching || method == Method::halves) && limit != 2) {
    return "it pairs pieces, so it needs --orders-per-batch 2";
  }
  if (method == Method::set_cover && limit == kUnlimited) {
    return "it cuts orders into k-ths of a batch, so it needs a number for --orders-per-batch";
  }
  if (method == Method::interval && limit != kUnlimited) {
    return "it is exact only with --orders-per-batch unlimited";
  }
  if (method == Method::interval && !is_interval(instance)) {
    return "it takes --same rules and one --overlap or --within rule, and no other";
  }
  if (method == Method::automatic || instance.cuts_freely() ||
      (method == Method::matching && instance.all_whole())) {
    return {};
  }
  return fmt::format("it cuts orders freely{}, so it cannot honour {}",
                     method == Method::matching ? " or keeps all whole" : "",
                     flags_against_cutting(problem.data()));
}

Construction best_start(const Instance& instance) {
  if (instance.orders_per_batch == 2 && (instance.cuts_freely() || instance.all_whole())) {
    return construct_matching(instance);
  }
  const bool sweeps = instance.cuts_freely() && is_interval(instance);
  if (sweeps && instance.orders_per_batch >= instance.size()) {
    return construct_interval(instance);
  }
  Plan best = construct_best_fit(instance);
  const auto consider = [&](Construction other) {
    if (other.plan.batch_count() < best.batch_count()) {
      best = std::move(other.plan);
    }
  };
  if (instance.orders_per_batch == 2) {
    consider(construct_matching(instance));
  } else if (instance.cuts_freely()) {
    consider(construct_greedy(instance));
  }
  if (sweeps) {
    consider(construct_interval(instance));
  }
  const BatchCount count = best.batch_count();
  return {std::move(best), count};
}

Construction construct_by(Method method, const Instance& instance) {
  switch (method) {
    case Method::matching:
      return construct_matching(instance);
    case Method::halves:
      return construct_halves(instance);
    case Method::set_cover:
      return construct_set_cover(instance);
    case Method::greedy:
      return construct_greedy(instance);
    case Method::interval:
      return construct_interval(instance);
    case Method::automatic:
      break;
  }
  return best_start(instance);
}

}  // namespace

void require_method_applies(Method method, const Problem& problem) {
  if (const std::string need = unmet_need(method, problem); !need.empty()) {
    throw InputError(fmt::format("--method {} does not apply: {}. --method auto takes any problem.",
                                 to_string(method), need));
  }
}

Construction first_plan(Method method, const Instance& instance) {
  Construction construction = construct_by(method, instance);
  construction.plan = tidy_plan(instance, construction.plan);
  return construction;
}

}  // namespace lotpack

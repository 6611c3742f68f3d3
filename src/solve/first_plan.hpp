#pragma once

#include "construct/construction.hpp"
#include "lotpack/result.hpp"
#include "model/instance.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// The tidied plan of a method that applies. For `auto`, the best of those that suit the instance.
/// Once `budget` halts, it makes only what the guarantees need.
Construction first_plan(Method method, const Instance& instance, const Budget& budget = Budget());

/// Whether a maximum matching of whole orders solves the instance, which proves its own plan.
inline bool is_matching_problem(const Instance& instance) {
  return instance.is_plain() && instance.orders_per_batch == 2 && instance.all_whole();
}

}  // namespace lotpack

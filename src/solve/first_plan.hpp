#pragma once

#include "construct/construction.hpp"
#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// Throws InputError, saying why, unless `method` can plan the problem and keep its guarantee.
void require_method_applies(Method method, const Problem& problem);

/// The tidied plan of a method that applies. For `auto`, the best of those that suit the instance.
Construction first_plan(Method method, const Instance& instance);

/// Whether a maximum matching of whole orders solves the instance, which proves its own plan.
inline bool is_matching_problem(const Instance& instance) {
  return instance.orders_per_batch == 2 && instance.all_whole();
}

}  // namespace lotpack

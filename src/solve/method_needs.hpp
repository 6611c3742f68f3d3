#pragma once

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// Throws InputError, saying why, unless `method` can plan the instance and keep its guarantee. It
/// is that of the problem, or of one of its components.
void require_method_applies(Method method, const Problem& problem, const Instance& instance);

}  // namespace lotpack

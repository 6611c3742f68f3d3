#pragma once

#include <span>

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "solve/component.hpp"

namespace lotpack {

/// Tells in the result where its gap lies.
void describe_open_components(const Problem& problem, std::span<const Component> components,
                              Result& result);

}  // namespace lotpack

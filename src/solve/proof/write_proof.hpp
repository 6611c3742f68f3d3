#pragma once

#include <span>

#include "solve/component.hpp"
#include "solve/control.hpp"

namespace lotpack {

/// Gives the result its proof and its certified bound. `components` gave its bound.
void write_proof(const Problem& problem, std::span<const Component> components, Control& control,
                 Result& result);

}  // namespace lotpack

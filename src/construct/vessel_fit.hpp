#pragma once

#include "model/instance.hpp"

namespace lotpack {

/// A first plan for an instance that is not plain, and has been presolved.
Plan construct_vessel_fit(const Instance& instance);

}  // namespace lotpack

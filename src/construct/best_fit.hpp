#pragma once

#include "model/instance.hpp"

namespace lotpack {

/// A quick valid plan for any instance: any k, whole orders and smallest pieces. It has no ratio.
Plan construct_best_fit(const Instance& instance);

}  // namespace lotpack

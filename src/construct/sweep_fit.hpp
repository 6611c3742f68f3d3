#pragma once

#include "model/instance.hpp"

namespace lotpack {

/// A valid plan for an instance with a range rule, for where rules limit a batch more than its
/// capacity does. It has no ratio.
Plan construct_sweep_fit(const Instance& instance, std::size_t rule);

}  // namespace lotpack

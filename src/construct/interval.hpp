#pragma once

#include "construct/construction.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// Whether the rules are classes and at most one range rule. Neither k nor cutting is looked at.
bool is_interval(const Instance& instance);

/// The sweep, for an instance that `is_interval` and whose orders cut freely. With no limit on k
/// it is optimal, and `constructed` equals the window bound. With a limit it is only valid.
Construction construct_interval(const Instance& instance);

}  // namespace lotpack

#pragma once

#include "model/instance.hpp"

namespace lotpack {

/// How many orders each may share with, on average. Under rules it is estimated from a sample.
double mean_partners(const Instance& instance);

}  // namespace lotpack

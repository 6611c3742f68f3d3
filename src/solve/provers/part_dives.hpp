// Large neighbourhood search (Shaw, 1998) with a dive as its repair. Some batches of the plan
// become an instance of their own, so the size of the whole does not matter. A plan of the part is
// kept unless it costs more. Dives fix tight batches first, so at a tie the waste gathers in few
// batches, until one of them empties.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// `instance` must outlive the technique.
std::unique_ptr<Technique> make_part_dives(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack

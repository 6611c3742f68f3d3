// Branch-and-cut (Padberg and Rinaldi, 1991) on the clique cover, as a technique.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// Null unless the cover is exact for the instance, which must outlive the technique. It ends at
/// once if the cliques turn out to be too many.
std::unique_ptr<Technique> make_branch_and_cut(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack

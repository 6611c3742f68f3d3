// The resumable searches, as techniques. `instance` must outlive each.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// The complete search over supports; null unless the instance is small and has smallest pieces.
std::unique_ptr<Technique> make_supports(const Instance& instance, std::uint64_t seed);

/// The ejection search, which works while the best plan cuts no order; null if it is too large.
std::unique_ptr<Technique> make_ejection(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack

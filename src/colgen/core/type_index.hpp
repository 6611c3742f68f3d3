#pragma once

#include <cstdint>

namespace lotpack {

/// Orders that share their rows of the master are one type.
using TypeIndex = std::uint32_t;

}  // namespace lotpack

// Each target reads any bytes, or refuses them with one of the library's own errors. Anything else
// is a fault: a crash, another exception, a sanitizer's report or a hang.
#pragma once

#include <cstdlib>
#include <string_view>

namespace lotpack::fuzz {

/// Each target defines this.
void try_input(std::string_view bytes);

}  // namespace lotpack::fuzz

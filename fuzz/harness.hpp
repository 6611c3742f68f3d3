// Each target reads any bytes, or refuses them with one of the library's own errors. Anything else
// is a fault: a crash, another exception, a sanitizer's report or a hang.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "lotpack/error.hpp"

namespace lotpack::fuzz {

/// Each target defines this.
void try_input(std::string_view bytes);

template <typename Read>
void may_refuse(Read read) {
  try {
    read();
  } catch (const Error& error) {
    if (*error.what() == '\0') {
      std::abort();
    }
  }
}

}  // namespace lotpack::fuzz

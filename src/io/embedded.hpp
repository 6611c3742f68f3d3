#pragma once

#include <string_view>

namespace lotpack::io {

/// One of the files that src/CMakeLists.txt puts into the library, by its path in the checkout.
/// Empty for any other.
std::string_view embedded_file(std::string_view path);

}  // namespace lotpack::io

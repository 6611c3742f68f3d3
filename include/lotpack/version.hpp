#pragma once

#include <string_view>

namespace lotpack {

std::string_view version();

}  // namespace lotpack

#pragma once

#include <filesystem>
#include <string_view>

namespace lotpack {

/// The path that a name in UTF-8 means. On Windows, the constructors of `path` assume a code page.
std::filesystem::path path_named(std::string_view name);

}  // namespace lotpack

#pragma once

#include <filesystem>
#include <string_view>

namespace lotpack::test {

/// A file under tests/data.
std::filesystem::path data_file(std::string_view name);

}  // namespace lotpack::test

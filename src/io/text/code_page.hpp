#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::io {

/// The legacy code pages that `bytes` may be in, likeliest first. `expected` holds names that the
/// text should contain, such as the columns that flags name.
std::vector<std::string> likely_code_pages(std::string_view bytes,
                                           std::span<const std::string> expected);

}  // namespace lotpack::io

#pragma once

#include <string>
#include <string_view>

#include "io/text/decode.hpp"

namespace lotpack::io {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// Throws InputError, naming `file`, if the bytes are damaged or unpack to more than the limit.
Content gunzip(std::string_view bytes, const std::string& file);

}  // namespace lotpack::io

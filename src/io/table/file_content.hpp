#pragma once

#include "io/text/decode.hpp"
#include "lotpack/table.hpp"

namespace lotpack::io {

/// All the bytes of a file, of standard input or of an upload, unpacked if they are gzip.
Content content_of(const Source& source);

}  // namespace lotpack::io

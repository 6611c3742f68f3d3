#pragma once

#include <cstddef>
#include <ostream>
#include <string>

namespace lotpack::io {

/// Gathers lines in `text`, since a stream is slow for each call.
struct LineBuffer {
  std::ostream& out;
  std::string text;

  /// Both return whether the stream still takes text.
  bool flush() {
    out.write(text.data(), static_cast<std::streamsize>(text.size()));
    text.clear();
    return out.good();
  }
  bool flush_if_full() { return text.size() < (std::size_t{1} << 16U) || flush(); }
};

}  // namespace lotpack::io

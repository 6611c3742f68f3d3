#include "io/text/gzip.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>
#include <vector>

#include "io/limits.hpp"
#include "io/messages.hpp"

namespace lotpack::io {

Content gunzip(std::string_view bytes, const std::string& file) {
  constexpr int kWithGzipHeader = 16;
  z_stream stream{};
  if (inflateInit2(&stream, kWithGzipHeader + MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, &inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));  // It is only read.
  stream.avail_in = static_cast<uInt>(bytes.size());

  const std::uint64_t most =
      std::clamp(bytes.size() * kMostExpansion, kHarmlessBytes, kMostFileBytes);
  auto text = std::make_shared<std::string>();
  std::vector<char> chunk(65'536);
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = static_cast<uInt>(chunk.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) {
      throw std::bad_alloc();
    }
    if (status != Z_OK && status != Z_STREAM_END) {
      fail({.file = file}, fmt::format("the gzip file is damaged ({}); fetch or pack it again",
                                       stream.msg != nullptr ? stream.msg : "it was cut off"));
    }
    text->append(chunk.data(), chunk.size() - stream.avail_out);
    if (text->size() > most) {
      fail({.file = file}, fmt::format("the file unpacks to more than the limit of 4 GB, or of {} "
                                       "times its size; unpack it first",
                                       kMostExpansion));
    }
    // Packed files may be joined end to end, and padded with zero bytes.
    if (status == Z_STREAM_END) {
      if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string_view::npos) {
        return {*text, text};
      }
      inflateReset(&stream);
    }
  }
}

}  // namespace lotpack::io

#ifndef _WIN32

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <new>

#include "system/encodings.hpp"

namespace lotpack::system {

std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding) {
  // After a slash come options that make iconv drop what it cannot read.
  if (encoding.empty() || encoding.find('/') != std::string::npos) {
    return std::nullopt;
  }
  // Of the names for these two, only one is known to every iconv.
  const char* name = encoding == "uhc" ? "cp949" : encoding == "cp936" ? "gbk" : encoding.c_str();
  iconv_t opened = iconv_open("UTF-8", name);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    if (errno == ENOMEM) {
      throw std::bad_alloc();
    }
    return std::nullopt;
  }
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, &iconv_close);

  Converted result{.complete = true};
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
  std::size_t left = bytes.size();
  std::array<char, 16'384> chunk{};
  // The last call, with no input, releases a letter that waited for a combining mark.
  for (bool last = false; !last && result.complete;) {
    last = left == 0;
    char* out = chunk.data();
    std::size_t room = chunk.size();
    const std::size_t status = iconv(converter.get(), last ? nullptr : &in, &left, &out, &room);
    result.complete = status != static_cast<std::size_t>(-1) || errno == E2BIG;
    result.text.append(chunk.data(), out);
  }
  return result;
}

}  // namespace lotpack::system

#endif

#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace lotpack::io {

/// Bytes or text, and whatever keeps them alive.
struct Content {
  std::string_view text;
  std::shared_ptr<const void> owner;
};

struct Decoded {
  /// UTF-8, with no byte-order mark, and no fence of Markdown around it.
  Content content;
  /// Empty unless a legacy code page had to be guessed.
  std::string guessed;
  std::string encoding = "UTF-8";
};

struct DecodeRequest {
  std::string file;
  /// Used unless the file opens with a byte-order mark.
  std::string encoding;
  /// Whether `encoding` was given for another file, and so yields to valid UTF-8.
  bool only_a_hint = false;
};

/// Throws InputError if the bytes are not text in the encoding that was given or can be told.
Decoded decode(Content bytes, const DecodeRequest& request);

/// The name under which the system reads files that are said to be in `encoding`.
std::string iconv_name(std::string_view encoding);

}  // namespace lotpack::io

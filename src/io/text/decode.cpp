#include "io/text/decode.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/text/code_page.hpp"
#include "io/text/convert.hpp"

namespace lotpack::io {
namespace {

constexpr std::size_t kProbeBytes = 4096;

/// The encoding that the start of the file shows, by a byte-order mark or by UTF-16's zero bytes.
std::string marked_encoding(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kMarks{{
      {"\xEF\xBB\xBF", "UTF-8"},
      {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
      {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
      {"\xFF\xFE", "UTF-16LE"},
      {"\xFE\xFF", "UTF-16BE"},
  }};
  for (const auto& [mark, name] : kMarks) {
    if (bytes.starts_with(mark)) {
      return std::string(name);
    }
  }
  const std::string_view probe = bytes.substr(0, kProbeBytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < probe.size(); ++at) {
    zeros[at % 2] += probe[at] == '\0' ? 1 : 0;
  }
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more * 6 > probe.size() && more > fewer * 8) {
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  }
  return {};
}

bool looks_binary(std::string_view bytes) {
  const std::string_view probe = bytes.substr(0, kProbeBytes);
  const auto controls = std::count_if(probe.begin(), probe.end(), [](char c) {
    return is_ascii(c) && c < ' ' && c != '\0' && (c < '\t' || c > '\r') && c != '\x1B';
  });
  return controls > 8 && static_cast<std::size_t>(controls) * 20 > probe.size();
}

/// Whether more stretches of bytes beyond ASCII are UTF-8 than are not, or as many.
bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t lead = 0;
  const auto* start = std::find_if_not(bytes.begin(), bytes.end(), is_ascii);
  while (start != bytes.end()) {
    const std::string_view stretch(start, std::find_if(start, bytes.end(), is_ascii));
    lead += valid_utf8_length(stretch) == stretch.size() ? 1 : -1;
    start = std::find_if_not(stretch.end(), bytes.end(), is_ascii);
  }
  return lead >= 0;
}

[[noreturn]] void fail_after(std::string_view good, const std::string& file,
                             std::string_view encoding) {
  const auto breaks = std::max(std::count(good.begin(), good.end(), '\n'),
                               std::count(good.begin(), good.end(), '\r'));
  fail({.flag = "encoding", .file = file, .row = static_cast<std::uint64_t>(breaks) + 1},
       fmt::format("this line is not valid {}. Retype it, save the file as UTF-8, or name its "
                   "encoding with --encoding, such as windows-1252",
                   encoding));
}

Content without_mark(Content content) {
  while (take(content.text, "\xEF\xBB\xBF")) {
  }
  return content;
}

Content owned_text(std::string text) {
  auto owner = std::make_shared<const std::string>(std::move(text));
  return without_mark({*owner, owner});
}

Content decode_as(const Content& bytes, const std::string& encoding, const std::string& file) {
  if (encoding == "UTF-8") {
    const std::size_t valid = valid_utf8_length(bytes.text);
    if (valid < bytes.text.size()) {
      fail_after(bytes.text.substr(0, valid), file, encoding);
    }
    return without_mark(bytes);
  }
  std::optional<Converted> converted = convert_to_utf8(bytes.text, encoding);
  if (!converted) {
    throw SystemError(fmt::format("this system's iconv cannot read {}", encoding));
  }
  if (!converted->complete) {
    fail_after(converted->text, file, encoding);
  }
  return owned_text(std::move(converted->text));
}

Decoded decode_bytes(Content bytes, const DecodeRequest& request) {
  if (const std::string marked = marked_encoding(bytes.text); !marked.empty()) {
    return {decode_as(bytes, marked, request.file), "", marked};
  }
  if (!request.encoding.empty() && !request.only_a_hint) {
    return {decode_as(bytes, request.encoding, request.file), "", request.encoding};
  }
  if (looks_binary(bytes.text)) {
    fail({.file = request.file}, "this is not a text file; give CSV, JSON or a workbook");
  }
  const std::size_t valid = valid_utf8_length(bytes.text);
  if (valid == bytes.text.size()) {
    return {std::move(bytes)};
  }
  if (!request.encoding.empty()) {
    return {decode_as(bytes, request.encoding, request.file), "", request.encoding};
  }
  if (!is_mostly_utf8(bytes.text)) {
    for (const std::string& page : likely_code_pages(bytes.text, request.expected)) {
      if (auto converted = convert_to_utf8(bytes.text, page); converted && converted->complete) {
        return {owned_text(std::move(converted->text)), page, page};
      }
    }
  }
  fail_after(bytes.text.substr(0, valid), request.file, "UTF-8");
}

/// Text that was copied from Markdown stands between two lines of backticks. The first line's end
/// stays, so that rows keep their numbers.
std::string_view without_fence(std::string_view text) {
  if (!text.starts_with("```")) {
    return text;
  }
  const std::size_t start = text.find_first_of("\r\n");
  const std::size_t end = text.rfind("```");
  const bool is_closed =
      start < end && text.find_first_not_of("`\r\n ", end) == std::string_view::npos;
  return is_closed ? text.substr(start, end - start) : text;
}

}  // namespace

Decoded decode(Content bytes, const DecodeRequest& request) {
  Decoded decoded = decode_bytes(std::move(bytes), request);
  decoded.content.text = without_fence(decoded.content.text);
  return decoded;
}

}  // namespace lotpack::io

#include "io/text/decode.hpp"

#include <fmt/format.h>
#include <uchardet.h>

#include <array>
#include <utility>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "system/encodings.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The encoding that a byte-order mark names. Empty if there is none.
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
  return {};
}

bool looks_binary(std::string_view bytes) {
  constexpr std::size_t kProbeBytes = 4096;
  const std::string_view probe = bytes.substr(0, kProbeBytes);
  const auto controls = std::count_if(probe.begin(), probe.end(), [](char c) {
    return is_ascii(c) && c < ' ' && c != '\0' && (c < '\t' || c > '\r') && c != '\x1B';
  });
  // Zero bytes may pad a cell, but no text opens with them.
  return probe.find('\0') < 2 ||
         (controls > 8 && static_cast<std::size_t>(controls) * 20 > probe.size());
}

/// uchardet's answer, from the line of the first byte that is not UTF-8. Empty if it has none.
std::string guessed_encoding(std::string_view bytes, std::size_t valid) {
  constexpr std::size_t kSampleBytes = 1'000'000;
  const std::string_view sample = bytes.substr(bytes.find_last_of("\r\n", valid) + 1, kSampleBytes);
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       &uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  return iconv_name(uchardet_get_charset(detector.get()));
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
  std::optional<system::Converted> converted = system::convert_to_utf8(bytes.text, encoding);
  if (!converted) {
    throw SystemError(fmt::format("this system cannot read {}", encoding));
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
    fail({.file = request.file},
         "this is not a text file; give CSV, JSON or a workbook. For UTF-16 with no byte-order "
         "mark, give --encoding utf-16le or utf-16be");
  }
  const std::size_t valid = valid_utf8_length(bytes.text);
  if (valid == bytes.text.size()) {
    return {std::move(bytes)};
  }
  if (!request.encoding.empty()) {
    return {decode_as(bytes, request.encoding, request.file), "", request.encoding};
  }
  const std::string guessed = guessed_encoding(bytes.text, valid);
  std::optional<system::Converted> converted = system::convert_to_utf8(bytes.text, guessed);
  if (!converted || !converted->complete) {
    fail_after(bytes.text.substr(0, valid), request.file, "UTF-8");
  }
  return {owned_text(std::move(converted->text)), guessed, guessed};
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

std::string iconv_name(std::string_view encoding) {
  const std::string name = fold_text(encoding);
  // iconv's own Shift_JIS turns a backslash into a yen sign.
  return is_among(name, "shift_jis shift-jis sjis") ? "cp932" : name;
}

Decoded decode(Content bytes, const DecodeRequest& request) {
  Decoded decoded = decode_bytes(std::move(bytes), request);
  decoded.content.text = without_fence(decoded.content.text);
  return decoded;
}

}  // namespace lotpack::io

#include "io/workbook/xls_records.hpp"

#include <algorithm>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/workbook/compound_file.hpp"
#include "io/workbook/xml.hpp"
#include "system/encodings.hpp"

namespace lotpack::io {

XlsRecord XlsRecords::next() {
  const auto size = static_cast<std::size_t>(little_endian(stream_, 2, 2));
  if (stream_.size() < 4 + size) {
    fail_damaged(file_, "it ends inside a sheet, so it may have been cut short");
  }
  const auto type = static_cast<XlsRecord>(little_endian(stream_, 0, 2));
  record_ = stream_.substr(4, size);
  stream_.remove_prefix(4 + size);
  return type;
}

bool XlsRecords::exhausted() const {
  return record_.empty() &&
         static_cast<XlsRecord>(little_endian(stream_, 0, 2)) != XlsRecord::continued;
}

bool XlsRecords::refill() {
  const bool used_up = record_.empty();
  while (record_.empty()) {
    if (next() != XlsRecord::continued) {
      fail_damaged(file_, "a record is too short");
    }
  }
  return used_up;
}

std::string_view XlsRecords::take_up_to(std::uint64_t bytes) {
  const std::string_view taken =
      record_.substr(0, static_cast<std::size_t>(std::min<std::uint64_t>(bytes, record_.size())));
  record_.remove_prefix(taken.size());
  return taken;
}

std::uint64_t XlsRecords::number(std::size_t bytes) {
  std::uint64_t value = 0;
  for (std::size_t byte = 0; byte < bytes; ++byte) {
    refill();
    value |= little_endian(take_up_to(1), 0, 1) << (8 * byte);
  }
  return value;
}

void XlsRecords::skip(std::uint64_t bytes) {
  while (bytes > 0) {
    refill();
    bytes -= take_up_to(bytes).size();
  }
}

std::string XlsRecords::decoded(std::string_view bytes, const std::string& encoding) const {
  std::optional<system::Converted> converted = system::convert_to_utf8(bytes, encoding);
  if (converted && converted->complete) {
    return std::move(converted->text);
  }
  if (code_page.empty()) {
    fail_damaged(file_, "a text is not valid " + encoding);
  }
  fail({.flag = "encoding", .file = file_},
       "a text cannot be read as " + encoding +
           ". Name the workbook's encoding with --encoding, such as windows-1250, or save it as "
           ".xlsx");
}

std::string XlsRecords::text(std::size_t length_bytes) {
  const std::uint64_t length = number(length_bytes);
  std::string bytes;
  if (!code_page.empty()) {
    while (bytes.size() < length) {
      bytes += static_cast<char>(number(1));
    }
    if (std::ranges::all_of(bytes, is_ascii)) {
      return bytes;
    }
    has_used_code_page = true;
    return decoded(bytes, code_page);
  }
  constexpr std::uint64_t kWide = 1;
  constexpr std::uint64_t kPhonetic = 4;
  constexpr std::uint64_t kRich = 8;
  std::uint64_t flags = length == 0 && exhausted() ? 0 : number(1);
  std::uint64_t trailer = (flags & kRich) != 0 ? 4 * number(2) : 0;
  trailer += (flags & kPhonetic) != 0 ? number(4) : 0;
  std::string ascii;
  for (std::uint64_t done = 0; done < length; ++done) {
    // Each record that continues a string says anew whether a character takes one byte or two.
    flags = refill() ? number(1) : flags;
    const std::uint64_t unit = number((flags & kWide) != 0 ? 2 : 1);
    bytes.append({static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)});
    ascii.append(unit < 0x80 ? 1 : 0, static_cast<char>(unit));
  }
  skip(trailer);
  return ascii.size() == length ? ascii : decoded(bytes, "UTF-16LE");
}

}  // namespace lotpack::io

#include "io/workbook/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <new>
#include <utility>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "util/text.hpp"

namespace lotpack::io {

Archive::Archive(Content bytes, std::string file)
    : bytes_(std::move(bytes)), file_(std::move(file)), zip_(nullptr, &zip_discard) {
  zip_source_t* source =
      zip_source_buffer_create(bytes_.text.data(), bytes_.text.size(), 0, nullptr);
  zip_.reset(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(source);
    refuse("it is not a whole zip file, and may have been cut short");
  }
  std::uint64_t unpacked = 0;
  for (zip_int64_t index = 0; index < zip_get_num_entries(zip_.get(), 0); ++index) {
    zip_stat_t part{};
    zip_stat_index(zip_.get(), index, 0, &part);
    unpacked += std::min(part.size, kMostFileBytes + 1);
  }
  if (unpacked > kMostFileBytes) {
    fail({.file = file_}, "the file unzips to more than the limit of 4 GB; save the orders as CSV");
  }
  if (unpacked > kHarmlessBytes && unpacked / kMostExpansion > bytes_.text.size()) {
    fail({.file = file_},
         fmt::format("the file unzips to {} MB, more than the limit of {} times its size; save the "
                     "orders as CSV",
                     unpacked / 1'000'000, kMostExpansion));
  }
}

std::int64_t Archive::index_of(std::string part) const {
  const zip_int64_t index = zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE);
  // Some programs on Windows write the names as their own paths.
  std::ranges::replace(part, '/', '\\');
  return index >= 0 ? index : zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE);
}

void Archive::parse(const std::string& part, XmlHandler& handler) const {
  zip_stat_t stated{};
  if (!has(part) || zip_stat_index(zip_.get(), index_of(part), 0, &stated) != 0) {
    refuse("it lacks the part " + quote_text(part));
  }
  if (stated.encryption_method != ZIP_EM_NONE) {
    fail({.file = file_}, kEncryptedWorkbook);
  }
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> stream(
      zip_fopen_index(zip_.get(), stated.index, 0), &zip_fclose);
  if (!stream) {
    refuse(zip_strerror(zip_.get()));
  }
  std::uint64_t unpacked = 0;
  const auto read = [&](std::span<char> buffer) {
    const zip_int64_t count = zip_fread(stream.get(), buffer.data(), buffer.size());
    if (count < 0) {
      refuse(zip_file_strerror(stream.get()));
    }
    unpacked += count;
    if (unpacked > stated.size) {
      refuse("a part unzips to more than its stated size, which is its limit");
    }
    return static_cast<std::size_t>(count);
  };
  parse_xml(read, handler, file_);
}

void Archive::refuse(std::string_view reason) const {
  if (zip_ && zip_error_code_zip(zip_get_error(zip_.get())) == ZIP_ER_MEMORY) {
    throw std::bad_alloc();
  }
  fail_damaged(file_, reason);
}

}  // namespace lotpack::io

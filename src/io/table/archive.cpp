#include "io/table/archive.hpp"

#include <fmt/core.h>
#include <zip.h>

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
  // Real sheets shrink about tenfold, and only filler comes near deflate's thousandfold.
  constexpr std::uint64_t kHarmlessBytes = 64'000'000;
  constexpr std::uint64_t kMostExpansion = 200;
  if (unpacked > kHarmlessBytes && unpacked / kMostExpansion > bytes_.text.size()) {
    fail({.file = file_},
         fmt::format("the file unzips to {} MB, more than the limit of {} times its size; save the "
                     "orders as CSV",
                     unpacked / 1'000'000, kMostExpansion));
  }
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Archive::parse(const std::string& part, XmlHandler& handler) const {
  zip_stat_t stated{};
  if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0) {
    refuse("it lacks the part " + quote_text(part));
  }
  if (stated.encryption_method != ZIP_EM_NONE) {
    fail({.file = file_}, "the workbook is encrypted; save a copy without a password");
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
  fail({.file = file_},
       fmt::format("the workbook is damaged ({}); export or save it again", reason));
}

}  // namespace lotpack::io

#include "io/table/file_content.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <limits>
#include <new>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/text/gzip.hpp"
#include "system/system.hpp"

namespace lotpack::io {
namespace {

constexpr std::size_t kFirstReadBytes = std::size_t{1} << 20U;

std::string system_reason() { return std::generic_category().message(errno); }

void require_size_in_limit(std::uint64_t bytes, const Place& place) {
  if (bytes > kMostFileBytes) {
    fail(place, "the file is larger than the limit of 4 GB; leave out columns, or split it");
  }
}

/// Grows by `realloc`, which neither clears nor copies large blocks.
class ByteBuffer {
 public:
  /// Reads until the buffer holds `wanted` bytes. Returns false if the input ended first.
  bool fill(std::FILE* file, std::uint64_t bytes, const Place& place) {
    const auto wanted = static_cast<std::size_t>(
        std::min<std::uint64_t>(bytes, std::numeric_limits<std::size_t>::max()));
    auto* grown = static_cast<char*>(std::realloc(bytes_.get(), wanted));
    if (grown == nullptr) {
      throw std::bad_alloc();
    }
    std::ignore = bytes_.release();
    bytes_.reset(grown);
    while (size_ < wanted) {
      std::clearerr(file);
      size_ += std::fread(grown + size_, 1, wanted - size_, file);
      if (std::feof(file) != 0) {
        return false;
      }
      if (std::ferror(file) != 0 && errno != EINTR) {
        fail(place, "cannot read the file: " + system_reason());
      }
    }
    return true;
  }

  [[nodiscard]] std::string_view view() const { return {bytes_.get(), size_}; }

 private:
  std::unique_ptr<char, decltype(&std::free)> bytes_{nullptr, &std::free};
  std::size_t size_ = 0;
};

Content read_all(std::FILE* file, std::uint64_t known_size, const Place& place) {
  require_size_in_limit(known_size, place);
  auto buffer = std::make_shared<ByteBuffer>();
  std::uint64_t wanted = kFirstReadBytes;
  while (buffer->fill(file, wanted, place)) {
    require_size_in_limit(wanted, place);
    if (buffer->view().find_first_not_of('\0') == std::string_view::npos) {
      fail(place, "the file opens with a megabyte of zero bytes; give CSV, JSON or a workbook");
    }
    wanted = wanted <= known_size ? known_size + 1
                                  : std::min<std::uint64_t>(wanted * 2, kMostFileBytes + 1);
  }
  return {buffer->view(), buffer};
}

Content stored_content(const Source& source) {
  const Place place{.file = source.name()};
  if (source.columns()) {
    fail(place, "a file is needed here, not a table");
  }
  if (source.content()) {
    require_size_in_limit(source.content()->size(), place);
    return {*source.content(), source.content()};
  }
  if (source.path() == "-") {
    return read_all(system::standard_input(), 0, place);
  }
  std::error_code unknown;
  if (std::filesystem::is_directory(source.path(), unknown)) {
    fail(place, "this is a folder; name a file in it");
  }
  const std::uint64_t size = std::filesystem::file_size(source.path(), unknown);
  const system::File file = system::open_to_read(source.path());
  if (!file) {
    fail(place, "cannot open the file: " + system_reason());
  }
  return read_all(file.get(), unknown ? 0 : size, place);
}

}  // namespace

Content content_of(const Source& source) {
  const Content stored = stored_content(source);
  return is_gzip(stored.text) ? gunzip(stored.text, source.name()) : stored;
}

}  // namespace lotpack::io

#include "io/table/file_content.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "io/descriptor.hpp"
#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/text/gzip.hpp"

namespace lotpack::io {
namespace {

constexpr std::size_t kFirstReadBytes = std::size_t{1} << 20U;

void require_size_in_limit(std::uint64_t bytes, const Place& place) {
  if (bytes > kMostFileBytes) {
    fail(place, "the file is larger than the limit of 4 GB; leave out columns, or split it");
  }
}

/// Grows by `realloc`, which neither clears nor copies large blocks.
class ByteBuffer {
 public:
  /// Reads until the buffer holds `wanted` bytes. Returns false if the input ended first.
  bool fill(int descriptor, std::size_t wanted, const Place& place) {
    auto* grown = static_cast<char*>(std::realloc(bytes_.get(), wanted));
    if (grown == nullptr) {
      throw std::bad_alloc();
    }
    std::ignore = bytes_.release();
    bytes_.reset(grown);
    while (size_ < wanted) {
      const ssize_t count = ::read(descriptor, grown + size_, wanted - size_);
      if (count == 0) {
        return false;
      }
      if (count < 0 && errno != EINTR) {
        fail(place, "cannot read the file: " + system_reason());
      }
      size_ += std::max<ssize_t>(count, 0);
    }
    return true;
  }

  [[nodiscard]] std::string_view view() const { return {bytes_.get(), size_}; }

 private:
  std::unique_ptr<char, decltype(&std::free)> bytes_{nullptr, &std::free};
  std::size_t size_ = 0;
};

Content read_all(int descriptor, const Place& place) {
  struct stat status {};
  if (::fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
    fail(place, "this is a folder; name a file in it");
  }
  const std::size_t known_size = S_ISREG(status.st_mode) ? status.st_size : 0;
  require_size_in_limit(known_size, place);
  auto buffer = std::make_shared<ByteBuffer>();
  std::size_t wanted = kFirstReadBytes;
  while (buffer->fill(descriptor, wanted, place)) {
    require_size_in_limit(wanted, place);
    if (buffer->view().find_first_not_of('\0') == std::string_view::npos) {
      fail(place, "the file opens with a megabyte of zero bytes; give CSV, JSON or a workbook");
    }
    wanted = wanted <= known_size ? known_size + 1 : std::min(wanted * 2, kMostFileBytes + 1);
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
    return read_all(STDIN_FILENO, place);
  }
  const Descriptor file(::open(source.path().c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) {
    fail(place, "cannot open the file: " + system_reason());
  }
  return read_all(file.get(), place);
}

}  // namespace

Content content_of(const Source& source) {
  const Content stored = stored_content(source);
  return is_gzip(stored.text) ? gunzip(stored.text, source.name()) : stored;
}

}  // namespace lotpack::io

#include "io/workbook/compound_file.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "io/workbook/xml.hpp"

namespace lotpack::io {
namespace {

/// Higher numbers mark the end of a chain, or a free sector.
constexpr std::uint64_t kLastSector = 0xFFFF'FFFA;
constexpr std::size_t kEntryBytes = 128;
constexpr std::string_view kLostSector = "a sector is missing, so it may have been cut short";

std::string entry_name(std::string_view entry) {
  std::string name;
  for (std::size_t at = 0; at < 64 && entry[at] != '\0'; at += 2) {
    name += static_cast<char>(entry[at] | ' ');
  }
  return name;
}

}  // namespace

std::uint64_t little_endian(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t byte = 0; byte < size && at + byte < bytes.size(); ++byte) {
    value |= std::uint64_t{static_cast<unsigned char>(bytes[at + byte])} << (8 * byte);
  }
  return value;
}

CompoundFile::CompoundFile(std::string_view bytes, std::string file)
    : bytes_(bytes),
      file_(std::move(file)),
      sector_size_(little_endian(bytes, 30, 2) == 12 ? 4096 : 512) {
  if (bytes.size() <= sector_size_) {
    fail_damaged(file_, kLostSector);
  }
  // The header lists the table's first 109 sectors, and a chain of further lists the others.
  std::string_view list = bytes.substr(76, 436);
  std::uint64_t next_list = little_endian(bytes, 68, 4);
  const std::uint64_t count =
      std::min<std::uint64_t>(little_endian(bytes, 44, 4), bytes.size() / sector_size_);
  for (std::uint64_t done = 0; done < count; ++done) {
    if (list.size() < 4) {
      list = sector(next_list).substr(0, sector_size_ - 4);
      next_list = little_endian(sector(next_list), sector_size_ - 4, 4);
    }
    allocation_table_ += sector(little_endian(list, 0, 4));
    list.remove_prefix(std::min<std::size_t>(4, list.size()));
  }
  directory_ = chain(little_endian(bytes, 48, 4));
}

std::string_view CompoundFile::sector(std::uint64_t index) const {
  if ((index + 1) * sector_size_ >= bytes_.size()) {
    fail_damaged(file_, kLostSector);
  }
  return bytes_.substr(static_cast<std::size_t>(index + 1) * sector_size_, sector_size_);
}

std::string CompoundFile::chain(std::uint64_t first, std::string_view table, std::string_view area,
                                std::size_t sector_size) const {
  std::string joined;
  for (std::uint64_t at = first; at <= kLastSector;
       at = little_endian(table, 4 * static_cast<std::size_t>(at), 4)) {
    if (at * sector_size >= area.size() || 4 * at >= table.size()) {
      fail_damaged(file_, kLostSector);
    }
    joined += area.substr(static_cast<std::size_t>(at) * sector_size, sector_size);
    if (joined.size() > area.size()) {
      fail_damaged(file_, "its sectors run in a circle");
    }
  }
  return joined;
}

std::string CompoundFile::chain(std::uint64_t first) const {
  return chain(first, allocation_table_, bytes_.substr(sector_size_), sector_size_);
}

std::string CompoundFile::content(std::string_view entry) const {
  const std::uint64_t first = little_endian(entry, 116, 4);
  const std::uint64_t size = little_endian(entry, 120, 4);
  // Small streams lie in sectors of 64 bytes, inside the stream of the root entry.
  std::string stream = size >= little_endian(bytes_, 56, 4)
                           ? chain(first)
                           : chain(first, chain(little_endian(bytes_, 60, 4)),
                                   chain(little_endian(directory_, 116, 4)), 64);
  stream.resize(static_cast<std::size_t>(std::min<std::uint64_t>(size, stream.size())));
  return stream;
}

std::optional<std::string> CompoundFile::stream(std::string_view name) const {
  // A folder's entries form a binary tree. Other folders may hold embedded workbooks.
  std::vector<std::uint64_t> waiting{little_endian(directory_, 76, 4)};
  std::set<std::uint64_t> seen;
  while (!waiting.empty()) {
    const std::uint64_t at = waiting.back();
    waiting.pop_back();
    if (at < directory_.size() / kEntryBytes && seen.insert(at).second) {
      const auto entry = std::string_view(directory_)
                             .substr(static_cast<std::size_t>(at) * kEntryBytes, kEntryBytes);
      if (entry_name(entry) == name) {
        return content(entry);
      }
      waiting.insert(waiting.end(), {little_endian(entry, 68, 4), little_endian(entry, 72, 4)});
    }
  }
  return std::nullopt;
}

}  // namespace lotpack::io

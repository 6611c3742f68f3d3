// The container of an .xls workbook: a small file system of sectors (Microsoft's [MS-CFB]).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::io {

inline constexpr std::string_view kCompoundFileSignature = "\xD0\xCF\x11\xE0";

/// The little-endian number in `size` bytes at `at`. Bytes past the end count as 0.
std::uint64_t little_endian(std::string_view bytes, std::size_t at, std::size_t size);

/// Views `bytes`. Throws InputError, naming `file`, where they are damaged.
class CompoundFile {
 public:
  CompoundFile(std::string_view bytes, std::string file);

  /// A stream of the top folder, by its name in lower case.
  [[nodiscard]] std::optional<std::string> stream(std::string_view name) const;

 private:
  [[nodiscard]] std::string_view sector(std::uint64_t index) const;
  /// The sectors of `area` that `table` links from `first` on.
  [[nodiscard]] std::string chain(std::uint64_t first, std::string_view table,
                                  std::string_view area, std::size_t sector_size) const;
  [[nodiscard]] std::string chain(std::uint64_t first) const;
  [[nodiscard]] std::string content(std::string_view entry) const;

  std::string_view bytes_;
  std::string file_;
  std::size_t sector_size_ = 512;
  /// For each sector, the one that follows it.
  std::string allocation_table_;
  std::string directory_;
};

}  // namespace lotpack::io

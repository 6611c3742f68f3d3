#include "io/write/spare_name.hpp"

#include <fmt/format.h>

#include <atomic>
#include <chrono>

namespace lotpack::io {

SpareName::~SpareName() {
  if (!path_.empty()) {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
}

std::error_code SpareName::take(const std::filesystem::path& folder, const Claim& claim) {
  static std::atomic<unsigned> serial = 0;
  const auto now = std::chrono::system_clock::now().time_since_epoch().count();
  while (true) {
    const std::filesystem::path name = folder / fmt::format(".lotpack-{:x}-{}.tmp", now, serial++);
    const std::error_code error = claim(name);
    if (!error) {
      path_ = name;
    }
    if (error != std::errc::file_exists) {
      return error;
    }
  }
}

}  // namespace lotpack::io

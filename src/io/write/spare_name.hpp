#pragma once

#include <filesystem>
#include <functional>
#include <system_error>

namespace lotpack::io {

/// The name of a temporary file or folder, which is removed with this object if it is still there.
class SpareName {
 public:
  /// Makes something new at a path, or fails with `file_exists`.
  using Claim = std::function<std::error_code(const std::filesystem::path&)>;

  SpareName() = default;
  SpareName(const SpareName&) = delete;
  SpareName& operator=(const SpareName&) = delete;
  ~SpareName();

  /// Offers `claim` names in `folder`, until one is free. Call it once.
  [[nodiscard]] std::error_code take(const std::filesystem::path& folder, const Claim& claim);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace lotpack::io

// All that the library asks of its system beyond standard C++. posix.cpp answers for Linux and
// Emscripten, and windows.cpp for Windows.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <system_error>

namespace lotpack::system {

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
/// Of bytes, and not passed on to child processes. It is null after a failure, which sets errno.
using File = std::unique_ptr<std::FILE, FileCloser>;

File open_to_read(const std::filesystem::path& path);
/// For a pipe or a device.
File open_to_write(const std::filesystem::path& path);
/// Fails if `path` exists. Those who may use the file `model`, if there is one, may use this.
File create_file(const std::filesystem::path& path, const std::filesystem::path& model);
/// Returns once the disk holds what was written. A failure sets errno.
bool flush_to_disk(std::FILE* file);

/// What keeps the file at `path` from being replaced. `no_such_file_or_directory` means that it is
/// absent, and `text_file_busy` that another program holds it open.
std::error_code write_obstacle(const std::filesystem::path& path);

/// Gives its bytes unchanged.
std::FILE* standard_input();
bool is_standard_input(const std::filesystem::path& path);

struct TemporaryFolder {
  std::filesystem::path path;
  /// The environment variable that chooses it.
  const char* variable;
};
TemporaryFolder temporary_folder();
/// The name under which C's `fopen` finds something that exists.
std::string name_for_c(const std::filesystem::path& path);

/// `text` as one word of a command line.
std::string quote_for_shell(const std::string& text);

/// While the result lives, C's functions on this thread ignore any locale that the host has set.
[[nodiscard]] std::shared_ptr<void> use_plain_locale();

#ifdef __EMSCRIPTEN__
/// A page that is opened from a file has no shared memory.
inline constexpr bool kHasThreads = false;
#else
inline constexpr bool kHasThreads = true;
#endif

/// The cores that this process may run on.
unsigned usable_cores();

}  // namespace lotpack::system

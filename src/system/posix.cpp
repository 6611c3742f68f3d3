#ifndef _WIN32

#include <fcntl.h>
#include <sched.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <thread>

#include "lotpack/paths.hpp"
#include "system/system.hpp"

std::filesystem::path lotpack::path_named(std::string_view name) { return name; }

namespace lotpack::system {

File open_to_read(const std::filesystem::path& path) {
  return File(std::fopen(path.c_str(), "rbe"));
}

File open_to_write(const std::filesystem::path& path) {
  return File(std::fopen(path.c_str(), "wbe"));
}

File create_file(const std::filesystem::path& path, const std::filesystem::path& model) {
  struct stat old {};
  const bool has_model = ::stat(model.c_str(), &old) == 0;
  const mode_t mode = has_model ? old.st_mode & 0777U : 0666U;
  const int file = ::open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  if (file < 0) {
    return nullptr;
  }
  if (has_model) {
    // Some file systems have no owners or modes; the plan matters more.
    [[maybe_unused]] const int ignored = ::fchown(file, -1, old.st_gid);
    ::fchmod(file, mode);
  }
  return File(::fdopen(file, "wb"));
}

bool flush_to_disk(std::FILE* file) { return ::fsync(::fileno(file)) == 0 || errno == EINVAL; }

std::error_code write_obstacle(const std::filesystem::path& path) {
  return {::access(path.c_str(), W_OK) == 0 ? 0 : errno, std::generic_category()};
}

std::FILE* standard_input() { return stdin; }

bool is_standard_input(const std::filesystem::path& path) {
  struct stat file {};
  struct stat input {};
  return ::stat(path.c_str(), &file) == 0 && ::fstat(STDIN_FILENO, &input) == 0 &&
         file.st_dev == input.st_dev && file.st_ino == input.st_ino;
}

TemporaryFolder temporary_folder() {
  const char* chosen = std::getenv("TMPDIR");
  return {chosen != nullptr && *chosen != '\0' ? chosen : "/tmp", "TMPDIR"};
}

std::string name_for_c(const std::filesystem::path& path) { return path.string(); }

std::string quote_for_shell(const std::string& text) {
  std::string quoted = "'";
  for (const char letter : text) {
    quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  }
  return quoted + "'";
}

std::shared_ptr<void> use_plain_locale() {
  const locale_t plain = ::newlocale(LC_ALL_MASK, "C", nullptr);
  return {plain, [before = ::uselocale(plain)](locale_t used) {
            ::uselocale(before);
            ::freelocale(used);
          }};
}

unsigned usable_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace lotpack::system

#endif

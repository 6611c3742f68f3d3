// A file is written beside its target, flushed to the disk, and then renamed over it.
#include <fmt/format.h>

#include <cerrno>
#include <chrono>
#include <ostream>
#include <thread>
#include <vector>

#include "io/messages.hpp"
#include "io/write/spare_name.hpp"
#include "lotpack/io.hpp"
#include "lotpack/paths.hpp"
#include "system/system.hpp"

namespace lotpack {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kHeldOpen = "is open in another program, such as Excel";

std::error_code errno_unless(bool success) {
  return {success ? 0 : errno, std::generic_category()};
}

fs::file_status status_of_file(const fs::path& path) {
  std::error_code absent;
  return fs::status(path, absent);
}

bool is_held_open(const fs::path& path) {
  return system::write_obstacle(path) == std::errc::text_file_busy;
}

/// Where a write to `path` lands, so that a link stays a link. The file need not exist.
fs::path behind_links(fs::path path) {
  constexpr int kMostLinks = 40;
  for (int count = 0; count < kMostLinks; ++count) {
    std::error_code not_a_link;
    const fs::path target = fs::read_symlink(path, not_a_link);
    if (not_a_link) {
      break;
    }
    path = path.parent_path() / target;
  }
  return path;
}

fs::path folder_of_file(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// An empty file that can take the place of `target`.
struct SpareFile {
  [[nodiscard]] std::error_code create(const fs::path& target) {
    return name.take(folder_of_file(target), [&](const fs::path& free) {
      file = system::create_file(free, target);
      return errno_unless(file != nullptr);
    });
  }

  // In this sequence, since Windows removes no file that is open.
  io::SpareName name;
  system::File file;
};

/// A new file for a path. Until `commit`, the path keeps what it had.
class PendingFile : public std::streambuf {
 public:
  explicit PendingFile(const fs::path& path)
      : path_(path), target_(behind_links(path)), bytes_(std::size_t{1} << 16U) {
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    const fs::file_status old = status_of_file(path);
    // A pipe or a device cannot be replaced, and has nothing to lose.
    if (fs::exists(old) && !fs::is_regular_file(old)) {
      spare_.file = system::open_to_write(path);
      require(errno_unless(spare_.file != nullptr));
      return;
    }
    if (const std::error_code obstacle = system::write_obstacle(path);
        obstacle != std::errc::no_such_file_or_directory && obstacle != std::errc::text_file_busy) {
      require(obstacle);
    }
    require(spare_.create(target_));
  }

  void commit() {
    drain();
    if (spare_.name.path().empty()) {
      return;
    }
    require(errno_unless(system::flush_to_disk(spare_.file.get())));
    require(errno_unless(std::fclose(spare_.file.release()) == 0));
    const std::error_code error = move_to(target_);
    if (error && is_held_open(target_)) {
      keep_beside_target();
    }
    require(error);
  }

 protected:
  int sync() override {
    drain();
    return 0;
  }

  int_type overflow(int_type next) override {
    drain();
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }

 private:
  void require(std::error_code error) const {
    if (error) {
      throw SystemError(
          fmt::format("cannot write {}: {}", printable(path_.string()), error.message()));
    }
  }

  void drain() {
    const auto size = static_cast<std::size_t>(pptr() - pbase());
    require(errno_unless(std::fwrite(pbase(), 1, size, spare_.file.get()) == size &&
                         std::fflush(spare_.file.get()) == 0));
    setp(pbase(), epptr());
  }

  /// Virus scanners and indexers on Windows hold a file for a moment, so that is waited for.
  [[nodiscard]] std::error_code move_to(const fs::path& name) const {
    constexpr int kMostWaits = 10;
    std::error_code error;
    for (int waits = 0;; ++waits) {
      const bool held = is_held_open(spare_.name.path()) || is_held_open(name);
      fs::rename(spare_.name.path(), name, error);
      if (!error || !held || waits == kMostWaits) {
        return error;
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
  }

  /// Whoever looks at the old plan during a search must not lose the new one by that.
  [[noreturn]] void keep_beside_target() const {
    const std::string name = target_.filename().string();
    fs::path other = target_.parent_path() / path_named("new-" + name);
    for (int count = 2; fs::exists(status_of_file(other)); ++count) {
      other.replace_filename(path_named(fmt::format("new-{}-{}", count, name)));
    }
    require(move_to(other));
    throw SystemError(fmt::format("{} {}, and is unchanged. The new file is {}",
                                  printable(path_.string()), kHeldOpen, printable(other.string())));
  }

  fs::path path_;
  fs::path target_;
  SpareFile spare_;
  std::vector<char> bytes_;
};

bool is_read_from(const fs::path& file, const Source& input) {
  std::error_code absent;
  return input.path() == "-" ? system::is_standard_input(file)
                             : fs::equivalent(file, input.path(), absent);
}

}  // namespace

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  PendingFile file(path);
  std::ostream out(&file);
  out.imbue(std::locale::classic());
  out.exceptions(std::ios::badbit);
  write(out);
  if (!out) {
    throw SystemError(fmt::format("cannot write all of {}", printable(path.string())));
  }
  file.commit();
}

void check_writable(const fs::path& path, std::span<const Source> inputs) {
  const io::Place place{.flag = "output", .file = path.string()};
  const auto refuse = [&](std::string_view what, std::error_code why) {
    io::fail(place,
             fmt::format("{} ({}). Choose another place for the output", what, why.message()));
  };

  const fs::file_status old = status_of_file(path);
  if (fs::is_directory(old)) {
    io::fail(place, "this is a folder. Name a file in it, such as plan.csv");
  }
  for (const Source& input : inputs) {
    if (fs::is_regular_file(old) && is_read_from(path, input)) {
      io::fail(place,
               "this file is an input, which the output would replace. Give the output "
               "another name");
    }
  }
  const std::error_code obstacle = system::write_obstacle(path);
  if (obstacle == std::errc::text_file_busy) {
    io::fail(place, fmt::format("this file {}. Close it there, or give the output another name",
                                kHeldOpen));
  }
  if (obstacle && obstacle != std::errc::no_such_file_or_directory) {
    refuse(fs::exists(old) ? "this file cannot be written" : "no file can have this name",
           obstacle);
  }
  if (fs::exists(old) && !fs::is_regular_file(old)) {
    return;
  }

  const fs::path target = behind_links(path);
  const std::string folder = printable(folder_of_file(target).string());
  if (!fs::exists(status_of_file(folder_of_file(target)))) {
    io::fail(place, fmt::format("there is no folder {}. Create it, or choose another", folder));
  }
  // Permissions do not tell the whole story, so a file is tried.
  if (const std::error_code error = SpareFile().create(target)) {
    refuse("no file can be made in the folder " + folder, error);
  }
}

}  // namespace lotpack

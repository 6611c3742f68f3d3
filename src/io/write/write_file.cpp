// A file is written beside its target, flushed to the disk, and then renamed over it. Where the
// file system allows, it has no name until it is complete, so that a kill leaves no litter either.
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <ostream>
#include <vector>

#include "io/descriptor.hpp"
#include "io/messages.hpp"
#include "lotpack/io.hpp"

namespace lotpack {
namespace {

using FileStatus = struct stat;

std::optional<FileStatus> status_of_file(const std::filesystem::path& path) {
  FileStatus status{};
  return ::stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

/// Where a write to `path` lands, so that a link stays a link. The file need not exist.
std::filesystem::path behind_links(std::filesystem::path path) {
  constexpr int kMostLinks = 40;
  for (int count = 0; count < kMostLinks; ++count) {
    std::error_code not_a_link;
    const std::filesystem::path target = std::filesystem::read_symlink(path, not_a_link);
    if (not_a_link) {
      break;
    }
    path = path.parent_path() / target;
  }
  return path;
}

std::filesystem::path folder_of_file(const std::filesystem::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// A new file for a path. Until `commit`, the path keeps what it had.
class PendingFile : public std::streambuf {
 public:
  explicit PendingFile(const std::filesystem::path& path)
      : path_(path), target_(behind_links(path)), bytes_(std::size_t{1} << 16U) {
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    const std::optional<FileStatus> old = status_of_file(path);
    // A pipe or a device cannot be replaced, and has nothing to lose.
    in_place_ = old && !S_ISREG(old->st_mode);
    if (in_place_) {
      file_ = io::Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
      require(file_.is_open());
      return;
    }
    require(old ? ::access(path.c_str(), W_OK) == 0 : errno == ENOENT);
    create(old ? old->st_mode & ACCESSPERMS : DEFFILEMODE);
    if (old) {
      // Some file systems have no owners or modes; the plan matters more.
      [[maybe_unused]] const int ignored = ::fchown(file_.get(), -1, old->st_gid);
      ::fchmod(file_.get(), old->st_mode & ACCESSPERMS);
    }
  }
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile() override {
    if (!spare_name_.empty()) {
      ::unlink(spare_name_.c_str());
    }
  }

  void commit() {
    drain();
    if (in_place_) {
      return;
    }
    require(::fsync(file_.get()) == 0 || errno == EINVAL);
    if (spare_name_.empty()) {
      const std::string own = fmt::format("/proc/self/fd/{}", file_.get());
      take_spare_name([&](const char* name) {
        return ::linkat(AT_FDCWD, own.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
      });
    }
    require(::rename(spare_name_.c_str(), target_.c_str()) == 0);
    spare_name_.clear();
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
  void require(bool success) const {
    if (!success) {
      const std::string reason = io::system_reason();
      throw SystemError(fmt::format("cannot write {}: {}", printable(path_.string()), reason));
    }
  }

  void create(mode_t mode) {
    if (::access("/proc/self/fd", X_OK) == 0) {
      file_ = io::Descriptor(
          ::open(folder_of_file(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
    }
    if (!file_.is_open()) {
      take_spare_name([&](const char* name) {
        file_ = io::Descriptor(::open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode));
        return file_.is_open();
      });
    }
  }

  template <typename Claim>
  void take_spare_name(Claim claim) {
    static std::atomic<unsigned> serial = 0;
    while (spare_name_.empty()) {
      std::filesystem::path name =
          folder_of_file(target_) / fmt::format(".lotpack-{}-{}.tmp", ::getpid(), serial++);
      if (claim(name.c_str())) {
        spare_name_ = std::move(name);
      } else {
        require(errno == EEXIST);
      }
    }
  }

  void drain() {
    for (std::string_view rest(pbase(), pptr()); !rest.empty();) {
      const ssize_t written = ::write(file_.get(), rest.data(), rest.size());
      require(written >= 0 || errno == EINTR);
      rest.remove_prefix(std::max<ssize_t>(written, 0));
    }
    setp(pbase(), epptr());
  }

  std::filesystem::path path_;
  std::filesystem::path target_;
  std::filesystem::path spare_name_;
  io::Descriptor file_;
  bool in_place_ = false;
  std::vector<char> bytes_;
};

bool is_read_from(const FileStatus& file, const Source& input) {
  const std::optional<FileStatus> other =
      status_of_file(input.path() == "-" ? "/dev/stdin" : input.path());
  return other && S_ISREG(file.st_mode) && other->st_dev == file.st_dev &&
         other->st_ino == file.st_ino;
}

}  // namespace

void write_file(const std::filesystem::path& path,
                const std::function<void(std::ostream&)>& write) {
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

void check_writable(const std::filesystem::path& path, std::span<const Source> inputs) {
  const io::Place place{.flag = "output", .file = path.string()};
  const auto refuse = [&](std::string_view what) {
    const std::string reason = io::system_reason();
    io::fail(place, fmt::format("{} ({}). Choose another place for the output", what, reason));
  };

  if (const std::optional<FileStatus> old = status_of_file(path)) {
    if (S_ISDIR(old->st_mode)) {
      io::fail(place, "this is a folder. Name a file in it, such as plan.csv");
    }
    for (const Source& input : inputs) {
      if (is_read_from(*old, input)) {
        io::fail(place,
                 "this file is an input, which the output would replace. Give the output "
                 "another name");
      }
    }
    if (::access(path.c_str(), W_OK) != 0) {
      refuse("this file cannot be written");
    }
    if (!S_ISREG(old->st_mode)) {
      return;
    }
  } else if (errno != ENOENT) {
    refuse("no file can have this name");
  }

  const std::filesystem::path folder = folder_of_file(behind_links(path));
  const std::string name = printable(folder.string());
  if (!status_of_file(folder)) {
    io::fail(place, fmt::format("there is no folder {}. Create it, or choose another", name));
  }
  const std::string what = "no file can be made in the folder " + name;
  // Permissions do not tell the whole story, so a file without a name is tried where one can be.
  const io::Descriptor trial(::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, S_IRUSR));
  if (!trial.is_open() &&
      ((errno != EOPNOTSUPP && errno != EISDIR) || ::access(folder.c_str(), W_OK | X_OK) != 0)) {
    refuse(what);
  }
}

}  // namespace lotpack

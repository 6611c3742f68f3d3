#include "console.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <ostream>
#include <system_error>

#include "lotpack/error.hpp"
#include "lotpack/io.hpp"

namespace lotpack::cli {
namespace {

/// Returns 0, or the errno of the write that failed.
int write_all(int stream, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(stream, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd ready{.fd = stream, .events = POLLOUT};
      ::poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

/// Unlike std::cout, remembers why a write failed.
class OutputBuffer : public std::streambuf {
 public:
  OutputBuffer() { setp(bytes_.data(), bytes_.data() + bytes_.size()); }

  [[nodiscard]] int error() const { return error_; }

 protected:
  int sync() override {
    if (error_ == 0) {
      error_ = write_all(STDOUT_FILENO, {pbase(), pptr()});
    }
    setp(pbase(), epptr());
    return error_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type next) override {
    if (sync() != 0) {
      return traits_type::eof();
    }
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }

 private:
  std::array<char, 1 << 16> bytes_{};
  int error_ = 0;
};

OutputBuffer& output_buffer() {
  static OutputBuffer buffer;
  return buffer;
}

/// A status line that wrapped could not be erased.
std::size_t status_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1U : 79;
}

void write_message(std::string_view text, bool is_status) {
  static std::mutex mutex;
  static bool status_is_shown = false;
  const std::scoped_lock lock(mutex);
  write_all(STDERR_FILENO, std::string(status_is_shown ? "\r\033[K" : "").append(text));
  status_is_shown = is_status && !text.empty();
}

}  // namespace

void prepare_streams() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Otherwise a plan's file could take a closed stream's number, and receive its messages.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) {
      ::open("/dev/null", O_RDONLY);
    }
  }
}

std::ostream& standard_output() {
  static std::ostream stream(&output_buffer());
  return stream;
}

void finish_output() {
  output_buffer().pubsync();
  if (const int error = output_buffer().error(); error != 0 && error != EPIPE) {
    throw SystemError(
        fmt::format("cannot write to standard output: {}", std::generic_category().message(error)));
  }
}

bool output_is_terminal() { return ::isatty(STDOUT_FILENO) == 1; }

bool messages_are_live() {
  const char* terminal = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) == 1 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

void say(std::string_view text) {
  std::string lines;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.append(printable(text.substr(start, end - start))).append("\n");
    start = end + 1;
  }
  write_message(lines, false);
}

void show_status(std::string_view line) { write_message(line.substr(0, status_width()), true); }

void warn(std::span<const std::string> warnings) {
  for (const std::string& warning : warnings) {
    say(fmt::format("lotpack: warning: {}", warning));
  }
}

}  // namespace lotpack::cli

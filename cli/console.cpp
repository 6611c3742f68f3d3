#include "console.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <mutex>
#include <ostream>
#include <system_error>

#include "lotpack/error.hpp"
#include "lotpack/io.hpp"
#include "process/process.hpp"

namespace lotpack::cli {
namespace {

/// Unlike std::cout, remembers why a write failed.
class OutputBuffer : public std::streambuf {
 public:
  OutputBuffer() { setp(bytes_.data(), bytes_.data() + bytes_.size()); }

  [[nodiscard]] std::error_code error() const { return error_; }

 protected:
  int sync() override {
    if (!error_) {
      error_ = write_all(Stream::output, {pbase(), pptr()});
    }
    setp(pbase(), epptr());
    return error_ ? -1 : 0;
  }

  int_type overflow(int_type next) override {
    if (sync() != 0) {
      return traits_type::eof();
    }
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }

 private:
  std::array<char, 1 << 16> bytes_{};
  std::error_code error_;
};

OutputBuffer& output_buffer() {
  static OutputBuffer buffer;
  return buffer;
}

/// A status line that wrapped could not be erased.
std::size_t status_width() {
  const std::size_t width = terminal_width();
  return width > 0 ? width - 1 : 79;
}

void write_message(std::string_view text, bool is_status) {
  static std::mutex mutex;
  static std::size_t status_length = 0;
  const std::scoped_lock lock(mutex);
  write_all(Stream::messages, (status_length > 0 ? line_eraser(status_length) : "").append(text));
  status_length = is_status ? text.size() : 0;
}

}  // namespace

std::ostream& standard_output() {
  static std::ostream stream(&output_buffer());
  return stream;
}

void finish_output() {
  output_buffer().pubsync();
  if (const auto error = output_buffer().error(); error && error != std::errc::broken_pipe) {
    throw SystemError(fmt::format("cannot write to standard output: {}", error.message()));
  }
}

bool output_is_terminal() { return is_terminal(Stream::output); }

bool messages_are_live() {
  const char* terminal = std::getenv("TERM");
  return is_terminal(Stream::messages) &&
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

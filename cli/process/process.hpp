// All that the command asks of its system: its words, its streams and its interrupts. posix.cpp and
// windows.cpp answer, and each holds its system's entry point.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

namespace lotpack::cli {

/// The program itself, which the entry point calls with the words after its name. By then a closed
/// stream, a closed pipe or a limit on file sizes is an error of the write that meets it.
int run_program(std::span<const std::string> words);

enum class Stream : std::uint8_t { output, messages };

/// Takes UTF-8, which may be cut anywhere. The error is `broken_pipe` if the reader has left.
std::error_code write_all(Stream stream, std::string_view text);
[[nodiscard]] bool is_terminal(Stream stream);
/// Of the terminal that shows the messages, or 0.
[[nodiscard]] std::size_t terminal_width();
/// What takes an unfinished line of that length off the terminal.
[[nodiscard]] std::string line_eraser(std::size_t length);

/// While the result lives, another thread calls `goes_on` at each request to end the process, and
/// ends it if that returns false. Call this before any other thread starts.
[[nodiscard]] std::shared_ptr<void> listen_for_interrupts(std::function<bool()> goes_on);

}  // namespace lotpack::cli

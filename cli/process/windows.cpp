// Words come from Windows in UTF-16, and text goes to a console in it, so that no code page
// matters. Pipes and files get the same bytes as on Linux.
#ifdef _WIN32

#include <windows.h>

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>
#include <vector>

#include "process.hpp"

namespace lotpack::cli {
namespace {

HANDLE handle_of(Stream stream) {
  return GetStdHandle(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

bool is_console(HANDLE handle) {
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0;
}

std::string to_utf8(std::wstring_view word) {
  std::string text(3 * word.size(), '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, 0, word.data(), static_cast<int>(word.size()),
                                  text.data(), static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

/// Takes the whole characters out of `text`, and leaves a last one that was cut.
std::wstring take_utf16(std::string& text) {
  std::size_t whole = text.size();
  for (std::size_t back = 1; back <= std::min<std::size_t>(3, text.size()); ++back) {
    // A character's first byte opens with as many ones as it has bytes.
    const std::size_t ones = std::countl_one(static_cast<unsigned char>(text[text.size() - back]));
    if (ones != 1) {
      whole -= ones > back ? back : 0;
      break;
    }
  }
  std::wstring wide(whole, L'\0');
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(whole), wide.data(),
                                  static_cast<int>(whole)));
  text.erase(0, whole);
  return wide;
}

/// `write` is WriteFile or WriteConsoleW.
template <typename Letter, typename Write>
std::error_code write_with(Write write, HANDLE handle, std::basic_string_view<Letter> text) {
  for (DWORD written = 0; !text.empty(); text.remove_prefix(written)) {
    if (write(handle, text.data(), static_cast<DWORD>(text.size()), &written, nullptr) == 0) {
      const DWORD error = GetLastError();
      const bool reader_left =
          error == ERROR_BROKEN_PIPE || error == ERROR_NO_DATA || error == ERROR_PIPE_NOT_CONNECTED;
      return make_error_code(reader_left                ? std::errc::broken_pipe
                             : error == ERROR_DISK_FULL ? std::errc::no_space_on_device
                                                        : std::errc::io_error);
    }
  }
  return {};
}

std::mutex listener_mutex;
std::function<bool()> listener;

/// Windows calls this on a new thread, and ends the process if it returns false.
BOOL WINAPI on_console_event(DWORD event) {
  {
    const std::scoped_lock lock(listener_mutex);
    if (!listener || !listener()) {
      return FALSE;
    }
  }
  // When the window is closed, the process lives until this returns, or for a few seconds.
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
    Sleep(INFINITE);
  }
  return TRUE;
}

/// A double click opens a console for this process alone, which would vanish with the help on it.
void keep_own_console_open() {
  const HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
  DWORD count = 0;
  if (is_console(input) && GetConsoleProcessList(&count, 1) == 1) {
    write_all(Stream::messages, "Run lotpack from a command prompt. Enter closes this window.\n");
    wchar_t key = 0;
    ReadConsoleW(input, &key, 1, &count, nullptr);
  }
}

}  // namespace

std::error_code write_all(Stream stream, std::string_view text) {
  if (!is_terminal(stream)) {
    return write_with(WriteFile, handle_of(stream), text);
  }
  static std::array<std::string, 2> unwritten;
  const std::wstring wide = take_utf16(unwritten.at(static_cast<std::size_t>(stream)).append(text));
  return write_with<wchar_t>(WriteConsoleW, handle_of(stream), wide);
}

bool is_terminal(Stream stream) { return is_console(handle_of(stream)); }

std::size_t terminal_width() {
  CONSOLE_SCREEN_BUFFER_INFO screen;
  return GetConsoleScreenBufferInfo(handle_of(Stream::messages), &screen) != 0 ? screen.dwSize.X
                                                                               : 0;
}

/// Not every console knows escape sequences.
std::string line_eraser(std::size_t length) { return '\r' + std::string(length, ' ') + '\r'; }

std::shared_ptr<void> listen_for_interrupts(std::function<bool()> goes_on) {
  const auto listen_with = [](std::function<bool()> next) {
    const std::scoped_lock lock(listener_mutex);
    listener = std::move(next);
  };
  listen_with(std::move(goes_on));
  return {nullptr, [=](void*) { listen_with(nullptr); }};
}

}  // namespace lotpack::cli

int wmain(int count, wchar_t** given) {
  namespace cli = lotpack::cli;
  SetConsoleCtrlHandler(cli::on_console_event, TRUE);
  std::vector<std::string> words;
  for (int at = 1; at < count; ++at) {
    words.push_back(cli::to_utf8(given[at]));
  }
  const int code = cli::run_program(words);
  if (words.empty()) {
    cli::keep_own_console_open();
  }
  return code;
}

#endif

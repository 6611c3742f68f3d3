// Names go to Windows in UTF-16, so that they may be in any script. Under MinGW, path::string()
// gives them back in UTF-8, whatever the system's code page.
#ifdef _WIN32

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <thread>

#include "lotpack/paths.hpp"
#include "system/system.hpp"

std::filesystem::path lotpack::path_named(std::string_view name) {
  const auto size = static_cast<int>(name.size());
  std::wstring wide(name.size(), L'\0');
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, name.data(), size, wide.data(), size));
  return wide;
}

namespace lotpack::system {
namespace {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// Null after a failure. It stands in no other program's way.
Handle open_existing(const std::filesystem::path& path, DWORD access) {
  const HANDLE file =
      CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                  nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  return {file == INVALID_HANDLE_VALUE ? nullptr : file, &CloseHandle};
}

std::optional<std::array<DWORD, 3>> identity_of(HANDLE file) {
  BY_HANDLE_FILE_INFORMATION facts;
  if (GetFileType(file) != FILE_TYPE_DISK || GetFileInformationByHandle(file, &facts) == 0) {
    return std::nullopt;
  }
  return {{facts.dwVolumeSerialNumber, facts.nFileIndexHigh, facts.nFileIndexLow}};
}

}  // namespace

File open_to_read(const std::filesystem::path& path) { return File(_wfopen(path.c_str(), L"rbN")); }

File open_to_write(const std::filesystem::path& path) {
  return File(_wfopen(path.c_str(), L"wbN"));
}

/// A new file has the rights that its folder gives.
File create_file(const std::filesystem::path& path, const std::filesystem::path& /*model*/) {
  const int file = _wopen(path.c_str(), _O_CREAT | _O_EXCL | _O_WRONLY | _O_BINARY | _O_NOINHERIT,
                          _S_IREAD | _S_IWRITE);
  return File(file < 0 ? nullptr : _fdopen(file, "wb"));
}

bool flush_to_disk(std::FILE* file) { return _commit(_fileno(file)) == 0; }

std::error_code write_obstacle(const std::filesystem::path& path) {
  using enum std::errc;
  // After a colon, as in "plan 12:30.csv", comes the name of a hidden stream of the file.
  if (path.filename().native().find_first_of(L"<>:\"|?*") != std::wstring::npos) {
    return make_error_code(invalid_argument);
  }
  if (open_existing(path, GENERIC_WRITE | DELETE)) {
    return {};
  }
  switch (const DWORD error = GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
      return make_error_code(no_such_file_or_directory);
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
      return make_error_code(text_file_busy);
    default:
      return make_error_code(error == ERROR_INVALID_NAME           ? invalid_argument
                             : error == ERROR_FILENAME_EXCED_RANGE ? filename_too_long
                             : error == ERROR_ACCESS_DENIED        ? permission_denied
                                                                   : io_error);
  }
}

std::FILE* standard_input() {
  _setmode(_fileno(stdin), _O_BINARY);
  return stdin;
}

bool is_standard_input(const std::filesystem::path& path) {
  const auto input = identity_of(GetStdHandle(STD_INPUT_HANDLE));
  return input && input == identity_of(open_existing(path, 0).get());
}

TemporaryFolder temporary_folder() {
  std::array<wchar_t, MAX_PATH + 2> name{};
  GetTempPathW(name.size(), name.data());
  return {name.data(), "TMP"};
}

std::string name_for_c(const std::filesystem::path& path) {
  // The code page may lack the letters of a user's name, but not those of its short form.
  std::array<wchar_t, MAX_PATH> brief{};
  const bool has_brief = GetShortPathNameW(path.c_str(), brief.data(), brief.size()) - 1 < MAX_PATH;
  std::array<char, 4 * MAX_PATH> name{};
  WideCharToMultiByte(CP_ACP, 0, has_brief ? brief.data() : path.c_str(), -1, name.data(),
                      name.size() - 1, nullptr, nullptr);
  return name.data();
}

/// No name of a file holds a double quote.
std::string quote_for_shell(const std::string& text) { return '"' + text + '"'; }

/// MinGW's C library is msvcrt.dll. Python's is another, so the locale that it sets is not ours.
std::shared_ptr<void> use_plain_locale() { return nullptr; }

unsigned usable_cores() {
  DWORD_PTR allowed = 0;
  DWORD_PTR all = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
  return allowed != 0 ? std::popcount(allowed) : std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace lotpack::system

#endif

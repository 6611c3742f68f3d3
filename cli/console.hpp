// Standard output and standard error. Results go to the first; all else goes to the second.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

namespace lotpack::cli {

std::ostream& standard_output();
/// Throws SystemError if standard output lost text, unless its reader had simply seen enough.
void finish_output();

[[nodiscard]] bool output_is_terminal();
/// Whether standard error can show a line that is rewritten in place.
[[nodiscard]] bool messages_are_live();

/// Writes lines to standard error, in place of any status line. Any thread may call these three.
void say(std::string_view text);
/// Shows a line until the next call; an empty one only clears it.
void show_status(std::string_view line);
void warn(std::span<const std::string> warnings);

}  // namespace lotpack::cli

// Users' text: how it is compared, and how it is shown in messages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lotpack {

/// `text` without its outer spaces, those of Unicode included.
std::string_view trim_text(std::string_view text);

/// The form in which names and rule values are compared: trimmed, composed (NFC) and case-folded.
std::string fold_text(std::string_view text);

/// `text` for a message: in quotes, shortened, and with control characters escaped.
std::string quote_text(std::string_view text);

/// As `quote_text`, without the quotes.
std::string printable_text(std::string_view text);

/// "1 order" or "2 orders".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace lotpack

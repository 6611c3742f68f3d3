// Cells that hold text, but no value.
#pragma once

#include <string_view>

#include "io/text/date_text.hpp"

namespace lotpack::io {

/// What databases and data frames write for a missing value, such as NULL.
bool is_null_word(std::string_view text);

/// Text such as "n/a", which may or may not mean a missing value.
bool may_mean_nothing(std::string_view text);

/// A spreadsheet's error in any language, such as #N/A, #WERT! or #¿NOMBRE?.
bool is_error_text(std::string_view text);

/// Whether this is the first or last day of some program's calendar, which stands for no date.
bool is_placeholder(const DateText& date);

/// Such a day, or a date's mask filled with zeros, nines or spaces, such as 00.00.0000.
bool is_empty_date(std::string_view text);

}  // namespace lotpack::io

#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "io/text/date_text.hpp"
#include "lotpack/settings.hpp"

namespace lotpack::io {

/// ReadSettings, parsed.
struct ReadOptions {
  std::string sheet;
  std::string encoding;
  std::optional<char> separator;
  std::optional<char> decimal;
  std::optional<DateOrder> date_order;
  std::optional<std::uint32_t> header_row;
  /// Whether these were given for another file, and apply only where this one is ambiguous.
  bool only_hints = false;
  std::string date_format;

  [[nodiscard]] ReadOptions as_hints() const {
    return {"", encoding, separator, decimal, date_order, std::nullopt, true};
  }
};

/// Throws InputError, naming the flag.
ReadOptions parse_read_settings(const ReadSettings& settings);

}  // namespace lotpack::io

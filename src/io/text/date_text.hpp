// One date or time as people write it. Times are seconds since 1970-01-01.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack::io {

enum class DateOrder : std::uint8_t { dmy, mdy, ymd };

inline constexpr std::array<std::string_view, 3> kDateOrderNames{"dmy", "mdy", "ymd"};
inline constexpr std::int64_t kSecondsPerDay = 86'400;
/// 1970-01-01 as a spreadsheet's serial number, in the 1900 date system.
inline constexpr std::int64_t kSerialOf1970 = 25'569;

struct DateText {
  /// The time under each DateOrder that allows it.
  std::array<std::optional<Rational>, 3> readings;
  /// Written with points, which by custom means that the day comes first.
  bool dotted = false;

  [[nodiscard]] bool is_date() const { return readings[0] || readings[1] || readings[2]; }
};

/// A time with an offset is brought to UTC. A time of day alone falls on 1970-01-01.
DateText read_date(std::string_view text);

/// A spreadsheet's serial number of days as milliseconds since 1970.
std::int64_t serial_to_milliseconds(double serial);

/// "2027-01-25", with the time of day unless it is midnight.
std::string iso_text(std::int64_t ticks, std::int64_t ticks_per_second);

}  // namespace lotpack::io

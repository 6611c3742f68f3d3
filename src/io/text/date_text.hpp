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
inline constexpr std::int64_t kSerialOf1950 = 18'264;

/// `typed` is a spreadsheet's own date or its serial number, and `given` is by --date-format.
enum class DateForm : std::uint8_t {
  typed,
  given,
  year_first,
  /// By custom, the day comes first.
  points,
  slashes,
  dashes,
  month_name,
  week,
  clock,
};

struct DateText {
  /// The time under each DateOrder that allows it.
  std::array<std::optional<Rational>, 3> readings;
  DateForm form = DateForm::typed;

  /// A time that no order changes.
  static DateText of(const std::optional<Rational>& time, DateForm form) {
    return {{time, time, time}, form};
  }

  [[nodiscard]] bool is_date() const { return readings[0] || readings[1] || readings[2]; }
};

/// A time with an offset is brought to UTC. A week is its Monday. A time of day or a duration,
/// such as 25:30, counts from 1970-01-01.
DateText read_date(std::string_view text);

/// A spreadsheet's serial number of days as milliseconds since 1970.
std::int64_t serial_to_milliseconds(double serial);

/// "2027-01-25", with the time of day unless it is midnight.
std::string iso_text(std::int64_t ticks, std::int64_t ticks_per_second);

}  // namespace lotpack::io

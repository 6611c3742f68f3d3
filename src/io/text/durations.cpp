#include "io/text/durations.hpp"

#include <array>

#include "io/text/characters.hpp"
#include "io/text/date_text.hpp"

namespace lotpack::io {

std::optional<Rational> seconds_in(const Rational& count, std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, std::int64_t>, 5> kUnits{{
      {"w week weeks", 7 * kSecondsPerDay},
      {"d day days", kSecondsPerDay},
      {"h hr hour hours", 3600},
      {"m min minute minutes", 60},
      {"s sec second seconds", 1},
  }};
  for (const auto& [names, seconds] : kUnits) {
    Wide numerator = 0;
    if (is_among(unit, names) && !__builtin_mul_overflow(count.numerator(), seconds, &numerator)) {
      return Rational(numerator, count.denominator());
    }
  }
  return std::nullopt;
}

}  // namespace lotpack::io

// exp and log from the four basic operations, which round alike everywhere. The last bit of the C
// library's differs by system and by processor. That is harmless in one comparison with a random
// number, but not in a value that later steps build on. Both are good to about 1e-15.
#pragma once

#include <cmath>
#include <numbers>

namespace lotpack {

/// For `x` within ±700.
inline double repeatable_exp(double x) {
  const double doublings = std::floor(x * std::numbers::log2e + 0.5);
  // ln 2 in two parts, of which the first has so few bits that its product is exact.
  const double rest = (x - doublings * 0x1.62e42feep-1) - doublings * 0x1.a39ef35793c76p-33;
  double sum = 1;
  for (int term = 13; term > 0; --term) {
    sum = 1 + sum * (rest / term);
  }
  return std::ldexp(sum, static_cast<int>(doublings));
}

/// For a finite `x` above 0.
inline double repeatable_log(double x) {
  int doublings = 0;
  std::frexp(x * std::numbers::sqrt2 / 2, &doublings);
  const double near_one = std::ldexp(x, -doublings);
  const double ratio = (near_one - 1) / (near_one + 1);
  double sum = 0;
  for (int power = 21; power > 0; power -= 2) {
    sum = 1.0 / power + sum * (ratio * ratio);
  }
  return 2 * ratio * sum + doublings * std::numbers::ln2;
}

}  // namespace lotpack

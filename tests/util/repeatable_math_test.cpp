#include "util/repeatable_math.hpp"

#include <gtest/gtest.h>

#include "util/random.hpp"

namespace lotpack::test {
namespace {

TEST(RepeatableMath, AgreesWithTheSystem) {
  EXPECT_EQ(repeatable_exp(0), 1);
  EXPECT_EQ(repeatable_log(1), 0);
  Random random(1);
  for (int draw = 0; draw < 2000; ++draw) {
    const double x = (2 * random.fraction() - 1) * (draw % 2 == 0 ? 700 : 1);
    const double power = std::exp(x);
    EXPECT_NEAR(repeatable_exp(x), power, 1e-15 * power);
    EXPECT_NEAR(repeatable_log(power), std::log(power), 1e-15 * std::abs(x));
  }
}

}  // namespace
}  // namespace lotpack::test

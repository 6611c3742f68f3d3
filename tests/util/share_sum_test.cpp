#include "util/share_sum.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace lotpack::test {
namespace {

TEST(ShareSum, TellsALastDigitInASumThatNo128BitsHold) {
  // Each whole is cut in two, and the halves are far apart, so that denominators pile up.
  std::vector<Share> shares;
  for (const bool first : {true, false}) {
    for (std::int64_t at = 0; at < 12; ++at) {
      const std::int64_t whole = 1'000'000'007 + 2 * at;
      shares.push_back({Rational(1, 3), first ? 17 : whole - 17, whole});
    }
  }
  EXPECT_FALSE(sum_exceeds(shares, 4));
  EXPECT_TRUE(sum_exceeds(shares, Rational("3.999999999999999999999999999")));
  shares.push_back({1, 1, Rational("1e30")});
  EXPECT_TRUE(sum_exceeds(shares, 4));
}

}  // namespace
}  // namespace lotpack::test

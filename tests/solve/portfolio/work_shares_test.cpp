#include "solve/portfolio/work_shares.hpp"

#include <gtest/gtest.h>

#include <array>
#include <numeric>

namespace lotpack::test {
namespace {

TEST(WorkShares, FollowGainsAndStarveNoTechnique) {
  const std::vector<double> shares =
      share_work(std::array<Claim, 4>{{{1, 5}, {1, 0}, {0, 9}, {8, 0, true}}});
  EXPECT_DOUBLE_EQ(std::reduce(shares.begin(), shares.end()), 1);
  EXPECT_GT(shares[0], 4 * shares[1]);
  EXPECT_GT(shares[1], 0);
  EXPECT_EQ(shares[2], 0);
  EXPECT_DOUBLE_EQ(shares[3], 0.5);
}

TEST(WorkShares, GoToOneSideWhereTheOtherHasNoTechnique) {
  EXPECT_EQ(share_work(std::array<Claim, 2>{{{3, 0}, {0, 0, true}}}), std::vector({1.0, 0.0}));
  EXPECT_EQ(share_work(std::array<Claim, 2>{{{0, 0}, {2, 0, true}}}), std::vector({0.0, 1.0}));
}

TEST(TrackRecord, CountsALateGainForMoreThanAnEarlyOne) {
  TrackRecord early;
  TrackRecord late;
  for (int turn = 0; turn < 5; ++turn) {
    early.add(turn == 0 ? 1 : 0, 100);
    late.add(turn == 4 ? 1 : 0, 100);
  }
  EXPECT_GT(late.rate(), 2 * early.rate());
}

}  // namespace
}  // namespace lotpack::test

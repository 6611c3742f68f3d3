#include "model/loading/cheapest_mix.hpp"

#include <gtest/gtest.h>

#include "util/random.hpp"

namespace lotpack::test {
namespace {

Cost cheapest_by_trying(Quantity amount, std::span<const MixOption> options, BatchCount most) {
  if (amount <= 0 || options.empty()) {
    return amount <= 0 ? 0 : Mix::kNone;
  }
  Cost best = Mix::kNone;
  const auto [hold, cost, count] = options.front();
  for (BatchCount used = 0; used <= std::min({count, most, amount}); ++used) {
    best = std::min(best, used * cost + cheapest_by_trying(amount - used * hold, options.subspan(1),
                                                           most - used));
  }
  return best;
}

TEST(CheapestMix, AgreesWithTryingAllAndStillBoundsWhenCutShort) {
  Random random(3);
  for (int round = 0; round < 2000; ++round) {
    std::vector<MixOption> options(1 + random.below(3));
    for (MixOption& option : options) {
      option = {random.below(9), random.below(9),
                random.below(2) == 0 ? kNoCount : random.below(5)};
    }
    const Quantity amount = 1 + random.below(25);
    const BatchCount most = random.below(2) == 0 ? kNoCount : 1 + random.below(8);
    const Cost best = cheapest_by_trying(amount, options, most);
    ASSERT_EQ(cheapest_mix(amount, options, most).cost, best) << round;
    ASSERT_LE(cheapest_mix(amount, options, most, 2).bound, best) << round;
  }
}

TEST(CheapestMix, TakesNoLongerForAHugeAmount) {
  const std::vector<MixOption> options{{10, 9}, {7, 7}, {3, 4}};
  const Mix mix = cheapest_mix(Wide{1'000'000'000'000'004}, options);
  EXPECT_EQ(mix.counts, (std::vector<BatchCount>{99'999'999'999'999, 2, 0}));
  EXPECT_EQ(mix.bound, mix.cost);
}

}  // namespace
}  // namespace lotpack::test

// The verifier on any text. Where it gives a bound for a tiny problem, no plan of that is below.
#include <algorithm>

#include "harness.hpp"
#include "support/proof_oracle.hpp"
#include "support/stated_problem.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  constexpr verify::Small kWorkToVerify = 1'000'000;
  constexpr std::int64_t kWorkToSeek = 5'000;
  const std::optional<verify::Small> bound = std::max(test::printed_bound(bytes, kWorkToVerify),
                                                      test::unclaimed_bound(bytes, kWorkToVerify));
  if (bound > 0 &&
      test::seek_plan_below(bytes, *bound, kWorkToSeek) == test::Finding::cheaper_plan) {
    std::abort();
  }
}

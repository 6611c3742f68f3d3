#include "colgen/core/master.hpp"

#include <gtest/gtest.h>

namespace lotpack::test {
namespace {

TEST(Masters, PackAnOddCycleInHalves) {
  for (const auto make : {make_simplex_master, make_proximal_master}) {
    std::vector<MasterRow> rows;
    for (const double start : {0.9, 0.0, 0.2, 0.3}) {
      rows.push_back({-1, MasterRow::kNoPenalty, start, 0.1, true});
    }
    const std::unique_ptr<Master> master = make(rows);
    for (const RowIndex first : {0U, 1U, 2U}) {
      master->add({-1, {{first, -1}, {(first + 1) % 3, -1}}, first, {}, true});
    }
    Budget budget;
    master->begin_phase(false);
    while (!master->has_settled()) {
      ASSERT_TRUE(master->solve(budget));
    }
    EXPECT_NEAR(master->value(), -1.5, 3e-3);
    for (const RowIndex row : {0U, 1U, 2U, 3U}) {
      EXPECT_NEAR(master->solved_duals()[row], row < 3 ? 0.5 : 0, 1e-3);
    }
  }
}

}  // namespace
}  // namespace lotpack::test

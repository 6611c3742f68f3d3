#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "lotpack/problem_builder.hpp"
#include "problem/check/distances.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"

namespace lotpack {
namespace {

constexpr OrderIndex kGroupedOrders = 40;

/// Small orders in groups, under every rule of compatibility, each of which parts few of them.
Problem grouped_problem(std::mt19937& random) {
  const auto numbers = [&](const char* name, unsigned count, int scale) {
    std::vector<std::optional<Rational>> cells(kGroupedOrders);
    std::ranges::generate(cells, [&] { return Rational(random() % count, scale); });
    return Column::of_numbers(name, cells);
  };
  const auto some_pairs = [&](unsigned in_hundred) {
    std::vector<OrderPair> pairs;
    for (OrderIndex a = 0; a < kGroupedOrders; ++a) {
      for (OrderIndex b = 0; b < a; ++b) {
        if (random() % 100 < in_hundred) {
          pairs.push_back({a, b});
        }
      }
    }
    return pairs;
  };
  ProblemBuilder builder(1000);
  for (OrderIndex order = 0; order < kGroupedOrders; ++order) {
    builder.add_order(std::to_string(order), 1 + random() % 9);
  }
  std::vector<std::pair<std::string, std::string>> colours;
  for (const OrderPair& pair : some_pairs(92)) {
    colours.emplace_back(std::to_string(pair.first), std::to_string(pair.second));
  }
  builder.orders_per_batch(kUnlimited).together(numbers("customer", 25, 1));
  builder.within(numbers("width", 100, 1), 75).allow(numbers("colour", 8, 1), colours);
  builder.pairs(some_pairs(96)).conflicts(some_pairs(4));
  const Column latitudes = numbers("lat", 500, 1000);
  return builder.near(latitudes, numbers("lon", 500, 1000), 55'000).build();
}

TEST(Contraction, LeadersAreCompatibleExactlyIfAllTheirMembersAre) {
  std::mt19937 random(1);
  std::array<int, 2> seen{};
  for (int round = 0; round < 100; ++round) {
    const Problem problem = grouped_problem(random);
    std::vector<std::vector<OrderIndex>> units = problem.data().groups.bound;
    for (const std::vector<OrderIndex>& loose : problem.data().groups.loose) {
      units.push_back({loose.front()});
    }
    for (std::size_t a = 0; a < units.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const bool all = std::ranges::all_of(units[a], [&](OrderIndex one) {
          return std::ranges::all_of(
              units[b], [&](OrderIndex other) { return problem.compatible(one, other); });
        });
        ASSERT_EQ(residual_instance(problem).compatible(units[a][0], units[b][0]), all);
        seen[all ? 1 : 0] += units[a].size() > 1 && units[b].size() > 1 ? 1 : 0;
      }
    }
  }
  EXPECT_GT(std::ranges::min(seen), 100);
}

TEST(NearRule, AgreesWithTheHaversineAllOverTheEarth) {
  constexpr OrderIndex kPlaces = 60;
  std::mt19937 random(2);
  std::array<int, 2> seen{};
  for (int round = 0; round < 60; ++round) {
    // A square of this many millionths of a degree, which may reach a pole or the date line.
    const std::int64_t side = std::array{100, 1'000'000, 170'000'000}[round % 3];
    const std::int64_t south = std::array<std::int64_t, 2>{90'000'000 - side, -side / 2}[round % 2];
    std::vector<std::optional<Rational>> north;
    std::vector<std::optional<Rational>> east;
    ProblemBuilder builder(10);
    for (OrderIndex order = 0; order < kPlaces; ++order) {
      builder.add_order(std::to_string(order), 1);
      north.emplace_back(Rational(south + static_cast<std::int64_t>(random()) % side, 1'000'000));
      const std::int64_t turn = 360'000'000 - side / 2 + static_cast<std::int64_t>(random()) % side;
      east.emplace_back(Rational(turn % 360'000'000 - 180'000'000, 1'000'000));
    }
    const std::int64_t metres = side / 25;
    builder.near(Column::of_numbers("lat", north), Column::of_numbers("lon", east), metres);
    const Problem problem = builder.build();
    const auto place = [&](OrderIndex order) {
      return EarthPlace{north[order].value_or(0).to_double(), east[order].value_or(0).to_double()};
    };
    for (OrderIndex a = 0; a < kPlaces; ++a) {
      for (OrderIndex b = 0; b < a; ++b) {
        const double beyond = metres_between(place(a), place(b)) - static_cast<double>(metres);
        const bool is_near = problem.compatible(a, b);
        ASSERT_TRUE(is_near ? beyond <= kGraceInMetres : beyond > 0.9 * kGraceInMetres) << beyond;
        ++seen[is_near ? 1 : 0];
      }
    }
  }
  EXPECT_GT(std::ranges::min(seen), 10'000);
}

}  // namespace
}  // namespace lotpack

// Random books under every load rule, and a brute force that shares no code with the solver.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lotpack/problem_builder.hpp"
#include "util/random.hpp"

namespace lotpack::test {

struct LoadedBook {
  struct Order {
    int size = 1;
    int units = 1;
    int volume = 0;
    int colour = 0;
    int width = 0;
    int depot = 0;
    int least = 0;
    bool whole = false;
  };
  struct Truck {
    int capacity = 1;
    int volume = 1;
    int cost = 1;
    std::optional<int> count = {};
    std::optional<int> depot = {};
  };

  std::vector<Order> orders;
  /// One that costs 1 stands for a plain capacity, unless `has_vessels`.
  std::vector<Truck> trucks;
  bool has_vessels = false;
  bool has_limit = false;
  bool has_units = false;
  bool has_least = false;
  /// With a step of 1, so that the brute force tries every plan there is.
  bool whole_numbers = true;
  std::uint32_t orders_per_batch = 2;
  /// Each is 0 where the rule is not used.
  int colours = 0;
  int most_pieces = 0;
  int min_piece = 0;
  int min_fill = 0;

  /// Orders are named "o0", "o1" and so on, whatever the sequence of the rows.
  [[nodiscard]] ProblemBuilder builder(bool reversed = false) const;
  /// Nothing if the builder finds that no plan exists.
  [[nodiscard]] std::optional<Problem> problem(bool reversed = false) const;
  /// Over plans in whole numbers. Nothing if there is none.
  [[nodiscard]] std::optional<int> least_cost() const;
};

/// Amounts are up to about `scale`.
LoadedBook random_loaded_book(Random& random, int orders, int scale);

}  // namespace lotpack::test

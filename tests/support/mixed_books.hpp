// Tiny random books, as a user states them, under a random mix of all rules and costs.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lotpack/problem_builder.hpp"
#include "util/random.hpp"

namespace lotpack::test {

struct MixedBook {
  /// Each cell but the size counts only where its rule is used.
  struct Order {
    std::string id;
    int size = 1;
    int units = 1;
    int volume = 0;
    int grade = 0;
    int colour = 0;
    int width = 0;
    int depot = 0;
    int least = 0;
    int km = 0;
    int rank = 0;
    std::optional<int> price = {};
    std::optional<int> group = {};
    bool whole = false;
  };
  using Rule = std::function<void(const MixedBook&, ProblemBuilder&)>;

  std::vector<Order> orders;
  /// Where there is just one and it has no name, it stands for a plain capacity.
  std::vector<Vessel> vessels;
  std::uint32_t orders_per_batch = 2;
  /// Each finds the orders by their ids, so it holds for any of them in any sequence.
  std::vector<Rule> rules;
  WrittenPlan locked;

  /// Nothing if the builder refuses the book.
  [[nodiscard]] std::optional<Problem> problem() const;
};

/// Batches hold up to `scale`. A plain book has only rules on pairs and on pieces.
MixedBook random_mixed_book(Random& random, int orders, int scale, bool is_plain);

}  // namespace lotpack::test

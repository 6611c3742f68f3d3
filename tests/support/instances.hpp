// Small instances with known answers, for tests of the algorithms.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lotpack/problem_builder.hpp"
#include "model/instance.hpp"
#include "util/random.hpp"

namespace lotpack::test {

/// One line of tests/data/tiny.jsonl.
struct TinyCase {
  Instance instance;
  BatchCount optimum = 0;
  /// The counts of Algorithm 4.1 and of section 4.2, where k = 2 and orders cut freely.
  std::optional<BatchCount> matching;
  std::optional<BatchCount> halves;
};
const std::vector<TinyCase>& tiny_cases();

struct Shape {
  OrderIndex most_orders = 6;
  Quantity most_capacity = 10;
  std::uint32_t orders_per_batch = 2;
  /// Whether some or all orders may be kept whole.
  bool whole = false;
  bool min_piece = false;
};

/// Positive quantities, some above the capacity, under a random mix of every kind of rule.
Instance random_instance(Random& random, const Shape& shape = {});

/// Orders of up to two batches, each with about `degree` listed partners.
Instance sparse_instance(Random& random, OrderIndex count, std::uint32_t degree);

/// A problem with the instance's orders, named "o0", "o1" and so on.
Problem to_problem(const Instance& instance);
/// The same before it is built, for tests that add rules.
ProblemBuilder to_builder(const Instance& instance);

/// The fewest batches, by trying every batch. Leans on none of the paper's propositions.
BatchCount brute_force_optimum(const Instance& instance);

struct Optimum {
  BatchCount batches = 0;
  Quantity surplus = 0;

  friend auto operator<=>(const Optimum&, const Optimum&) = default;
};
/// The same search for the least surplus at the fewest batches. Each of the instance's units counts
/// as `unit` towards `min_fill`.
Optimum brute_force_fill(const Instance& instance, Quantity min_fill, Quantity unit = 1);

/// What is wrong with `plan`; empty if it is valid.
std::string first_fault(const Instance& instance, const Plan& plan);

/// The instance in one line, for failure messages.
std::string to_text(const Instance& instance);

}  // namespace lotpack::test

// Plans for tests of the code that reads and improves them.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "lotpack/problem_builder.hpp"
#include "support/instances.hpp"

namespace lotpack::test {

/// A valid plan made by chance, full of cycles, repeats and needless cuts.
Plan random_plan(Random& random, const Instance& instance);

/// One of every limit on orders per batch and every restriction on cuts, by `round`.
Shape shape_for(int round, OrderIndex most_orders = 6);

/// Orders named "a", "b" and so on.
ProblemBuilder lettered(std::string_view capacity,
                        std::initializer_list<std::string_view> quantities);

/// A column of numbers, in which "" is an empty cell.
Column number_column(std::string name, std::initializer_list<std::string_view> cells);

/// Reads "1: a 5, b 2.5; 2 x3: a 10" as batch 1 and three batches from 2, in rows from line 2 on.
WrittenPlan written(std::string_view text);

/// A numbered plan in the form that `written` reads.
std::string to_text(const Problem& problem, const Plan& plan);

Quantity total_surplus(const Problem& problem, const Plan& plan);

}  // namespace lotpack::test

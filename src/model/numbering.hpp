// Batch numbers. An entry of a plan holds `repeat` numbers in a row, from its own.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "lotpack/plan.hpp"

namespace lotpack {

/// The positive number that a batch's label states, or 0.
BatchCount number_in_label(std::string_view label);

/// The first entry with a number of `number` or more, in a plan whose numbers rise.
std::size_t first_reaching(const Plan& plan, BatchCount number);

/// The entry that holds `number`, in a plan whose numbers rise.
std::optional<std::size_t> find_numbered(const Plan& plan, BatchCount number);

Plan sorted_by_number(const Plan& plan);

/// The first entry that has no number, or one that is not past those of the entry before it.
std::optional<std::size_t> first_misnumbered(const Plan& plan);

}  // namespace lotpack

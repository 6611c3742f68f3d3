// Random instances that mix real costs with the older rules, and their optimum by brute force.
#pragma once

#include <optional>

#include "model/instance.hpp"
#include "util/random.hpp"

namespace lotpack::test {

/// So small that `least_whole_cost` is quick. Its amounts are whole numbers.
Instance random_costed_instance(Random& random);

/// The same with each quantity cut into that many, and any amounts between those allowed.
Instance refined(Instance instance, Quantity parts);

/// Of a complete plan with whole amounts, by trying every batch. Nothing if there is none. With
/// spares it may be too high, as only the piece that completes an order makes more.
std::optional<Cost> least_whole_cost(const Instance& instance);

}  // namespace lotpack::test

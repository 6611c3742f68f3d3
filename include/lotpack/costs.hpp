#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack {

/// What a plan pays for one cause.
struct CostPart {
  enum class Cause : std::uint8_t {
    /// The vessels' capacities, which stand in where no vessel was given a cost.
    capacity,
    /// The fixed cost of each batch.
    batches,
    quantity,
    distance,
    /// What raises batches to their minimum cost.
    minimum,
    /// The values of one column after the first in each batch.
    values,
    /// The orders that are left.
    left,
  };

  Cause cause = Cause::batches;
  Rational amount;
  /// For `values`.
  std::string column = {};

  /// Its key in JSON: the name of its cause, or as in "per stop".
  [[nodiscard]] std::string name() const;
};

/// Why a plan leaves some of an order open.
enum class OpenReason : std::uint8_t {
  /// The order is complete, by its tolerance.
  tolerance,
  no_vessel,
  /// What is left can be no legal piece, or the order may have no further one.
  no_piece,
  vessels_ran_out,
  /// A batch of its own would cost more than leaving it does.
  not_worth_it,
  /// A batch of its own would be below the minimum load.
  too_light,
  /// None of those holds, so the plan could be better.
  not_planned,
};

/// Its name in JSON, such as "vessels_ran_out".
std::string_view to_string(OpenReason reason);
/// In a planner's words, such as "the vessels ran out".
std::string_view describe(OpenReason reason);

/// A cost as a decimal: exact if one is, and otherwise to 15 digits.
std::string cost_to_string(const Rational& cost);

}  // namespace lotpack

// What planners call the columns of a fleet. Each rank is 0 for a name that cannot have the role,
// and higher for a likelier one.
#pragma once

#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack::io {

/// `quantity` and `unit` are those of the order book, and say what the capacity must measure.
int capacity_rank(std::string_view name, std::string_view quantity, std::string_view unit);
/// For the vessel's own limit on that column of the order book.
int limit_rank(std::string_view name, std::string_view limited);
/// Of one batch, and so not of a kilometre or an hour.
int cost_rank(std::string_view name);
/// `quantity` and `unit` are as above.
int cost_per_quantity_rank(std::string_view name, std::string_view quantity, std::string_view unit);
int cost_per_distance_rank(std::string_view name);
int minimum_cost_rank(std::string_view name);
/// For the low end of a weight band, as in "From (kg)".
int band_start_rank(std::string_view name, std::string_view quantity, std::string_view unit);
int count_rank(std::string_view name);
int min_fill_rank(std::string_view name);
int vessel_name_rank(std::string_view name);

/// The unit that a name gives anywhere, as "Payload kg (max)" does; empty if there is none.
std::string_view unit_among_words(std::string_view name);

/// The amount that a price is for: "100" and "kg" in "EUR per 100 kg".
struct PricedAmount {
  Rational count = 1;
  /// Empty if the text names none.
  std::string_view unit;
};
PricedAmount priced_amount_in(std::string_view text);

}  // namespace lotpack::io

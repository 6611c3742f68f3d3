// What planners call the columns of a fleet. Each rank is 0 for a name that cannot have the role,
// and higher for a likelier one.
#pragma once

#include <string_view>

namespace lotpack::io {

/// `quantity` and `unit` are those of the order book, and say what the capacity must measure.
int capacity_rank(std::string_view name, std::string_view quantity, std::string_view unit);
/// For the vessel's own limit on that column of the order book.
int limit_rank(std::string_view name, std::string_view limited);
/// Of one batch, and so not of a kilometre or an hour.
int cost_rank(std::string_view name);
int count_rank(std::string_view name);
int min_fill_rank(std::string_view name);
int vessel_name_rank(std::string_view name);

/// The unit that a name gives anywhere, as "Payload kg (max)" does; empty if there is none.
std::string_view unit_among_words(std::string_view name);

}  // namespace lotpack::io

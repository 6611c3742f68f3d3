// Units of quantity, as cells and column names spell them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/text/vocabulary.hpp"
#include "lotpack/rational.hpp"

namespace lotpack::io {

/// The unit that `text` spells, as "KG", "(in t)" or "Unit(s)" do; null if there is none.
const Unit* find_unit(std::string_view text);

/// The unit that ends a name such as "Qty (t)"; empty if there is none.
std::string unit_in_name(std::string_view name);

/// Whether two spellings, such as "KG" and "kgs", mean one unit.
bool is_same_unit(std::string_view a, std::string_view b);

/// How many of the unit `to` make one `from`; nothing unless that is one exact number.
std::optional<Rational> conversion_factor(std::string_view from, std::string_view to);

}  // namespace lotpack::io

#pragma once

#include <optional>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack::io {

/// `count` of a folded unit of time, such as "d" or "min". Nothing for any other unit.
std::optional<Rational> seconds_in(const Rational& count, std::string_view unit);

}  // namespace lotpack::io

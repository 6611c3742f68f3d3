// Figures as a planner reads them.
#pragma once

#include <string>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack {

/// An exact number, such as "12500.5", as "12,500.5". A fraction stays as it is.
std::string with_thousands(std::string_view exact);

/// With thousands marks. One with many digits is rounded, and says so.
std::string cost_in_words(const Rational& cost);

}  // namespace lotpack

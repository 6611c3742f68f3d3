#include "util/figure_words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "util/rational_arithmetic.hpp"

namespace lotpack {

std::string with_thousands(std::string_view exact) {
  std::string text(exact);
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const std::size_t point =
      text.find('/') == std::string::npos ? std::min(text.find('.'), text.size()) : 0;
  for (std::size_t at = point; at > 3 + sign; at -= 3) {
    text.insert(at - 3, 1, ',');
  }
  return text;
}

std::string cost_in_words(const Rational& cost) {
  constexpr std::size_t kMostPlaces = 6;
  const std::string exact = cost.to_string();
  const std::size_t point = std::min(exact.find('.'), exact.size());
  const bool is_fraction = exact.find('/') != std::string::npos;
  if (is_fraction ? lowest_terms(cost).denominator() < 10
                  : exact.size() <= point + 1 + kMostPlaces) {
    return with_thousands(exact);
  }
  const double value = cost.to_double();
  return "about " + (value >= 1     ? with_thousands(fmt::format("{:.2f}", value))
                     : value > 1e-4 ? fmt::format("{:.3g}", value)
                                    : "0.0001");
}

}  // namespace lotpack

#include "bound/argument.hpp"

#include <fmt/format.h>

#include "util/rational_arithmetic.hpp"

namespace lotpack {

ProofText& ProofText::add(Wide number) {
  text_ += ' ';
  if (fits_64_bits(number)) {
    const fmt::format_int digits(static_cast<std::int64_t>(number));
    text_.append(digits.data(), digits.size());
  } else {
    text_ += fmt::to_string(number);
  }
  return *this;
}

}  // namespace lotpack

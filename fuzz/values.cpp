// One cell as a number and as a date. An exact number must also read back from its own text.
#include "harness.hpp"
#include "io/text/date_text.hpp"
#include "io/text/number_text.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  io::read_number(bytes);
  io::read_date(bytes);
  if (const std::optional<Rational> value = Rational::parse(bytes)) {
    const std::optional<Rational> again = Rational::parse(value->to_string());
    if (again && *again != *value) {
      std::abort();
    }
  }
}

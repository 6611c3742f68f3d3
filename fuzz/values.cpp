// One cell as a number, a date and a format of either. An exact number must also read back from its
// own text.
#include "harness.hpp"
#include "io/text/date_format.hpp"
#include "io/text/date_text.hpp"
#include "io/text/number_text.hpp"
#include "io/text/placeholders.hpp"
#include "io/workbook/number_format.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  io::read_number(bytes);
  io::read_date(bytes);
  if (const std::optional<Rational> value = Rational::parse(bytes)) {
    const std::optional<Rational> again = Rational::parse(value->to_string());
    if (again && *again != *value) {
      std::abort();
    }
  }
  io::is_error_text(bytes);
  io::is_empty_date(bytes);
  static_cast<void>(io::FormatCode(bytes).format_of(-1234.5).show("-1234.5"));
  if (const std::size_t bar = bytes.find('|'); bar != std::string_view::npos) {
    io::read_date_in_format(bytes.substr(bar + 1),
                            io::checked_date_format(std::string(bytes.substr(0, bar))));
  }
}

#include "io/summary/wording.hpp"

#include <fmt/format.h>

namespace lotpack::io {

std::string batches_in_words(BatchCount count) {
  return fmt::format("{} {}", count, count == 1 ? "batch" : "batches");
}

std::string percentage(Wide part, Wide whole) {
  if (part <= 0 || whole <= 0) {
    return "0%";
  }
  Wide scaled = 0;
  const Wide tenths =
      __builtin_mul_overflow(part, 1000, &scaled) ? part / (whole / 1000 + 1) : scaled / whole;
  if (tenths == 0) {
    return "under 0.1%";
  }
  return tenths % 10 == 0 ? fmt::format("{}%", tenths / 10)
                          : fmt::format("{}.{}%", tenths / 10, tenths % 10);
}

std::string verdict_on(BatchCount batches, BatchCount bound) {
  if (batches == bound) {
    return "This plan is optimal: no plan has fewer batches.";
  }
  return fmt::format("A better plan could save at most {} ({}).", batches_in_words(batches - bound),
                     percentage(batches - bound, batches));
}

}  // namespace lotpack::io

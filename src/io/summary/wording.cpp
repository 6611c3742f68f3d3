#include "io/summary/wording.hpp"

#include <fmt/format.h>

#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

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
    return "This plan is optimal under these rules: no plan has fewer batches.";
  }
  return fmt::format("A better plan could save at most {} ({}) under these rules.",
                     batches_in_words(batches - bound), percentage(batches - bound, batches));
}

std::string_view cost_word(const Problem& problem) {
  const StatedLoads& loads = problem.data().loads;
  return problem.data().cost_is_capacity()            ? "capacity"
         : loads.batch_cost || !loads.vessels.empty() ? "cost"
                                                      : "";
}

std::string verdict_on_cost(const Rational& cost, const Rational& bound, std::string_view word) {
  if (cost == bound) {
    return fmt::format("This plan is optimal under these rules: no plan {}.",
                       word == "cost" ? "costs less" : "uses less capacity");
  }
  const Rational gap = exact_difference(cost, bound).value_or(cost);
  const Rational share = exact_quotient(gap, cost).value_or(1);
  return fmt::format("A better plan could save at most {} ({}) under these rules.",
                     with_thousands(gap.to_string()),
                     percentage(share.numerator(), share.denominator()));
}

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

std::string order_limit_in_words(std::uint32_t limit) {
  return limit == kUnlimited ? "any number of orders in a batch"
                             : fmt::format("at most {} in a batch", counted(limit, "order"));
}

Rational cost_of_batches(const Vessel& vessel, BatchCount batches) {
  return exact_product(vessel.cost.value_or(0), batches).value_or(0);
}

std::string default_limit_in_words(BatchCount batches) {
  return fmt::format(
      "the default of 2 orders to a batch costs about {} here; raise it with --orders-per-batch",
      batches_in_words(batches));
}

}  // namespace lotpack::io

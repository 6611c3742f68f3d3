#include "io/summary/wording.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "io/messages.hpp"
#include "problem/costs/money.hpp"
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
  const ProblemData& data = problem.data();
  return data.cost_is_capacity() ? "capacity" : data.has_stated_costs() ? "cost" : "";
}

std::string_view question_on_bound(const Problem& problem) {
  const std::string_view word = cost_word(problem);
  return word.empty() ? "Why not fewer?" : word == "cost" ? "Why not cheaper?" : "Why not less?";
}

std::string verdict_on_cost(const Rational& cost, const Rational& bound, std::string_view word) {
  if (cost == bound) {
    return fmt::format("This plan is optimal under these rules: no plan {}.",
                       word == "cost" ? "costs less" : "uses less capacity");
  }
  const Rational gap = money_excess(cost, bound, Side::above);
  const Rational share = money_quotient(gap, cost, Side::above);
  return fmt::format("A better plan could save at most {} ({}) under these rules.",
                     cost_in_words(gap), percentage(share.numerator(), share.denominator()));
}

std::string verdict_on(const Problem& problem, const Result& result) {
  const std::string_view word = cost_word(problem);
  std::string plain = result.cost && !word.empty()
                          ? verdict_on_cost(*result.cost, result.cost_bound.value_or(0), word)
                          : verdict_on(result.plan.batch_count(), result.lower_bound);
  if (!result.open_bound || (result.ranks_are_proven && *result.open_bound == 0)) {
    return plain;
  }
  if (result.status() == Status::optimal) {
    return fmt::format(
        "This plan is optimal under these rules: no plan leaves less{}, and none that leaves as "
        "little {}.",
        problem.rank_names().size() > 1 ? ", rank by rank" : "",
        word.empty()     ? "has fewer batches"
        : word == "cost" ? "costs less"
                         : "uses less capacity");
  }
  if (result.ranks_are_proven) {
    return "No plan leaves less. " + plain;
  }
  return fmt::format(
      "A better plan may leave less{}, but no less than {}.",
      problem.rank_names().size() > 1 ? " of " + rank_in_words(problem, result.open_rank) : "",
      with_thousands(result.open_bound->to_string()));
}

std::string rank_in_words(const Problem& problem, std::uint32_t rank) {
  const std::string& column =
      problem.columns()[problem.data().costs.priority_column.value_or(0)].name;
  const std::string& name = problem.rank_names()[rank];
  return name.empty() ? "no " + column : column + ' ' + name;
}

std::string costs_in_words(std::span<const CostPart> costs) {
  constexpr std::array kWords{"of capacity",     "for the batches",   "by quantity",
                              "by distance",     "for minimum costs", "for each further ",
                              "for what is left"};
  std::vector<std::string> parts;
  for (const CostPart& part : costs) {
    if (part.amount > 0) {
      parts.push_back(fmt::format("{} {}{}", cost_in_words(part.amount),
                                  kWords.at(static_cast<std::size_t>(part.cause)), part.column));
    }
  }
  return parts.empty() ? "nothing" : joined(parts, "; ");
}

std::string order_limit_in_words(std::uint32_t limit) {
  return limit == kUnlimited ? "any number of orders in a batch"
                             : fmt::format("at most {} in a batch", counted(limit, "order"));
}

std::string default_limit_in_words(BatchCount batches) {
  return fmt::format(
      "the default of 2 orders to a batch costs about {} here; raise it with --orders-per-batch",
      batches_in_words(batches));
}

}  // namespace lotpack::io

std::string lotpack::cost_to_string(const Rational& cost) {
  if (std::string exact = cost.to_string(); exact.find('/') == std::string::npos) {
    return exact;
  }
  const long double value = approximately(cost);
  Wide denominator = 1;
  for (int places = 0; places < 30 && value * static_cast<long double>(denominator) < 1e14L;
       ++places) {
    denominator *= 10;
  }
  return Rational(static_cast<Wide>(std::round(value * static_cast<long double>(denominator))),
                  denominator)
      .to_string();
}

#include "solve/proof/stated_book.hpp"

#include "bound/stated_problem.hpp"
#include "problem/costs/money.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "problem/rounding.hpp"
#include "solve/finish.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// With terms short enough for the verifier's long division.
void add_fraction(const Rational& value, Side side, ProofText& text) {
  const Rational lowest = lowest_terms(value);
  Wide above = lowest.numerator();
  Wide below = lowest.denominator();
  while (std::max(above, below) >> 120U > 0 && below > 1) {
    above = (above + (side == Side::above ? 1 : 0)) / 2;
    below = (below + (side == Side::above ? 0 : 1)) / 2;
  }
  text.add(above).add(below);
}

}  // namespace

std::vector<Quantity> quotas_like(const Problem& problem, const CheckReport& report) {
  const ProblemData& data = problem.data();
  std::vector<Quantity> quotas = residual_instance(problem).loads.leaving.quotas;
  const std::vector<Wide> stranded =
      quotas.empty() ? std::vector<Wide>() : stranded_by_rank(problem);
  // A group's share is rounded up to a step for each member.
  const Wide rounding =
      data.step > 1 && problem.has_tolerance() && data.groups.column ? problem.order_count() : 0;
  for (std::size_t rank = 0; rank < std::min(quotas.size(), report.left_by_rank.size()); ++rank) {
    const Rational left = money_product(report.left_by_rank[rank], {data.scale, 1}, Side::above);
    const Wide open =
        (left.numerator() + left.denominator() - 1) / left.denominator() - stranded[rank];
    const Wide counted = open + data.leaving_offsets.overstated_amounts[rank];
    const Wide quota = (counted + data.residual_unit() - 1) / data.residual_unit() + rounding;
    quotas[rank] = open > 0 ? static_cast<Quantity>(std::min<Wide>(quota, kQuantityLimit - 1)) : 0;
  }
  return quotas;
}

std::string proof_heading(const Problem& problem) {
  const bool has_costs = problem.has_costs();
  ProofText text;
  text.line("lotpack-proof", 1).line("money");
  add_fraction(has_costs ? cost_value(problem, 1) : 1, Side::below, text);
  add_fraction(proven_value(problem, 0), Side::below, text);
  add_fraction(has_costs ? problem.data().leaving_offsets.overstated_cost : 0, Side::above, text);
  return std::move(text).take();
}

std::string proof_problem(const Problem& problem, std::vector<Quantity> quotas) {
  const Problem stated = is_rounded(problem) ? relaxed_amounts(problem).value_or(problem) : problem;
  ProofText text;
  state_problem(residual_instance(stated),
                {std::move(quotas), !stated.data().leaving_offsets.groups_could_grow}, text);
  return std::move(text).take();
}

Rational proven_value(const Problem& problem, Wide bound) {
  return problem.has_costs() ? stated_cost(problem, bound)
                             : Rational(problem.locked().batch_count() + bound, 1);
}

}  // namespace lotpack

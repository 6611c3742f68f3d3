// A proof is about a problem if it has the very lines that the problem gives.
#include <fmt/format.h>

#include "lotpack/solve.hpp"
#include "solve/proof/stated_book.hpp"
#include "verify/verify.hpp"

namespace lotpack {
namespace {

/// Throws at the first line of the proof that is not the next of `wanted`.
void require_same_lines(std::string_view proof, std::string_view wanted) {
  verify::Context given(proof, verify::kDefaultMostWork);
  verify::Context own(wanted, verify::kDefaultMostWork);
  while (!own.peek().empty() || !given.peek().empty()) {
    const std::string_view word = own.peek().empty() ? given.peek() : own.peek();
    bool is_same = given.peek() == own.peek();
    if (is_same) {
      verify::Line first = given.next();
      verify::Line second = own.next();
      while (is_same && (first.has_more() || second.has_more())) {
        is_same = first.has_more() && second.has_more() &&
                  first.large(-verify::kMost) == second.large(-verify::kMost);
      }
    }
    if (!is_same) {
      throw verify::Failure(
          fmt::format("it is about another problem, from its line `{}` on; give the order book and "
                      "the flags that it was made with",
                      word));
    }
  }
}

}  // namespace

ProofReport check_proof(const Problem& problem, const CheckReport& plan, std::string_view proof) {
  try {
    const verify::Verdict verdict = verify::verify(proof);
    const std::vector<Quantity> needed = quotas_like(problem, plan);
    std::vector<Quantity> quotas = verdict.quotas;
    quotas.resize(needed.size());
    require_same_lines(proof.substr(0, verdict.problem_size),
                       proof_heading(problem) + proof_problem(problem, quotas));
    if (plan.valid() && !std::ranges::equal(needed, quotas, std::less_equal{})) {
      return {std::nullopt, "it is about plans that leave less of some rank than this one does"};
    }
    return {proven_value(problem, verdict.bound)};
  } catch (const verify::Failure& failure) {
    return {std::nullopt, failure.what()};
  }
}

}  // namespace lotpack

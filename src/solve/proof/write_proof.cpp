// Each component's step goes through the verifier before it is written, and is claimed to prove
// just what came out. So a certificate that the verifier cannot follow costs strength, and never
// truth.
#include "solve/proof/write_proof.hpp"

#include <fmt/format.h>

#include <cassert>

#include "bound/cheap_bounds.hpp"
#include "bound/load_bounds.hpp"
#include "bound/matching_bound.hpp"
#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "solve/finish.hpp"
#include "solve/first_plan.hpp"
#include "solve/proof/stated_book.hpp"
#include "verify/steps.hpp"
#include "verify/verify.hpp"

namespace lotpack {
namespace {

struct ClaimedStep {
  Cost bound = 0;
  std::string lines = "none\n";
  /// Why the first certificate that fell short did.
  std::string shortfall = {};
};

/// In the verifier's units, for one search and for all of a step.
struct Allowance {
  std::int64_t effort = 0;
  std::int64_t work = 0;
};

void try_certificate(const verify::Problem& part, const Component& component,
                     const Certificate& certificate, const Allowance& allowance, Cost wanted,
                     ClaimedStep& best) {
  if (best.bound >= wanted ||
      Wide{certificate.written_bound()} * component.vessels.unit_cost <= best.bound) {
    return;
  }
  ProofText text(allowance.effort);
  text.line("keep", component.vessels.unit_cost).add_all(component.vessels.originals);
  certificate.write(text);
  std::string lines = std::move(text).take();
  verify::Context context(lines, allowance.work);
  // In the file, it lies within three steps.
  context.depth = 3;
  std::string shortfall;
  try {
    if (const Cost bound = std::min(wanted, verify::check_step(part, context).small());
        bound > best.bound) {
      best.bound = bound;
      best.lines = std::move(lines);
    }
    shortfall = context.has_relented ? "a search ran out of effort" : "";
  } catch (const verify::Failure& failure) {
    shortfall = failure.what();
  }
  best.shortfall = best.shortfall.empty() ? shortfall : best.shortfall;
}

ClaimedStep step_of(const ProblemData& data, const verify::Problem& part,
                    const Component& component, const Allowance& allowance) {
  const Instance& instance = component.instance;
  const auto wanted = static_cast<Cost>(std::min<Wide>(
      Wide{sure_cost(data, component)} * component.vessels.unit_cost, verify::kNever));
  ClaimedStep best;
  try_certificate(part, component, component.proof, allowance, wanted, best);
  // The matching ends sooner without its witness, so that is sought only now.
  if (best.bound < wanted && is_matching_problem(instance)) {
    try_certificate(part, component, matching_bound(instance, component.plan), allowance, wanted,
                    best);
  }
  try_certificate(part, component, component.proof.earlier(), allowance, wanted, best);
  if (best.bound < wanted && (best.bound == 0 || !best.shortfall.empty())) {
    try_certificate(part, component,
                    instance.is_plain() ? cheap_bound(instance)
                                        : cost_bound(instance, batch_count_bound(instance)),
                    allowance, wanted, best);
    try_certificate(part, component, Certificate(Certificate::Volumes{component.bound()}),
                    allowance, wanted, best);
  }
  best.lines.insert(0, fmt::format("claim {}\n", best.bound));
  if (best.bound < wanted) {
    best.lines.insert(
        0,
        fmt::format("# The solver has {} for these {} orders, by {}, and wrote steps for {}{}{}\n",
                    wanted, instance.size(), component.bound_by,
                    Wide{component.proof.written_bound()} * component.vessels.unit_cost,
                    best.shortfall.empty() ? "" : "; ", best.shortfall));
  }
  return best;
}

/// What is spent on a component grows with its share of the orders, and with the search's own work.
Allowance allowance_for(const Component& component, Work searched, double share) {
  constexpr double kEffortPerOrder = 20'000;
  constexpr double kEffortPerWork = 0.1;
  // Each vessel has a search of its own.
  const double size =
      component.instance.size() * (1.0 + std::min(component.instance.loads.vessel_count(), 7U)) / 2;
  const double effort =
      2e6 + kEffortPerOrder * size + kEffortPerWork * static_cast<double>(searched) * share;
  const double work = std::min(50 * effort, 0.8 * verify::kDefaultMostWork * share);
  return {static_cast<std::int64_t>(std::min(effort, work / 8)), static_cast<std::int64_t>(work)};
}

}  // namespace

void write_proof(const Problem& problem, std::span<const Component> components, Control& control,
                 Result& result) {
  const bool has_ranks = !problem.rank_names().empty();
  std::string text =
      proof_problem(problem, has_ranks ? quotas_like(problem, check(problem, result.plan))
                                       : std::vector<Quantity>());
  std::vector<std::vector<OrderIndex>> parts;
  double orders = 0;
  for (const Component& component : components) {
    parts.push_back(component.orders);
    orders += component.instance.size();
  }
  std::vector<ClaimedStep> steps(components.size());
  Wide total = 0;
  try {
    verify::Context context(text, verify::kDefaultMostWork / 8);
    const verify::Problem whole = verify::parted(verify::read_problem(context), parts, context);
    control.for_each_unwatched(components.size(), [&](std::size_t at) {
      steps[at] = step_of(
          problem.data(), whole.subset(parts[at]), components[at],
          allowance_for(components[at], control.work(), components[at].instance.size() / orders));
    });
    for (const ClaimedStep& step : steps) {
      total = std::min<Wide>(total + step.bound, verify::kNever);
    }
  } catch (const verify::Failure& failure) {
    throw SystemError(
        fmt::format("the problem is beyond what a proof can state ({}); solve it without --proof",
                    failure.what()));
  }
  // Under some tolerances, the ranks leave only the cost that is settled.
  total = proven_value(problem, total) > result.cost_bound.value_or(result.lower_bound) ? 0 : total;

  ProofText split;
  split.line("claim", total).line("parts");
  for (const std::vector<OrderIndex>& part : parts) {
    split.line("part").add_all(part);
  }
  text.insert(0, proof_heading(problem)).append(std::move(split).take());
  for (ClaimedStep& step : steps) {
    text += std::exchange(step.lines, {});
  }
  result.proof = std::move(text.append("end\n"));
  result.certified_bound = proven_value(problem, total);
  assert(verify::verify(result.proof).bound == total);
}

}  // namespace lotpack

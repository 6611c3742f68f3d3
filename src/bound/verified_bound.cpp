#include "bound/verified_bound.hpp"

#include <fmt/format.h>

#include "bound/stated_problem.hpp"
#include "model/objective.hpp"
#include "util/gather.hpp"
#include "verify/steps.hpp"

namespace lotpack {

namespace {

/// Whether only a linear program, which the verifier's search lacks, tells what amounts cost.
bool has_fine_amounts(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  const bool charges_loads = std::ranges::any_of(loads.vessels, [](const VesselType& vessel) {
    return !vessel.tariff.per_quantity.is_zero();
  });
  return !loads.spares.empty() || !loads.leaving.quotas.empty() ||
         (!instance.all_whole() &&
          (charges_loads || loads.has_min_loads() || loads.leaving.is_used()));
}

}  // namespace

VerifiedBound verified_bound(const Instance& instance, const Certificate& certificate) {
  const std::int64_t effort = 1'000'000 + 2000 * std::int64_t{instance.size()};
  ProofText text(effort);
  state_problem(instance, {instance.loads.leaving.quotas}, text);
  text.line("keep", 1).add_all(all_orders(instance.loads.vessel_count()));
  certificate.write(text);
  const std::string lines = std::move(text).take();
  verify::Context context(lines, 30 * effort);
  try {
    const verify::Int bound = verify::check_step(verify::read_problem(context), context);
    const auto has_line = [&](std::string_view start) {
      return lines.find(start) != std::string::npos;
    };
    // A cut on some of the orders knows no least loads, which its weights may rest on.
    const bool ignores_rule = (has_line("\nsearch ") && has_fine_amounts(instance)) ||
                              (has_line("\ncut ") && instance.loads.has_min_loads());
    return {bound.small(), context.has_relented || ignores_rule};
  } catch (const verify::Failure& failure) {
    return {0, context.has_relented, failure.what()};
  }
}

bool is_borne_out(const Instance& instance, const Certificate& certificate) {
  const Cost wanted = certificate.written_bound();
  const auto [bound, is_cut_short, fault] =
      wanted > 0 ? verified_bound(instance, certificate) : VerifiedBound();
  // A proof lets an order of one unit be cut, since an instance cannot tell whether it may be.
  const bool is_whole = has_whole_optimum(instance) &&
                        !(instance.loads.divisible && instance.loads.leaving.is_used() &&
                          std::ranges::count(instance.quantities, 1) > 0);
  const Cost rounding = (is_whole ? 0 : 1) + (wanted >> 20U);
  if (!is_cut_short && bound + rounding < wanted) {
    throw std::logic_error(fmt::format("a certificate of {} on {} orders is verified as {} ({})",
                                       wanted, instance.size(), bound,
                                       fault.empty() ? "no step fails" : fault));
  }
  return true;
}

}  // namespace lotpack

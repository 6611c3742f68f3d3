#include "solve/provers/priced_parts.hpp"

#include <cmath>
#include <deque>

#include "colgen/batches/batch_formulation.hpp"
#include "colgen/core/branch_and_price.hpp"
#include "colgen/core/generation.hpp"
#include "model/compatibility/components.hpp"
#include "solve/provers/branching.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

struct PricedPart {
  Instance instance;
  Stakes stakes;
  Certificate proof;
  std::optional<Resumable> steps;
};

Resumable bound_part(PricedPart& part, std::uint64_t seed) {
  const PieceTypes types(part.instance, Detail::exact);
  const bool branches = suits_simplex(types);
  BatchFormulation formulation(types, branches ? MasterMethod::simplex : MasterMethod::proximal,
                               part.stakes, {}, seed);
  if (!branches) {
    co_await generate_columns(formulation, part.stakes, Purpose::root, part.proof);
    co_return;
  }
  BranchAndPrice search(formulation, part.stakes, {}, 0, seed);
  for (bool goes_on = true; goes_on;) {
    goes_on = search.advance();
    part.proof = search.proof();
    co_await std::suspend_always{};
  }
}

std::deque<PricedPart> priced_parts(const Instance& instance, const Certificate::PricedParts& terms,
                                    const Plan& plan) {
  Components split = find_components(instance.compatibility, all_orders(instance.size()));
  for (const OrderIndex order : split.lone) {
    split.connected.push_back({order});
  }
  std::deque<PricedPart> parts(split.connected.size() > 1 ? split.connected.size() : 0);
  std::vector<PricedPart*> homes(instance.size());
  for (std::size_t at = 0; at < parts.size(); ++at) {
    Instance& own = parts[at].instance = instance.subset(split.connected[at]);
    for (VesselIndex vessel = 0; vessel < own.loads.vessel_count(); ++vessel) {
      VesselType& type = own.loads.vessels[vessel];
      type.cost = type.cost * terms.scale + terms.prices[vessel];
      type.count = kNoCount;
    }
    parts[at].stakes.best = 0;
    for (const OrderIndex order : split.connected[at]) {
      homes[order] = &parts[at];
    }
  }
  // It only tells each part where to stop, so it may leave orders out.
  for (const Batch batch : parts.empty() ? Plan() : plan) {
    PricedPart& home = *homes[batch.pieces.front().order];
    home.stakes.best += batch.repeat * home.instance.cost_of(batch.vessel);
  }
  return parts;
}

}  // namespace

Resumable bound_priced_parts(const Instance& instance, std::vector<double> prices, Plan plan,
                             const Stakes& stakes, std::uint64_t seed, Certificate& proof) {
  constexpr Cost kFinestCost = 4096;
  constexpr Work kWorkPerOrder = 5000;
  const Cost dearest = std::ranges::max(instance.loads.vessels, {}, &VesselType::cost).cost;
  Certificate::PricedParts terms{.scale =
                                     std::max<Cost>(1, kFinestCost / std::max<Cost>(dearest, 1))};
  for (VesselIndex vessel = 0; vessel < prices.size(); ++vessel) {
    const bool is_counted = instance.loads.vessels[vessel].is_counted();
    terms.prices.push_back(
        is_counted ? std::llround(prices[vessel] * static_cast<double>(terms.scale)) : 0);
  }
  // The priced costs of a plan must still be countable.
  if (Wide{plan.batch_count()} * (dearest * terms.scale + std::ranges::max(terms.prices)) >
      Certificate::kNoPlan / 64) {
    co_return;
  }
  std::deque<PricedPart> parts = priced_parts(instance, terms, plan);
  stakes.budget->spend(100 * Work{instance.size()});
  Random random(seed);
  for (bool goes_on = !parts.empty(); goes_on;) {
    goes_on = false;
    terms.parts.clear();
    for (PricedPart& part : parts) {
      Budget slice = stakes.budget->subtask(kWorkPerOrder * (10 + part.instance.size()));
      part.stakes.budget = &slice;
      if (!part.steps) {
        part.steps.emplace(bound_part(part, random.next()));
      }
      while (!slice.exhausted() && part.steps->advance()) {
      }
      goes_on = goes_on || !part.steps->done();
      terms.parts.push_back(part.proof);
      if (!stakes.budget->spend(10 + slice.spent())) {
        co_await std::suspend_always{};
      }
    }
    proof.raise_to(Certificate(instance, terms));
  }
}

}  // namespace lotpack

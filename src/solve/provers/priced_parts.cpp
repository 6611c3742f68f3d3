#include "solve/provers/priced_parts.hpp"

#include <cmath>
#include <deque>

#include "colgen/core/branch_and_price.hpp"
#include "colgen/core/generation.hpp"
#include "model/compatibility/components.hpp"
#include "model/objective.hpp"
#include "model/size_limits.hpp"
#include "search/exact/support_search.hpp"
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
  constexpr int kMostSearchTurns = 20;
  if (part.instance.size() <= size_limits().most_orders_to_search_priced_parts &&
      SupportSearch::suits(part.instance)) {
    SupportSearch search(part.instance);
    part.stakes.budget->spend(
        1000 + (Work{10} * part.instance.loads.vessel_count() << part.instance.size()));
    for (int turn = 0; turn < kMostSearchTurns && !search.finished(); ++turn) {
      if (const std::optional<Plan> plan = search.run(part.stakes.best, *part.stakes.budget)) {
        part.stakes.best = part.instance.cost_of(*plan);
      }
      if (!search.finished()) {
        co_await std::suspend_always{};
      }
    }
    if (const Cost bound = search.lower_bound(part.stakes.best); bound > 0 || search.proven()) {
      part.proof = Certificate(part.instance, search.proof(part.stakes.best));
      co_return;
    }
  }
  const PieceTypes types(part.instance, Detail::exact);
  const bool branches = suits_simplex(types);
  BatchFormulation formulation(types, branches ? MasterMethod::simplex : MasterMethod::proximal,
                               part.stakes, {}, seed);
  if (!branches) {
    co_await generate_columns(formulation, part.stakes, Purpose::root, part.proof);
    co_return;
  }
  // A plan at these prices is of no use, but its cost says when the bound can rise no further.
  const PlanReceiver receiver = [&](const Plan& plan) {
    part.stakes.best = std::min(part.stakes.best, part.instance.cost_of(plan));
  };
  BranchAndPrice search(formulation, part.stakes, receiver, 0, seed);
  for (bool goes_on = true; goes_on;) {
    goes_on = search.advance();
    part.proof.raise_to(search.proof());
    co_await std::suspend_always{};
  }
}

/// Scales the costs, and puts prices in place of counts and quotas. Rates are rounded down.
void apply_terms(const Certificate::PricedParts& terms, Instance& part) {
  LoadRules& loads = part.loads;
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    VesselType& type = loads.vessels[vessel];
    type.cost = type.cost * terms.scale + terms.prices[vessel];
    type.count = kNoCount;
    if (Tariff& tariff = type.tariff; !tariff.is_flat()) {
      tariff.fixed = tariff.fixed * terms.scale + terms.prices[vessel];
      tariff.per_distance *= terms.scale;
    }
  }
  for (DistinctRule& rule : loads.distinct) {
    rule.price *= terms.scale;
  }
  for (OrderIndex order = 0; order < loads.leaving.prices.size(); ++order) {
    const Quantity quantity = part.quantities[order];
    Wide price = loads.leaving.prices[order].least_share_of(quantity) * terms.scale;
    for (const auto& [quota, rate] : loads.leaving.shares_of(order)) {
      price += rate.least_share_of(quantity) * terms.of_quotas[quota] / part.capacity;
    }
    if (terms.scale > 1 || !loads.leaving.shares_of(order).empty()) {
      loads.leaving.prices[order] =
          Rate(static_cast<Quantity>(std::min<Wide>(price, Rate::kMostShare)), quantity);
    }
  }
  loads.leaving.shares = {};
  loads.leaving.quotas = {};
  loads.most_real_cost = Certificate::kNoPlan / 64;
}

std::deque<PricedPart> priced_parts(const Instance& instance, Certificate::PricedParts& terms,
                                    const Plan& plan) {
  Components split{.lone = all_orders(instance.size())};
  if (instance.orders_per_batch > 1) {
    split = find_components(instance.compatibility, split.lone);
  }
  for (const OrderIndex order : split.lone) {
    split.connected.push_back({order});
  }
  std::deque<PricedPart> parts(split.connected.size() > 1 ? split.connected.size() : 0);
  std::vector<std::pair<std::size_t, OrderIndex>> homes(instance.size());
  for (std::size_t at = 0; at < parts.size(); ++at) {
    parts[at].instance = instance.subset(split.connected[at]);
    apply_terms(terms, parts[at].instance);
    terms.rounded += has_whole_optimum(parts[at].instance) ? 0 : 1;
    for (OrderIndex place = 0; place < split.connected[at].size(); ++place) {
      homes[split.connected[at][place]] = {at, place};
    }
  }
  terms.orders = std::make_shared<std::vector<std::vector<OrderIndex>>>(std::move(split.connected));
  terms.quota_size = instance.capacity;
  std::vector<Plan> plans(parts.size());
  std::vector<Piece> pieces;
  for (const Batch batch : parts.empty() ? Plan() : plan) {
    pieces.assign(batch.pieces.begin(), batch.pieces.end());
    std::ranges::for_each(pieces, [&](Piece& piece) { piece.order = homes[piece.order].second; });
    plans[homes[batch.pieces.front().order].first].add_batch(
        {pieces, batch.repeat, 0, batch.vessel});
  }
  for (std::size_t at = 0; at < parts.size(); ++at) {
    parts[at].stakes.best = std::min(parts[at].instance.cost_of(plans[at]), Certificate::kNoPlan);
  }
  return parts;
}

Resumable bound_parts_in_turn(const Instance& instance, BatchFormulation::SharedPrices prices,
                              Plan plan, const Stakes& stakes, std::uint64_t seed,
                              Certificate& proof) {
  constexpr Cost kFinestCost = 4096;
  constexpr Work kWorkPerOrder = 5000;
  const LoadRules& loads = instance.loads;
  const Cost unit = usual_batch_cost(instance);
  const bool keeps_scale = (!loads.has_counts() && loads.leaving.quotas.empty()) ||
                           std::ranges::any_of(loads.vessels, [&](const VesselType& vessel) {
                             return !vessel.tariff.per_quantity.is_zero() || vessel.cost > 1 << 30;
                           });
  // An order's price of leaving is rounded down, so the more orders, the finer the costs.
  const Cost finest = kFinestCost * (loads.leaving.quotas.empty() ? 1 : 256);
  Certificate::PricedParts terms{.scale = keeps_scale ? 1 : std::max<Cost>(1, finest / unit)};
  // The priced costs of a plan must still be countable. No dual is above 64 units.
  if (Wide{plan.batch_count() + instance.size()} * unit * terms.scale >
      Certificate::kNoPlan / 8192) {
    co_return;
  }
  const auto scaled = [&](double price) {
    return std::llround(price * static_cast<double>(terms.scale));
  };
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    terms.prices.push_back(loads.vessels[vessel].is_counted() ? scaled(prices.of_counts[vessel])
                                                              : 0);
  }
  std::ranges::transform(prices.of_quotas, std::back_inserter(terms.of_quotas), scaled);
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

}  // namespace

Resumable bound_priced_parts(const Instance& instance, BatchFormulation::SharedPrices prices,
                             Plan plan, const Stakes& stakes, std::uint64_t seed,
                             Certificate& proof) {
  return bound_parts_in_turn(instance, std::move(prices), std::move(plan), stakes, seed, proof);
}

}  // namespace lotpack

#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "bound/certificate.hpp"
#include "model/ledger.hpp"
#include "model/loading/presolve.hpp"
#include "model/merit.hpp"

namespace lotpack {

/// Orders that can be planned apart from all others, with the best plan and bound so far. That is a
/// connected set of orders, or several such sets that are rivals for a counted vessel.
struct Component {
  /// The problem's index of each order of `instance`.
  std::vector<OrderIndex> orders;
  /// Presolved.
  Instance instance;
  VesselMap vessels;
  /// Whether its orders share with none.
  bool is_lone = false;
  /// Tidy, so that its orders and batches form a forest where orders cut freely.
  Plan plan;
  /// In the costs of `instance`.
  Certificate proof;
  /// On the count of batches, where vessels differ.
  BatchCount cheap_batch_bound = 0;
  /// The cheap bound on the count, which a planner can follow. It stays when a prover beats it.
  Certificate cheap_count;
  /// The method's own count of batches.
  BatchCount constructed = 0;
  /// The batches of the starting plan that still hold, and new ones for what they leave.
  std::optional<Plan> start;
  OldBatches old;
  /// Where only one question is asked: whether a plan costs no more than this.
  std::optional<Cost> enough;
  /// Any plan with as many batches has this many pieces more than its orders need one by one.
  BatchCount needed_cuts = 0;
  /// What last improved the plan and the bound, and the provers that found it too large.
  std::string_view plan_by = "first plan";
  std::string_view bound_by = "cheap bound";
  std::vector<std::string_view> declined;

  [[nodiscard]] Cost bound() const { return proof.bound(); }
  [[nodiscard]] Cost cost() const { return instance.cost_of(plan); }
  [[nodiscard]] bool lacks_vessels() const { return bound() > instance.loads.most_real_cost; }
  [[nodiscard]] bool leaves_orders() const {
    return instance.loads.may_run_short() && !Ledger(instance, plan).is_complete();
  }
  [[nodiscard]] bool proven() const { return cost() == bound() || lacks_vessels(); }
  /// Whether a search has nothing more to find out.
  [[nodiscard]] bool is_settled() const {
    return proven() || (enough && (cost() <= *enough || bound() > *enough));
  }
  [[nodiscard]] BatchCount batch_bound() const {
    const LoadRules& loads = instance.loads;
    if (!std::ranges::all_of(loads.vessels, &Tariff::is_flat, &VesselType::tariff) ||
        !std::ranges::all_of(loads.leaving.prices, &Rate::is_zero) ||
        std::ranges::any_of(loads.distinct,
                            [](const DistinctRule& rule) { return rule.price > 0; })) {
      return cheap_batch_bound;
    }
    Cost dearest = 1;
    for (const VesselType& vessel : instance.loads.vessels) {
      dearest = std::max(dearest, vessel.cost);
    }
    return std::max(cheap_batch_bound, bound() / dearest + (bound() % dearest > 0 ? 1 : 0));
  }
};

}  // namespace lotpack

#include "search/exact/support_search.hpp"

#include <algorithm>
#include <set>

#include "model/loading/cheapest_mix.hpp"
#include "model/loading/solo.hpp"
#include "model/plan_order.hpp"
#include "model/size_limits.hpp"
#include "util/arithmetic.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {

SupportSearch::SupportSearch(const Instance& instance)
    : instance_(instance),
      loads_(instance.loads),
      partners_(instance.size()),
      holds_(instance.size()) {
  stock_ = vessel_stock(loads_);
  for (OrderIndex a = 0; a < instance.size(); ++a) {
    for (OrderIndex b = 0; b < instance.size(); ++b) {
      partners_[a] |= a != b && instance.compatible(a, b) ? mask_of(b) : 0;
    }
    const Quantity quantity = instance.quantities[a];
    const Quantity smallest = instance.smallest_piece(a);
    const BatchCount possible = (quantity + loads_.spare(a)) / smallest;
    // A unit that takes much of a batch rules out many supports, which is worth more.
    const bool is_fine = loads_.steps.empty() || largest_hold(instance, a) / smallest > 3;
    const bool is_optional = !instance.is_plain() && smallest == loads_.step(a) && possible > 1 &&
                             is_fine && loads_.most_pieces_of(a) >= possible;
    optional_ |= is_optional ? mask_of(a) : 0;
    // Between whole numbers, a piece may be smaller than any that can be written.
    least_.push_back(is_optional || (smallest == 1 && !loads_.limits.empty()) ? 0 : smallest);
    pieces_left_.push_back(is_optional ? kNoCount : std::min(possible, loads_.most_pieces_of(a)));
    unheld_.push_back(quantity);
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      const Quantity hold = loads_.hold_bound(vessel, a);
      holds_[a].push_back(hold >= smallest ? hold : 0);
    }
  }
  for (std::size_t dimension = 0; dimension < loads_.dimensions(); ++dimension) {
    std::vector<Quantity> totals;
    std::vector<Quantity> least;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Wide total = loads_.least_share(dimension, order, instance.quantities[order]);
      totals.push_back(static_cast<Quantity>(std::min<Wide>(total, kQuantityLimit)));
      least.push_back(static_cast<Quantity>(loads_.least_share(dimension, order, least_[order])));
    }
    flows_.emplace_back(std::move(totals), std::move(least));
    capacities_.emplace_back();
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      capacities_.back().push_back(loads_.capacity_in(dimension, vessel));
    }
  }
  const OrderMask all = instance.size() == 64 ? ~OrderMask{0} : mask_of(instance.size()) - 1;
  for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
    list_supports({0, vessel}, all, std::vector<Wide>(loads_.dimensions()));
  }
  complete_ = listed_ <= size_limits().most_supports &&
              instance.unconsolidated() <= size_limits().most_batches_for_supports;
  // Fuller batches lead to good plans sooner.
  std::ranges::stable_sort(supports_, std::greater{},
                           [](const Support& s) { return std::popcount(s.orders); });
  barred_.resize(supports_.size());
}

bool SupportSearch::may_join(const Support& support, OrderIndex order,
                             std::span<const Wide> loads) const {
  const auto members = static_cast<std::uint32_t>(std::popcount(support.orders));
  bool fits = members < instance_.orders_per_batch && holds_[order][support.vessel] > 0 &&
              (support.orders & ~partners_[order]) == 0;
  for (std::size_t dimension = 0; fits && dimension < loads.size(); ++dimension) {
    fits = loads[dimension] + loads_.least_share(dimension, order, least_[order]) <=
           capacities_[dimension][support.vessel];
  }
  return fits && std::ranges::all_of(loads_.distinct, [&](const DistinctRule& rule) {
           std::set<std::uint32_t> values;
           for_each_in(support.orders | mask_of(order), [&](OrderIndex member) {
             rule.for_each_value(member, [&](std::uint32_t value) { values.insert(value); });
           });
           return values.size() <= rule.most;
         });
}

void SupportSearch::list_supports(Support support, OrderMask candidates, std::vector<Wide> loads) {
  bool is_maximal = support.orders != 0;
  for_each_in(optional_ & ~support.orders, [&](OrderIndex order) {
    is_maximal = is_maximal && !may_join(support, order, loads);
  });
  if (is_maximal) {
    supports_.push_back(support);
  }
  for_each_in(candidates, [&](OrderIndex order) {
    candidates &= ~mask_of(order);
    if (listed_ > size_limits().most_supports || !may_join(support, order, loads)) {
      return;
    }
    ++listed_;
    std::vector<Wide> grown = loads;
    for (std::size_t dimension = 0; dimension < loads.size(); ++dimension) {
      grown[dimension] += loads_.least_share(dimension, order, least_[order]);
    }
    list_supports({support.orders | mask_of(order), support.vessel}, candidates & partners_[order],
                  std::move(grown));
  });
}

void SupportSearch::push(const Support& support) {
  batches_.push_back(support);
  cost_ += loads_.vessels[support.vessel].cost;
  use_vessel(stock_, support.vessel);
  for_each_in(support.orders, [&](OrderIndex order) {
    --pieces_left_[order];
    unheld_[order] -= holds_[order][support.vessel];
  });
  for (std::size_t dimension = 0; dimension < flows_.size(); ++dimension) {
    flows_[dimension].push(support.orders, capacities_[dimension][support.vessel]);
  }
}

void SupportSearch::pop() {
  const Support support = batches_.back();
  batches_.pop_back();
  cost_ -= loads_.vessels[support.vessel].cost;
  use_vessel(stock_, support.vessel, -1);
  for_each_in(support.orders, [&](OrderIndex order) {
    ++pieces_left_[order];
    unheld_[order] += holds_[order][support.vessel];
  });
  std::ranges::for_each(flows_, &SupportFlow::pop);
}

std::optional<Plan> SupportSearch::run(Cost incumbent, Budget& budget) {
  std::optional<Plan> best;
  incumbent_ = incumbent;
  while (!finished() && budget.spend(1)) {
    if (started_) {
      Frame& frame = frames_.back();
      if (frame.tried > 0) {
        pop();
        barred_[frame.choices[frame.tried - 1]] = 1;
      }
      if (frame.tried == frame.choices.size() || frame.bound >= incumbent_) {
        leave_frame();
        continue;
      }
      push(supports_[frame.choices[frame.tried++]]);
    }
    started_ = true;
    if (std::optional<Plan> plan = visit(budget)) {
      incumbent_ = instance_.cost_of(*plan);
      best = std::move(plan);
    }
  }
  return best;
}

std::optional<Plan> SupportSearch::visit(Budget& budget) {
  if (cost_ >= incumbent_) {
    return std::nullopt;
  }
  for (SupportFlow& flow : flows_) {
    budget.spend(flow.pour() + (instance_.is_plain() ? 0 : 10 * Work{instance_.size()}));
  }
  const Cost bound = cost_ + cost_to_come();
  if (bound >= incumbent_) {
    return std::nullopt;
  }
  if (needy_.empty() && loads_.limits.empty() && loads_.steps.empty()) {
    return plan_of_flow();
  }
  if (needy_.empty()) {
    SupportAmounts amounts = find_amounts(instance_, batches_, least_, budget);
    if (amounts.plan) {
      return std::move(amounts.plan);
    }
    unresolved_ = amounts.is_proof ? unresolved_ : std::min(unresolved_, cost_);
    needy_.push_back(amounts.needy);
  }
  // Only vessels that cost nothing let the search go so deep.
  if (std::ssize(batches_) > 2 * size_limits().most_batches_for_supports) {
    unresolved_ = std::min(unresolved_, bound);
    return std::nullopt;
  }
  frames_.push_back({next_choices(budget), 0, bound});
  return std::nullopt;
}

Cost SupportSearch::cost_of_covering(Wide amount, std::span<const Quantity> holds) const {
  constexpr int kMostNodes = 30;
  if (amount <= 0 || holds.size() == 1) {
    return amount <= 0 ? 0 : batches_for(amount, holds[0]) * loads_.vessels[0].cost;
  }
  std::vector<MixOption> options;
  for (VesselIndex vessel = 0; vessel < holds.size(); ++vessel) {
    options.push_back({holds[vessel], loads_.vessels[vessel].cost, stock_[vessel]});
  }
  return std::min(incumbent_, cheapest_mix(amount, options, kNoCount, kMostNodes).bound);
}

Cost SupportSearch::cost_to_come() {
  needy_.clear();
  Cost most = 0;
  for (std::size_t dimension = 0; dimension < flows_.size(); ++dimension) {
    if (const OrderMask overfull = flows_[dimension].overfull_set(); overfull != 0) {
      needy_.push_back(overfull);
      most =
          std::max(most, cost_of_covering(flows_[dimension].shortfall(), capacities_[dimension]));
    }
  }
  Wide pieces = 0;
  Cost apart = 0;
  OrderMask blocked = 0;
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    if (unheld_[order] <= 0) {
      continue;
    }
    needy_.push_back(mask_of(order));
    pieces += batches_for(unheld_[order], std::ranges::max(holds_[order]));
    if ((blocked & mask_of(order)) == 0) {
      apart = std::min(incumbent_, apart + cost_of_covering(unheld_[order], holds_[order]));
      blocked |= partners_[order];
    }
  }
  const Cost cheapest = std::ranges::min_element(loads_.vessels, {}, &VesselType::cost)->cost;
  return std::max({most, apart, batches_for(pieces, instance_.orders_per_batch) * cheapest});
}

std::vector<std::uint32_t> SupportSearch::next_choices(Budget& budget) const {
  OrderMask used_up = 0;
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    used_up |= pieces_left_[order] <= 0 ? mask_of(order) : 0;
  }
  std::optional<std::vector<std::uint32_t>> fewest;
  for (const OrderMask needed : needy_) {
    std::vector<std::uint32_t> choices;
    for (std::uint32_t at = 0; at < supports_.size(); ++at) {
      const auto [orders, vessel] = supports_[at];
      if (barred_[at] == 0 && (orders & needed) != 0 && (orders & used_up) == 0 &&
          stock_[vessel] > 0) {
        choices.push_back(at);
      }
    }
    budget.spend(static_cast<Work>(10 + supports_.size() / 4));
    if (!fewest || choices.size() < fewest->size()) {
      fewest = std::move(choices);
    }
  }
  return fewest.value_or(std::vector<std::uint32_t>());
}

Plan SupportSearch::plan_of_flow() const {
  Plan plan;
  for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
    std::vector<Piece> pieces;
    for_each_in(batches_[batch].orders, [&](OrderIndex order) {
      pieces.push_back({order, flows_.front().amount(batch, order)});
    });
    add_sorted(plan, pieces, 1, 0, batches_[batch].vessel);
  }
  return plan;
}

void SupportSearch::leave_frame() {
  const Frame& frame = frames_.back();
  for (std::size_t at = 0; at < frame.tried; ++at) {
    barred_[frame.choices[at]] = 0;
  }
  frames_.pop_back();
}

}  // namespace lotpack

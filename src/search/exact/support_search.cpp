#include "search/exact/support_search.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

#include "bound/least_costs.hpp"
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
      is_priced_(!loads_.has_flat_costs() || loads_.has_min_loads()),
      partners_(instance.size()),
      holds_(instance.size()) {
  stock_ = vessel_stock(loads_);
  const bool members_cost =
      !loads_.distances.empty() ||
      std::ranges::any_of(loads_.distinct, [](const DistinctRule& rule) { return rule.price > 0; });
  const bool may_cut_finely =
      !loads_.limits.empty() || std::ranges::any_of(loads_.vessels, [&](const VesselType& vessel) {
        return loads_.divisible && !vessel.tariff.per_quantity.is_zero();
      });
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
                             is_fine && loads_.most_pieces_of(a) >= possible && !members_cost;
    optional_ |= is_optional ? mask_of(a) : 0;
    // Between whole numbers, a piece may be smaller than any that can be written.
    least_.push_back(is_optional || (smallest == 1 && may_cut_finely) ? 0 : smallest);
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
      const Wide total = loads_.leaving.allows(order)
                             ? 0
                             : loads_.least_share(dimension, order, instance.quantities[order]);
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
  cheapest_ = {};
  complete_ =
      !has_too_many() && instance.unconsolidated() <= size_limits().most_batches_for_supports;
  // Fuller batches lead to good plans sooner.
  std::ranges::stable_sort(supports_, std::greater{},
                           [](const Support& s) { return std::popcount(s.orders); });
  if (is_priced_) {
    std::ranges::stable_sort(supports_, {}, &Support::rate);
  }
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

void SupportSearch::add_support(Support support) {
  const VesselType& vessel = loads_.vessels[support.vessel];
  support.cost = vessel.cost;
  if (!is_priced_) {
    supports_.push_back(support);
    return;
  }
  std::vector<OrderIndex> orders;
  Quantity lightest = 0;
  Quantity heaviest = 0;
  std::int64_t farthest = 0;
  for_each_in(support.orders, [&](OrderIndex order) {
    orders.push_back(order);
    lightest += least_[order];
    const Quantity most = std::min(holds_[order][support.vessel], instance_.quantities[order]);
    heaviest = std::min(vessel.capacity, heaviest + most);
    farthest = std::max(farthest, distance_of(loads_, order));
  });
  const Quantity min_load = sure_min_load(loads_, support.vessel);
  if (heaviest < min_load) {
    return;
  }
  const Cost of_values = price_of_values(loads_.distinct, orders);
  const auto load = static_cast<double>(heaviest);
  support.cost = least_haul(vessel, std::max(lightest, min_load), farthest) + of_values;
  support.rate = (Haul(vessel, farthest).at(load) + static_cast<double>(of_values)) / load;
  if (loads_.limits.empty() && !vessel.is_counted() && vessel.min_load <= lightest &&
      std::ranges::all_of(orders,
                          [&](OrderIndex o) { return least_[o] == instance_.quantities[o]; })) {
    if (const auto [entry, is_new] = cheapest_.try_emplace(support.orders, supports_.size());
        !is_new) {
      Support& known = supports_[entry->second];
      known =
          std::tie(support.cost, support.rate) < std::tie(known.cost, known.rate) ? support : known;
      ++beaten_;
      return;
    }
  }
  supports_.push_back(support);
}

void SupportSearch::list_supports(Support support, OrderMask candidates, std::vector<Wide> loads) {
  bool is_maximal = support.orders != 0;
  for_each_in(optional_ & ~support.orders, [&](OrderIndex order) {
    is_maximal = is_maximal && !may_join(support, order, loads);
  });
  if (is_maximal) {
    add_support(support);
  }
  for_each_in(candidates, [&](OrderIndex order) {
    candidates &= ~mask_of(order);
    if (has_too_many() || !may_join(support, order, loads)) {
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
  cost_ += support.cost;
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
  cost_ -= support.cost;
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
      const std::size_t choices = frame.choices.size();
      if (frame.tried > 0 && frame.tried <= choices) {
        pop();
        barred_[frame.choices[frame.tried - 1]] = 1;
      }
      if (frame.tried == choices + (frame.may_decline ? 1 : 0) || frame.bound >= incumbent_) {
        leave_frame();
        continue;
      }
      if (++frame.tried <= choices) {
        push(supports_[frame.choices[frame.tried - 1]]);
      }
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
  if (is_priced_) {
    return visit_priced(bound, budget);
  }
  if (needy_.empty() && loads_.limits.empty() && loads_.steps.empty()) {
    return plan_of_flow();
  }
  if (needy_.empty()) {
    SupportAmounts amounts = find_amounts(instance_, batches_, least_, incumbent_, budget);
    if (amounts.plan) {
      return std::move(amounts.plan);
    }
    unresolved_ = std::min(unresolved_, amounts.unresolved);
    needy_.push_back(amounts.needy);
  }
  branch(bound, false, budget);
  return std::nullopt;
}

void SupportSearch::branch(Cost bound, bool may_decline, Budget& budget) {
  // Only vessels that cost nothing let the search go so deep.
  if (std::ssize(batches_) > 2 * size_limits().most_batches_for_supports) {
    unresolved_ = std::min(unresolved_, bound);
  } else {
    frames_.push_back({next_choices(budget), 0, bound, may_decline});
  }
}

Cost SupportSearch::price_later_batches(Budget& budget) {
  later_.assign(instance_.size(), AmountProgram::kClosed);
  const OrderMask used_up = used_up_orders();
  OrderMask priced = used_up;
  std::uint32_t at = 0;
  for (; at < supports_.size() && std::cmp_less(std::popcount(priced), instance_.size()); ++at) {
    if (const OrderMask fresh = supports_[at].orders & ~priced;
        fresh != 0 && is_open(at, used_up)) {
      for_each_in(fresh, [&](OrderIndex order) {
        later_[order] = supports_[at].rate * (1 - kRoundingMargin);
      });
      priced |= fresh;
    }
  }
  budget.spend(10 + at / 4);
  Wide total = 0;
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    if (const auto rest = static_cast<Quantity>(std::max<Wide>(unheld_[order], 0)); rest > 0) {
      const auto later =
          static_cast<Wide>(std::min(later_[order] * static_cast<double>(rest), 0x1p62));
      total += loads_.leaving.allows(order)
                   ? std::min(later, loads_.leaving.prices[order].least_share_of(rest))
                   : later;
    }
  }
  return static_cast<Cost>(std::min<Wide>(total, incumbent_));
}

std::optional<Plan> SupportSearch::visit_priced(Cost bound, Budget& budget) {
  bound = std::max(bound, cost_ + price_later_batches(budget));
  if (bound >= incumbent_) {
    return std::nullopt;
  }
  if (!AmountProgram::suits(instance_, batches_)) {
    unresolved_ = std::min(unresolved_, bound);
    return std::nullopt;
  }
  AmountProgram program(instance_, batches_, least_, later_, budget);
  bound = std::max(bound, program.solve());
  if (bound >= incumbent_) {
    return std::nullopt;
  }
  if (!needy_.empty()) {
    branch(bound, false, budget);
    return std::nullopt;
  }
  OrderMask open = program.put_off();
  SupportAmounts amounts;
  if (open == 0) {
    amounts = find_amounts(instance_, batches_, least_, incumbent_, budget);
    unresolved_ = std::min(unresolved_, amounts.unresolved);
    // More batches can do better only if these stay above the bound.
    const Cost found = amounts.plan ? instance_.cost_of(*amounts.plan) : incumbent_;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      const bool may_help = std::min(found, amounts.unresolved) > bound;
      open |= may_help && later_[order] != AmountProgram::kClosed ? mask_of(order) : 0;
    }
  }
  for_each_in(open, [&](OrderIndex order) { needy_.push_back(mask_of(order)); });
  if (open != 0) {
    branch(bound, true, budget);
  }
  return std::move(amounts.plan);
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
    if (unheld_[order] <= 0 || loads_.leaving.allows(order)) {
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

OrderMask SupportSearch::used_up_orders() const {
  OrderMask used_up = 0;
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    used_up |= pieces_left_[order] <= 0 ? mask_of(order) : 0;
  }
  return used_up;
}

bool SupportSearch::is_open(std::uint32_t support, OrderMask used_up) const {
  return barred_[support] == 0 && (supports_[support].orders & used_up) == 0 &&
         stock_[supports_[support].vessel] > 0;
}

std::vector<std::uint32_t> SupportSearch::next_choices(Budget& budget) const {
  const OrderMask used_up = used_up_orders();
  std::optional<std::vector<std::uint32_t>> fewest;
  for (const OrderMask needed : needy_) {
    std::vector<std::uint32_t> choices;
    for (std::uint32_t at = 0; at < supports_.size(); ++at) {
      if ((supports_[at].orders & needed) != 0 && is_open(at, used_up)) {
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
  for (std::size_t at = 0; at < std::min(frame.tried, frame.choices.size()); ++at) {
    barred_[frame.choices[at]] = 0;
  }
  frames_.pop_back();
}

}  // namespace lotpack

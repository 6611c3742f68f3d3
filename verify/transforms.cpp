// The steps that derive another problem, whose bound gives one for their own. Each forgets the
// decisions, which only allows more plans.
#include <numeric>

#include "mix.hpp"
#include "partners.hpp"
#include "steps.hpp"

namespace lotpack::verify {
namespace {

bool takes(const Vessel& vessel, Index kind) {
  return vessel.kinds == nullptr || std::ranges::binary_search(*vessel.kinds, kind);
}

/// Whether every batch in `own`, of orders of these kinds, may go in `other` at no more cost.
bool stands_in_for(const Problem& problem, const Vessel& other, const Vessel& own,
                   std::span<const Index> kinds) {
  const auto has_room = [&](const Rule* limit) {
    return limit->capacities[other.row] >= limit->capacities[own.row];
  };
  const auto is_taken = [&](Index kind) { return takes(other, kind) || !takes(own, kind); };
  if (other.count != kMost || other.capacity < own.capacity || other.min_load > own.min_load ||
      other.cost > own.cost || !std::ranges::all_of(problem.limits, has_room) ||
      !std::ranges::all_of(kinds, is_taken)) {
    return false;
  }
  return other.is_flat() || (other.per_distance == 0 && other.haul(own.capacity, 0) < own.cost) ||
         (other.fixed <= own.fixed && other.per_distance <= own.per_distance &&
          other.least_charged <= own.least_charged && other.per_quantity <= own.per_quantity);
}

void require_needless(const Problem& problem, std::span<const Index> kept, Context& context) {
  std::vector<Index> kinds;
  for (const Order& order : *problem.orders) {
    kinds.push_back(order.kind);
  }
  std::ranges::sort(kinds);
  kinds.erase(std::unique(kinds.begin(), kinds.end()), kinds.end());
  for (Index at = 0; at < problem.vessel_count(); ++at) {
    const Vessel& own = problem.vessel(at);
    context.spend(2 + kinds.size());
    if (std::ranges::binary_search(kept, at) ||
        std::ranges::none_of(kinds, [&](Index kind) { return takes(own, kind); })) {
      continue;
    }
    context.spend((kept.size() * kinds.size() + problem.size()) * problem.rule_work());
    bool is_needed = std::ranges::none_of(kept, [&](Index other) {
      return stands_in_for(problem, problem.vessel(other), own, kinds);
    });
    for (Index order = 0; is_needed && order < problem.size(); ++order) {
      if (problem.hold(at, order) > 0) {
        throw Failure("no vessel that it keeps can stand in for vessel " + std::to_string(at));
      }
    }
  }
}

/// Whether no vessel has room for a piece of both. A piece of any size takes more than nothing.
bool are_too_large(const Problem& problem, Index a, Index b) {
  const auto least = [&](Index at) {
    return problem.is_whole(at) ? problem.order(at).quantity : problem.order(at).least;
  };
  const auto overflow = [&](Rate first, Rate second, Small room) {
    const bool has_sliver =
        (least(a) == 0 && first.share > 0) || (least(b) == 0 && second.share > 0);
    return first.of(least(a)) + second.of(least(b)) + (has_sliver ? 1 : 0) > room;
  };
  return std::ranges::all_of(*problem.vessels, [&](const Vessel& vessel) {
    return overflow({1, 1}, {1, 1}, vessel.capacity) ||
           std::ranges::any_of(problem.limits, [&](const Rule* limit) {
             return overflow(limit->rate(problem.order(a).row), limit->rate(problem.order(b).row),
                             limit->capacities[vessel.row]);
           });
  });
}

}  // namespace

std::vector<Index> sorted_rows(const Problem& problem) {
  std::vector<Index> rows;
  for (const Order& order : *problem.orders) {
    rows.push_back(order.row);
  }
  std::ranges::sort(rows);
  return rows;
}

bool have_same_cells(const Rule& rule, Index a, Index b, std::span<const Index> present) {
  const auto inside = [&](Index row) {
    std::vector<Small> cells(rule.of(row).begin(), rule.of(row).end());
    if (rule.kind == Rule::Kind::pairs || rule.kind == Rule::Kind::conflicts) {
      std::erase_if(cells, [&](Small other) {
        return !std::ranges::binary_search(present, static_cast<Index>(other));
      });
    }
    return cells;
  };
  return std::ranges::equal(rule.of(a), rule.of(b)) ||
         (rule.kind == Rule::Kind::limit ? rule.rate(a) == rule.rate(b) : inside(a) == inside(b));
}

Problem parted(const Problem& problem, std::span<const std::vector<Index>> parts,
               Context& context) {
  std::vector<Index> members;
  std::vector<Index> labels;
  std::vector<bool> is_member(problem.size());
  for (Index part = 0; part < parts.size(); ++part) {
    for (const Index order : parts[part]) {
      require(!is_member[order], "an order is listed twice");
      is_member[order] = true;
      members.push_back(order);
      labels.push_back(part);
    }
  }
  context.spend(problem.size() + problem.vessel_count());
  if (parts.size() > 1) {
    const Problem all = problem.subset(members);
    const Partners partners(all, context, std::move(labels));
    for (Index at = 0; at < all.size(); ++at) {
      partners.for_each(at, [&](Index other) {
        context.spend(4 * all.rule_work() * all.vessel_count());
        if (!are_too_large(all, at, other)) {
          throw Failure("orders " + std::to_string(members[at]) + " and " +
                        std::to_string(members[other]) + " of different parts may share a batch");
        }
      });
    }
  }
  Problem whole = problem;
  for (Index at = 0; at < problem.size(); ++at) {
    // The orders that are dropped may have made a batch heavy enough.
    if (!is_member[at] && problem.order(at).quantity > 0) {
      whole.change_vessels([](Vessel& vessel, Index) { vessel.min_load = 0; });
      break;
    }
  }
  return whole;
}

/// Taking pieces out of a batch never raises its cost. Each part may use all counts and quotas.
Int check_parts(const Problem& problem, Line& line, Context& context) {
  line.end();
  std::vector<std::vector<Index>> parts;
  while (std::optional<Line> part = context.accept("part")) {
    parts.push_back(part->indices(problem.size()));
  }
  const Problem whole = parted(problem, parts, context);
  Int sum = 0;
  for (const std::vector<Index>& part : parts) {
    sum += check_step(whole.subset(part), context);
  }
  return sum;
}

/// Counts costs in `unit`, rounded down, and keeps only some vessels.
Int check_keep(const Problem& problem, Line& line, Context& context) {
  const Small unit = line.number(1);
  const std::vector<Index> kept = line.indices(problem.vessel_count());
  require(!kept.empty() && std::ranges::adjacent_find(kept, std::greater_equal{}) == kept.end(),
          "it must list some vessels, in rising order");
  context.spend(20 * std::uint64_t{problem.size()});
  require_needless(problem, kept, context);
  std::vector<Order> orders = *problem.orders;
  for (Order& order : orders) {
    order.leave_price.per =
        order.leave_price.share > 0 ? (Int(order.leave_price.per) * unit).small() : 1;
  }
  Problem reduced = problem.with_orders(std::move(orders));
  std::vector<Vessel> vessels;
  for (const Index at : kept) {
    Vessel& vessel = vessels.emplace_back(problem.vessel(at));
    vessel.cost /= unit;
    vessel.fixed /= unit;
    vessel.per_distance /= unit;
    vessel.per_quantity.per = (Int(vessel.per_quantity.per) * unit).small();
  }
  reduced.vessels = std::make_shared<const std::vector<Vessel>>(std::move(vessels));
  for (Problem::Distinct& rule : reduced.distinct) {
    rule.price /= unit;
  }
  simplify(reduced, context);
  return next_possible_cost(reduced, check_step(reduced, context), context) * unit;
}

/// Lagrangian relaxation: a plan pays a price for each use of a count or quota, and gets back that
/// of all of them. That costs it no more than before, and the limits can then go.
Int check_price(const Problem& problem, Line& line, Context& context) {
  const Small scale = line.number(1);
  const std::vector<Small> prices = line.numbers(problem.vessel_count());
  const std::vector<Rate> of_quotas = read_quota_prices(problem, context);
  context.spend(10 * (problem.size() + problem.vessel_count()) * problem.rule_work());
  Int refund = price_of_quotas(problem, of_quotas);
  std::vector<Order> orders = *problem.orders;
  for (Index at = 0; at < problem.size(); ++at) {
    Order& order = orders[at];
    if (order.may_leave && order.quantity > 0 && (scale > 1 || !problem.shares(at).empty())) {
      const Int price =
          order.leave_price.of(order.quantity) * scale + quota_charge(problem, at, of_quotas);
      order.leave_price = {lesser(price, kMost).small(), order.quantity};
    }
  }
  Problem priced = problem.with_orders(std::move(orders));
  priced.quotas.clear();
  const auto scaled = [&](Small cost, Small price = 0) {
    return (Int(cost) * scale + price).small();
  };
  priced.change_vessels([&](Vessel& vessel, Index at) {
    require(vessel.count != kMost || prices[at] == 0, "a vessel with no count has a price");
    refund += Int(prices[at]) * std::exchange(vessel.count, kMost);
    vessel.cost = scaled(vessel.cost, prices[at]);
    vessel.fixed = scaled(vessel.fixed, prices[at]);
    vessel.per_distance = scaled(vessel.per_distance);
    vessel.per_quantity.share = scaled(vessel.per_quantity.share);
  });
  for (Problem::Distinct& rule : priced.distinct) {
    rule.price = scaled(rule.price);
  }
  const Int total = check_step(priced, context) - refund;
  return problem.has_whole_costs() ? divide_up(total, scale) : total / scale;
}

/// Adding up the pieces of some orders in each batch gives a plan for their sum, at no more cost.
/// The sum has the cells of the first, so a rule in which they differ is dropped.
Int check_merge(const Problem& problem, Line& line, Context& context) {
  const std::vector<Small> into = line.numbers(problem.size());
  const std::vector<Index> present = sorted_rows(problem);
  std::vector<Order> sums;
  std::vector<Index> firsts;
  Problem merged = problem;
  for (Index at = 0; at < problem.size(); ++at) {
    const Order& own = problem.order(at);
    require(into[at] <= std::ssize(sums), "the sums must be numbered as they first appear");
    if (into[at] == std::ssize(sums)) {
      sums.push_back(own);
      firsts.push_back(at);
      continue;
    }
    Order& sum = sums[static_cast<std::size_t>(into[at])];
    context.spend(problem.vessel_count() + 10 * problem.rule_work());
    const auto is_alike_for = [&](const Vessel& vessel) {
      return takes(vessel, own.kind) == takes(vessel, sum.kind);
    };
    require(own.may_leave == sum.may_leave && own.leave_price == sum.leave_price &&
                std::ranges::equal(problem.shares(at),
                                   problem.shares(firsts[static_cast<std::size_t>(into[at])])) &&
                std::ranges::all_of(*problem.vessels, is_alike_for),
            "the orders of a sum must have the same vessels, and be left on the same terms");
    const auto differs = [&](const Rule* rule) {
      context.spend(4 * (rule->of(own.row).size() + rule->of(sum.row).size()));
      return !have_same_cells(*rule, own.row, sum.row, present);
    };
    std::erase_if(merged.sharing, differs);
    std::erase_if(merged.limits, differs);
    std::erase_if(merged.distinct, [&](const auto& distinct) { return differs(distinct.rule); });
    sum.quantity = (Int(sum.quantity) + own.quantity).small();
    sum.least = sum.least_hold = std::min(sum.least, own.least);
    sum.step = std::gcd(sum.step, own.step);
    sum.most_pieces = kMost;
    sum.distance = std::min(sum.distance, own.distance);
  }
  return check_step(merged.with_orders(std::move(sums)), context);
}

/// Each unit of an order becomes a whole order, so a batch may then have any number of orders. A
/// rule that would part two units of one order is dropped.
Int check_units(const Problem& problem, Line& line, Context& context) {
  constexpr Small kMostSingleUnits = 100'000;
  line.end();
  require(!problem.is_real, "it needs whole amounts");
  Problem split = problem;
  split.places = kMost;
  std::vector<Order> units;
  for (Index at = 0; at < problem.size(); ++at) {
    Order unit = problem.order(at);
    require(!unit.may_leave, "it needs orders that must all be planned");
    const Small count = problem.is_whole(at) ? 1 : unit.quantity / unit.step;
    require(count <= kMostSingleUnits - std::ssize(units), "there are more than 100,000 units");
    context.spend(4 * (problem.rule_work() + static_cast<std::size_t>(count)));
    std::erase_if(split.sharing,
                  [&](const Rule* rule) { return !rule->lets_share(unit.row, unit.row); });
    unit.least = unit.least_hold = unit.quantity = count > 1 ? unit.step : unit.quantity;
    units.resize(units.size() + static_cast<std::size_t>(count), unit);
  }
  return check_step(split.with_orders(std::move(units)), context);
}

}  // namespace lotpack::verify

#include "problem.hpp"

#include <numeric>
#include <set>

namespace lotpack::verify {
namespace {

bool are_near(std::span<const Small> a, std::span<const Small> b, Small most) {
  for (std::size_t first = 0; first < a.size(); first += 3) {
    for (std::size_t second = 0; second < b.size(); second += 3) {
      Raw square = 0;  // The cells are below 2^40.
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const Small span = a[first + axis] - b[second + axis];
        square += Raw{span} * span;
      }
      if (square > most) {
        return false;
      }
    }
  }
  return true;
}

/// A limit is idle if no vessel would pass it when full of the densest order.
bool is_idle_limit(const Problem& problem, const Rule& limit) {
  Rate densest;
  for (const Order& order : *problem.orders) {
    densest = densest <= limit.rate(order.row) ? limit.rate(order.row) : densest;
  }
  return std::ranges::all_of(*problem.vessels, [&](const Vessel& vessel) {
    return Int(densest.share) * vessel.capacity <= Int(limit.capacities[vessel.row]) * densest.per;
  });
}

bool is_idle_distinct(const Problem& problem, const Problem::Distinct& distinct) {
  std::set<Small> values;
  bool has_groups = false;
  for (const Order& order : *problem.orders) {
    const std::span<const Small> own = distinct.rule->of(order.row);
    has_groups = has_groups || own.size() > 1;
    if (std::ssize(values) <= distinct.rule->most && distinct.price == 0) {
      values.insert(own.begin(), own.end());
    }
  }
  return distinct.price == 0 && (std::ssize(values) <= distinct.rule->most ||
                                 (!has_groups && problem.places <= distinct.rule->most));
}

/// Whether the load at which the vessel's least cost ends is whole, at every distance.
bool bends_at_whole_loads(const Vessel& vessel) {
  const auto [share, per] = vessel.per_quantity;
  return share == 0 ||
         vessel.cost <= Int(vessel.fixed) + vessel.per_quantity.of(vessel.least_charged) ||
         (Int(vessel.cost - vessel.fixed) * per % share == 0 &&
          Int(vessel.per_distance) * per % share == 0);
}

/// Once each batch has its orders, the amounts are a flow of least cost, through the batches and
/// the quotas. Its bounds are whole and its costs bend at whole amounts, so it has a whole optimum.
bool is_flow(const Problem& problem) {
  for (Index at = 0; at < problem.size(); ++at) {
    const auto shares = problem.shares(at);
    for (const auto& [quota, rate] : shares) {
      if (problem.is_whole(at) ? !rate.is_whole_for(problem.order(at).quantity)
                               : shares.size() > 1 || rate != Rate{1, 1}) {
        return false;
      }
    }
  }
  return problem.limits.empty() && std::ranges::all_of(*problem.vessels, bends_at_whole_loads);
}

}  // namespace

bool Rule::lets_share(Index a, Index b) const {
  const std::span<const Small> first = of(a);
  const std::span<const Small> second = of(b);
  switch (kind) {
    case Kind::same:
    case Kind::range:
      return first.front() <= second.back() && second.front() <= first.back();
    case Kind::allow:
      return first[0] == second[0] ||
             std::ranges::binary_search(allowed, std::pair(first[0], second[0]));
    case Kind::near:
      return are_near(first, second, most);
    default:
      return std::ranges::binary_search(first, Small{b}) == (kind == Kind::pairs);
  }
}

bool Problem::is_whole(Index at) const {
  const Order& own = order(at);
  return own.least == own.quantity || (!own.may_leave && own.quantity - own.least < own.least);
}

Small Problem::hold(Index vessel_at, Index at) const {
  const Vessel& own = vessel(vessel_at);
  if (own.kinds != nullptr && !std::ranges::binary_search(*own.kinds, order(at).kind)) {
    return 0;
  }
  Int amount = own.capacity;
  for (const Rule* limit : limits) {
    const auto [share, per] = limit->rate(order(at).row);
    if (const Int room = Int(limit->capacities[own.row]) * per; amount * share > room) {
      amount = is_real ? divide_up(room, share) : room / share;
    }
  }
  const Small most = amount.small() - amount.small() % order(at).step;
  return most < order(at).least_hold ? 0 : most;
}

Small Problem::largest_hold(Index at) const {
  Small largest = 1;
  for (Index vessel_at = 0; vessel_at < vessel_count(); ++vessel_at) {
    largest =
        vessel(vessel_at).capacity > largest ? std::max(largest, hold(vessel_at, at)) : largest;
  }
  return largest;
}

Small Problem::fewest_pieces(Index at) const {
  const Small most = largest_hold(at);
  const Small quantity = order(at).quantity;
  return order(at).may_leave && quantity > most ? quantity / most : (quantity + most - 1) / most;
}

std::span<const std::pair<Index, Rate>> Problem::shares(Index at) const {
  if (quotas.empty() || !order(at).may_leave) {
    return {};
  }
  return tables->shares[order(at).row];
}

Small Problem::least_cost() const { return std::ranges::min(*vessels, {}, &Vessel::cost).cost; }

bool Problem::has_surcharges() const {
  return !std::ranges::all_of(*vessels, &Vessel::is_flat) ||
         std::ranges::any_of(distinct, [](const Distinct& rule) { return rule.price > 0; });
}

bool Problem::has_whole_costs() const {
  // Of all pieces that can be; 0 stands for none, and -1 for any real amount.
  Small measure = 0;
  for (Index at = 0; at < size(); ++at) {
    const Order& own = order(at);
    const Small unit = is_whole(at) ? own.quantity : is_real ? -1 : own.step;
    if (own.leave_price.share > 0 && (unit < 0 || !own.leave_price.is_whole_for(unit))) {
      return false;
    }
    measure = unit < 0 || measure < 0 ? -1 : std::gcd(measure, unit);
  }
  return std::ranges::all_of(*vessels, [&](const Vessel& own) {
    return own.per_quantity.share == 0 ||
           (measure >= 0 && own.per_quantity.is_whole_for(std::gcd(measure, own.least_charged)));
  });
}

Problem Problem::with_orders(std::vector<Order> others) const {
  return {tables,  std::make_shared<const std::vector<Order>>(std::move(others)),
          vessels, places,
          is_real, sharing,
          limits,  distinct,
          quotas,  cells_of_an_order};
}

Problem Problem::subset(std::span<const Index> chosen) const {
  std::vector<Order> others;
  others.reserve(chosen.size());
  for (const Index at : chosen) {
    others.push_back(order(at));
  }
  return with_orders(std::move(others));
}

void simplify(Problem& problem, Context& context) {
  context.spend(4 * (problem.size() + problem.vessel_count()) * problem.rule_work());
  std::erase_if(problem.limits, [&](const Rule* rule) { return is_idle_limit(problem, *rule); });
  std::erase_if(problem.distinct,
                [&](const auto& rule) { return is_idle_distinct(problem, rule); });
  problem.is_real = problem.is_real && !is_flow(problem);
  std::vector<Order> orders = *problem.orders;
  for (Index at = 0; at < problem.size(); ++at) {
    Order& order = orders[at];
    for (const auto& [quota, rate] : problem.shares(at)) {
      order.may_leave = order.may_leave && (problem.quotas[quota] > 0 || rate.share == 0);
    }
    if (!problem.is_real) {
      order.least = std::min(order.quantity, std::max(order.least, order.step));
    }
  }
  problem.orders = std::make_shared<const std::vector<Order>>(std::move(orders));
}

}  // namespace lotpack::verify

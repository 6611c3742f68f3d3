#include "search/annealer.hpp"

#include <algorithm>

#include "util/gather.hpp"

namespace lotpack {
namespace {

/// With ties in a random sequence.
std::vector<OrderIndex> orders_by_slack(const Instance& instance, Random& random) {
  std::vector<OrderIndex> orders = all_orders(instance.size());
  random.shuffle(orders);
  std::vector<Quantity> slacks(orders.size());
  for (const OrderIndex order : orders) {
    slacks[order] = slack_of(instance, order);
  }
  std::ranges::stable_sort(orders, {}, [&](OrderIndex order) { return slacks[order]; });
  return orders;
}

}  // namespace

Annealer::Annealer(const Instance& instance, Random& random, Budget& budget)
    : orders_(orders_by_slack(instance, random)), sorted_(instance.subset(orders_)) {
  budget.spend(Work{instance.size()} * 60);
}

Plan Annealer::to_sorted(const Plan& plan) const {
  std::vector<OrderIndex> places(orders_.size());
  for (OrderIndex place = 0; place < orders_.size(); ++place) {
    places[orders_[place]] = place;
  }
  Plan copy;
  add_renumbered(copy, plan, places);
  return copy;
}

Plan Annealer::from_sorted(const Plan& plan) const {
  Plan copy;
  add_renumbered(copy, plan, orders_);
  return copy;
}

}  // namespace lotpack

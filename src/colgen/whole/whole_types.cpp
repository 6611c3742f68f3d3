#include "colgen/whole/whole_types.hpp"

#include <algorithm>
#include <tuple>

#include "bound/load_bounds.hpp"
#include "bound/relaxation.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// What tells an order from others, beside its compatibility.
std::vector<std::int64_t> load_traits(const Instance& instance, OrderIndex order) {
  const LoadRules& loads = instance.loads;
  std::vector<std::int64_t> traits{loads.kinds.empty() ? 0 : loads.kinds[order]};
  for (const std::vector<Rate>& rates : loads.limits) {
    traits.push_back(rates[order].share_of(instance.quantities[order]));
    traits.push_back(
        static_cast<std::int64_t>(rates[order].least_share_of(instance.quantities[order])));
  }
  for (const DistinctRule& rule : loads.distinct) {
    traits.push_back(rule.values[order]);
  }
  return traits;
}

VesselIndex solo_vessel_of(const Instance& instance, OrderIndex order) {
  const LoadRules& loads = instance.loads;
  return std::ranges::min(all_orders(loads.vessel_count()), {}, [&](VesselIndex at) {
    return std::tuple(loads.hold(at, order) < instance.quantities[order],
                      loads.vessels[at].is_counted(), instance.cost_of(at));
  });
}

}  // namespace

WholeTypes::WholeTypes(const Instance& instance) : of_order(instance.size()) {
  const Instance plain = relax_to_dimension(instance, 0);
  const Relaxation relaxation(plain);
  std::vector<std::vector<std::int64_t>> traits;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    traits.push_back(load_traits(instance, order));
  }
  const auto precedes = [&](OrderIndex a, OrderIndex b) {
    const std::strong_ordering order = relaxation.compare(a, b);
    return std::is_eq(order) ? traits[a] < traits[b] : std::is_lt(order);
  };
  std::vector<OrderIndex> orders = all_orders(instance.size());
  std::ranges::stable_sort(orders, precedes);
  for (const OrderIndex order : orders) {
    if (types.empty() || precedes(types.back().orders.back(), order)) {
      types.push_back({{}, solo_vessel_of(instance, order)});
    }
    types.back().orders.push_back(order);
    of_order[order] = static_cast<std::uint32_t>(types.size() - 1);
  }
}

}  // namespace lotpack

#include "solve/reasons/dearest.hpp"

#include <algorithm>
#include <numeric>

#include "util/gather.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kMostDearOrders = 3;
/// An order is dear only by more than this share of a batch's mean cost.
constexpr double kLeastExcess = 0.05;

using Shares = std::vector<double>;

/// Scaled to that sum. Empty if they have none.
Shares in_shares_of(Shares values, double whole) {
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  std::ranges::for_each(values, [&](double& value) { value = value * whole / sum; });
  return sum > 0 ? values : Shares();
}

Shares shares_of_bound(const Certificate& proof, const Shares& sizes);

Shares shares_in(const Certificate::Cover& cover, const Shares& /*sizes*/) {
  Shares values(cover.values.size());
  std::ranges::transform(cover.values, values.begin(),
                         [](Wide value) { return static_cast<double>(std::max<Wide>(value, 0)); });
  return values;
}

/// The weakest case is the one that the bound comes from.
Shares shares_in(const Certificate::Cases& split, const Shares& sizes) {
  const auto weakest = std::ranges::min_element(split.cases, {}, &Certificate::bound);
  return weakest == split.cases.end() ? Shares() : shares_of_bound(*weakest, sizes);
}

Shares shares_in(const Certificate::Merged& merged, const Shares& sizes) {
  Shares sums(std::size_t{1} + std::ranges::max(merged.into));
  for (std::size_t order = 0; order < sizes.size(); ++order) {
    sums[merged.into[order]] += sizes[order];
  }
  const Shares of_sums = shares_of_bound(merged.proofs.front(), sums);
  Shares values(of_sums.empty() ? 0 : sizes.size());
  for (std::size_t order = 0; order < values.size(); ++order) {
    values[order] = of_sums[merged.into[order]] * sizes[order] / sums[merged.into[order]];
  }
  return values;
}

/// A part that has no values shares its bound by size.
Shares shares_in(const Certificate::PricedParts& priced, const Shares& sizes) {
  Shares values(priced.orders ? sizes.size() : 0);
  for (std::size_t part = 0; priced.orders && part < priced.parts.size(); ++part) {
    const std::vector<OrderIndex>& orders = (*priced.orders)[part];
    const Shares own_sizes = gather(sizes, orders);
    Shares own = shares_of_bound(priced.parts[part], own_sizes);
    own = own.empty() ? in_shares_of(own_sizes, static_cast<double>(priced.parts[part].bound()))
                      : own;
    for (std::size_t at = 0; at < own.size(); ++at) {
      values[orders[at]] = own[at];
    }
  }
  return values;
}

/// For each order. Empty where the certificate puts no values on them.
Shares shares_of_bound(const Certificate& proof, const Shares& sizes) {
  const auto read = [&](const auto& step) {
    if constexpr (requires { shares_in(step, sizes); }) {
      return in_shares_of(shares_in(step, sizes), static_cast<double>(proof.bound()));
    } else {
      return Shares();
    }
  };
  // A complete search has no values, but the best proof before it may.
  const Certificate earlier = proof.earlier();
  for (const Certificate::Step* step : {proof.step(), proof.written_step(), earlier.step()}) {
    if (Shares shares = step == nullptr ? Shares() : std::visit(read, *step);
        shares.size() == sizes.size()) {
      return shares;
    }
  }
  return {};
}

/// In batches of the largest vessel, by the capacity of which each order takes most.
Shares sizes_of_orders(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  Shares sizes(instance.size());
  for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
    const auto room = static_cast<double>(std::max<Quantity>(1, loads.largest_in(dimension)));
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Wide taken = loads.least_share(dimension, order, instance.quantities[order]);
      sizes[order] = std::max(sizes[order], static_cast<double>(taken) / room);
    }
  }
  return sizes;
}

}  // namespace

void keep_dearest(std::vector<DearOrder>& orders) {
  std::ranges::stable_sort(orders, std::greater{}, &DearOrder::excess);
  orders.resize(std::min(orders.size(), kMostDearOrders));
}

std::vector<DearOrder> dearest_orders(const Component& component) {
  const auto bound = static_cast<double>(component.bound());
  const Shares sizes = sizes_of_orders(component.instance);
  const Shares values = shares_of_bound(component.proof, sizes);
  const Shares by_size = in_shares_of(sizes, bound);
  const auto batches = static_cast<double>(std::max<BatchCount>(1, component.batch_bound()));
  std::vector<DearOrder> dear;
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (const double excess = values[at] - by_size[at]; excess > kLeastExcess * bound / batches) {
      dear.push_back(
          {component.orders[at], excess * static_cast<double>(component.vessels.unit_cost)});
    }
  }
  keep_dearest(dear);
  return {dear.begin(), dear.end()};
}

}  // namespace lotpack

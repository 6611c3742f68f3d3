#include "construct/sweep/waiting_orders.hpp"

#include <map>

#include "util/gather.hpp"
#include "util/random.hpp"

namespace lotpack {
namespace {

std::vector<double> order_sizes(const Instance& instance, const Gauge& gauge) {
  std::vector<double> sizes(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    sizes[order] = gauge.size_of(Piece{order, instance.quantities[order]});
  }
  return sizes;
}

std::vector<OrderIndex> sweep_sequence(const Instance& instance, std::span<const double> sizes,
                                       const SweepStyle& style) {
  const Compatibility& rules = instance.compatibility;
  std::vector<OrderIndex> orders = all_orders(instance.size());
  // Ties are shuffled, so that any few orders in a row are a fair sample of the sizes.
  Random(orders.size()).shuffle(orders);
  if (style.by_size) {
    // Of equal sizes, the order with more conflicts is harder to place.
    std::ranges::stable_sort(orders, std::greater{}, [&](OrderIndex order) {
      return std::pair(sizes[order],
                       rules.conflicts ? rules.conflicts->neighbours(order).size() : 0);
    });
    return orders;
  }
  for (std::size_t later = rules.range_rules.size(); later-- > 0;) {
    const auto& ranges = rules.range_rules[(style.leading_rule + later) % rules.range_rules.size()];
    std::ranges::stable_sort(orders, {}, [&](OrderIndex order) { return ranges[order].high; });
  }
  if (rules.pairs) {
    std::ranges::stable_sort(
        orders, {}, [&](OrderIndex order) { return rules.pairs->neighbours(order).size(); });
  }
  return orders;
}

std::vector<Quantity> places_in(std::span<const OrderIndex> orders) {
  std::vector<Quantity> places(orders.size());
  for (std::size_t place = 0; place < orders.size(); ++place) {
    places[orders[place]] = static_cast<Quantity>(place);
  }
  return places;
}

/// The rules with one more: orders share only with those of the same value.
Compatibility within_values(Compatibility rules, const DistinctRule& rule) {
  rules.classes.resize(rule.values.size());
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
  for (std::size_t order = 0; order < rule.values.size(); ++order) {
    if (std::uint32_t& group = rules.classes[order]; group != Compatibility::kAlone) {
      group = numbers.try_emplace({group, rule.values[order]}, numbers.size()).first->second;
    }
  }
  return rules;
}

}  // namespace

WaitingOrders::WaitingOrders(const Instance& instance, const Gauge& gauge, const SweepStyle& style)
    : sizes_(order_sizes(instance, gauge)),
      by_rank_(sweep_sequence(instance, sizes_, style)),
      ranks_(places_in(by_rank_)),
      partners_(instance.compatibility, ranks_) {
  if (instance.loads.distinct.empty()) {
    return;
  }
  alike_rules_ = within_values(instance.compatibility, instance.loads.distinct.front());
  alike_.emplace(alike_rules_, ranks_);
  value_sizes_ = sizes_;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    int left = 64;
    alike_->for_each(order, PartnerIndex::kAnySize, [&](OrderIndex other) {
      value_sizes_[order] += sizes_[other];
      return value_sizes_[order] < 1 && --left > 0;
    });
  }
}

Quantity WaitingOrders::first_rank_within(double size) const {
  return std::ranges::partition_point(by_rank_,
                                      [&](OrderIndex order) { return sizes_[order] > size; }) -
         by_rank_.begin();
}

void WaitingOrders::erase(OrderIndex order) {
  partners_.erase(order);
  if (alike_) {
    alike_->erase(order);
  }
}

}  // namespace lotpack

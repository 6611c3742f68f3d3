// The orders that the sweep has not finished, in its sequence, with look-ups of a batch's partners.
#pragma once

#include <optional>
#include <vector>

#include "model/compatibility/partner_index.hpp"
#include "model/loading/gauge.hpp"

namespace lotpack {

/// How the sweep ranks the orders, and what it values in a batch.
struct SweepStyle {
  /// Whether the largest orders rank first. Otherwise those do whose ranges end first.
  bool by_size = false;
  /// The range rule that decides first.
  std::size_t leading_rule = 0;
  /// What it is worth, in batches, that a piece finishes its order and so needs no other place.
  double finishing_worth = 0;
};

class WaitingOrders {
 public:
  /// Both must outlive this.
  WaitingOrders(const Instance& instance, const Gauge& gauge, const SweepStyle& style);
  WaitingOrders(const WaitingOrders&) = delete;
  WaitingOrders& operator=(const WaitingOrders&) = delete;
  ~WaitingOrders() = default;

  [[nodiscard]] std::span<const OrderIndex> by_rank() const { return by_rank_; }
  [[nodiscard]] Quantity rank(OrderIndex order) const { return ranks_[order]; }
  /// Where they rank by size: the first rank of an order that is no larger than this.
  [[nodiscard]] Quantity first_rank_within(double size) const;
  /// The size of the order and of its partners with its value, under the first distinct rule.
  [[nodiscard]] double size_of_value(OrderIndex order) const { return value_sizes_[order]; }

  void erase(OrderIndex order);

  /// The index of the partners by rank. Its look-ups tend to meet low ranks first.
  [[nodiscard]] const PartnerIndex& partners() const { return partners_; }
  /// The same for the partners with an order's own value; null if there is no distinct rule.
  [[nodiscard]] const PartnerIndex* alike() const { return alike_ ? &*alike_ : nullptr; }

 private:
  std::vector<double> sizes_;
  std::vector<OrderIndex> by_rank_;
  std::vector<Quantity> ranks_;
  PartnerIndex partners_;
  Compatibility alike_rules_;
  std::optional<PartnerIndex> alike_;
  std::vector<double> value_sizes_;
};

}  // namespace lotpack

// The most quantity that a stack of batches with fixed members can hold. Each member first gets its
// smallest piece; the rest is a maximum flow from orders to batches, by shortest augmenting paths.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "model/instance.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// A set of the orders of an instance that has at most 64.
using OrderMask = std::uint64_t;

constexpr OrderMask mask_of(OrderIndex order) { return OrderMask{1} << order; }

template <typename Visit>
void for_each_in(OrderMask orders, Visit&& visit) {
  for (; orders != 0; orders &= orders - 1) {
    visit(static_cast<OrderIndex>(std::countr_zero(orders)));
  }
}

class SupportFlow {
 public:
  /// Each order's pieces are at least its entry of `least_pieces`, even if they then add up to more
  /// than its quantity.
  SupportFlow(std::vector<Quantity> quantities, std::vector<Quantity> least_pieces);

  /// The least pieces of `support` fit the capacity.
  void push(OrderMask support, Quantity capacity);
  void pop();

  /// Makes the flow maximum, and returns the work that it took.
  Work pour();
  /// After `pour`: the quantity that does not fit.
  [[nodiscard]] Wide shortfall() const;
  /// After `pour`: orders that together do not fit in the batches that hold any of them; none if
  /// everything fits. The smallest such set that it finds.
  [[nodiscard]] OrderMask overfull_set() const;
  /// After `pour`, with no shortfall.
  [[nodiscard]] Quantity amount(std::size_t batch, OrderIndex order) const {
    return least_[order] + extra(batch, order);
  }

 private:
  struct FlowBatch {
    OrderMask support = 0;
    Quantity room = 0;
  };
  /// How a search reached an order: `from` may take its place in `batch`.
  struct Step {
    OrderIndex from = kNoOrder;
    std::size_t batch = 0;
  };

  /// What the batch holds of the order, beyond its smallest piece.
  Quantity& extra(std::size_t batch, OrderIndex order) {
    return extras_[batch * least_.size() + order];
  }
  [[nodiscard]] Quantity extra(std::size_t batch, OrderIndex order) const {
    return extras_[batch * least_.size() + order];
  }
  bool augment(OrderIndex source);

  [[nodiscard]] OrderIndex order_count() const { return static_cast<OrderIndex>(least_.size()); }

  std::vector<Quantity> least_;
  std::vector<FlowBatch> batches_;
  std::vector<Quantity> extras_;
  /// Each order's quantity beyond the smallest pieces, which may be negative, and how much of
  /// that has no place yet.
  std::vector<Quantity> free_;
  std::vector<Quantity> unplaced_;
  /// For an order with quantity unplaced, those that its last search reached.
  std::vector<OrderMask> reached_;
  std::vector<Step> steps_;
  std::vector<OrderIndex> queue_;
  Work work_ = 0;
};

}  // namespace lotpack

#include "search/exact/support_flow.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lotpack {

SupportFlow::SupportFlow(std::vector<Quantity> quantities, std::vector<Quantity> least_pieces)
    : least_(std::move(least_pieces)),
      free_(quantities),
      unplaced_(std::move(quantities)),
      reached_(least_.size()),
      steps_(least_.size()) {}

void SupportFlow::push(OrderMask support, Quantity capacity) {
  FlowBatch& added = batches_.emplace_back(FlowBatch{support, capacity});
  extras_.resize(batches_.size() * order_count());
  for_each_in(support, [&](OrderIndex order) {
    added.room -= least_[order];
    unplaced_[order] -= std::clamp<Quantity>(free_[order], 0, least_[order]);
    free_[order] -= least_[order];
    for (std::size_t batch = 0; unplaced_[order] < 0; ++batch) {
      const Quantity back = std::min(extra(batch, order), -unplaced_[order]);
      extra(batch, order) -= back;
      batches_[batch].room += back;
      unplaced_[order] += back;
    }
  });
}

void SupportFlow::pop() {
  for_each_in(batches_.back().support, [&](OrderIndex order) {
    free_[order] += least_[order];
    unplaced_[order] +=
        std::clamp<Quantity>(free_[order], 0, least_[order]) + extra(batches_.size() - 1, order);
  });
  batches_.pop_back();
  extras_.resize(batches_.size() * order_count());
}

Work SupportFlow::pour() {
  for (OrderIndex order = 0; order < order_count(); ++order) {
    while (unplaced_[order] > 0 && augment(order)) {
    }
  }
  return std::exchange(work_, 0) + order_count();
}

bool SupportFlow::augment(OrderIndex source) {
  OrderMask& reached = reached_[source] = mask_of(source);
  queue_.assign(1, source);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const OrderIndex order = queue_[next];
    work_ += 1 + std::ssize(batches_) / 4;
    for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
      if ((batches_[batch].support & mask_of(order)) == 0) {
        continue;
      }
      if (batches_[batch].room > 0) {
        Quantity amount = std::min(unplaced_[source], batches_[batch].room);
        for (OrderIndex at = order; at != source; at = steps_[at].from) {
          amount = std::min(amount, extra(steps_[at].batch, at));
        }
        for (OrderIndex at = order; at != source; at = steps_[at].from) {
          extra(steps_[at].batch, at) -= amount;
          extra(steps_[at].batch, steps_[at].from) += amount;
        }
        extra(batch, order) += amount;
        batches_[batch].room -= amount;
        unplaced_[source] -= amount;
        return true;
      }
      for_each_in(batches_[batch].support & ~reached, [&](OrderIndex other) {
        if (extra(batch, other) > 0) {
          reached |= mask_of(other);
          steps_[other] = {order, batch};
          queue_.push_back(other);
        }
      });
    }
  }
  return false;
}

Wide SupportFlow::shortfall() const {
  return std::accumulate(unplaced_.begin(), unplaced_.end(), Wide{0});
}

OrderMask SupportFlow::overfull_set() const {
  OrderMask smallest = 0;
  for (OrderIndex order = 0; order < order_count(); ++order) {
    if (unplaced_[order] > 0 &&
        (smallest == 0 || std::popcount(reached_[order]) < std::popcount(smallest))) {
      smallest = reached_[order];
    }
  }
  return smallest;
}

}  // namespace lotpack

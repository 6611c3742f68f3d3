#include "search/exact/support_search.hpp"

#include <algorithm>

#include "model/size_limits.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

SupportSearch::SupportSearch(const Instance& instance)
    : instance_(instance), partners_(instance.size()), flow_(instance) {
  for (OrderIndex a = 0; a < instance.size(); ++a) {
    for (OrderIndex b = 0; b < instance.size(); ++b) {
      partners_[a] |= a != b && instance.compatible(a, b) ? mask_of(b) : 0;
    }
  }
  BatchState batch(instance);
  list_supports(0, flow_.untouched(), batch);
  complete_ = supports_.size() <= size_limits().most_supports &&
              instance.unconsolidated() <= size_limits().most_batches_for_supports;
  // Fuller batches lead to good plans sooner.
  std::ranges::stable_sort(supports_, std::greater{}, [](OrderMask s) { return std::popcount(s); });
  barred_.resize(supports_.size());
}

void SupportSearch::list_supports(OrderMask support, OrderMask candidates, BatchState& batch) {
  for_each_in(candidates, [&](OrderIndex order) {
    candidates &= ~mask_of(order);
    const Piece least{order, instance_.smallest_piece(order)};
    if (supports_.size() > size_limits().most_supports || !batch.fits(least)) {
      return;
    }
    const OrderMask grown = support | mask_of(order);
    supports_.push_back(grown);
    batch.add(least);
    if (batch.has_free_place()) {
      list_supports(grown, candidates & partners_[order], batch);
    }
    batch.pop();
  });
}

std::optional<Plan> SupportSearch::run(BatchCount incumbent, Budget& budget) {
  std::optional<Plan> best;
  while (!finished() && budget.spend(1)) {
    if (started_) {
      Frame& frame = frames_.back();
      if (frame.tried > 0) {
        flow_.pop();
        barred_[frame.choices[frame.tried - 1]] = 1;
      }
      if (frame.tried == frame.choices.size() || frame.bound >= incumbent) {
        leave_frame();
        continue;
      }
      flow_.push(supports_[frame.choices[frame.tried++]]);
    }
    started_ = true;
    budget.spend(flow_.pour());
    const BatchCount bound = flow_.batch_count() + batches_needed();
    if (bound < incumbent && bound == flow_.batch_count()) {
      best = flow_.plan();
      incumbent = bound;
    } else if (bound < incumbent) {
      frames_.push_back({next_choices(budget), 0, bound});
    }
  }
  return best;
}

BatchCount SupportSearch::batches_needed() const {
  BatchCount pieces = 0;
  BatchCount apart = 0;
  OrderMask blocked = 0;
  for_each_in(flow_.untouched(), [&](OrderIndex order) {
    const BatchCount own = batches_for(instance_.quantities[order], instance_.capacity);
    pieces += own;
    if ((blocked & mask_of(order)) == 0) {
      apart += own;
      blocked |= partners_[order];
    }
  });
  return std::max({batches_for(flow_.shortfall(), instance_.capacity),
                   batches_for(pieces, instance_.orders_per_batch), apart});
}

std::vector<std::uint32_t> SupportSearch::next_choices(Budget& budget) const {
  const OrderMask used_up = flow_.used_up();
  const auto meeting = [&](OrderMask needed) {
    std::vector<std::uint32_t> choices;
    for (std::uint32_t at = 0; at < supports_.size(); ++at) {
      if (barred_[at] == 0 && (supports_[at] & needed) != 0 && (supports_[at] & used_up) == 0) {
        choices.push_back(at);
      }
    }
    budget.spend(static_cast<Work>(10 + supports_.size() / 4));
    return choices;
  };
  std::optional<std::vector<std::uint32_t>> fewest;
  const auto consider = [&](OrderMask needed) {
    if (auto choices = meeting(needed); !fewest || choices.size() < fewest->size()) {
      fewest = std::move(choices);
    }
  };
  if (const OrderMask overfull = flow_.overfull_set(); overfull != 0) {
    consider(overfull);
  }
  for_each_in(flow_.untouched(), [&](OrderIndex order) { consider(mask_of(order)); });
  return fewest.value_or(std::vector<std::uint32_t>());
}

void SupportSearch::leave_frame() {
  const Frame& frame = frames_.back();
  for (std::size_t at = 0; at < frame.tried; ++at) {
    barred_[frame.choices[at]] = 0;
  }
  frames_.pop_back();
}

}  // namespace lotpack

// The least surplus of a tiny component, by trying every choice of orders for its batches. Sizes
// need no search. Once each piece has its smallest size, the rest is a flow from orders to batches,
// whose cuts are the sets of orders: the batches that touch a set must have room for it, and the
// others can draw only on the orders outside it. Batches are chosen by their lowest orders, so both
// tests prune early. The cost is exponential, and a fixed amount of work caps it.
#include <algorithm>
#include <bit>
#include <utility>

#include "model/batch_state.hpp"
#include "model/compatibility/components.hpp"
#include "model/size_limits.hpp"
#include "postsolve/min_fill.hpp"
#include "postsolve/pooled_plan.hpp"
#include "util/budget.hpp"
#include "util/max_flow.hpp"

namespace lotpack {
namespace {

constexpr BatchCount kMostTinyBatches = 16;

class LeastSurplusSearch {
 public:
  LeastSurplusSearch(const Instance& instance, const FillTarget& target, BatchCount batches,
                     Budget& budget)
      : instance_(instance),
        target_(target),
        budget_(budget),
        batches_(batches),
        all_((1U << instance.size()) - 1),
        sums_(static_cast<std::size_t>(batches) + 1, std::vector<Sums>(all_ + 1)) {
    for (OrderSet set = 1; set <= all_; ++set) {
      const OrderIndex first = std::countr_zero(set);
      const OrderSet others = set & (set - 1);
      sums_[0][set].unplaced = sums_[0][others].unplaced + instance.quantities[first];
      remnants_.push_back(remnants_[others] + least_remnant(instance, first));
      fits_.push_back(fits_[others] && may_join(first, others));
    }
    list_patterns();
  }

  /// Batches with less surplus than `to_beat`; none if there are none, or the work ran out first.
  std::vector<BatchRun> improve_on(Wide to_beat) {
    best_surplus_ = to_beat;
    extend(0);
    return best_.empty() ? std::vector<BatchRun>() : size_pieces();
  }

 private:
  using OrderSet = std::uint32_t;

  /// For one set of orders, with each chosen piece at its smallest size.
  struct Sums {
    Wide unplaced = 0;
    /// In the batches that touch the set.
    Wide room = 0;
    /// What the other batches lack of the two levels.
    Wide below_low = 0;
    Wide below_high = 0;
  };

  [[nodiscard]] bool may_join(OrderIndex order, OrderSet others) const {
    BatchState batch(instance_);
    for (; others != 0; others &= others - 1) {
      const OrderIndex other = std::countr_zero(others);
      batch.add({other, least_remnant(instance_, other)});
    }
    return batch.fits({order, least_remnant(instance_, order)});
  }

  /// A piece of a freely cut order may be empty, so a set that such an order could join is left
  /// out.
  void list_patterns() {
    for (OrderSet set = 1; set <= all_; ++set) {
      bool needed = fits_[set];
      for (OrderSet bit = 1; bit <= all_; bit <<= 1U) {
        needed = needed && ((set & bit) != 0 || remnants_[bit] > 0 || !fits_[set | bit]);
      }
      if (needed) {
        patterns_.push_back(set);
      }
    }
    std::ranges::stable_sort(patterns_, {}, [](OrderSet set) { return std::countr_zero(set); });
  }

  /// A bound on the surplus if the batches to come hold none of `closed`; nothing if the orders
  /// cannot then be made.
  [[nodiscard]] std::optional<Wide> bound(OrderSet closed) const {
    const std::vector<Sums>& sums = sums_[chosen_.size()];
    const Wide to_come = batches_ - static_cast<BatchCount>(chosen_.size());
    Wide below_low = 0;
    Wide below_high = 0;
    for (OrderSet set = 0; set <= all_; ++set) {
      const Wide touching = (set & ~closed) != 0 ? to_come : 0;
      if (sums[set].unplaced < 0 ||
          sums[set].unplaced > sums[set].room + touching * instance_.capacity) {
        return std::nullopt;
      }
      const Wide outside = sums[all_ ^ set].unplaced;
      below_low =
          std::max(below_low, sums[set].below_low + (to_come - touching) * target_.low - outside);
      below_high = std::max(below_high,
                            sums[set].below_high + (to_come - touching) * target_.high - outside);
    }
    return target_.surplus(below_low, below_high);
  }

  void choose(OrderSet pattern) {
    const Wide remnant = remnants_[pattern];
    for (OrderSet set = 0; set <= all_; ++set) {
      Sums& sums = sums_[chosen_.size() + 1][set] = sums_[chosen_.size()][set];
      sums.unplaced -= remnants_[set & pattern];
      if ((set & pattern) != 0) {
        sums.room += instance_.capacity - remnant;
      } else {
        sums.below_low += std::max<Wide>(0, target_.low - remnant);
        sums.below_high += std::max<Wide>(0, target_.high - remnant);
      }
    }
    chosen_.push_back(pattern);
  }

  void extend(std::size_t from) {
    const bool complete = static_cast<BatchCount>(chosen_.size()) == batches_;
    OrderSet closed = ~OrderSet{0};
    std::optional<Wide> least;
    for (std::size_t next = from; next < patterns_.size() && budget_.spend(all_ / 2 + 2); ++next) {
      const OrderSet lower = (1U << std::countr_zero(patterns_[next])) - 1;
      if (std::exchange(closed, lower) != lower) {
        least = bound(closed);
      }
      if (!least || *least >= best_surplus_) {
        return;
      }
      if (complete) {
        best_surplus_ = *least;
        best_ = chosen_;
        return;
      }
      choose(patterns_[next]);
      extend(next);
      chosen_.pop_back();
    }
  }

  [[nodiscard]] std::vector<BatchRun> size_pieces() const {
    MaxFlow network(instance_.size() + best_.size());
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      network.add_supply(order, instance_.quantities[order]);
    }
    std::vector<BatchRun> runs(best_.size());
    for (std::size_t batch = 0; batch < best_.size(); ++batch) {
      for (OrderSet left = best_[batch]; left != 0; left &= left - 1) {
        const OrderIndex order = std::countr_zero(left);
        runs[batch].pieces.push_back({order, least_remnant(instance_, order)});
        network.add_supply(order, -least_remnant(instance_, order));
        network.add_link(order, instance_.size() + batch, MaxFlow::kAmple);
      }
    }
    Quantity reached = 0;
    for (const Quantity level : {target_.low, target_.high, instance_.capacity}) {
      for (std::size_t batch = 0; batch < runs.size(); ++batch) {
        const Quantity load = runs[batch].load();
        network.add_supply(instance_.size() + batch,
                           std::max(load, reached) - std::max(load, level));
      }
      network.settle();
      reached = level;
    }
    std::size_t link = 0;
    for (BatchRun& run : runs) {
      for (Piece& piece : run.pieces) {
        piece.quantity += static_cast<Quantity>(network.flow(link++));
      }
    }
    return runs;
  }

  const Instance& instance_;
  const FillTarget& target_;
  Budget& budget_;
  BatchCount batches_;
  OrderSet all_;
  /// For each count of chosen batches, and each set.
  std::vector<std::vector<Sums>> sums_;
  /// For each set: its smallest pieces together, and whether it may be a batch.
  std::vector<Wide> remnants_{0};
  std::vector<bool> fits_{true};
  std::vector<OrderSet> patterns_;
  std::vector<OrderSet> chosen_;
  std::vector<OrderSet> best_;
  Wide best_surplus_ = 0;
};

struct TinyComponent {
  std::vector<std::size_t> runs;
  BatchCount batches = 0;
  Wide surplus = 0;
};

}  // namespace

void refill_tiny_components(const Instance& instance, const FillTarget& target,
                            std::vector<BatchRun>& runs) {
  constexpr Work kWorkInAll = 100 * kWorkPerMillisecond;
  constexpr Work kWorkForOne = 30 * kWorkPerMillisecond;

  std::vector<OrderIndex> orders;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (instance.quantities[order] > 0) {
      orders.push_back(order);
    }
  }
  std::vector<std::vector<OrderIndex>> members =
      find_components(instance.compatibility, orders).connected;
  std::erase_if(members, [](const auto& component) {
    return component.size() > size_limits().most_orders_for_least_surplus;
  });
  // The last place gathers the runs of every other component.
  std::vector<std::size_t> place_of(instance.size(), members.size());
  for (std::size_t place = 0; place < members.size(); ++place) {
    for (const OrderIndex order : members[place]) {
      place_of[order] = place;
    }
  }
  std::vector<TinyComponent> components(members.size() + 1);
  for (std::size_t index = 0; index < runs.size(); ++index) {
    TinyComponent& component = components[place_of[runs[index].pieces.front().order]];
    component.runs.push_back(index);
    component.batches += runs[index].repeat;
    component.surplus += target.surplus(runs[index].load()) * runs[index].repeat;
  }

  Budget budget(kWorkInAll);
  for (std::size_t place = 0; place < members.size() && !budget.exhausted(); ++place) {
    const TinyComponent& component = components[place];
    if (component.surplus == 0 || component.batches == 1 || component.batches > kMostTinyBatches) {
      continue;
    }
    const Instance tiny = instance.subset(members[place]);
    Budget part = budget.part(kWorkForOne);
    std::vector<BatchRun> better =
        LeastSurplusSearch(tiny, target, component.batches, part).improve_on(component.surplus);
    budget.spend(part.spent() + (component.batches << tiny.size()));
    for (const std::size_t index : component.runs) {
      runs[index].repeat = better.empty() ? runs[index].repeat : 0;
    }
    for (BatchRun& run : better) {
      for (Piece& piece : run.pieces) {
        piece.order = members[place][piece.order];
      }
      runs.push_back(std::move(run));
    }
  }
}

}  // namespace lotpack

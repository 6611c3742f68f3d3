// Best fit decreasing, one batch at a time, on what each order leaves after its pure batches. The
// largest piece opens a batch, which takes the largest compatible piece that fits for as long as
// there is one. Room that is still left is filled by cutting a partner, whose rest opens the next
// batch. Each piece costs one search of the index.
#include "construct/best_fit.hpp"

#include <optional>
#include <utility>

#include "construct/last_piece.hpp"
#include "construct/size_ranks.hpp"
#include "model/batch_state.hpp"
#include "model/compatibility/partner_index.hpp"

namespace lotpack {
namespace {

class BestFit {
 public:
  explicit BestFit(const Instance& instance)
      : instance_(instance),
        sizes_(add_all_but_last_pieces(instance, plan_)),
        ranks_(instance, sizes_),
        waiting_(instance.compatibility, ranks_.ranks()),
        batch_(instance) {
    std::vector<PartnerIndex::Entry> entries;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Quantity smallest = instance.smallest_piece(order);
      if (sizes_[order] == 0) {
        waiting_.erase(order);
      } else if (sizes_[order] - smallest >= smallest) {
        entries.push_back({order, ranks_.rank(order)});
        least_cut_ = std::min(least_cut_, smallest);
      }
    }
    if (!instance.cuts_freely()) {
      cuttable_.emplace(instance.compatibility, instance.size(), entries);
    }
  }

  Plan run() && {
    for (std::int64_t rank = std::int64_t{instance_.size()} - 1; rank >= 0; --rank) {
      if (const OrderIndex order = ranks_.order_at(rank); waiting_.contains(order)) {
        for (std::optional<OrderIndex> first = order; first;) {
          first = make_batch(*first);
        }
      }
    }
    return std::move(plan_);
  }

 private:
  /// Returns the order that it cut, if any.
  std::optional<OrderIndex> make_batch(OrderIndex first) {
    batch_.clear();
    add(first, sizes_[first]);
    for (std::int64_t top = instance_.size(); is_open();) {
      const std::optional<OrderIndex> next = waiting_.largest_if(
          first, {0, std::min(top, ranks_.last_within(batch_.room()))}, [&](OrderIndex order) {
            return batch_.fits({order, sizes_[order]});
          });
      if (!next) {
        break;
      }
      add(*next, sizes_[*next]);
      top = ranks_.rank(*next) - 1;
    }
    const std::optional<OrderIndex> cut = find_order_to_cut(first);
    if (cut) {
      add(*cut, std::min(batch_.room(), sizes_[*cut] - instance_.smallest_piece(*cut)));
    }
    plan_.add(batch_.pieces());
    return cut;
  }

  [[nodiscard]] std::optional<OrderIndex> find_order_to_cut(OrderIndex first) const {
    if (!is_open() || batch_.room() < least_cut_) {
      return std::nullopt;
    }
    const PartnerIndex& index = cuttable_ ? *cuttable_ : waiting_;
    return index.smallest_if(first, {ranks_.last_within(batch_.room()) + 1, instance_.size()},
                             [&](OrderIndex order) {
                               return batch_.fits({order, instance_.smallest_piece(order)});
                             });
  }

  [[nodiscard]] bool is_open() const { return batch_.room() > 0 && batch_.has_free_place(); }

  void add(OrderIndex order, Quantity amount) {
    waiting_.erase(order);
    if (cuttable_) {
      cuttable_->erase(order);
    }
    batch_.add({order, amount});
    sizes_[order] -= amount;
  }

  const Instance& instance_;
  Plan plan_;
  std::vector<Quantity> sizes_;
  SizeRanks ranks_;
  PartnerIndex waiting_;
  /// The waiting orders that can be cut, unless all can.
  std::optional<PartnerIndex> cuttable_;
  Quantity least_cut_ = PartnerIndex::kAnySize.high;
  BatchState batch_;
};

}  // namespace

Plan construct_best_fit(const Instance& instance) { return BestFit(instance).run(); }

}  // namespace lotpack

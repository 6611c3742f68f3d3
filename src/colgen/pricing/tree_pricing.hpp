// Exact pricing over all trees of links, by passing fronts along the links until none improves.
// The front that an order sends to a batch gives, for each room left in that batch, the best profit
// of a subtree that hangs from the order. An order never uses one partner twice, but it may come up
// again further down a tree: that relaxation makes a pass cost three convolutions for each partner.
//
// Whenever a tree has a profit, its root's price goes up by that much. The prices at the end
// therefore leave no tree a profit, whatever they were at the start, and their sum is a bound.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "colgen/group_filler.hpp"
#include "colgen/links.hpp"
#include "colgen/pricing/front.hpp"

namespace lotpack {

class TreePricing {
 public:
  /// One batch, in the units of prices and values.
  static constexpr std::int32_t kUnit = 1 << 18;
  /// As a link's bonus: the link may not be used.
  static constexpr std::int32_t kBanned = -1;
  /// Limits the batches of an order, and all that its links can offer, so that values fit.
  static constexpr std::int32_t kMostBatches = kMostValue / kUnit / 4;

  /// An order may make one unit less than its size, for a `fee` above 0. Its `credit` it gets
  /// either way.
  struct Leeway {
    std::int32_t fee = 0;
    std::int32_t credit = 0;
  };

  /// `links` is complete. All four must outlive the pricing; the last two, which are by type, may
  /// change between starts.
  TreePricing(const OrderTypes& types, const Links& links, const Sizes& sizes,
              const std::vector<Leeway>& leeways);

  /// `bonuses` has the batches that each link earns, and must last until the end. After `patience`
  /// passes, prices go up by growing amounts wherever fronts still improve, which ends the passes.
  void start(std::span<const std::int32_t> prices, std::span<const std::int32_t> bonuses,
             int patience);
  /// Does one more pass, or part of one. Returns false if the budget ran out first.
  bool pass(Budget& budget);

  [[nodiscard]] int passes() const { return passes_; }
  /// Whether no tree has a profit at `prices()`. False for good if values grew too large.
  [[nodiscard]] bool settled() const { return waiting_count_ == 0 && !overflowed_; }
  [[nodiscard]] bool overflowed() const { return overflowed_; }
  [[nodiscard]] const std::vector<std::int32_t>& prices() const { return prices_; }
  /// Trees that had a profit, with their links but no savings.
  std::vector<Group>& found() { return found_; }
  /// What each of those saves, with fees and credits but no bonuses, in batches.
  std::vector<double>& gains() { return gains_; }

 private:
  /// An order's links are sorted into slots by one other member, and a tree uses at most one link
  /// of a slot. The links with only twins as other members form a slot that has no such limit.
  struct Slot {
    TypeIndex owner = 0;
    bool repeats = false;
    std::vector<std::uint32_t> uses;
    /// What the owner sends to these links, and each corner that it ever had, with its time.
    Front sent;
    std::vector<std::pair<Corner, std::uint32_t>> history;
  };
  /// A link as seen from its parent, with the slots that its children send from.
  struct Use {
    LinkIndex link = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };
  struct Subtree {
    std::uint32_t member = 0;
    std::uint32_t slot = 0;
    std::int32_t room = 0;
    std::uint32_t time = 0;
  };

  void add_slots(TypeIndex type, std::vector<std::uint32_t>& slot_of_use);
  [[nodiscard]] std::int32_t capacity() const {
    return static_cast<std::int32_t>(sizes_->capacity);
  }
  [[nodiscard]] std::int32_t quantity(TypeIndex type) const {
    return static_cast<std::int32_t>(sizes_->quantities[type]);
  }

  /// What the order saves if it needs no batch.
  [[nodiscard]] std::int32_t alone(TypeIndex type) const {
    return static_cast<std::int32_t>(sizes_->batches_alone[type]) * kUnit +
           (*leeways_)[type].credit;
  }

  FrontView sent_before(std::uint32_t slot, std::uint32_t time, Front& scratch);
  FrontView fill_link(const Use& use, std::uint32_t time);
  void gather_offer(const Slot& slot, std::uint32_t time, Front& offer);
  void list_pure_batches(TypeIndex type);
  void gather(TypeIndex type, std::uint32_t skipped, std::uint32_t time);
  void update(TypeIndex type);
  void send(std::uint32_t slot, FrontView rooms);

  void trace(TypeIndex root);
  void trace_order(const Subtree& subtree, Group& group);
  void trace_repeats(const Subtree& at, std::size_t level, std::int32_t room, Group& group);
  void trace_slot(const Subtree& at, std::uint32_t slot, std::int32_t room, Group& group);

  const OrderTypes* types_;
  const Links* links_;
  const Sizes* sizes_;
  const std::vector<Leeway>* leeways_;
  /// Each type's slots are together, with the one that repeats first, even if it has no links.
  std::vector<std::uint32_t> first_slot_;
  std::vector<Slot> slots_;
  std::vector<Use> uses_;
  std::vector<std::uint32_t> child_slots_;
  std::size_t most_members_;

  std::vector<std::int32_t> prices_;
  std::span<const std::int32_t> bonuses_;
  int patience_ = 0;
  int passes_ = 0;
  std::uint32_t time_ = 0;
  TypeIndex next_ = 0;
  std::vector<bool> waiting_;
  std::size_t waiting_count_ = 0;
  bool overflowed_ = false;
  std::vector<std::uint8_t> traces_;
  std::vector<Group> found_;
  std::vector<double> gains_;

  FrontAlgebra algebra_;
  Work work_ = 0;
  /// For the order in hand: each slot's offer, the best of the slots up to each, and the best of
  /// 1, 2, 4, ... links from the slot that repeats.
  std::vector<Front> offers_;
  std::vector<Front> prefixes_;
  std::vector<Front> repeats_;
  /// For the link in hand: the best of its children up to each.
  std::vector<Front> loads_;
  Front pure_, suffix_, past_, rooms_, run_, scratch_;
  std::vector<Subtree> pending_;
  std::int64_t traced_gain_ = 0;
};

}  // namespace lotpack

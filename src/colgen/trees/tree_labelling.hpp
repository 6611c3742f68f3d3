// Exact pricing over all trees of the hypergraph, by a label-correcting algorithm. The labels that
// an order sends to a batch give, for each room left in that batch, the best reduced cost of a
// subtree that hangs from the order. Trees are non-elementary but have no 2-cycles, like the
// q-routes of Christofides, Mingozzi and Toth (1981), so a pass costs three convolutions for each
// partner.
//
// Whenever a tree has a positive reduced cost, its root's dual goes up by that much. The duals at
// the end are therefore feasible, whatever they were at the start, and their sum is a bound.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "colgen/patterns/pattern_filler.hpp"
#include "colgen/trees/hypergraph.hpp"
#include "colgen/trees/labels.hpp"

namespace lotpack {

class TreeLabelling {
 public:
  /// One batch, in the units of duals and values.
  static constexpr std::int32_t kUnit = 1 << 18;
  /// As an edge's bonus: the edge may not be used.
  static constexpr std::int32_t kBanned = -1;
  /// Limits the batches of an order, and all that its edges can offer, so that values fit.
  static constexpr std::int32_t kMostBatches = kMostValue / kUnit / 4;

  /// An order may make one unit less than its size, for a `fee` above 0. Its `credit` it gets
  /// either way.
  struct Leeway {
    std::int32_t fee = 0;
    std::int32_t credit = 0;
  };

  /// `hypergraph` is complete. All must outlive the pricing, and the last three may change between
  /// starts. `leeways` is by type. `vessels` has each one's capacity as room, and the negative of
  /// its cost as value; none costs more than kUnit, and the last has the capacity of `sizes`.
  TreeLabelling(const OrderTypes& types, const Hypergraph& hypergraph, const Sizes& sizes,
                const std::vector<Leeway>& leeways, const Labels& vessels);

  /// `bonuses` has the batches that each edge earns, and must last until the end. After `patience`
  /// passes, duals go up by growing amounts wherever labels still improve, which ends the passes.
  void start(std::span<const std::int32_t> duals, std::span<const std::int32_t> bonuses,
             int patience);
  /// Does one more pass, or part of one. Returns false if the budget ran out first.
  bool pass(Budget& budget);

  [[nodiscard]] int passes() const { return passes_; }
  /// Whether no tree has a positive reduced cost at `duals()`. False for good if values grew too
  /// large.
  [[nodiscard]] bool settled() const { return waiting_count_ == 0 && !overflowed_; }
  [[nodiscard]] bool overflowed() const { return overflowed_; }
  [[nodiscard]] const std::vector<std::int32_t>& duals() const { return duals_; }
  /// Trees that had a positive reduced cost, with their edges but no savings. Their vessels
  /// are places in the list of vessels.
  std::vector<Pattern>& found() { return found_; }
  /// What each of those saves, with fees and credits but no bonuses, in batches.
  std::vector<double>& gains() { return gains_; }

 private:
  /// An order's edges are sorted into slots by one other member, and a tree uses at most one edge
  /// of a slot. The edges with only twins as other members form a slot that has no such limit.
  struct Slot {
    TypeIndex owner = 0;
    bool repeats = false;
    std::vector<std::uint32_t> uses;
    /// What the owner sends to these edges, and each label that it ever had, with its time.
    Labels sent;
    std::vector<std::pair<Label, std::uint32_t>> history;
  };
  /// An edge as seen from its parent, with the slots that its children send from.
  struct Use {
    EdgeIndex edge = 0;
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

  LabelView sent_before(std::uint32_t slot, std::uint32_t time, Labels& scratch);
  LabelView fill_edge(const Use& use, std::uint32_t time);
  void gather_offer(const Slot& slot, std::uint32_t time, Labels& offer);
  void list_mixes();
  void list_pure_batches(TypeIndex type);
  void gather(TypeIndex type, std::uint32_t skipped, std::uint32_t time);
  void update(TypeIndex type);
  void send(std::uint32_t slot, LabelView rooms);

  void trace(TypeIndex root);
  void trace_order(const Subtree& subtree, Pattern& pattern);
  void trace_mix(std::uint32_t member, std::int32_t room, Pattern& pattern);
  void trace_repeats(const Subtree& at, std::size_t level, std::int32_t room, Pattern& pattern);
  void trace_slot(const Subtree& at, std::uint32_t slot, std::int32_t room, Pattern& pattern);

  const OrderTypes* types_;
  const Hypergraph* hypergraph_;
  const Sizes* sizes_;
  const std::vector<Leeway>* leeways_;
  const Labels* vessels_;
  /// The cheapest pure batches for each room that an order may need.
  Labels mixes_;
  /// Each type's slots are together, with the one that repeats first, even if it has no edges.
  std::vector<std::uint32_t> first_slot_;
  std::vector<Slot> slots_;
  std::vector<Use> uses_;
  std::vector<std::uint32_t> child_slots_;
  std::size_t most_members_;

  std::vector<std::int32_t> duals_;
  std::span<const std::int32_t> bonuses_;
  int patience_ = 0;
  int passes_ = 0;
  std::uint32_t time_ = 0;
  TypeIndex next_ = 0;
  std::vector<bool> waiting_;
  std::size_t waiting_count_ = 0;
  bool overflowed_ = false;
  std::vector<std::uint8_t> traces_;
  std::vector<Pattern> found_;
  std::vector<double> gains_;

  LabelAlgebra algebra_;
  Work work_ = 0;
  /// For the order in hand: each slot's offer, the best of the slots up to each, and the best of
  /// 1, 2, 4, ... edges from the slot that repeats.
  std::vector<Labels> offers_;
  std::vector<Labels> prefixes_;
  std::vector<Labels> repeats_;
  /// For the edge in hand: the best of its children up to each.
  std::vector<Labels> loads_;
  Labels pure_, suffix_, past_, rooms_, run_, shrunk_, scratch_;
  std::vector<Subtree> pending_;
  std::int64_t traced_gain_ = 0;
};

}  // namespace lotpack

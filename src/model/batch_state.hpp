// The one answer to "may this piece join this batch?". Whatever builds or changes a batch asks
// here, so a new rule of a batch is added here, and in the checker, which shares no code with it.
//
// In a plain instance a state may also stand for several batches, if it has one member or all cut
// freely. The members are a clique, so their cost is a formula.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/clique.hpp"
#include "model/compatibility/member_summary.hpp"
#include "model/instance.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {

class BatchState {
 public:
  struct Totals {
    Quantity load = 0;
    std::uint32_t members = 0;
    /// The sum of the smallest pieces, over the members that do not cut freely.
    Quantity least_load = 0;

    friend bool operator==(const Totals&, const Totals&) = default;
  };
  /// How many members have one value under a rule on distinct values, or are of one kind.
  struct Tally {
    static constexpr std::uint32_t kKinds = ~std::uint32_t{0};

    std::uint32_t rule = 0;
    std::uint32_t value = 0;
    std::int32_t members = 0;
  };
  /// All that vessels and costs need to know of the members. A change is tried on a copy.
  struct Loads {
    Totals totals;
    /// Of each further capacity.
    std::vector<Quantity> shares;
    std::vector<Tally> tallies;
    /// The prices of all distinct values, the first ones too.
    Cost value_prices = 0;
    /// The largest distance, and how many members have it.
    std::int64_t farthest = 0;
    std::uint32_t at_farthest = 0;
    /// How many tallies are of rules that are wishes.
    std::int32_t wished_values = 0;
    /// Where they are weighed: the sum of `sliver_weight` over the pieces.
    std::int64_t slivers = 0;
    /// In ticks, where the orders have worths.
    std::int64_t worth = 0;

    /// The vessel's least load is not tested, since a batch in the making may lack it.
    [[nodiscard]] bool fit(const VesselType& vessel) const {
      const auto is_taken = [&](const Tally& tally) {
        return tally.rule != Tally::kKinds || vessel.kinds[tally.value];
      };
      return totals.load <= vessel.capacity &&
             std::ranges::equal(shares, vessel.limits, std::less_equal{}) &&
             (vessel.kinds.empty() || std::ranges::all_of(tallies, is_taken));
    }
    [[nodiscard]] std::uint32_t values(std::uint32_t rule) const {
      return static_cast<std::uint32_t>(std::ranges::count(tallies, rule, &Tally::rule));
    }
  };
  /// Of one order's amount in the batch.
  struct Change {
    OrderIndex order = 0;
    Quantity before = 0;
    Quantity after = 0;
  };
  /// From `batches_needed`, where the members cannot be made together.
  static constexpr BatchCount kImpossible = -1;

  /// 0 for half a batch or more, kSliverScale for a third, and ever more steeply above that.
  static std::int64_t sliver_weight(const Instance& instance, Quantity amount);
  static constexpr double kSliverScale = 1 << 16;

  /// `instance` must outlive the state.
  explicit BatchState(const Instance& instance, std::span<const Piece> pieces = {});

  /// Whether one of these batches, which names each order once, keeps every rule in its vessel.
  static bool is_legal(const Instance& instance, const Batch& batch);

  /// One for each member.
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }
  [[nodiscard]] std::uint32_t size() const { return loads_.totals.members; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] Quantity load() const { return loads_.totals.load; }
  [[nodiscard]] const Loads& loads() const { return loads_; }
  [[nodiscard]] const Totals& totals() const { return loads_.totals; }
  /// In the largest vessel.
  [[nodiscard]] Quantity room() const { return instance_->capacity - load(); }
  [[nodiscard]] bool has_free_place() const { return size() < instance_->orders_per_batch; }
  /// How many more members it can have, as that many batches.
  [[nodiscard]] std::int64_t free_places(BatchCount batches) const {
    return std::min<BatchCount>(batches, 1 << 30) * (instance_->orders_per_batch - 1) + 1 - size();
  }
  [[nodiscard]] bool contains(OrderIndex order) const { return place_of(order) < size(); }
  /// 0 for an order that is no member.
  [[nodiscard]] Quantity amount_of(OrderIndex order) const {
    const std::size_t place = place_of(order);
    return place < size() ? pieces_[place].quantity : 0;
  }

  /// Whether `order` is compatible with all members but itself and those that are `leaving`.
  [[nodiscard]] bool admits(OrderIndex order, std::span<const OrderIndex> leaving) const;
  [[nodiscard]] bool admits(OrderIndex order, OrderIndex leaving = kNoOrder) const {
    return admits(order, std::span(&leaving, leaving == kNoOrder ? 0 : 1));
  }
  /// How many members have the order's value under that rule on distinct values.
  [[nodiscard]] std::int32_t members_like(OrderIndex order, std::uint32_t rule) const;
  /// Whether the rules on distinct values let `order` in, once the member `leaving` has gone.
  [[nodiscard]] bool has_place_for_values(OrderIndex order, OrderIndex leaving = kNoOrder) const;
  /// Whether `order` may be a member, whatever its amount, once the member `leaving` has gone.
  [[nodiscard]] bool has_place(OrderIndex order, OrderIndex leaving = kNoOrder) const {
    return (has_free_place() || leaving != kNoOrder || contains(order)) &&
           has_place_for_values(order, leaving) && admits(order, leaving);
  }
  /// How much more of the order fits in that vessel, once `leaving` has gone.
  [[nodiscard]] Quantity room_for(OrderIndex order, VesselIndex vessel, const Piece& leaving = {},
                                  BatchCount batches = 1) const {
    const Quantity room =
        batches * instance_->loads.vessels[vessel].capacity - load() + leaving.quantity;
    return has_loads_ && room > 0 ? room_under_loads(order, vessel, leaving, room)
                                  : std::max<Quantity>(0, room);
  }
  [[nodiscard]] bool fits(const Piece& piece, VesselIndex vessel = 0) const {
    return piece.quantity <= room_for(piece.order, vessel) && has_place(piece.order);
  }
  /// How much of `member` must leave, so that `newcomer` can then fill the vessel's capacity and
  /// its further capacity `limit` both. It is an estimate, and negative where no blend does that.
  [[nodiscard]] double to_blend(OrderIndex member, OrderIndex newcomer, VesselIndex vessel,
                                std::size_t limit) const;

  /// Sets `loads` as they would be after `changes`, which name each order once. Returns false if
  /// that makes an illegal piece or too many distinct values. Places and room are not tested.
  bool loads_after(std::span<const Change> changes, Loads& loads) const {
    loads.totals = loads_.totals;
    for (const auto& [order, before, after] : changes) {
      if (!change(*instance_, loads.totals, order, before, after)) {
        return false;
      }
    }
    return !has_loads_ || further_loads_after(changes, loads);
  }
  /// Changes `totals` as if the order's amount went from `before` to `after`. Returns false if that
  /// is below its smallest piece.
  static bool change(const Instance& instance, Totals& totals, OrderIndex order, Quantity before,
                     Quantity after) {
    const int joins = static_cast<int>(after > 0) - static_cast<int>(before > 0);
    totals.load += after - before;
    totals.members += joins;
    totals.least_load += joins * least_remnant(instance, order);
    return (after == 0 || after >= instance.smallest_piece(order)) && totals.load < kQuantityLimit;
  }
  /// The batches that compatible members with these totals need, in a plain instance.
  static BatchCount batches_needed(const Instance& instance, const Totals& totals) {
    if (totals.load <= instance.capacity && totals.members <= instance.orders_per_batch) {
      return totals.members > 0 ? 1 : 0;
    }
    return batches_for_clique(instance, totals);
  }
  /// Adds that many batches to `plan`.
  void lay_out(Plan& plan) const { lay_out_clique(*instance_, pieces_, plan); }

  /// A piece of a member joins the one that is there. Nothing is tested.
  void add(const Piece& piece);
  /// Takes that much of a member, which leaves if it has no more.
  void remove(const Piece& piece);
  /// Removes the member that joined last.
  void pop() { remove(Piece(pieces_.back())); }
  void clear();

 private:
  /// A larger batch finds its members through a hash table.
  static constexpr std::size_t kMostScanned = 256;

  [[nodiscard]] std::size_t place_of(OrderIndex order) const {
    if (places_) {
      const auto found = places_->find(order);
      return found == places_->end() ? pieces_.size() : found->second;
    }
    std::size_t place = 0;
    while (place < pieces_.size() && pieces_[place].order != order) {
      ++place;
    }
    return place;
  }
  static BatchCount batches_for_clique(const Instance& instance, const Totals& totals);
  [[nodiscard]] Quantity room_under_loads(OrderIndex order, VesselIndex vessel,
                                          const Piece& leaving, Quantity room) const;
  bool further_loads_after(std::span<const Change> changes, Loads& loads) const;
  /// `joins` is 1 for a new member, and -1 for one that leaves.
  void track(const Change& change, int joins, Loads& loads) const;

  /// Finds the farthest anew, as it will be after `changes`.
  void measure_distances(std::span<const Change> changes, Loads& loads) const;

  const Instance* instance_;
  std::vector<Piece> pieces_;
  /// Whether the instance has a rule that `Totals` cannot judge.
  bool has_loads_;
  Loads loads_;
  MemberSummary summary_;
  std::unique_ptr<std::unordered_map<OrderIndex, std::size_t>> places_;
};

}  // namespace lotpack

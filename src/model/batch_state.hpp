// The one answer to "may this piece join this batch?". Whatever builds or changes a batch asks
// here, so a new rule of a batch is added here, and in the checker, which shares no code with it.
//
// In a plain instance a state may also stand for several batches, if it has one member or all cut
// freely. The members are a clique, so their cost is a formula.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "model/clique.hpp"
#include "model/compatibility/member_summary.hpp"
#include "model/instance.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {

class BatchState {
 public:
  /// What the rules need to know of the members, apart from their compatibility. A change is
  /// tried on a copy.
  struct Totals {
    Quantity load = 0;
    std::uint32_t members = 0;
    /// The sum of the smallest pieces, over the members that do not cut freely.
    Quantity least_load = 0;
  };
  /// The same where the instance is not plain.
  struct Loads {
    Totals totals;
    /// Of each further capacity.
    std::vector<Quantity> shares;
    /// How many values it has, over all rules on distinct values.
    std::uint32_t values = 0;
    /// Those of the members, where vessels differ in what they take.
    std::vector<std::uint32_t> kinds;

    [[nodiscard]] bool fit(const VesselType& vessel) const {
      return totals.load <= vessel.capacity &&
             std::ranges::equal(shares, vessel.limits, std::less_equal{}) &&
             (vessel.kinds.empty() ||
              std::ranges::all_of(kinds, [&](std::uint32_t kind) { return vessel.kinds[kind]; }));
    }
  };
  /// From `batches_needed`, where the members cannot be made together.
  static constexpr BatchCount kImpossible = -1;

  /// `instance` must outlive the state.
  explicit BatchState(const Instance& instance, std::span<const Piece> pieces = {});

  /// One for each member.
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(pieces_.size()); }
  [[nodiscard]] bool empty() const { return pieces_.empty(); }
  [[nodiscard]] Quantity load() const { return totals_.load; }
  [[nodiscard]] Quantity room() const { return instance_->capacity - load(); }
  [[nodiscard]] bool has_free_place() const { return size() < instance_->orders_per_batch; }
  /// How many more members it can have, as that many batches.
  [[nodiscard]] std::int64_t free_places(BatchCount batches) const {
    return std::min<BatchCount>(batches, 1 << 30) * (instance_->orders_per_batch - 1) + 1 - size();
  }
  [[nodiscard]] bool contains(OrderIndex order) const {
    return summary_ ? summary_->contains(order) : place_of(order) < size();
  }
  /// 0 for an order that is no member.
  [[nodiscard]] Quantity amount_of(OrderIndex order) const {
    const std::size_t place = place_of(order);
    return place < size() ? pieces_[place].quantity : 0;
  }

  /// Whether `order` is compatible with all members but itself and `leaving`.
  [[nodiscard]] bool admits(OrderIndex order, OrderIndex leaving = kNoOrder) const {
    if (summary_ && (summary_->contains(order) || summary_->admits(order))) {
      return true;
    }
    if (summary_ && leaving == kNoOrder) {
      return false;
    }
    return std::ranges::all_of(pieces_, [&](const Piece& piece) {
      return piece.order == order || piece.order == leaving ||
             instance_->compatible(order, piece.order);
    });
  }
  /// Whether `order` may be a member, whatever its amount, once the member `leaving` has gone.
  [[nodiscard]] bool has_place(OrderIndex order, OrderIndex leaving = kNoOrder) const {
    return (has_free_place() || leaving != kNoOrder || contains(order)) &&
           (values_.empty() || has_place_for_values(order, leaving)) && admits(order, leaving);
  }
  /// How much more of the order fits in that vessel, once `leaving` has gone.
  [[nodiscard]] Quantity room_for(OrderIndex order, VesselIndex vessel,
                                  const Piece& leaving = {}) const;
  [[nodiscard]] bool fits(const Piece& piece, VesselIndex vessel = 0) const {
    return piece.quantity <= (instance_->is_plain() ? room() : room_for(piece.order, vessel)) &&
           has_place(piece.order);
  }
  /// Sets `loads` as they would be with `changes` added, which name each order once and may be
  /// negative. Returns false if that breaks a rule in any vessel, compatibility aside.
  bool loads_after(std::span<const Piece> changes, Loads& loads) const;

  [[nodiscard]] const Totals& totals() const { return totals_; }
  /// Changes `totals` as if the order's amount went from `before` to `after`. Returns false if that
  /// is no legal piece.
  static bool change(const Instance& instance, Totals& totals, OrderIndex order, Quantity before,
                     Quantity after) {
    const int joins = static_cast<int>(after > 0) - static_cast<int>(before > 0);
    totals.load += after - before;
    totals.members += joins;
    totals.least_load += joins * least_remnant(instance, order);
    return (after == 0 || after >= instance.smallest_piece(order)) && totals.load < kQuantityLimit;
  }
  /// The batches that compatible members with these totals need.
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
  void pop();
  void clear();

 private:
  using ValueTally = std::vector<std::pair<std::uint32_t, std::int32_t>>;

  /// A larger batch is tested through a summary, and a smaller one member by member.
  static constexpr std::size_t kMostScanned = 32;

  [[nodiscard]] std::size_t place_of(OrderIndex order) const {
    std::size_t place = 0;
    while (place < pieces_.size() && pieces_[place].order != order) {
      ++place;
    }
    return place;
  }
  static BatchCount batches_for_clique(const Instance& instance, const Totals& totals);
  [[nodiscard]] bool has_place_for_values(OrderIndex order, OrderIndex leaving) const;
  /// Keeps `shares_` and `values_` in step with a change of the order's amount.
  void track(OrderIndex order, Quantity before, Quantity after);
  void erase(std::size_t place);

  const Instance* instance_;
  std::vector<Piece> pieces_;
  Totals totals_;
  std::unique_ptr<MemberSummary> summary_;
  std::vector<Quantity> shares_;
  /// For each rule on distinct values, those of the members, with how many have each.
  std::vector<ValueTally> values_;
};

}  // namespace lotpack

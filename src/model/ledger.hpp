// The accounts of a plan in the making: its cost, what it leaves of each order, how many more
// pieces each order may have, and how many of each vessel are in stock. Whatever builds or changes
// a plan keeps them here.
#pragma once

#include <span>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

class Ledger {
 public:
  /// Which vessels the rest of a cut order may count on.
  enum class Outlook : std::uint8_t {
    any_vessel,
    /// Only those with no count, if they alone can make the order. Its rest then never waits.
    sure_vessels,
  };

  /// `instance` must outlive the ledger.
  explicit Ledger(const Instance& instance, const Plan& plan = {},
                  Outlook outlook = Outlook::any_vessel);

  /// Negative where the plan makes more than the quantity.
  [[nodiscard]] Quantity left(OrderIndex order) const { return left_[order]; }
  [[nodiscard]] BatchCount pieces_left(OrderIndex order) const {
    return pieces_left_.empty() ? kNoCount : pieces_left_[order];
  }
  [[nodiscard]] BatchCount stock(VesselIndex vessel) const { return stock_[vessel]; }
  [[nodiscard]] BatchCount batches() const { return batches_; }
  /// How much more of that rank may be left. Negative where the plan leaves too much.
  [[nodiscard]] Quantity quota_left(std::uint32_t quota) const { return quotas_left_[quota]; }
  /// Whether it leaves only what it may.
  [[nodiscard]] bool is_complete() const { return shortfalls_ == 0; }
  /// By the objective. It takes linear time unless the plan is complete.
  [[nodiscard]] Cost cost() const {
    return is_complete() ? batch_costs_ + prices_ : cost_with_shortfalls();
  }
  /// Those of which something is left, but for a rest that may stay and can be no further piece.
  [[nodiscard]] std::vector<OrderIndex> unfinished_orders() const;

  void book(const Batch& batch);
  /// Both numbers may be negative.
  void book_pieces(OrderIndex order, Quantity amount, BatchCount pieces) {
    if (instance_->loads.leaving.allows(order)) {
      book_leaving(order, left_[order], left_[order] - amount);
    } else {
      shortfalls_ += static_cast<int>(left_[order] > amount) - static_cast<int>(left_[order] > 0);
    }
    left_[order] -= amount;
    if (!pieces_left_.empty() && pieces_left_[order] != kNoCount) {
      pieces_left_[order] -= pieces;
    }
  }
  /// `cost` is that of all `batches`. Both may be negative.
  void book_batches(VesselIndex vessel, BatchCount batches, Cost cost) {
    stock_[vessel] -= stock_[vessel] == kNoCount ? 0 : batches;
    batches_ += batches;
    batch_costs_ += cost;
  }

  /// Whether vessels with no count can make what is left of the order.
  [[nodiscard]] bool is_sure(OrderIndex order) const;
  /// Whether pure batches can make what is left of the order, once `amount` more of it is planned
  /// in that many new pieces, or it may be left.
  [[nodiscard]] bool can_finish(OrderIndex order, Quantity amount, BatchCount pieces) const;
  /// No new piece of the order that is smaller leaves a rest that can be finished.
  [[nodiscard]] Quantity least_piece(OrderIndex order) const;
  /// The most of what is left of the order that `room` can take, as a new piece unless `is_member`,
  /// so that the rest can be finished; 0 if there is none. A cut is at a multiple of the grain,
  /// unless only an exact one will do.
  [[nodiscard]] Quantity share(OrderIndex order, Quantity room, bool is_member = false) const;
  /// The same with no regard to the grain.
  [[nodiscard]] Quantity exact_share(OrderIndex order, Quantity room, bool is_member = false) const;
  /// How many of these batches, up to their repeat, can be booked so that all can be finished.
  [[nodiscard]] BatchCount most_repeats(const Batch& batch) const;

  /// What is left of `orders`, of their pieces and of the vessels, as an instance.
  [[nodiscard]] Instance rest(std::span<const OrderIndex> orders) const;

  [[nodiscard]] bool agrees_with(const Ledger& other) const;

 private:
  [[nodiscard]] Cost cost_with_shortfalls() const;
  void book_leaving(OrderIndex order, Quantity before, Quantity after);
  [[nodiscard]] bool is_restricted(OrderIndex order) const {
    return instance_->smallest_piece(order) > instance_->loads.step(order) || !pieces_left_.empty();
  }
  /// The largest piece that the order's rest may count on.
  [[nodiscard]] Quantity hold(OrderIndex order) const;
  [[nodiscard]] Quantity sure_hold(OrderIndex order) const;
  [[nodiscard]] bool can_make(const Piece& rest, Quantity hold, BatchCount pieces) const;

  const Instance* instance_;
  Outlook outlook_;
  std::vector<Quantity> left_;
  /// Empty where pieces have no limit.
  std::vector<BatchCount> pieces_left_;
  std::vector<BatchCount> stock_;
  BatchCount batches_ = 0;
  Cost batch_costs_ = 0;
  /// Of what may be left, and is.
  Cost prices_ = 0;
  std::vector<Quantity> quotas_left_;
  /// The unfinished orders that must be planned, and the quotas that are passed.
  std::int64_t shortfalls_ = 0;
  /// 0 until asked for, since each takes a look at every vessel.
  mutable std::vector<Quantity> holds_;
};

}  // namespace lotpack

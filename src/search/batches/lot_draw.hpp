// The random choices of the moves, and the count of their work. Spare room is what a move can use,
// and in a good plan few batches have any, so most moves start where it is.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "search/batches/working_plan.hpp"
#include "search/partner_draw.hpp"

namespace lotpack {

struct Placed {
  LotIndex lot = 0;
  Piece piece;
};

class LotDraw {
 public:
  /// Both must outlive the draw.
  LotDraw(const WorkingPlan& plan, PartnerDraw& partners, std::uint64_t seed)
      : plan_(plan), partners_(partners), random_(seed), work_(Work{plan.lot_count()} * 30) {}

  Random& random() { return random_; }
  std::uint32_t below(std::size_t count) { return random_.below(count); }
  bool one_in(std::uint32_t count) { return random_.below(count) == 0; }

  void charge(Work work) { work_ += work; }
  /// The work done since the last call.
  Work take_work() { return std::exchange(work_, 0) + partners_.take_work(); }

  /// A lot to start a move at; nothing if the draw met an empty one.
  std::optional<LotIndex> start();
  /// Tells that a move from the last start has changed this lot, to which room may have passed.
  void follow_room(LotIndex lot);
  /// By its room. It may be empty.
  LotIndex roomy_lot() {
    return roomy_lots_.empty() ? below(plan_.lot_count()) : roomy_lots_[below(roomy_lots_.size())];
  }

  Piece piece(LotIndex lot) {
    const std::span<const Piece> pieces = plan_[lot].pieces();
    return pieces[below(pieces.size())];
  }
  /// A lot of the order other than `lot`.
  std::optional<LotIndex> other_lot(OrderIndex order, LotIndex lot);
  std::optional<Placed> other_piece(OrderIndex order, LotIndex lot);
  /// An order that may share with this one or has its value, often of about `size` unless that is
  /// 0; kNoOrder if it finds none.
  OrderIndex partner(OrderIndex order, Quantity size = 0);
  /// A piece of a member's partner in another lot.
  std::optional<Placed> offer(LotIndex lot, Quantity size = 0) {
    return other_piece(partner(piece(lot).order, size), lot);
  }

 private:
  /// How likely a move on the lot is to gain: its room, or what the second aim finds wrong with it.
  [[nodiscard]] double appeal(LotIndex lot) const;
  void list_roomy_lots();

  const WorkingPlan& plan_;
  PartnerDraw& partners_;
  Random random_;
  Work work_;
  /// Each lot about as often as it has appeal.
  std::vector<LotIndex> roomy_lots_;
  /// The place there of the last start, if it came from there.
  std::size_t last_place_ = 0;
  std::int64_t starts_until_listing_ = 0;
};

}  // namespace lotpack

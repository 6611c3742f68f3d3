// Ruin and recreate, after Christiaens and Vanden Berghe's "slack induction by string removals"
// (SISR, 2020). It takes pieces, whole orders, whole values of a distinct rule or whole batches out
// of a few neighbouring lots. Each order then goes where the energy rises least: whole into free
// room, cut, into a larger vessel, or into a new batch. The result is one move of the annealer.
//
// It is also the way into a tight fleet. While the plan is incomplete, an order that finds no place
// waits at a price, which rises for as long as it waits, until it pushes others out.
#pragma once

#include <vector>

#include "search/batches/lot_draw.hpp"

namespace lotpack {

class RuinAndRecreate {
 public:
  /// Both must outlive the move.
  RuinAndRecreate(WorkingPlan& plan, LotDraw& draw);

  /// Around a lot that is not empty.
  void attempt(LotIndex lot);
  /// Around an order that waits, of which there must be one.
  void attempt_for_waiting();

 private:
  static constexpr LotIndex kNoLot = ~LotIndex{0};

  struct Touched {
    LotIndex lot = 0;
    WorkingPlan::Score before;
  };
  struct Loose {
    OrderIndex order = 0;
    /// How much of it waited before the move.
    Quantity waited = 0;
    double key = 0;
  };
  /// The ways to place an order, from the best.
  enum class Way : std::uint8_t { free_room, cut, dearer, none };
  struct Insertion {
    Way way = Way::none;
    /// The lower the better, within one way.
    double rise = 0;
    Placed placed;
    VesselIndex vessel = 0;
  };

  void begin();
  void choose_lots(LotIndex first);
  void ruin();
  void ruin_lot(LotIndex lot, bool dissolves, bool by_value);
  void touch(LotIndex lot);
  void take_out(LotIndex lot, Piece piece);
  void loosen(OrderIndex order);

  void offer_vessel();
  void sort_loose();
  bool recreate();
  bool insert(OrderIndex order);
  void consider(LotIndex lot, OrderIndex order, Insertion& best);
  void consider_new_lot(OrderIndex order, Insertion& best);
  /// With the order's amount in the lot going up by `piece`; kImpossible batches if it may not.
  WorkingPlan::Score score_with(LotIndex lot, const Piece& piece, VesselIndex vessel);
  VesselIndex draw_vessel();

  void end(bool is_recreated);
  [[nodiscard]] double waiting_energy(OrderIndex order, Quantity amount) const;

  const Instance& instance_;
  WorkingPlan& plan_;
  LotDraw& draw_;

  std::vector<OrderIndex> waiting_;
  /// For each order, the price of a batch of it that waits. Empty if none ever did.
  std::vector<double> waiting_prices_;

  /// Of the move in hand.
  std::vector<Touched> touched_;
  std::vector<Loose> loose_;
  std::vector<Placed> removed_;
  std::vector<Placed> inserted_;
  BatchCount batches_before_ = 0;
  bool cuts_ = true;
  bool opens_any_vessel_ = false;
  BatchState::Loads loads_;
};

}  // namespace lotpack

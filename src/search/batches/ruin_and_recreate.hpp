// Ruin and recreate, after Christiaens and Vanden Berghe's "slack induction by string removals"
// (SISR, 2020). It takes pieces, whole orders, whole values of a distinct rule or whole batches out
// of a few neighbouring lots. Each order then goes where the energy rises least: whole into free
// room, cut, into a larger vessel, or into a new batch. The result is one move of the annealer.
//
// It is the only move that changes what a plan leaves. An order that may be left competes for the
// room at its price. One that must be planned and finds no place waits at a price too, which rises
// for as long as it waits, until it pushes others out. That is the way into a tight fleet.
#pragma once

#include <vector>

#include "search/batches/left_orders.hpp"
#include "search/batches/lot_draw.hpp"

namespace lotpack {

class RuinAndRecreate {
 public:
  /// Both must outlive the move.
  RuinAndRecreate(WorkingPlan& plan, LotDraw& draw);

  /// Whether an order that must be planned is not.
  [[nodiscard]] bool has_waiting() const { return !waiting_.empty(); }
  [[nodiscard]] bool leaves_any() const { return !waiting_.empty() || !staying_.empty(); }

  /// Around a lot that is not empty.
  void attempt(LotIndex lot);
  /// Around an order that is left, of which there must be one.
  void attempt_for_left();

 private:
  static constexpr LotIndex kNoLot = ~LotIndex{0};

  struct Touched {
    LotIndex lot = 0;
    WorkingPlan::Score before;
  };
  struct Loose {
    OrderIndex order = 0;
    /// How much of it was left before the move.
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

  // The ruin and the verdict, in ruin_and_recreate.cpp.
  void begin();
  void choose_lots(LotIndex first);
  void ruin();
  void ruin_lot(LotIndex lot, bool dissolves, bool by_value);
  void touch(LotIndex lot);
  void take_out(LotIndex lot, Piece piece);
  void put_in(const Placed& placed, const WorkingPlan::Score& score);
  void loosen(OrderIndex order);
  void end(bool is_recreated);
  void undo();

  // Placing orders, in insertion.cpp.
  void offer_vessel();
  void sort_loose();
  bool recreate();
  bool place_loose();
  bool insert(OrderIndex order);
  bool insert_if_worth(const Insertion& insertion);
  void consider(LotIndex lot, OrderIndex order, Insertion& best);
  void consider_new_lot(OrderIndex order, Insertion& best);
  /// With the order's amount in the lot going up by `piece`; kImpossible batches if it may not.
  WorkingPlan::Score score_with(LotIndex lot, const Piece& piece, VesselIndex vessel);
  VesselIndex draw_vessel();

  // What is left, and batches that are too light, in leaving.cpp.
  [[nodiscard]] bool may_stay(OrderIndex order) const {
    return instance_.loads.leaving.allows(order);
  }
  [[nodiscard]] double left_energy(OrderIndex order, Quantity amount) const;
  /// A left order that may share with this one; kNoOrder if the draw meets none.
  OrderIndex left_partner(OrderIndex order);
  void invite_left_orders(OrderIndex near, std::size_t draws);
  void top_up(LotIndex lot);
  void exchange_with_left(LotIndex lot);
  void lift(LotIndex lot);
  [[nodiscard]] bool is_light(LotIndex lot) const;
  [[nodiscard]] bool is_a_loss(LotIndex lot) const;
  bool drop_bad_lots();

  const Instance& instance_;
  WorkingPlan& plan_;
  LotDraw& draw_;
  bool has_min_loads_;
  /// Whether an order can raise the cost of a batch that has room for it.
  bool has_tariffs_;

  /// Those that must be planned, and those that need not.
  LeftOrders waiting_;
  LeftOrders staying_;
  /// For each order, the price of a batch of it that waits. Empty if none ever did.
  std::vector<double> waiting_prices_;

  /// Of the move in hand.
  std::vector<Touched> touched_;
  std::vector<Loose> loose_;
  std::vector<bool> is_loose_;
  /// In their sequence, with negative amounts for what was taken out.
  std::vector<Placed> steps_;
  BatchCount batches_before_ = 0;
  bool was_complete_ = true;
  bool cuts_ = true;
  bool opens_any_vessel_ = false;
  /// How many more batches may be opened for orders that may stay, in the hope that they fill.
  int ventures_ = 0;
  BatchState::Loads loads_;
};

}  // namespace lotpack

// The moves between two lots. Each only proposes what the lots give and take; the working plan
// judges that, so no move knows whether the instance is plain, or what a batch costs.
#pragma once

#include <array>
#include <vector>

#include "search/batches/lot_draw.hpp"

namespace lotpack {

class Trades {
 public:
  /// Both must outlive the moves.
  Trades(WorkingPlan& plan, LotDraw& draw)
      : instance_(plan.instance()),
        plan_(plan),
        draw_(draw),
        leaving_(instance_),
        has_floors_(std::ranges::any_of(instance_.loads.vessels, [](const VesselType& vessel) {
          return vessel.min_load > 0 || vessel.tariff.least_charged > 0;
        })) {}

  /// Tries one random move on a lot that is not empty.
  void attempt(LotIndex lot);

 private:
  // Moves of a piece each way, in trades.cpp.
  void relocate(LotIndex lot);
  void swap(LotIndex lot);
  void shift_or_join(LotIndex lot);
  /// Takes all of `offer` for `given`, or else as much as can be cut off and fits.
  void take_or_cut(LotIndex lot, Piece given, const Placed& offer);
  [[nodiscard]] Quantity part_to_blend(LotIndex lot, const Piece& given, OrderIndex newcomer);

  /// How much more the lot should get from the giver to be level with it; 0 for all that fits.
  [[nodiscard]] Quantity levelling_amount(LotIndex lot, const Piece& given, const Placed& offer);

  // Moves of many pieces, in set_trades.cpp.
  void split(LotIndex lot);
  void merge(LotIndex lot);
  void refill(LotIndex lot);
  void swap_values(LotIndex lot);
  /// In regroup.cpp.
  void regroup(LotIndex lot);

  /// Lot `a` gives `given`, which may be empty, and takes `taken` from `b`, if the rules and the
  /// temperature allow. Returns false if the amounts alone forbid it.
  bool exchange(LotIndex a, LotIndex b, const Piece& given, const Piece& taken);
  /// The same for sets, which have no order in common.
  bool trade(LotIndex a, LotIndex b, std::span<const Piece> given, std::span<const Piece> taken);
  [[nodiscard]] bool are_compatible(LotIndex lot, std::span<const BatchState::Change> changes);

  VesselIndex any_vessel() { return draw_.below(instance_.loads.vessel_count()); }

  const Instance& instance_;
  WorkingPlan& plan_;
  LotDraw& draw_;

  /// Of the move in hand.
  std::vector<Piece> given_;
  std::vector<Piece> taken_;
  std::array<std::vector<BatchState::Change>, 2> changes_;
  std::array<BatchState::Loads, 2> loads_;
  std::vector<OrderIndex> leavers_;
  BatchState leaving_;
  /// Whether a vessel has a load that a batch should reach.
  bool has_floors_;
};

}  // namespace lotpack

// Random changes to explicit batches, of which none adds a batch unless vessels differ. Spare room
// is what a move can use, and in a good plan few batches have any, so half of the moves start where
// it is.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "search/annealer.hpp"
#include "search/batches/working_plan.hpp"
#include "search/partner_draw.hpp"

namespace lotpack {

class BatchMoves {
 public:
  /// The orders of `instance` are numbered by rising slack. It must outlive the moves.
  BatchMoves(const Instance& instance, const Plan& plan, std::uint64_t seed, Work planned,
             WorkingPlan::Aim aim = WorkingPlan::Aim::saving);

  /// Tries `count` moves, by the Metropolis rule. Stops early at a plan that costs `enough`.
  /// Returns the work done.
  Work walk(int count, double temperature, Cost enough);

  [[nodiscard]] const WorkingPlan& plan() const { return plan_; }

 private:
  struct Placed {
    LotIndex lot = 0;
    Piece piece;
  };

  void list_roomy_lots();
  void propose(LotIndex lot);

  // Moves of a piece each way, in batch_moves.cpp.
  void relocate(LotIndex lot);
  void swap(LotIndex lot);
  void shift_or_join(LotIndex lot);
  /// Takes all of `offer` for `given`, or else as much as can be cut off and fits.
  void take_or_cut(LotIndex lot, const Piece& given, const Placed& offer);

  // Moves of many pieces, in batch_rebuilds.cpp.
  void split(LotIndex lot);
  void merge(LotIndex lot);
  void refill(LotIndex lot);
  void ruin_and_recreate(LotIndex lot);
  void ruin();
  bool recreate();
  std::optional<Placed> best_fit(const Piece& piece);

  // Moves and tests where the instance is not plain, in load_moves.cpp.
  void take_or_cut_load(LotIndex lot, Piece given, const Placed& offer);
  void split_load(LotIndex lot);
  void refill_load(LotIndex lot);
  /// The rise if lot `a` gave `given_` and took `taken_` from `b`, compatibility aside. The scores
  /// are left in `scores_`.
  std::optional<double> rise_of_trade(LotIndex a, LotIndex b);
  bool trade(LotIndex a, LotIndex b);
  [[nodiscard]] bool has_vessel_choice() const { return instance_.loads.vessel_count() > 1; }
  bool accepts(double rise) {
    return aim_ == WorkingPlan::Aim::saving
               ? accepts_rise(rise, temperature_, random_)
               : rise < (aim_ == WorkingPlan::Aim::tidiness ? -1e-9 : 1e-9);
  }

  /// Lot `a` gives `given`, which may be empty, and takes `taken` from `b`, if the rules and the
  /// temperature allow. Returns false if the amounts alone forbid it.
  bool exchange(LotIndex a, LotIndex b, const Piece& given, const Piece& taken);
  /// The same for `given_` and `taken_`, which have no order in common.
  void exchange_sets(LotIndex a, LotIndex b);
  bool transfer(const Piece& piece, const BatchState& from, BatchState::Totals& from_totals,
                const BatchState& to, BatchState::Totals& to_totals) const;
  /// Nothing if these scores break a rule or add a batch.
  [[nodiscard]] std::optional<double> rise_to(std::span<const LotIndex> lots,
                                              std::span<const WorkingPlan::Score> scores) const;
  void move(const Piece& piece, LotIndex from, LotIndex to);
  /// Ends a move, with the scores that it was judged by.
  void keep(std::span<const LotIndex> lots, std::span<const WorkingPlan::Score> scores);

  Piece draw_piece(LotIndex lot) {
    const std::span<const Piece> pieces = plan_[lot].pieces();
    return pieces[random_.below(pieces.size())];
  }
  /// A piece of the order in a lot other than `lot`.
  std::optional<Placed> draw_other_piece(OrderIndex order, LotIndex lot);
  /// A piece in another lot that is compatible with a member, and often of about `size` unless 0.
  std::optional<Placed> draw_offer(LotIndex lot, Quantity size = 0);

  const Instance& instance_;
  Random random_;
  PartnerDraw partners_;
  WorkingPlan plan_;
  WorkingPlan::Aim aim_;
  double temperature_ = 0;
  Work work_ = 0;

  /// Each lot about as often as it has room. An entry follows its room when a move passes it on.
  std::vector<LotIndex> roomy_lots_;
  std::int64_t moves_until_listing_ = 0;
  LotIndex last_changed_ = 0;

  /// Of the move in hand.
  std::vector<Piece> given_;
  std::vector<Piece> taken_;
  std::array<std::vector<Piece>, 2> changes_;
  std::vector<LotIndex> ruined_;
  std::vector<WorkingPlan::Score> scores_;
  std::vector<Piece> loose_;
  std::vector<Placed> removed_;
  std::vector<Placed> inserted_;
};

}  // namespace lotpack

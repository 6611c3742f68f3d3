// A plan that can be changed piece by piece: its lots, the lots of each order, and its ledger.
//
// A lot is one batch. In a plain instance it may also be several, which one clique of orders fills
// (see batch_state.hpp). That lets a search move room between them at no cost.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/batch_state.hpp"
#include "model/ledger.hpp"

namespace lotpack {

using LotIndex = std::uint32_t;

/// What a lot takes of the fleet, and costs.
struct LotUse {
  BatchCount batches = 0;
  Cost cost = 0;
  VesselIndex vessel = 0;

  friend bool operator==(const LotUse&, const LotUse&) = default;
};

class PlanState {
 public:
  /// `instance` must outlive this. Of a long run only a few batches become lots, and the others
  /// stay as they are, so that nothing takes time by their count.
  PlanState(const Instance& instance, const Plan& plan, bool may_pool = true);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  /// Whether a lot may be several batches.
  [[nodiscard]] bool pools() const { return pools_; }

  [[nodiscard]] LotIndex lot_count() const { return static_cast<LotIndex>(lots_.size()); }
  [[nodiscard]] const BatchState& operator[](LotIndex lot) const { return lots_[lot].state; }
  [[nodiscard]] const LotUse& use(LotIndex lot) const { return lots_[lot].use; }
  [[nodiscard]] std::span<const LotIndex> lots_of(OrderIndex order) const {
    return lots_of_[order];
  }
  [[nodiscard]] Quantity amount_in(LotIndex lot, OrderIndex order) const {
    const BatchState& state = lots_[lot].state;
    const bool is_absent = state.size() > 8 && lots_of_[order].size() < state.size() &&
                           std::ranges::find(lots_of_[order], lot) == lots_of_[order].end();
    return is_absent ? 0 : state.amount_of(order);
  }
  /// The quantity that the lot can take as it is.
  [[nodiscard]] Quantity room(LotIndex lot) const {
    return use(lot).batches * instance_.loads.vessels[use(lot).vessel].capacity -
           lots_[lot].state.load();
  }
  /// The same if it may change to the largest vessel.
  [[nodiscard]] Quantity reach(LotIndex lot) const {
    return use(lot).batches * instance_.capacity - lots_[lot].state.load();
  }

  /// What a lot with these loads takes in that vessel; BatchState::kImpossible batches if they
  /// do not fit it. The vessel's least load is not tested.
  [[nodiscard]] LotUse use_in(VesselIndex vessel, const BatchState::Loads& loads) const;

  /// A lot with no batch.
  LotIndex spare_lot();
  /// These two test nothing. The lot keeps its use until `settle`.
  void add(LotIndex lot, const Piece& piece);
  void remove(LotIndex lot, const Piece& piece);
  void settle(LotIndex lot, const LotUse& use);

  [[nodiscard]] Plan plan() const;
  /// Whether every lot is legal, and all that is kept up to date equals a fresh count.
  [[nodiscard]] bool is_consistent() const;

 private:
  struct Lot {
    LotUse use;
    BatchState state;
  };

  const Instance& instance_;
  bool pools_;
  Ledger ledger_;
  std::vector<Lot> lots_;
  std::vector<LotIndex> emptied_;
  std::vector<std::vector<LotIndex>> lots_of_;
  Plan fixed_;
};

}  // namespace lotpack

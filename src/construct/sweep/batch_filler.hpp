// Fills one batch of the sweep from a pool of the seed's partners, those that rank first.
//
// While there is much room, whole pieces join in their sequence, and the choice among the next few
// keeps the capacities and the places in step. The last places go to the piece, or the pair of
// pieces, that is worth most. That may be a cut, and a member may shrink to make way for it, which
// blends a heavy order with a bulky one. Candidates are judged in floating point, and only the
// chosen one is put to the batch state.
#pragma once

#include <array>
#include <vector>

#include "construct/sweep/waiting_orders.hpp"
#include "model/batch_state.hpp"
#include "model/ledger.hpp"

namespace lotpack {

class BatchFiller {
 public:
  /// All must outlive the filler.
  BatchFiller(const Instance& instance, const Gauge& gauge, const Ledger& ledger,
              const WaitingOrders& waiting, const SweepStyle& style);

  /// The batch lasts until the next call. Nothing is booked.
  const BatchState& fill(const Piece& seed, VesselIndex vessel);
  /// Whether the last batch had room left, and no partner that was too large for it.
  [[nodiscard]] bool ran_out_of_partners() const { return pool_.empty(); }

 private:
  /// Further dimensions do not guide the choice, but still bind.
  static constexpr std::size_t kMostDimensions = 4;
  using Extents = std::array<double, kMostDimensions>;

  struct Candidate {
    OrderIndex order = 0;
    bool brings_value = false;
    /// Its amount, and the least and most that a cut may take of it.
    double left = 0;
    double least_cut = 0;
    double most_cut = 0;
    double step = 1;
    /// Of one unit.
    double size = 0;
    Extents extents{};
    Extents inverses{};
  };
  struct Choice {
    std::size_t candidate = 0;
    double worth = 0;
    /// How much of the yielding member must leave first.
    double making_way = 0;
  };

  [[nodiscard]] Candidate candidate_for(OrderIndex order) const;
  /// Adds up to `count` new candidates to the pool, and returns whether there are no more.
  bool gather(const PartnerIndex& index, OrderIndex member, Range ranks, std::size_t count);
  void replenish();
  void measure_room();

  [[nodiscard]] double size_of(const Extents& extents) const;
  [[nodiscard]] double amount_within(const Candidate& candidate, const Extents& room) const;
  [[nodiscard]] double worth(const Candidate& candidate, double amount) const;
  [[nodiscard]] Extents room_after(const Candidate& candidate, double amount) const;
  [[nodiscard]] bool may_join(const Candidate& candidate) const {
    return !candidate.brings_value || free_values_ > 0;
  }

  [[nodiscard]] std::optional<Choice> opening_choice();
  [[nodiscard]] double rank_by_value(const Candidate& candidate) const;
  [[nodiscard]] std::optional<Choice> closing_choice();
  void try_making_way(Choice& best) const;
  void try_pairs(Choice& best) const;
  void take(const Choice& choice);

  const Instance& instance_;
  const Gauge& gauge_;
  const Ledger& ledger_;
  const WaitingOrders& waiting_;
  SweepStyle style_;
  std::size_t dimensions_;
  Extents weights_{};
  /// The extents of all orders together, for a size of 1.
  Extents usual_{};
  double mean_size_ = 0;

  BatchState batch_;
  VesselIndex vessel_ = 0;
  Extents room_{};
  std::uint32_t free_values_ = 0;
  /// The member that can shrink most, with the amount that it has as its `left`.
  std::optional<Candidate> yielding_;
  std::vector<Candidate> pool_;
  /// How many partners were looked at for this batch, and whether those were all.
  std::size_t gathered_ = 0;
  bool has_all_ = false;
  /// For each order, the last pool that it was offered to.
  std::vector<std::uint64_t> offered_;
  std::uint64_t pools_ = 0;
};

}  // namespace lotpack

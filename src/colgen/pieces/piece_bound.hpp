// A bound by column generation over single batches, with capacity cuts. It knows volume, places and
// smallest pieces together, for any k and for whole orders, where it is the program of Gilmore and
// Gomory (1961). Pricing goes clique by clique, and lowers the duals of each batch that is worth
// too much. What excess is left is divided out as in Farley's bound, but only near where it lies.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "colgen/pieces/piece_program.hpp"
#include "util/resumable.hpp"

namespace lotpack {

class PieceBound {
 public:
  /// Both must outlive the bound. `start` is empty, or a guess at the best weights.
  PieceBound(const Instance& instance, const Cliques& cliques, const DualWeights& start,
             std::uint64_t seed);

  /// Goes on from where the last call stopped. `known` is a bound that was proven elsewhere, and
  /// `plan` the cost of the best plan; they only say what is worth trying.
  void run(Cost known, Cost plan, Budget& budget);

  /// Proven in whole numbers.
  [[nodiscard]] Cost lower_bound() const { return bound_; }
  /// The highest that were proven before the first cut, since the last call.
  DualWeights take_weights() { return std::exchange(weights_, {}); }
  /// Whether it has stopped gaining.
  [[nodiscard]] bool finished() const { return steps_.done(); }
  [[nodiscard]] std::size_t cut_count() const { return program_.cut_count(); }

 private:
  Resumable generate();
  Resumable optimise(int rounds, bool cutting, std::int64_t most_nodes);
  Resumable find_columns(std::int64_t most_nodes);
  void lower_duals(std::span<const PricedPiece> batch, std::int64_t excess);
  Resumable verify();
  void count_bound(std::span<const std::int64_t> worths);
  /// What a batch in the vessel costs, with the price of its count.
  [[nodiscard]] std::int64_t price_of(std::size_t vessel) const;
  /// Returns whether it found one.
  bool add_columns(std::size_t clique, std::span<const OrderIndex> sample, std::int64_t most_nodes);
  void add_cuts();
  void make_price_lists();
  [[nodiscard]] double missing(double estimate) const;

  const Instance& instance_;
  const Cliques& cliques_;
  PieceOptions options_;
  PieceProgram program_;
  PieceDuals duals_;
  PiecePricer pricer_;
  CapacitySeparator separator_;
  /// Made once, so that cuts can point to them.
  std::vector<PriceList> price_lists_;
  std::vector<CapacitySeparator> price_separators_;
  Random random_;
  /// For each clique and vessel, that of its last pricing.
  std::vector<std::int64_t> multipliers_;
  std::vector<std::vector<std::uint16_t>> novelty_;

  Cost bound_ = 0;
  Cost known_ = 0;
  DualWeights weights_;
  Budget* budget_ = nullptr;
  Resumable steps_;
};

}  // namespace lotpack

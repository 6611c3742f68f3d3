// The most valuable single batch within a clique: a knapsack with a limit on items, whose items are
// pieces with a range of amounts, and which earns the dual of each cut that it meets. Depth-first
// search in whole numbers, with the capacity relaxed by a Lagrange multiplier for its bounds. It
// lists no sets of orders, so its time grows gently with k and the size of the clique. Further
// capacities have multipliers too; piece_limits.cpp has what concerns them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bound/capacity_cuts.hpp"
#include "bound/dual_weights.hpp"
#include "bound/maximal_cliques.hpp"
#include "colgen/pieces/piece_options.hpp"
#include "util/small_program.hpp"

namespace lotpack {

struct PieceDuals {
  /// The value that pays for one batch.
  static constexpr std::int64_t kUnit = std::int64_t{1} << 40;

  struct Order {
    /// For a major piece and for a minor one.
    std::array<std::int64_t, 2> per_piece{};
    std::int64_t per_amount = 0;
    /// The cuts that hold the order, of those with a dual above 0.
    std::vector<std::uint32_t> cuts;

    /// A minor piece's share is rounded up, so that n + 1 pieces are worth n major ones.
    void set(std::int64_t major, std::int64_t rate, BatchCount batches) {
      per_piece = {major, major - major / (batches + 1)};
      per_amount = rate;
    }
  };
  /// No value is negative, and none is worth more than two batches in one batch.
  std::vector<Order> orders;
  std::vector<std::int64_t> cuts;
  /// Null for a cut by count, and empty if all are.
  std::vector<const PriceList*> cut_lists;
  /// For each vessel of the options, the price of its count.
  std::vector<std::int64_t> counts;
};

/// Farley's factor: what a batch of that worth and price is worth for each batch of price.
std::int64_t worth_for_price(std::int64_t worth, std::int64_t price);

/// A value of the duals, divided by that factor and rounded down.
DualWeight weight_at_worth(Wide value, std::int64_t worth);

/// The bound that feasible duals prove, whose orders weigh `total`, less the price of all counts.
Cost cost_of_weight(const PieceOptions& options, const PieceDuals& duals, DualWeight total);

struct PricedPiece {
  OrderIndex order = 0;
  std::uint32_t option = 0;
  std::int64_t amount = 0;
};

class PiecePricer {
 public:
  /// Both must outlive the pricer. The duals may change between calls.
  PiecePricer(const PieceOptions& options, const PieceDuals& duals)
      : options_(options), duals_(duals) {}

  struct Request {
    std::span<const OrderIndex> clique;
    /// Empty, or `novelty_bits`: only the batches that are new count.
    std::span<const std::uint16_t> novelty;
    std::int64_t floor = 0;
    std::int64_t tolerance = 0;
    std::int64_t most_nodes = 0;
    /// Its place among those of the options.
    std::size_t vessel = 0;
    /// Empty, or a number for each order: those with the same have the same duals and options.
    std::span<const std::uint32_t> twins = {};
  };

  /// Returns a value that no batch of the clique passes. It is at least the floor, and within the
  /// tolerance of that or of the best batch unless the nodes run out. `multiplier` is a guess,
  /// which is improved for the next call.
  std::int64_t price(const Request& request, std::int64_t& multiplier, Budget& budget);

  /// The best batch of the last call, if one was above its floor.
  [[nodiscard]] const std::vector<PricedPiece>& best() const { return best_; }
  [[nodiscard]] std::int64_t best_value() const { return best_value_; }

 private:
  /// The best multiplier for the whole clique is too high once the chosen items leave much room,
  /// and too low once they leave little. So the search also bounds with these eighths of it.
  static constexpr std::array<std::int64_t, 4> kEighths{3, 6, 10, 16};
  using SideValues = std::array<std::int64_t, kEighths.size()>;

  struct Item {
    OrderIndex order = 0;
    std::uint32_t option = 0;
    PieceOption amounts;
    std::int64_t per_piece = 0;
    std::int64_t per_amount = 0;
    /// The same two, less what its shares of the further capacities cost at their multipliers.
    std::int64_t net_per_piece = 0;
    std::int64_t net_per_amount = 0;
    std::uint32_t twin = 0;
    /// Its bits in `cut_values_`.
    std::uint64_t cuts = 0;
    std::uint32_t novelty = 0;
    /// The most that it adds, at the multiplier and without those cuts.
    std::int64_t gain = 0;
    SideValues side_gains{};
  };
  struct Node {
    std::size_t next = 0;
    /// The Lagrangian bound on the chosen items, with the cuts that they meet.
    std::int64_t bound = 0;
    /// What they are worth with their least amounts, and the room that this leaves.
    std::int64_t value = 0;
    std::int64_t room = 0;
    std::uint64_t met = 0;
    /// The bits of novelty that are still missing.
    std::uint32_t missing = 0;
    SideValues side_bounds{};
  };

  void load(const Request& request);
  void load_cuts(std::span<const OrderIndex> clique);
  std::pair<std::int64_t, std::int64_t> relax(std::int64_t multiplier);
  std::int64_t tune(std::int64_t& multiplier, std::int64_t enough);
  void rank(std::int64_t multiplier);
  void fill_side_table(std::int64_t multiplier);
  void search(const Node& node);
  void fill(const Node& node);
  [[nodiscard]] std::int64_t value_of(std::uint64_t cuts) const;

  /// Chooses the multipliers of the further capacities, and guesses that of the first.
  void price_limits(std::int64_t& multiplier);
  [[nodiscard]] bool keeps_load_rules(const Item& item) const;
  void take_shares(const Item& item, std::int64_t sign);
  /// `fill` where a linear program must share out the room.
  void fill_limits(const Node& node);
  [[nodiscard]] const PieceOptions::Limit::Shares& shares(std::size_t limit,
                                                          const Item& item) const {
    return options_.limits[limit].orders[item.order];
  }

  const PieceOptions& options_;
  const PieceDuals& duals_;
  std::vector<Item> items_;
  const PieceOptions::Vessel* vessel_ = nullptr;
  /// What the further capacities are worth at their multipliers, and what is left of each.
  std::int64_t limits_value_ = 0;
  std::vector<std::int64_t> limit_rooms_;
  SmallProgram program_;
  /// The cuts that hold all of the clique, and any that found no bit.
  std::int64_t constant_ = 0;
  /// By the orders that they hold, of those that hold some of the clique.
  std::vector<std::int64_t> cut_values_;
  std::vector<std::uint64_t> order_cuts_;
  /// For each item, the gains of those before it, and the cuts and novelty of those from it on.
  std::vector<std::int64_t> gains_before_;
  std::vector<std::uint64_t> cuts_from_;
  std::vector<std::uint32_t> novelty_from_;
  /// For each item and number of places up to `width_` - 1: the most that those from it on gain.
  /// The last of each row is for any number.
  std::vector<SideValues> side_table_;
  std::size_t width_ = 0;

  std::vector<const Item*> chosen_;
  std::vector<PricedPiece> best_;
  std::int64_t best_value_ = 0;
  /// The highest bound of a node that was not searched.
  std::int64_t unsearched_ = 0;
  std::int64_t tolerance_ = 0;
  std::int64_t nodes_left_ = 0;
  Work steps_ = 0;

  struct CutPart {
    std::uint32_t orders = 0;
    std::uint64_t bit = 0;
  };
  std::vector<CutPart> parts_;
  std::vector<std::uint32_t> touched_;
  std::vector<std::pair<std::int64_t, std::int64_t>> tops_;
  std::vector<const Item*> by_rate_;
};

}  // namespace lotpack

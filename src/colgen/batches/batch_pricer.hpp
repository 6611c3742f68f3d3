// Prices one set of orders in one vessel. The fluid batch comes first, and is often enough. The
// search then looks for the best real batch, and where it cannot finish the fluid bound stands.
#pragma once

#include <optional>

#include "colgen/batches/knapsack_search.hpp"

namespace lotpack {

/// What is still to plan of a type: so many orders, and so much of each.
struct TypeLeft {
  OrderIndex orders = 0;
  Quantity amount = 0;
};

/// The batches in one vessel whose farthest order lies in a range of distances.
struct Fare {
  VesselIndex vessel = 0;
  std::int64_t nearest = 0;
  std::int64_t farthest = std::numeric_limits<std::int64_t>::max();
};

/// A batch's worth here is less its surcharges: what it costs beyond its vessel's least.
class BatchPricer {
 public:
  /// As a number of nodes, it asks only for the fluid bound.
  static constexpr std::int64_t kNoSearch = -1;

  /// Both must outlive the pricer. With `tests_pairs`, the sets of orders need not be cliques.
  /// Without it, all orders of a set count as compatible.
  BatchPricer(const BatchRows& rows, const std::vector<TypeLeft>& left, bool tests_pairs);

  /// Only batches that keep them count from now on.
  void decide(PairDecisions pairs) { pairs_ = std::move(pairs); }
  [[nodiscard]] const PairDecisions& pairs() const { return pairs_; }

  /// Takes the types that the next calls price. `novelty` is empty or their `novelty_bits`, and
  /// only batches that are new then count. While they are in hand, no cut's dual may rise from 0.
  /// With `fixes_distance`, each batch goes as far as the farthest of the types.
  void take(std::span<const TypeIndex> types, std::span<const std::uint16_t> novelty,
            std::span<const double> duals, bool fixes_distance = false);

  /// Gets a batch that is worth too much and its value, and lowers the duals of its orders.
  using Repair = std::function<void(PricedBatch, Value)>;

  struct Request {
    std::span<const double> duals;
    Fare fare;
    /// Only a batch that is worth more counts, and one that is better by the tolerance may be
    /// missed.
    Value floor = 0;
    Value tolerance = 0;
    /// With none, the answer is the fluid batch, which may break rules.
    std::int64_t most_nodes = 0;
    /// Whether a batch will do that has most of what the best one may gain.
    bool is_rough = false;
    /// With it, one search goes through all batches above the floor. The answer's bound then holds
    /// at the lowered duals, and its batch is one that could not be lowered enough.
    const Repair* repair = nullptr;
  };
  struct Answer {
    /// No batch is worth more.
    Value bound = 0;
    std::optional<PricedBatch> batch = {};
    Value value = 0;
  };
  Answer price(Request request, Budget& budget);

  /// Of the types in hand, each once and in rising order. Never empty.
  [[nodiscard]] std::span<const std::int64_t> distances() const { return distances_; }
  /// For all batches of the types in hand. It has one distance if the vessel charges for none.
  [[nodiscard]] Fare widest_fare(VesselIndex vessel) const {
    const bool charges = types_.instance().loads.vessels[vessel].tariff.per_distance > 0;
    return {vessel, charges ? distances_.front() : distances_.back(), distances_.back()};
  }
  [[nodiscard]] bool serves(const Fare& fare, TypeIndex type) const {
    const LoadRules& loads = types_.instance().loads;
    return loads.takes(fare.vessel, types_[type].sample) &&
           distance_of(loads, types_[type].sample) <= fare.farthest;
  }
  /// No batch of the fare pays less.
  [[nodiscard]] Value least_surcharge(const Fare& fare) const;

  /// The rule on distinct values by which orders form groups, if there is any.
  [[nodiscard]] const DistinctRule* grouping() const { return grouping_; }

 private:
  struct Member {
    TypeIndex type = 0;
    std::uint32_t novelty = 0;
    /// Its value's place among those of the members.
    std::uint32_t value = 0;
    std::uint64_t cuts = 0;
    /// Its part of `own_cuts_`.
    std::uint32_t first_cut = 0;
    std::uint32_t end_cut = 0;
  };
  /// What does not change of an option.
  struct Shape {
    Knapsack::Item item;
    /// Its least amount and its step, as shares of the type's largest piece, rounded up.
    Size least_share = 0;
    Size step_share = 0;
  };

  /// Of an item in the knapsack.
  struct Origin {
    const Member* member = nullptr;
    const Shape* shape = nullptr;
    /// The share of the shape's step that there is room for.
    Size reach = 0;
  };
  /// What a member's rows pay, and the cuts that it earns alone.
  struct RowValues {
    Value amount = 0;
    Value count = 0;
    Value large = 0;
    Value most = 0;
    Value cuts = 0;
  };

  [[nodiscard]] Size size_of(Wide amount, std::size_t dimension) const;
  void add_shapes(TypeIndex index);
  void sort_out_cuts(std::span<const double> duals, std::size_t groups);
  [[nodiscard]] Value value_of_cut(std::uint32_t cut, const Request& request) const;
  /// Returns the surcharge from which the knapsack counts.
  Value load(const Request& request);
  /// The same for the quantity and the distance, of which it loads the rebate.
  Value load_tariff(const Fare& fare);
  /// The most that the members can give to one batch of the fare.
  [[nodiscard]] Quantity heaviest_batch(const Fare& fare) const;
  void charge_for_reach(const Fare& fare);
  /// Returns whether it added the item.
  bool load_item(const Member& member, const Shape& shape, const RowValues& values);
  [[nodiscard]] RowValues row_values(const Member& member, const Request& request) const;
  void set_value(Knapsack::Item& item, const RowValues& values) const;
  /// Values all items of the picked orders again, at the duals as they are now.
  void revalue(std::span<const Pick> picks, const Request& request);
  void load_member(const Member& member, const Request& request);
  [[nodiscard]] bool admits(TypeIndex type, std::span<const TypeIndex> chosen) const;
  /// Whether there are rules that the knapsack lacks.
  [[nodiscard]] bool needs_entry() const { return has_further_rules_ || !pairs_.empty(); }
  void list_entry_prices();
  /// For the values that the type brings, beyond the toll.
  [[nodiscard]] Value price_of_entry(TypeIndex type, std::span<const TypeIndex> chosen) const;
  [[nodiscard]] PricedBatch batch_of(std::span<const Pick> picks, VesselIndex vessel) const;
  [[nodiscard]] bool is_fluid_real() const;
  PricedBatch real_fluid_batch(VesselIndex vessel);
  Answer search(const Request& request, Value fluid_bound, Value surcharge, const Budget& budget);
  [[nodiscard]] std::optional<PricedBatch> any_batch(const Fare& fare) const;

  const BatchRows& rows_;
  const PieceTypes& types_;
  const std::vector<TypeLeft>& left_;
  bool tests_pairs_;
  const DistinctRule* grouping_ = nullptr;
  std::span<const DistinctRule> rules_;
  PairDecisions pairs_;
  bool has_further_rules_ = false;
  KnapsackSearch::Entry entry_;
  /// The prices on values that the toll does not cover.
  std::vector<DistinctRule> entry_prices_;
  /// The instance's dimensions; the knapsack may have one more.
  std::size_t dimensions_;
  /// An amount times the first, shifted right by the second, is its size.
  std::vector<std::pair<Size, int>> scales_;
  std::vector<Shape> shapes_;
  std::vector<std::uint32_t> first_shapes_;
  std::vector<Size> shape_sizes_;
  /// For each vessel, those of its last pricing.
  std::vector<Value> multipliers_;

  std::vector<Member> members_;
  std::vector<std::int64_t> distances_{0};
  std::uint32_t value_count_ = 0;
  std::uint32_t novelty_ = 0;
  /// The cuts that have bits, those that all batches are taken to meet, and those that each of
  /// their members earns alone.
  std::vector<std::uint32_t> bit_cuts_;
  std::vector<std::uint32_t> constant_cuts_;
  std::vector<std::uint32_t> own_cuts_;
  /// Whether some batch does not meet a cut that it is taken to.
  bool has_assumed_cuts_ = false;
  struct CutPart {
    std::uint32_t members = 0;
    std::uint32_t groups = 0;
    std::uint32_t last_group = kNoOrder;
    std::uint64_t bit = 0;
    bool is_constant = false;
  };
  std::vector<CutPart> parts_;
  std::vector<std::uint32_t> touched_;
  /// About how many groups a batch has.
  double usual_groups_ = 2;

  /// The first belongs to no member, and is the origin of a rebate.
  std::vector<Origin> origins_;
  Knapsack knapsack_;
  FluidBatch fluid_{knapsack_};
  KnapsackSearch search_{knapsack_, fluid_};
  Work steps_ = 0;
};

}  // namespace lotpack

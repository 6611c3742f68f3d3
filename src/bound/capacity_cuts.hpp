// Rounded capacity inequalities, as in vehicle routing: the batches that hold some of a set of
// orders number at least its dual weight, rounded up. With volumes as weights these are Hall's
// conditions. Violated ones are found by growing sets greedily (Augerat et al., 1998).
//
// Where vessels differ, a count says little. A cut by price gives each vessel a price, and the
// batches that hold some of the set then have at least that of the cheapest mix for its volume.
//
// Where orders may be left, a cut is a mixed-integer rounding. A set of 2.3 batches needs three,
// less one for each 0.3 that is left.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bound/dual_weights.hpp"
#include "bound/maximal_cliques.hpp"
#include "bound/piece_values.hpp"
#include "model/loading/cheapest_mix.hpp"
#include "util/random.hpp"

namespace lotpack {

/// So many batches of a fractional solution may hold these orders.
struct UsedSupport {
  std::span<const OrderIndex> orders;
  double batches = 0;
};

struct PriceList {
  /// For each vessel.
  std::vector<Cost> prices;
  /// The highest of them.
  Cost full = 1;
};

/// For each of a few vessels, lists in which the others cost about as many of it as they hold.
/// Their cuts round volumes as if that vessel were the only one. `vessels` has the most used first.
std::vector<PriceList> size_price_lists(const Instance& instance,
                                        std::span<const VesselIndex> vessels);

/// Why no batch holds more of some proven weights than they say.
struct WeightSource {
  std::shared_ptr<const PieceValues> values;
  /// For each order, whether it has a weight, and its class.
  std::vector<bool> has_weight;
  std::vector<std::uint32_t> classes;
  /// For each class and vessel, the most value that a batch holds of the class.
  std::vector<std::vector<std::int64_t>> worths;
};

struct CapacityCut {
  OrderSet orders;
  /// The batches that meet them number this many, or in a cut by price cost this much.
  BatchCount need = 0;
  double violation = 0;
  /// Null in a cut by count.
  const PriceList* list = nullptr;
  /// Empty, or what leaving each of the orders counts, in kBatchWeight for each 1 of `need`.
  DualWeights if_left = {};
  /// Null if its need follows from the volume or the places. Otherwise its first order's class
  /// counts.
  std::shared_ptr<const WeightSource> source = {};
  /// For whoever keeps the cut, to hold what `proof_for` gave.
  mutable std::shared_ptr<const CutProof> proof = {};

  /// `twins` has the instance's orders that each of the cut's stands for.
  [[nodiscard]] CutProof proof_for(std::span<const std::span<const OrderIndex>> twins,
                                   const Instance& instance) const;

  /// What stands for 1 in `need`.
  [[nodiscard]] Cost scale() const { return list == nullptr ? 1 : list->full; }
  /// What a batch in the vessel counts, by that scale.
  [[nodiscard]] double share_of(VesselIndex vessel) const {
    return list == nullptr
               ? 1
               : static_cast<double>(list->prices[vessel]) / static_cast<double>(list->full);
  }
};

/// No batch holds more weight of one class of orders than its vessel's hold.
struct ProvenWeights {
  DualWeights weights;
  /// Each at most kBatchWeight. Empty if all are that.
  std::vector<std::int64_t> holds = {};
  /// For each order. Empty if all are of one class.
  std::vector<std::uint32_t> classes = {};
  std::shared_ptr<const WeightSource> source = {};
};

/// The same for equal sets.
std::uint64_t set_key(std::span<const OrderIndex> orders);

class CapacitySeparator {
 public:
  /// Starts with volumes as weights, and with places where they can run out first. With a `list`,
  /// which must outlive the separator and its cuts, it finds cuts by price. With `twins`, a number
  /// for each order, the orders with one number count as one under it.
  explicit CapacitySeparator(const Instance& instance, const PriceList* list = nullptr,
                             std::vector<std::uint32_t> twins = {});

  [[nodiscard]] const PriceList* list() const { return list_; }
  /// Adds proven weights, in place of those that were added before.
  void offer_weights(const ProvenWeights& proven);

  /// Grows a set from each seed. Returns up to `most` different cuts, the best first. `left` is
  /// empty, or the share of each order that the solution leaves.
  std::vector<CapacityCut> separate(std::span<const UsedSupport> used, std::span<const double> left,
                                    std::span<const OrderIndex> seeds, std::size_t most,
                                    Random& random, Budget& budget);

 private:
  struct Measure {
    DualWeights weights;
    /// For cuts by price: the vessels, with holds as weights, and the prices of small weights, as
    /// far as they were asked for.
    std::vector<MixOption> mix = {};
    mutable std::vector<double> prices = {};
    /// Unless this is empty, it measures only sets of one class.
    std::vector<std::uint32_t> classes = {};
    std::shared_ptr<const WeightSource> source = {};

    [[nodiscard]] bool are_alike(OrderIndex a, OrderIndex b) const {
      return classes.empty() || classes[a] == classes[b];
    }
  };

  /// What a set needs less, at most, for each weight that is left of it.
  struct Relief {
    double per_weight = 0;
    /// Leaving less than this saves nothing.
    DualWeight rest = 0;
  };

  void load(std::span<const UsedSupport> used);
  CapacityCut grow(OrderIndex seed, const Measure& measure, Random& random);
  [[nodiscard]] DualWeights of_twins(const DualWeights& weights) const;
  /// In batches, or in those of the full price. Only steers the growth.
  double likely_need(const Measure& measure, DualWeight weight);
  [[nodiscard]] static BatchCount need_of(const Measure& measure, DualWeight weight);
  /// By the measure that gives most.
  void settle_need(CapacityCut& cut) const;
  /// `needs_as_much` tells whether a lower weight has the same need.
  template <typename Test>
  static Relief relief_of(const Measure& measure, DualWeight weight, double need,
                          Test needs_as_much);
  [[nodiscard]] double if_left(const Measure& measure, const Relief& relief,
                               OrderIndex order) const;
  /// What the solution's leaving gives to the cut on the growing set. Only steers the growth.
  double likely_relief(const Measure& measure, DualWeight weight);
  /// Sets the need of a cut of whose orders some may be left, and returns what leaving gives to it.
  double settle_leaving(const Measure& measure, CapacityCut& cut);

  std::vector<Measure> measures_;
  std::size_t own_measures_ = 0;
  const PriceList* list_;
  std::vector<std::uint32_t> twins_;
  std::span<const UsedSupport> used_;
  std::vector<std::vector<std::uint32_t>> used_at_;
  /// For each order, the batches that may hold it.
  std::vector<double> presence_;
  /// Empty if none may be left. Otherwise how many whole twins each stands for, or one of these.
  static constexpr std::int64_t kStays = -1;
  static constexpr std::int64_t kCutsFreely = 0;
  std::vector<std::int64_t> leavers_;
  std::span<const double> left_;
  /// The members of the growing set of which something is left.
  std::vector<OrderIndex> left_members_;

  /// For an order next to the growing set: its weight, less the batches that it would bring in.
  std::vector<double> gains_;
  /// The last growth that reached each order, and each used support.
  std::vector<std::uint64_t> order_stamps_;
  std::vector<std::uint64_t> support_stamps_;
  std::uint64_t stamp_ = 0;
  std::vector<OrderIndex> frontier_;
  Work steps_ = 0;
};

}  // namespace lotpack

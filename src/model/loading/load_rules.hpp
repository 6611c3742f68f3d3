// The rules of a batch beyond one capacity and a limit on orders, in whole numbers. An instance
// with none of them is plain: only there does the paper's theory of forests hold.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// The objective, in a unit that makes every vessel's cost whole. A plain batch costs 1.
using Cost = std::int64_t;

inline constexpr BatchCount kNoCount = std::numeric_limits<BatchCount>::max();

/// How much each unit of an amount takes of a further capacity, or costs.
class Rate {
 public:
  /// Shares stop here, above every capacity, so that many can be added.
  static constexpr Quantity kMostShare = Quantity{1} << 50;

  Rate() = default;
  /// An inexact rate is above the true one, by less than 2 / `per`.
  Rate(Quantity share, Quantity per, bool exact = true)
      : share_(share),
        per_(exact ? per : -per),
        estimate_(static_cast<double>(share) / static_cast<double>(per)) {}

  /// Rounded up, which is safe for plans.
  [[nodiscard]] Quantity share_of(Quantity amount) const {
    const double estimate = static_cast<double>(amount) * estimate_;
    if (estimate >= static_cast<double>(kMostShare)) {
      return kMostShare;
    }
    const auto nearest = static_cast<Quantity>(2 * estimate + 1) / 2;
    return nearest + (Wide{nearest} * per() < Wide{amount} * share_ ? 1 : 0);
  }
  /// Rounded down, which is safe for bounds.
  [[nodiscard]] Wide least_share_of(Quantity amount) const {
    return Wide{amount} * least_share() / per();
  }
  /// The largest amount up to `amount` whose share is at most `room`.
  [[nodiscard]] Quantity within(Quantity room, Quantity amount) const {
    if (room < 0) {
      return 0;
    }
    return share_of(amount) <= room ? amount : static_cast<Quantity>(Wide{room} * per() / share_);
  }
  /// For bounds: the same by the least that the true rate can be, and rounded up if `divisible`.
  [[nodiscard]] Quantity most_within(Quantity room, Quantity amount, bool divisible) const;
  /// By the least that both can be.
  [[nodiscard]] bool is_below(const Rate& other) const {
    return Wide{least_share()} * other.per() < Wide{other.least_share()} * per();
  }
  /// The least that the true rate can be, as a share and what that is divided by.
  [[nodiscard]] std::pair<Quantity, Quantity> least_terms() const { return {least_share(), per()}; }
  [[nodiscard]] double estimate() const { return estimate_; }
  [[nodiscard]] bool is_zero() const { return share_ == 0; }
  /// Whether each multiple of `amount` has a share that needs no rounding.
  [[nodiscard]] bool is_whole_for(Quantity amount) const {
    return per_ > 0 && Wide{amount} * share_ % per_ == 0;
  }
  friend bool operator==(const Rate&, const Rate&) = default;

 private:
  [[nodiscard]] Quantity per() const { return per_ < 0 ? -per_ : per_; }
  [[nodiscard]] Quantity least_share() const {
    return per_ > 0 ? share_ : share_ < 2 ? 0 : share_ - 2;
  }

  Quantity share_ = 0;
  /// Negated where the rate is inexact.
  Quantity per_ = 1;
  double estimate_ = 0;
};

/// A limit on the different values in a batch, a price on them, or both.
struct DistinctRule {
  /// For each order.
  std::vector<std::uint32_t> values;
  /// kUnlimited for no limit.
  std::uint32_t most = 1;
  /// The other values of each order that stands for a group. Empty if none has any. A plan counts
  /// them all; a bound that counts only `values` is weaker, and still right.
  std::vector<std::vector<std::uint32_t>> further = {};
  /// Of each value after the first.
  Cost price = 0;
  /// Whether few values are a second aim. Such a rule counts no value of PreferredValues::kNone.
  bool is_wish = false;

  [[nodiscard]] std::span<const std::uint32_t> further_of(OrderIndex order) const {
    return further.empty() ? std::span<const std::uint32_t>() : further[order];
  }
  template <typename Visit>
  void for_each_value(OrderIndex order, Visit&& visit) const {
    visit(values[order]);
    for (const std::uint32_t value : further_of(order)) {
      visit(value);
    }
  }
};

/// What a batch costs where that depends on its load. It is all zeros for a flat price.
struct Tariff {
  Cost fixed = 0;
  Rate per_quantity = {};
  /// A lighter load is charged as this one.
  Quantity least_charged = 0;
  Cost per_distance = 0;

  [[nodiscard]] bool is_flat() const { return per_distance == 0 && per_quantity.is_zero(); }
  /// Rounded up.
  [[nodiscard]] Cost charge(Quantity load, std::int64_t farthest) const {
    return fixed + per_quantity.share_of(std::max(load, least_charged)) + per_distance * farthest;
  }
  friend bool operator==(const Tariff&, const Tariff&) = default;
};

/// Which orders may stay unplanned, wholly or in part. What stays need not be a legal piece.
struct Leaving {
  /// What each unit that is left takes of one quota. Only a group has several, or a rate below 1.
  struct Share {
    std::uint32_t quota = 0;
    Rate rate;
  };

  /// For each order. Both are empty if none may be left.
  std::vector<bool> allowed = {};
  std::vector<Rate> prices = {};
  /// For each order. Empty if there are no quotas.
  std::vector<std::vector<Share>> shares = {};
  /// How much may be left of each rank, the most urgent first.
  std::vector<Quantity> quotas = {};

  [[nodiscard]] bool is_used() const { return !allowed.empty(); }
  [[nodiscard]] bool allows(OrderIndex order) const { return !allowed.empty() && allowed[order]; }
  [[nodiscard]] std::span<const Share> shares_of(OrderIndex order) const {
    return shares.empty() ? std::span<const Share>() : shares[order];
  }
};

struct VesselType {
  Quantity capacity = 1;
  /// One for each further capacity.
  std::vector<Quantity> limits = {};
  /// No batch in it costs less: it is at least the minimum charge, and the tariff's for no load.
  Cost cost = 1;
  BatchCount count = kNoCount;
  /// Whether it takes each kind of order. Empty if it takes all.
  std::vector<bool> kinds = {};
  Tariff tariff = {};
  /// No batch in it is lighter. A bound may rely on that only where there are no `spares`.
  Quantity min_load = 0;

  [[nodiscard]] bool is_counted() const { return count != kNoCount; }
  friend bool operator==(const VesselType&, const VesselType&) = default;
};

/// Each vector that has an entry for every order is empty where its rule is not used.
struct LoadRules {
  /// Never empty.
  std::vector<VesselType> vessels;
  /// For each further capacity, the rate of each order.
  std::vector<std::vector<Rate>> limits;
  std::vector<DistinctRule> distinct;
  /// Orders of one kind may use the same vessels.
  std::vector<std::uint32_t> kinds;
  /// The size of each order's units, of which its amounts are multiples.
  std::vector<Quantity> steps;
  std::vector<BatchCount> most_pieces;
  /// What may be made beyond each quantity. It only helps to reach smallest pieces and the
  /// least load of a vessel.
  std::vector<Quantity> spares;
  /// Heuristics cut at multiples of this, so that amounts have few digits.
  Quantity grain = 1;
  /// Whether a plan may have amounts between whole numbers, for which bounds must hold too.
  bool divisible = true;
  /// Where there may be no complete plan: if one exists, one costs no more than this.
  Cost most_real_cost = kNoCount;
  /// How far each order goes, for tariffs by distance.
  std::vector<std::int64_t> distances = {};
  Leaving leaving = {};

  [[nodiscard]] bool are_plain() const {
    // Every member is bound, so that a new rule stops the build here.
    const auto& [types, rates, values, sorts, units, pieces, extras, cut_grain, is_fine, ceiling,
                 ways, left] = *this;
    return types.size() == 1 && types[0].cost == 1 && !types[0].is_counted() &&
           types[0].tariff.is_flat() && types[0].min_load == 0 && rates.empty() && values.empty() &&
           sorts.empty() && units.empty() && pieces.empty() && extras.empty() && !left.is_used();
  }
  [[nodiscard]] bool takes(VesselIndex vessel, OrderIndex order) const {
    return vessels[vessel].kinds.empty() || vessels[vessel].kinds[kinds[order]];
  }
  [[nodiscard]] Quantity step(OrderIndex order) const { return steps.empty() ? 1 : steps[order]; }
  [[nodiscard]] Quantity cut_size(OrderIndex order) const {
    return steps.empty() ? grain : steps[order];
  }
  [[nodiscard]] BatchCount most_pieces_of(OrderIndex order) const {
    return most_pieces.empty() ? kNoCount : most_pieces[order];
  }
  [[nodiscard]] Quantity spare(OrderIndex order) const {
    return spares.empty() ? 0 : spares[order];
  }
  [[nodiscard]] VesselIndex vessel_count() const {
    return static_cast<VesselIndex>(vessels.size());
  }
  [[nodiscard]] bool has_counts() const;
  [[nodiscard]] bool has_min_loads() const;
  /// Whether a plan costs what its vessels do, and nothing else.
  [[nodiscard]] bool has_flat_costs() const;
  /// Whether a plan may have to leave what it must make, at the penalty that objective.hpp gives.
  [[nodiscard]] bool may_run_short() const { return most_real_cost != kNoCount; }
  /// The quantity is dimension 0, and the further capacities follow it.
  [[nodiscard]] std::size_t dimensions() const { return 1 + limits.size(); }
  [[nodiscard]] Quantity capacity_in(std::size_t dimension, VesselIndex vessel) const {
    return dimension == 0 ? vessels[vessel].capacity : vessels[vessel].limits[dimension - 1];
  }
  /// Over all vessels.
  [[nodiscard]] Quantity largest_in(std::size_t dimension) const;
  /// Rounded down, for bounds.
  [[nodiscard]] Wide least_share(std::size_t dimension, OrderIndex order, Quantity amount) const {
    return dimension == 0 ? amount : limits[dimension - 1][order].least_share_of(amount);
  }

  /// The most of the order that the empty vessel takes.
  [[nodiscard]] Quantity hold(VesselIndex vessel, OrderIndex order) const;
  /// For bounds: no plan has a larger piece of the order in the vessel.
  [[nodiscard]] Quantity hold_bound(VesselIndex vessel, OrderIndex order) const;

  [[nodiscard]] LoadRules subset(std::span<const OrderIndex> orders) const;
};

}  // namespace lotpack

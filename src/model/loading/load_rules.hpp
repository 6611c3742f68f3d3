// The rules of a batch beyond one capacity and a limit on orders, in whole numbers. An instance
// with none of them is plain: only there does the paper's theory of forests hold.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// The objective, in a unit that makes every vessel's cost whole. A plain batch costs 1.
using Cost = std::int64_t;

inline constexpr BatchCount kNoCount = std::numeric_limits<BatchCount>::max();

/// How much of a further capacity each unit of an order's amount takes.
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
  [[nodiscard]] double estimate() const { return estimate_; }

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

struct DistinctRule {
  /// For each order.
  std::vector<std::uint32_t> values;
  std::uint32_t most = 1;
  /// The other values of each order that stands for a group. Empty if none has any. A plan counts
  /// them all; a bound that counts only `values` is weaker, and still right.
  std::vector<std::vector<std::uint32_t>> further = {};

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

struct VesselType {
  Quantity capacity = 1;
  /// One for each further capacity.
  std::vector<Quantity> limits = {};
  Cost cost = 1;
  BatchCount count = kNoCount;
  /// Whether it takes each kind of order. Empty if it takes all.
  std::vector<bool> kinds = {};
  /// It does not exist: it stands in for a vessel that has run out, at a cost above any real plan.
  bool shadow = false;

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
  /// What may be made beyond each quantity. It only helps to reach smallest pieces.
  std::vector<Quantity> spares;
  /// Heuristics cut at multiples of this, so that amounts have few digits.
  Quantity grain = 1;
  /// Whether a plan may have amounts between whole numbers, for which bounds must hold too.
  bool divisible = true;

  [[nodiscard]] bool are_plain() const {
    // Every member is bound, so that a new rule stops the build here.
    const auto& [types, rates, values, sorts, units, pieces, extras, cut_grain, is_fine] = *this;
    return types.size() == 1 && types[0].cost == 1 && !types[0].is_counted() && rates.empty() &&
           values.empty() && sorts.empty() && units.empty() && pieces.empty() && extras.empty();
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

// The last part of most arguments: if each batch holds only so much of something, and a plan must
// hold a total, then it costs at least the cheapest mix of vessels that does.
#pragma once

#include "problem.hpp"

namespace lotpack::verify {

/// Up to `count` of these may be bought.
struct Offer {
  Int gives;
  Int cost;
  Small count = 1;
  /// Otherwise any part of one may be bought.
  bool is_whole = false;
};

/// No whole offers that give the total cost less.
Int cheapest_mix(std::vector<Offer> offers, Int total, Context& context);

/// What every plan must reach with its batches, its surcharges and what it leaves.
struct Demand {
  Int total;
  /// What one batch gives in each vessel, beyond what its surcharge does.
  std::vector<Int> worths;
  /// Empty, or what leaving all of each order gives. A part gives its share.
  std::vector<Int> if_left = {};
  /// What each unit of cost beyond a vessel's least gives.
  Rate per_surcharge = {};
  /// No plan has more batches.
  Small most_batches = kMost;
};

/// No plan that reaches the demand costs less.
Int least_cost(const Problem& problem, const Demand& demand, Context& context);

/// Where a plan costs just what its vessels do, the least such cost from `bound` on.
Int next_possible_cost(const Problem& problem, Int bound, Context& context);

/// Reads the line `quotas`, if it comes next. Returns a price for each unit of each quota.
std::vector<Rate> read_quota_prices(const Problem& problem, Context& context);
/// Rounded up.
Int price_of_quotas(const Problem& problem, std::span<const Rate> prices);
/// For leaving all of the order, rounded down.
Int quota_charge(const Problem& problem, Index order, std::span<const Rate> prices);

}  // namespace lotpack::verify

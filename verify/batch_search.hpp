#pragma once

#include "problem.hpp"

namespace lotpack::verify {

/// What a batch is worth: its pieces and the cuts that it meets, less its surcharge.
struct Valuation {
  /// A piece of the order from `least` to `most` is worth the bonus, and its share of the order's
  /// value. Every piece of every plan is one of these.
  struct Piece {
    Index order = 0;
    Small least = 0;
    Small most = 0;
    Small bonus = 0;
    /// A whole order also stands for so many others that are like it in every way.
    Small twins = 0;
  };

  /// What is taken off for each unit of cost beyond the vessel's least.
  Rate per_surcharge;
  std::vector<Int> of_amounts;
  /// By order.
  std::vector<Piece> pieces = {};
  /// Each with its value for a unit of a vessel's price.
  std::vector<std::pair<const Cut*, Rate>> cuts = {};
  /// For each order, its places there.
  std::vector<std::vector<Index>> cuts_of = {};
};

/// No batch in the vessel that keeps the decisions is worth more. The result is `hint`, or very
/// near it, if that is true and takes no more work than `effort` to show. It is never below.
Int highest_worth(const Problem& problem, const Valuation& valuation, Index vessel, Small hint,
                  Small effort, Context& context);

}  // namespace lotpack::verify

// The problem that a file states, and those that its steps derive from it.
//
// A plan is a list of batches. A batch is a vessel and at most one piece of each order, and may be
// empty. An order's pieces add up to its quantity, or to less if it may be left.
#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <span>
#include <utility>

#include "text.hpp"

namespace lotpack::verify {

/// A column of the file. It has some cells for each row, and a row for each order of the file.
struct Rule {
  enum class Kind : std::uint8_t { same, range, allow, pairs, conflicts, near, limit, distinct };

  [[nodiscard]] std::span<const Small> of(Index row) const {
    return width > 0 ? std::span(cells).subspan(std::size_t{row} * width, width)
                     : std::span(cells).subspan(starts[row], starts[row + 1] - starts[row]);
  }
  /// Whether this rule on pairs lets the two rows share a batch.
  [[nodiscard]] bool lets_share(Index a, Index b) const;
  [[nodiscard]] Rate rate(Index row) const { return {of(row)[0], of(row)[1]}; }

  Kind kind = Kind::same;
  /// Each row has so many cells, or if that is 0, those from its start to the next.
  std::size_t width = 0;
  std::vector<Small> cells = {};
  std::vector<std::size_t> starts = {};
  /// For `near` the square of the distance, and for `distinct` the number of values.
  Small most = 0;
  /// For `allow`, the sorted pairs of values that may share, each in both sequences.
  std::vector<std::pair<Small, Small>> allowed = {};
  /// For `limit`, what each vessel of the file holds.
  std::vector<Small> capacities = {};
};

struct Order {
  Small quantity = 0;
  /// The smallest piece.
  Small least = 0;
  /// A vessel that cannot hold so much of the order takes none of it.
  Small least_hold = 0;
  /// Unless amounts are real, pieces are multiples of this. So are `quantity` and `least`.
  Small step = 1;
  Small most_pieces = kMost;
  Small distance = 0;
  Rate leave_price = {};
  bool may_leave = false;
  Index kind = 0;
  Index row = 0;
};

struct Vessel {
  /// What a batch costs but for its values, rounded down.
  [[nodiscard]] Int haul(Int load, Small farthest) const {
    return greater(cost, Int(fixed) + Int(per_distance) * farthest +
                             per_quantity.of(greater(load, least_charged)));
  }
  [[nodiscard]] bool is_flat() const { return per_distance == 0 && per_quantity.share == 0; }

  Small capacity = 0;
  /// No batch costs less. It is at least `fixed`.
  Small cost = 0;
  /// kMost for no limit.
  Small count = kMost;
  Small min_load = 0;
  Small fixed = 0;
  Rate per_quantity = {};
  Small least_charged = 0;
  Small per_distance = 0;
  /// The kinds of order that it takes, sorted. Null for all.
  const std::vector<Index>* kinds = nullptr;
  Index row = 0;
};

/// What the problems of one file point into.
struct Tables {
  std::deque<Rule> rules;
  std::deque<std::vector<Index>> kinds;
  /// For each row, the quotas that leaving it takes, and at what rate. Empty if there are none.
  std::vector<std::vector<std::pair<Index, Rate>>> shares;
};

/// In every plan, the batches that hold some of the orders at these prices, and what is left of
/// those orders at these, come to `need` at least.
struct Cut {
  Small need = 0;
  /// The price that counts as 1.
  Small full = 1;
  std::vector<Small> prices;
  std::vector<Index> orders;
  /// Empty, or for all of each order.
  std::vector<Small> if_left;
};

/// What the steps of cases have decided.
struct Decisions {
  struct Count {
    Index vessel = 0;
    Small least = 0;
    Small most = kMost;
  };
  std::vector<Count> counts;
  /// Pairs of whole orders: no batch has both, and no batch has just one.
  std::vector<std::pair<Index, Index>> apart;
  std::vector<std::pair<Index, Index>> together;
};

struct Problem {
  struct Distinct {
    const Rule* rule = nullptr;
    /// Of each value after the first.
    Small price = 0;
  };

  [[nodiscard]] Index size() const { return static_cast<Index>(orders->size()); }
  [[nodiscard]] const Order& order(Index at) const { return (*orders)[at]; }
  [[nodiscard]] Index vessel_count() const { return static_cast<Index>(vessels->size()); }
  [[nodiscard]] const Vessel& vessel(Index at) const { return (*vessels)[at]; }

  /// By the rules on pairs alone, and with no regard to decisions. The orders differ.
  [[nodiscard]] bool may_share(Index a, Index b) const {
    return places > 1 && std::ranges::all_of(sharing, [&](const Rule* rule) {
             return rule->lets_share(order(a).row, order(b).row);
           });
  }
  /// Whether each piece of the order is all of it.
  [[nodiscard]] bool is_whole(Index at) const;
  /// No piece of the order in the vessel is larger. It may be more than the order.
  [[nodiscard]] Small hold(Index vessel_at, Index at) const;
  [[nodiscard]] Small largest_hold(Index at) const;
  /// A plan that makes a share of the order has at least that share of so many pieces.
  [[nodiscard]] Small fewest_pieces(Index at) const;
  [[nodiscard]] std::span<const std::pair<Index, Rate>> shares(Index at) const;
  /// No batch costs less.
  [[nodiscard]] Small least_cost() const;
  /// Whether a batch can cost more than its vessel's least.
  [[nodiscard]] bool has_surcharges() const;
  /// Whether every plan costs a whole number, so that a bound may be rounded up.
  [[nodiscard]] bool has_whole_costs() const;
  /// About what it takes to test one order against all rules.
  [[nodiscard]] std::uint64_t rule_work() const { return 4 + cells_of_an_order; }

  /// The problem of some other orders, with no decisions and no cuts.
  [[nodiscard]] Problem with_orders(std::vector<Order> others) const;
  /// The same for these orders of its own, numbered by their places there.
  [[nodiscard]] Problem subset(std::span<const Index> chosen) const;
  template <typename Change>
  void change_vessels(Change change) {
    std::vector<Vessel> changed = *vessels;
    for (Index at = 0; at < changed.size(); ++at) {
      change(changed[at], at);
    }
    vessels = std::make_shared<const std::vector<Vessel>>(std::move(changed));
  }

  std::shared_ptr<const Tables> tables;
  std::shared_ptr<const std::vector<Order>> orders;
  /// Never empty.
  std::shared_ptr<const std::vector<Vessel>> vessels;
  /// The most orders in a batch.
  Small places = kMost;
  /// Whether amounts may lie between whole numbers. All steps are then 1.
  bool is_real = true;
  /// The rules on pairs, the further capacities, and the rules on values.
  std::vector<const Rule*> sharing;
  std::vector<const Rule*> limits;
  std::vector<Distinct> distinct;
  /// How much may be left of each rank. The quotas beyond these do not bind.
  std::vector<Small> quotas;
  /// Over all rules, the most cells that testing an order may read.
  std::uint64_t cells_of_an_order = 0;

  Decisions decisions;
  /// Those that have been proven so far. They rely on no decision, so all cases share them.
  std::shared_ptr<std::vector<Cut>> cuts = std::make_shared<std::vector<Cut>>();
};

/// Reads the lines from `orders` up to the step.
Problem read_problem(Context& context);

/// Drops the limits and the rules on values that cannot bind, and makes amounts whole where some
/// cheapest plan has whole amounts.
void simplify(Problem& problem, Context& context);

}  // namespace lotpack::verify

// Lists trees whose saving is about the sum of their orders' prices (dual values), for k = 2 on a
// sparse graph. Small connected sets are met once each, from their cheapest order (Wernicke's ESU,
// 2006). Orders with little slack need larger trees than that can reach, so one tree is also grown
// greedily from each order.
#pragma once

#include <span>
#include <vector>

#include "colgen/patterns/pattern_filler.hpp"
#include "search/set_packing/packing_candidates.hpp"
#include "util/budget.hpp"

namespace lotpack {

class TreeEnumeration {
 public:
  /// All three must outlive the enumeration, and stay as they are. Prices are in batches.
  TreeEnumeration(const Instance& instance, const Graph& graph, std::span<const double> prices,
                  Work work_per_order);

  /// Adds each tree whose reduced cost is among the best so far for one of its orders. Goes on from
  /// where the last call stopped, and returns whether it has ended.
  bool list(PackingCandidates& pool, Budget& budget);

 private:
  /// What a set of orders adds up to.
  struct Totals {
    /// The slack is `carries` batches and `room`.
    Quantity room = 0;
    std::int32_t carries = 0;
    /// The full batches of the orders. A tree that saves more than one beyond them falls apart.
    std::int32_t full_batches = 0;
    double price = 0;
    /// The price less the slack, both in batches. A tree's reduced cost is at most minus its
    /// premium.
    double premium = 0;
  };

  [[nodiscard]] Totals with(const Totals& totals, OrderIndex order) const;
  void widen_frontier(OrderIndex order, OrderIndex least_rank);
  void narrow_frontier(std::size_t size);
  void extend(PackingCandidates::Member member, const Totals& before, std::size_t next);
  void grow(OrderIndex root);
  void consider(const Totals& totals);
  [[nodiscard]] bool saves_all(const Totals& totals);

  const Graph& graph_;
  Quantity capacity_;
  std::vector<Totals> alone_;
  /// For each order, the best reduced costs of its trees so far, lowest first.
  std::vector<float> bars_;

  /// By rising premium.
  std::vector<OrderIndex> roots_;
  std::vector<OrderIndex> ranks_;
  Work most_for_root_;
  Work work_left_;

  PackingCandidates* pool_ = nullptr;
  /// Of the sets that are being listed; 1 during the greedy pass.
  std::size_t size_ = 1;
  OrderIndex root_rank_ = 0;
  Work work_ = 0;
  std::vector<PackingCandidates::Member> members_;
  std::vector<PackingCandidates::Member> frontier_;
  /// Whether an order is in the set or on its frontier.
  std::vector<std::uint8_t> reached_;
  Pattern tree_;
  PatternFiller filler_;
};

}  // namespace lotpack

// The greedy rule of set cover, without a list of sets: cover the orders' pieces by always taking
// the most that can share a batch.
//
// A set belongs to its smallest member. A heap holds, for each order, a limit on the sets that
// belong to it, and a depth-first search settles that limit only when it comes to the top. This is
// a search for cliques, so all searches together get an allowance that is linear in the number of
// orders. Past it they no longer backtrack, and a piece is still alone only if no partner is left.
#pragma once

#include <cstdint>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "construct/size_ranks.hpp"
#include "model/batch_state.hpp"
#include "model/compatibility/partner_index.hpp"

namespace lotpack {

class GreedyCover {
 public:
  /// Order i has `counts[i]` pieces, at most k. Either each order has one piece, with a size above
  /// zero that counts against the capacity, or all sizes are zero.
  GreedyCover(const Instance& instance, std::vector<std::uint32_t> counts,
              std::vector<Quantity> sizes);

  /// The orders of the next set, or none at the end. All their pieces are covered now, unless the
  /// last order has more than the set can take.
  std::span<const OrderIndex> next();

  /// Whether every set so far was a largest one.
  [[nodiscard]] bool was_exact() const { return exact_; }

 private:
  /// The seed's partners by rising rank, with running sums from the first to this one.
  struct Candidate {
    OrderIndex order = 0;
    std::int64_t count_sum = 0;
    Wide size_sum = 0;
  };

  std::int64_t search(OrderIndex seed, std::int64_t limit);
  void start_candidates(OrderIndex seed);
  void add_candidate(OrderIndex order);
  bool can_add(std::size_t from, std::int64_t pieces, Quantity room);
  void enlarge_last();
  void take_best();

  const Instance& instance_;
  std::vector<std::uint32_t> counts_;
  std::vector<Quantity> sizes_;
  SizeRanks ranks_;
  PartnerIndex uncovered_;
  BatchState members_;
  /// Limits, each with its order's rank negated.
  std::priority_queue<std::pair<std::int64_t, std::int64_t>> limits_;
  /// Headed by the seed itself, with sums of zero.
  std::vector<Candidate> candidates_;
  /// The ranks in which more candidates may be found.
  Range unlisted_;
  std::vector<std::size_t> path_;
  std::vector<OrderIndex> best_;
  std::int64_t allowance_;
  bool exact_ = true;
};

}  // namespace lotpack

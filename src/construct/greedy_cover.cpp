#include "construct/greedy_cover.hpp"

#include <algorithm>

namespace lotpack {
namespace {

/// The allowance, in steps of the search. Small instances can afford more for each order.
constexpr std::int64_t kStepsPerOrder = 200;
constexpr std::int64_t kStepsPerEarlyOrder = 2000;
constexpr std::int64_t kEarlyOrders = 1000;
constexpr std::int64_t kStepsPerQuery = 10;
constexpr std::size_t kConflictsPerStep = 8;

}  // namespace

GreedyCover::GreedyCover(const Instance& instance, std::vector<std::uint32_t> counts,
                         std::vector<Quantity> sizes)
    : instance_(instance),
      counts_(std::move(counts)),
      sizes_(std::move(sizes)),
      ranks_(instance, sizes_),
      uncovered_(instance.compatibility, ranks_.ranks()),
      members_(instance),
      allowance_(kStepsPerOrder * instance.size() +
                 kStepsPerEarlyOrder * std::min<std::int64_t>(instance.size(), kEarlyOrders)) {
  for (std::int64_t rank = 0; rank < instance.size(); ++rank) {
    const OrderIndex order = ranks_.order_at(rank);
    const std::int64_t k = instance.orders_per_batch;
    if (counts_[order] == 0) {
      uncovered_.erase(order);
    } else {
      limits_.emplace(sizes_[order] > 0 ? std::min(k, instance.capacity / sizes_[order]) : k,
                      -rank);
    }
  }
}

std::span<const OrderIndex> GreedyCover::next() {
  while (!limits_.empty()) {
    const auto [limit, negated_rank] = limits_.top();
    limits_.pop();
    const OrderIndex seed = ranks_.order_at(-negated_rank);
    if (counts_[seed] == 0) {
      continue;
    }
    const std::int64_t found = search(seed, limit);
    if (limits_.empty() || found >= limits_.top().first || (!exact_ && found > 1)) {
      enlarge_last();
      take_best();
      return best_;
    }
    limits_.emplace(found, negated_rank);
  }
  return {};
}

/// Puts the seed's largest set in `best_`, and returns its pieces, which are at most `limit`.
std::int64_t GreedyCover::search(OrderIndex seed, std::int64_t limit) {
  best_.assign(1, seed);
  std::int64_t pieces = counts_[seed];
  std::int64_t most = pieces;
  if (most >= limit) {
    return limit;
  }
  start_candidates(seed);
  members_.clear();
  members_.add({seed, sizes_[seed]});
  path_.clear();
  const std::optional<Graph>& conflicts = instance_.compatibility.conflicts;
  for (std::size_t at = 1;; ++at, --allowance_) {
    if (pieces < limit &&
        can_add(at, std::max<std::int64_t>(1, most + 1 - pieces), members_.room())) {
      if (const OrderIndex order = candidates_[at].order; members_.admits(order)) {
        members_.add({order, sizes_[order]});
        path_.push_back(at);
        pieces += counts_[order];
        allowance_ -= conflicts ? conflicts->neighbours(order).size() / kConflictsPerStep : 0;
      }
      continue;
    }
    if (pieces > most) {
      most = pieces;
      best_.resize(members_.size());
      std::ranges::transform(members_.pieces(), best_.begin(), &Piece::order);
    }
    if (most >= limit || path_.empty()) {
      return std::min(most, limit);
    }
    if (allowance_ <= 0) {
      exact_ = false;
      return most;
    }
    at = path_.back();
    path_.pop_back();
    members_.pop();
    pieces -= counts_[candidates_[at].order];
  }
}

void GreedyCover::start_candidates(OrderIndex seed) {
  candidates_.assign(1, {seed, 0, 0});
  unlisted_ = {ranks_.rank(seed) + 1, ranks_.last_within(instance_.capacity - sizes_[seed])};
  if (!instance_.compatibility.pairs) {
    return;
  }
  // A pair list costs as much to search for one partner as for all.
  std::vector<std::int64_t> ranks;
  uncovered_.for_each(seed, unlisted_, [&](OrderIndex order) {
    ranks.push_back(ranks_.rank(order));
    return true;
  });
  std::ranges::sort(ranks);
  for (const std::int64_t rank : ranks) {
    add_candidate(ranks_.order_at(rank));
  }
  allowance_ -= std::ssize(ranks);
  unlisted_.low = unlisted_.high + 1;
}

void GreedyCover::add_candidate(OrderIndex order) {
  const Candidate last = candidates_.back();
  candidates_.push_back({order, last.count_sum + counts_[order], last.size_sum + sizes_[order]});
}

/// Whether the smallest candidates from `from` on give that many pieces within `room`, were they
/// all compatible. Lists no more candidates than the answer needs.
bool GreedyCover::can_add(std::size_t from, std::int64_t pieces, Quantity room) {
  const Candidate before = candidates_[from - 1];
  const std::int64_t wanted = before.count_sum + pieces;
  while (candidates_.back().count_sum < wanted) {
    if (unlisted_.low > unlisted_.high || candidates_.back().size_sum - before.size_sum > room) {
      return false;
    }
    allowance_ -= kStepsPerQuery;
    const std::optional<OrderIndex> order = uncovered_.smallest(candidates_[0].order, unlisted_);
    unlisted_.low = (order ? ranks_.rank(*order) : unlisted_.high) + 1;
    if (order) {
      add_candidate(*order);
    }
  }
  const auto last = candidates_[from].count_sum >= wanted
                        ? candidates_.begin() + static_cast<std::ptrdiff_t>(from)
                        : std::ranges::lower_bound(candidates_, wanted, {}, &Candidate::count_sum);
  return last->size_sum - before.size_sum <= room;
}

/// Of sets that are equally large, a fuller one leaves more small pieces to fill other batches.
void GreedyCover::enlarge_last() {
  if (best_.size() < 2 || sizes_[best_.back()] == 0) {
    return;
  }
  members_.clear();
  for (const OrderIndex order : std::span(best_).first(best_.size() - 1)) {
    members_.add({order, sizes_[order]});
  }
  const Range larger{ranks_.rank(best_.back()) + 1, ranks_.last_within(members_.room())};
  best_.back() = uncovered_
                     .largest_if(best_.front(), larger,
                                 [&](OrderIndex order) { return members_.admits(order); })
                     .value_or(best_.back());
}

void GreedyCover::take_best() {
  std::uint32_t places = instance_.orders_per_batch;
  for (const OrderIndex order : best_) {
    const std::uint32_t taken = std::min(places, counts_[order]);
    places -= taken;
    counts_[order] -= taken;
    if (counts_[order] == 0) {
      uncovered_.erase(order);
    }
  }
}

}  // namespace lotpack

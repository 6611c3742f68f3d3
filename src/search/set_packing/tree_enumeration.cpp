#include "search/set_packing/tree_enumeration.hpp"

#include <utility>

#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kLargestListedTree = 10;
constexpr std::size_t kTreesPerOrder = 8;
/// A tree that loses more than this many batches at the prices is of no interest.
constexpr double kLossMargin = 0.1;
/// The root has the lowest premium of its set, so that premium would bound the orders still to
/// come. Counting on only this share of it for each prunes far more sets, and loses few good ones.
constexpr double kPruningOptimism = 0.3;
/// No root gets more than this many times the average work.
constexpr Work kRootAllowance = 16;

}  // namespace

TreeEnumeration::TreeEnumeration(const Instance& instance, const Graph& graph,
                                 std::span<const double> prices, Work work_per_order)
    : graph_(graph),
      capacity_(instance.capacity),
      bars_(instance.size() * kTreesPerOrder, static_cast<float>(-kLossMargin)),
      roots_(all_orders(instance.size())),
      ranks_(instance.size()),
      most_for_root_(kRootAllowance * work_per_order),
      work_left_(work_per_order * instance.size()),
      reached_(instance.size()),
      filler_(true_sizes(instance)) {
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity slack = slack_of(instance, order);
    const BatchCount full = batches_for(instance.quantities[order], capacity_) - 1;
    alone_.push_back({slack, 0, static_cast<std::int32_t>(std::min<BatchCount>(full, 1 << 12)),
                      prices[order],
                      prices[order] - static_cast<double>(slack) / static_cast<double>(capacity_)});
  }
  std::ranges::stable_sort(roots_, {}, [&](OrderIndex order) { return alone_[order].premium; });
  for (OrderIndex rank = 0; rank < roots_.size(); ++rank) {
    ranks_[roots_[rank]] = rank;
  }
}

bool TreeEnumeration::list(PackingCandidates& pool, Budget& budget) {
  pool_ = &pool;
  while (work_left_ > 0 && size_ <= kLargestListedTree) {
    if (budget.exhausted()) {
      return false;
    }
    if (size_ == 1) {
      grow(roots_[root_rank_]);
    } else {
      extend({roots_[root_rank_], kNoOrder}, {}, 0);
    }
    work_left_ -= work_;
    budget.spend(std::exchange(work_, 0));
    if (++root_rank_ == roots_.size()) {
      root_rank_ = 0;
      ++size_;
    }
  }
  return true;
}

TreeEnumeration::Totals TreeEnumeration::with(const Totals& totals, OrderIndex order) const {
  const Totals& own = alone_[order];
  const bool carry = totals.room + own.room >= capacity_;
  return {totals.room + own.room - (carry ? capacity_ : 0), totals.carries + (carry ? 1 : 0),
          totals.full_batches + own.full_batches, totals.price + own.price,
          totals.premium + own.premium};
}

void TreeEnumeration::widen_frontier(OrderIndex order, OrderIndex least_rank) {
  for (const OrderIndex partner : graph_.neighbours(order)) {
    if (ranks_[partner] >= least_rank && reached_[partner] == 0) {
      reached_[partner] = 1;
      frontier_.push_back({partner, order});
    }
  }
  work_ += 2 + static_cast<Work>(graph_.neighbours(order).size());
}

void TreeEnumeration::narrow_frontier(std::size_t size) {
  for (; frontier_.size() > size; frontier_.pop_back()) {
    reached_[frontier_.back().order] = 0;
  }
}

/// Adds `member` to the set, and then each order of the frontier from `next` on.
void TreeEnumeration::extend(PackingCandidates::Member member, const Totals& before,
                             std::size_t next) {
  work_ += 2;
  const Totals totals = with(before, member.order);
  members_.push_back(member);
  const double hope = static_cast<double>(size_ - members_.size()) * kPruningOptimism *
                      alone_[roots_[root_rank_]].premium;
  if (members_.size() == size_) {
    consider(totals);
  } else if (totals.carries <= totals.full_batches && totals.premium + hope < kLossMargin) {
    const std::size_t old_end = frontier_.size();
    widen_frontier(member.order, root_rank_ + 1);
    for (; next < frontier_.size() && work_ < most_for_root_; ++next) {
      extend(frontier_[next], totals, next + 1);
    }
    narrow_frontier(old_end);
  }
  members_.pop_back();
}

/// Always adds the order that loses least, counting the waste if it completes a batch.
void TreeEnumeration::grow(OrderIndex root) {
  Totals totals;
  frontier_.push_back({root, kNoOrder});
  reached_[root] = 1;
  const auto loss_with = [&](const PackingCandidates::Member& member) {
    const Totals more = with(totals, member.order);
    return more.carries > 0 ? more.price - 1 : more.premium;
  };
  for (std::size_t taken = 0; taken < frontier_.size() && work_ < most_for_root_; ++taken) {
    const std::span rest = std::span(frontier_).subspan(taken);
    std::swap(rest.front(), *std::ranges::min_element(rest, {}, loss_with));
    work_ += static_cast<Work>(rest.size());
    members_.push_back(rest.front());
    totals = with(totals, rest.front().order);
    if (totals.carries > 0 || totals.premium > kLossMargin) {
      consider(totals);
      break;
    }
    widen_frontier(members_.back().order, 0);
  }
  members_.clear();
  narrow_frontier(0);
}

void TreeEnumeration::consider(const Totals& totals) {
  const auto profit = static_cast<float>(totals.carries - totals.price);
  const auto bars_of = [&](const PackingCandidates::Member& member) {
    return std::span(bars_).subspan(member.order * kTreesPerOrder, kTreesPerOrder);
  };
  if (totals.carries == 0 || profit <= -kLossMargin ||
      std::ranges::none_of(members_, [&](auto member) { return profit > bars_of(member)[0]; }) ||
      !saves_all(totals)) {
    return;
  }
  for (const PackingCandidates::Member& member : members_) {
    const std::span<float> bars = bars_of(member);
    for (std::size_t at = 0; at < kTreesPerOrder && bars[at] < profit; ++at) {
      bars[at] = at + 1 < kTreesPerOrder ? std::min(bars[at + 1], profit) : profit;
    }
  }
  pool_->add(members_, totals.carries);
  work_ += 30;
}

/// Whether the tree saves a batch for each that its slack adds up to. It always saves the first.
bool TreeEnumeration::saves_all(const Totals& totals) {
  if (totals.carries == 1) {
    return true;
  }
  tree_.members.assign(1, {members_.front().order});
  for (const auto& [order, parent] : std::span(members_).subspan(1)) {
    const auto place = std::ranges::find(members_, parent, &PackingCandidates::Member::order);
    tree_.attach(static_cast<std::uint32_t>(place - members_.begin()), {&order, 1});
  }
  work_ += static_cast<Work>(members_.size()) * 5;
  return filler_.saving(tree_) == totals.carries;
}

}  // namespace lotpack

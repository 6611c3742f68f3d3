#include "search/partner_draw.hpp"

#include <algorithm>

#include "model/compatibility/density.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

constexpr Work kWorkPerListedPair = 8;
/// The share of the planned work that listing may take, and the memory, in partners for each order.
constexpr double kListingShare = 0.15;
constexpr double kMostListedPartners = 400;
/// Above this share of compatible pairs, a scan soon meets a partner.
constexpr double kDenseShare = 0.25;
/// Asking the rules about this many orders is cheaper than asking the index once.
constexpr OrderIndex kDirectTries = 24;

}  // namespace

PartnerDraw::PartnerDraw(const Instance& instance, Work planned) : instance_(instance) {
  const OrderIndex count = instance.size();
  for (OrderIndex order = 0; order < count; ++order) {
    slacks_.push_back(slack_of(instance, order));
  }
  for (const DistinctRule& rule : instance.loads.distinct) {
    const auto value = [&](OrderIndex order) { return rule.values[order]; };
    std::vector<OrderIndex>& orders = by_value_.emplace_back(all_orders(count));
    std::ranges::stable_sort(orders, {}, value);
    auto& runs = value_runs_.emplace_back(count);
    for (OrderIndex order = 0; order < count; ++order) {
      const auto run = std::ranges::equal_range(orders, value(order), {}, value);
      runs[order] = {run.begin() - orders.begin(), run.size()};
    }
    work_ += Work{count} * 20;
  }
  if (instance.compatibility.pairs) {
    graph_ = &*instance.compatibility.pairs;
    return;
  }
  work_ += Work{count} * 40;
  const double affordable =
      2 * kListingShare * static_cast<double>(planned) / kWorkPerListedPair / count;
  // Asking the index is slow, so a sparse graph is always listed.
  const double most_partners = std::max(
      std::min({affordable, kMostListedPartners, kDenseShare * count}), 2.0 * kDirectTries);
  if (mean_partners(instance) < most_partners) {
    listed_ =
        list_pairs(instance.compatibility, count, static_cast<std::size_t>(most_partners) * count);
  }
  if (listed_) {
    graph_ = &*listed_;
    work_ += static_cast<Work>(listed_->edge_count()) * kWorkPerListedPair;
  } else if (!instance.compatibility.is_open()) {
    const std::vector<OrderIndex> ranks = all_orders(count);
    index_.emplace(instance.compatibility, std::vector<Quantity>(ranks.begin(), ranks.end()));
  }
}

OrderIndex PartnerDraw::any(OrderIndex order, Random& random) {
  if (graph_ == nullptr) {
    return first_from(order, random.below(instance_.size()));
  }
  const auto partners = graph_->neighbours(order);
  return partners.empty() ? kNoOrder : partners[random.below(partners.size())];
}

OrderIndex PartnerDraw::fitting(OrderIndex order, Quantity slack, Random& random) {
  work_ += 6;
  const auto is_short = [&](OrderIndex other) { return slacks_[other] < slack; };
  // A wide spread is rare, but lets every order of a crowded size have its turn.
  const auto near = [&](std::size_t place, std::size_t count) {
    const std::size_t spread = std::min<std::size_t>(count, 1U << random.below(6));
    place += random.below(spread + 1);
    return std::min(place - std::min(place, spread / 4), count - 1);
  };
  if (graph_ == nullptr) {
    const auto first = std::ranges::lower_bound(slacks_, slack) - slacks_.begin();
    return first_from(order, static_cast<OrderIndex>(near(first, slacks_.size())));
  }
  const auto partners = graph_->neighbours(order);
  const auto first = std::ranges::partition_point(partners, is_short) - partners.begin();
  return partners.empty() ? kNoOrder : partners[near(first, partners.size())];
}

OrderIndex PartnerDraw::alike(OrderIndex order, Random& random) {
  const std::size_t rule = random.below(by_value_.size());
  const auto [first, count] = value_runs_[rule][order];
  return by_value_[rule][first + random.below(count)];
}

OrderIndex PartnerDraw::first_from(OrderIndex order, OrderIndex start) {
  const OrderIndex end = std::min(start + kDirectTries, instance_.size());
  for (OrderIndex other = start; other < end; ++other) {
    ++work_;
    if (other != order && instance_.compatible(order, other)) {
      return other;
    }
  }
  if (!index_) {
    return kNoOrder;
  }
  work_ += 100;
  return index_->smallest(order, {end, instance_.size()}).value_or(kNoOrder);
}

}  // namespace lotpack

#include "colgen/whole/count_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

namespace lotpack {

std::optional<Cost> covering_bound(Wide total, std::span<const VesselWorth> vessels,
                                   std::span<const CountRange> ranges) {
  Wide cost = 0;
  std::vector<std::size_t> useful;
  for (std::size_t at = 0; at < vessels.size(); ++at) {
    cost += Wide{vessels[at].cost} * ranges[at].least;
    total -= Wide{vessels[at].worth} * ranges[at].least;
    if (vessels[at].worth > 0) {
      useful.push_back(at);
    }
  }
  std::ranges::stable_sort(useful, [&](std::size_t a, std::size_t b) {
    return Wide{vessels[a].cost} * vessels[b].worth < Wide{vessels[b].cost} * vessels[a].worth;
  });
  for (const std::size_t at : useful) {
    const Wide taken =
        std::clamp<Wide>(total, 0, Wide{vessels[at].worth} * (ranges[at].most - ranges[at].least));
    total -= taken;
    // Only the last vessel's batches are a fraction, so only one term is rounded.
    cost += (taken * vessels[at].cost + vessels[at].worth - 1) / vessels[at].worth;
  }
  return total > 0 ? std::nullopt : std::optional(static_cast<Cost>(cost));
}

bool CountTree::choose(Cost best) {
  std::erase_if(nodes_, [&](const Node& node) { return node.bound >= best; });
  if (nodes_.empty()) {
    return false;
  }
  // Of equals the newest, so that the search goes down to whole counts.
  const auto first =
      std::ranges::min_element(std::views::reverse(nodes_), {},
                               [](const Node& node) { return std::max(node.rank, node.bound); });
  std::rotate(std::prev(first.base()), first.base(), nodes_.end());
  return true;
}

void CountTree::branch(std::span<const double> counts) {
  constexpr double kWhole = 1e-4;
  Node& node = chosen();
  std::vector<BatchCount> rounded;
  std::optional<std::size_t> vessel;
  double furthest = kWhole;
  for (std::size_t at = 0; at < counts.size(); ++at) {
    const CountRange& range = node.ranges[at];
    const double count =
        std::clamp(counts[at], static_cast<double>(range.least), static_cast<double>(range.most));
    rounded.push_back(std::llround(count));
    if (const double distance = std::abs(count - std::round(count)); distance > furthest) {
      furthest = distance;
      vessel = at;
    }
  }
  if (!vessel) {
    node.whole_counts = std::move(rounded);
    return;
  }
  Node more = node;
  node.ranges[*vessel].most = static_cast<BatchCount>(counts[*vessel]);
  more.ranges[*vessel].least = node.ranges[*vessel].most + 1;
  nodes_.push_back(std::move(more));
}

void CountTree::put_off(Cost best) {
  Node& node = chosen();
  node.rank = std::max(node.rank, node.bound) + 1 + (best - node.bound) / 8;
}

Cost CountTree::bound(Cost best) const {
  return std::accumulate(nodes_.begin(), nodes_.end(), best,
                         [](Cost least, const Node& node) { return std::min(least, node.bound); });
}

}  // namespace lotpack

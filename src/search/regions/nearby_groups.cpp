#include "search/regions/nearby_groups.hpp"

#include <numeric>

namespace lotpack {

NearbyGroups::NearbyGroups(const Instance& instance, const PlanGroups& groups,
                           std::vector<Quantity> appeal)
    : groups_(groups), starts_(groups.size()), taken_(groups.size()) {
  std::iota(starts_.begin(), starts_.end(), GroupIndex{0});
  std::ranges::stable_sort(starts_, {}, [&](GroupIndex group) { return appeal[group]; });
  if (!instance.compatibility.is_open()) {
    std::vector<Quantity> sizes(instance.size());
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      sizes[order] = appeal[groups.group_of(order)];
    }
    index_.emplace(instance.compatibility, sizes);
  }
}

std::vector<GroupIndex> NearbyGroups::next(std::size_t size, Random& random) {
  std::vector<GroupIndex> chosen;
  std::vector<OrderIndex> frontier;
  std::size_t held = 0;
  const auto take = [&](GroupIndex group) {
    taken_[group] = 1;
    chosen.push_back(group);
    held += groups_.orders(group).size();
    for (const OrderIndex order : groups_.orders(group)) {
      if (index_) {
        index_->erase(order);
        frontier.push_back(order);
      }
    }
  };
  for (; !starts_.empty() && held < (index_ ? 1 : size); starts_.pop_back()) {
    if (taken_[starts_.back()] == 0) {
      take(starts_.back());
    }
  }
  while (index_ && held < size && !frontier.empty()) {
    OrderIndex& order = frontier[random.below(frontier.size())];
    if (const auto partner = index_->largest(order, PartnerIndex::kAnySize)) {
      take(groups_.group_of(*partner));
    } else {
      order = frontier.back();
      frontier.pop_back();
    }
  }
  return chosen;
}

}  // namespace lotpack

#include "search/lns/neighbourhood.hpp"

#include <numeric>

namespace lotpack {

Neighbourhoods::Neighbourhoods(const Instance& instance, const PlanGroups& groups,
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

std::vector<GroupIndex> Neighbourhoods::next(std::size_t size, Random& random) {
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

std::vector<std::vector<GroupIndex>> split_groups(const Instance& instance,
                                                  const PlanGroups& groups, std::size_t count,
                                                  Random& random) {
  // Few levels of appeal let the index stop at the first good partner.
  const std::size_t levels = instance.compatibility.is_open() ? groups.size() : 4;
  std::vector<Quantity> appeal(groups.size());
  std::ranges::generate(appeal, [&] { return random.below(levels); });
  Neighbourhoods neighbourhoods(instance, groups, std::move(appeal));
  std::vector<std::vector<GroupIndex>> sets(count);
  std::size_t placed = 0;
  for (std::size_t set = 0; set < count; ++set) {
    const std::size_t goal = instance.size() * (set + 1) / count;
    while (placed < goal) {
      for (const GroupIndex group : neighbourhoods.next(goal - placed, random)) {
        sets[set].push_back(group);
        placed += groups.orders(group).size();
      }
    }
  }
  std::erase_if(sets, [](const std::vector<GroupIndex>& set) { return set.empty(); });
  return sets;
}

}  // namespace lotpack

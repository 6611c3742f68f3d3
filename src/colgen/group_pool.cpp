#include "colgen/group_pool.hpp"

#include <utility>

#include "util/arithmetic.hpp"

namespace lotpack {

GroupPool::GroupPool(const OrderTypes& types)
    : filler_(true_sizes(types)), demand_(types.demand()), most_(500 + 15 * types.size()) {}

bool GroupPool::make_real(Group& group) {
  if (!group.fits(demand_)) {
    return false;
  }
  for (Group::Member& member : group.members) {
    member.link = kNoLink;
  }
  group.saving = filler_.saving(group);
  return group.saving > 0;
}

void GroupPool::add(const Group& group) {
  if (!keys_.insert(group.key()).second) {
    return;
  }
  if (groups_.size() < most_) {
    groups_.push_back(group);
    return;
  }
  keys_.erase(groups_[oldest_].key());
  groups_[oldest_] = group;
  oldest_ = (oldest_ + 1) % most_;
}

void GroupPool::submit(std::vector<Group> packing) {
  if (const BatchCount saving = total_saving(packing); saving >= best_saving_) {
    best_saving_ = saving;
    best_ = std::move(packing);
  }
}

BatchCount total_saving(std::span<const Group> groups) {
  BatchCount saving = 0;
  for (const Group& group : groups) {
    saving += group.saving;
  }
  return saving;
}

std::vector<double> slack_prices(const OrderTypes& types) {
  const Quantity capacity = types.sample().capacity;
  std::vector<double> prices;
  for (const Quantity quantity : types.sample().quantities) {
    prices.push_back(static_cast<double>(capacity - remainder_of(quantity, capacity)) /
                     static_cast<double>(capacity));
  }
  return prices;
}

}  // namespace lotpack

#include "model/plan_groups.hpp"

#include <numeric>

#include "util/disjoint_sets.hpp"

namespace lotpack {
namespace {

/// Fills `items` with the numbers below `count`, by group, and `ends` with where each group ends.
template <typename GroupOf>
void sort_by_group(std::size_t count, GroupOf group_of, std::vector<std::uint32_t>& items,
                   std::vector<std::uint32_t>& ends) {
  for (std::uint32_t item = 0; item < count; ++item) {
    ++ends[group_of(item)];
  }
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), std::uint32_t{0});
  items.resize(count);
  for (std::uint32_t item = 0; item < count; ++item) {
    items[ends[group_of(item)]++] = item;
  }
}

}  // namespace

void join_batch_mates(const Plan& plan, DisjointSets& sets) {
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces.subspan(1)) {
      sets.join(batch.pieces.front().order, piece.order);
    }
  }
}

PlanGroups::PlanGroups(const Instance& instance, const Plan& plan)
    : instance_(instance), plan_(plan), ledger_(instance, plan), group_of_(instance.size()) {
  DisjointSets sets(instance.size());
  join_batch_mates(plan, sets);
  GroupIndex count = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const OrderIndex lowest = sets.find(order);
    group_of_[order] = lowest == order ? count++ : group_of_[lowest];
  }
  order_ends_.resize(count);
  entry_ends_.resize(count);
  const auto of_order = [&](OrderIndex order) { return group_of_[order]; };
  const auto of_entry = [&](std::size_t entry) { return group_of_[plan[entry].pieces[0].order]; };
  sort_by_group(instance.size(), of_order, orders_, order_ends_);
  sort_by_group(plan.entry_count(), of_entry, entries_, entry_ends_);
}

double PlanGroups::waste(GroupIndex group) const {
  Wide room = 0;
  for (const std::uint32_t entry : slice(entries_, entry_ends_, group)) {
    room += Wide{plan_[entry].repeat} * (instance_.capacity - plan_[entry].load());
  }
  return static_cast<double>(room) / static_cast<double>(instance_.capacity);
}

Part PlanGroups::part(std::span<const GroupIndex> groups) const {
  std::vector<std::uint32_t> entries;
  for (const GroupIndex group : groups) {
    std::ranges::copy(slice(entries_, entry_ends_, group), std::back_inserter(entries));
  }
  return part_of(instance_, plan_, ledger_, entries);
}

void PlanGroups::add_batches(GroupIndex group, Plan& plan) const {
  for (const std::uint32_t entry : slice(entries_, entry_ends_, group)) {
    plan.add_batch(plan_[entry]);
  }
}

}  // namespace lotpack

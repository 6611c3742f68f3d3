#include "search/set_packing/packing_candidates.hpp"

#include <utility>

#include "util/random.hpp"

namespace lotpack {

void PackingCandidates::add(std::span<const Member> members, std::int32_t saved) {
  if (2 * saved_.size() >= keys_.size()) {
    const std::size_t slots = std::max<std::size_t>(64, 2 * keys_.size());
    for (const std::uint64_t key : std::exchange(keys_, std::vector<std::uint64_t>(slots))) {
      insert_key(key);
    }
  }
  auto key = static_cast<std::uint64_t>(saved);
  for (const Member& member : members) {
    key += Random(member.order).next();
  }
  if (!insert_key(key)) {
    return;
  }
  for (const Member& member : members) {
    orders_.push_back(member.order);
    parents_.push_back(member.parent);
  }
  starts_.push_back(static_cast<std::uint32_t>(orders_.size()));
  saved_.push_back(saved);
}

bool PackingCandidates::insert_key(std::uint64_t key) {
  const std::size_t mask = keys_.size() - 1;
  std::size_t slot = key & mask;
  while (keys_[slot] != 0 && keys_[slot] != key) {
    slot = (slot + 1) & mask;
  }
  return key != 0 && std::exchange(keys_[slot], key) == 0;
}

PackingCandidates PackingCandidates::subset(std::span<const std::uint32_t> trees) const {
  PackingCandidates pool;
  std::vector<Member> members;
  for (const std::uint32_t tree : trees) {
    members.clear();
    for (std::uint32_t at = starts_[tree]; at < starts_[tree + 1]; ++at) {
      members.push_back({orders_[at], parents_[at]});
    }
    pool.add(members, saved_[tree]);
  }
  return pool;
}

Plan PackingCandidates::plan(const Instance& instance,
                             std::span<const std::uint32_t> packing) const {
  std::vector<OrderIndex> parents(instance.size(), kNoOrder);
  for (const std::uint32_t tree : packing) {
    for (std::uint32_t at = starts_[tree]; at < starts_[tree + 1]; ++at) {
      parents[orders_[at]] = parents_[at];
    }
  }
  return plan_of_forest(instance, parents);
}

}  // namespace lotpack

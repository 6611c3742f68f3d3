// Recovers a tree from the fronts of TreePricing. Each corner is explained by corners that were
// sent strictly earlier, so the trace ends even where fronts feed each other in a cycle.
#include <algorithm>
#include <cassert>

#include "colgen/pricing/tree_pricing.hpp"

namespace lotpack {

void TreePricing::trace(TypeIndex root) {
  Group group{{{root}}};
  pending_.assign(1, {0, first_slot_[root], capacity(), time_});
  traced_gain_ = 0;
  while (!pending_.empty() && group.size() <= most_members_) {
    const Subtree subtree = pending_.back();
    pending_.pop_back();
    trace_order(subtree, group);
  }
  if (group.size() <= most_members_) {
    found_.push_back(std::move(group));
    gains_.push_back(static_cast<double>(traced_gain_) / kUnit);
  }
}

void TreePricing::trace_order(const Subtree& subtree, Group& group) {
  const TypeIndex type = slots_[subtree.slot].owner;
  const std::uint32_t first = first_slot_[type];
  // The root's fronts are still at hand.
  if (subtree.member > 0) {
    gather(type, subtree.slot, subtree.time);
  }
  std::int32_t room = std::max(0, quantity(type) - capacity() + subtree.room);
  for (std::uint32_t at = first_slot_[type + 1] - first - 1; at > 0; --at) {
    if (corner_at(prefixes_[at - 1], room)->value == corner_at(prefixes_[at], room)->value) {
      continue;
    }
    const auto [offer, rest] = best_split(offers_[at], prefixes_[at - 1], room);
    trace_slot(subtree, first + at, offer.room, group);
    room = rest.room;
  }
  const auto [repeated, pure] = best_split(repeats_.back(), pure_, room);
  traced_gain_ += alone(type) + pure.value;
  trace_repeats(subtree, repeats_.size() - 1, repeated.room, group);
}

void TreePricing::trace_repeats(const Subtree& at, std::size_t level, std::int32_t room,
                                Group& group) {
  if (room <= 0 || group.size() > most_members_) {
    return;
  }
  if (level == 0) {
    trace_slot(at, first_slot_[slots_[at.slot].owner], room, group);
    return;
  }
  const auto [some, others] = best_split(repeats_[level - 1], repeats_[level - 1], room);
  trace_repeats(at, level - 1, std::min(room, some.room), group);
  trace_repeats(at, level - 1, std::min(room - some.room, others.room), group);
}

/// Attaches the slot's best link for this room.
void TreePricing::trace_slot(const Subtree& at, std::uint32_t slot, std::int32_t room,
                             Group& group) {
  const Use* best = nullptr;
  std::int32_t best_value = kNoValue;
  for (const std::uint32_t index : slots_[slot].uses) {
    const Use& use = uses_[index];
    const std::int32_t bonus = bonuses_[use.link];
    const Corner* corner = bonus == kBanned ? nullptr : corner_at(fill_link(use, at.time), room);
    if (corner != nullptr && corner->value + bonus * kUnit > best_value) {
      best = &use;
      best_value = corner->value + bonus * kUnit;
    }
  }
  assert(best != nullptr);
  fill_link(*best, at.time);
  traced_gain_ -= kUnit;
  const std::uint32_t batch = group.size();
  for (std::uint32_t child = best->end - best->begin; child-- > 0;) {
    const std::uint32_t from = child_slots_[best->begin + child];
    const FrontView sent = sent_before(from, at.time, past_);
    Corner corner = *corner_at(sent, room);
    if (child > 0) {
      const auto [own, rest] = best_split(sent, loads_[child - 1], room + capacity());
      corner = own;
      room = rest.room;
    }
    const auto& history = slots_[from].history;
    const auto when = std::ranges::find(history, corner, [](const auto& old) { return old.first; });
    pending_.push_back({group.size(), from, corner.room, when->second});
    group.members.push_back(
        {slots_[from].owner, at.member, batch, group.size() == batch ? best->link : kNoLink});
  }
}

}  // namespace lotpack

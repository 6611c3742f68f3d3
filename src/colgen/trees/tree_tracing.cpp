// Recovers a tree from the labels of TreeLabelling. Each label is explained by labels that were
// sent strictly earlier, so the trace ends even where labels feed each other in a cycle.
#include <algorithm>
#include <cassert>

#include "colgen/trees/tree_labelling.hpp"

namespace lotpack {

void TreeLabelling::trace(TypeIndex root) {
  Pattern pattern{{{root}}};
  pending_.assign(1, {0, first_slot_[root], capacity(), time_});
  traced_gain_ = 0;
  while (!pending_.empty() && pattern.size() <= most_members_) {
    const Subtree subtree = pending_.back();
    pending_.pop_back();
    trace_order(subtree, pattern);
  }
  if (pattern.size() <= most_members_) {
    found_.push_back(std::move(pattern));
    gains_.push_back(static_cast<double>(traced_gain_) / kUnit);
  }
}

void TreeLabelling::trace_order(const Subtree& subtree, Pattern& pattern) {
  const TypeIndex type = slots_[subtree.slot].owner;
  const std::uint32_t first = first_slot_[type];
  // The root's labels are still at hand.
  if (subtree.member > 0) {
    gather(type, subtree.slot, subtree.time);
  }
  std::int32_t room = std::max(0, quantity(type) - capacity() + subtree.room);
  for (std::uint32_t at = first_slot_[type + 1] - first - 1; at > 0; --at) {
    if (label_at(prefixes_[at - 1], room)->value == label_at(prefixes_[at], room)->value) {
      continue;
    }
    const auto [offer, rest] = best_split(offers_[at], prefixes_[at - 1], room);
    trace_slot(subtree, first + at, offer.room, pattern);
    room = rest.room;
  }
  const auto [repeated, pure] = best_split(repeats_.back(), pure_, room);
  traced_gain_ += alone(type) + pure.value;
  if (!types_->instance().is_plain()) {
    trace_mix(subtree.member, pure.room, pattern);
  }
  trace_repeats(subtree, repeats_.size() - 1, repeated.room, pattern);
}

void TreeLabelling::trace_mix(std::uint32_t member, std::int32_t room, Pattern& pattern) {
  while (room > 0) {
    const auto best = std::ranges::max_element(*vessels_, {}, [&](const Label& vessel) {
      return vessel.value + label_at(mixes_, room - vessel.room)->value;
    });
    pattern.vessels.push_back({member, static_cast<VesselIndex>(best - vessels_->begin()), true});
    room -= best->room;
  }
}

void TreeLabelling::trace_repeats(const Subtree& at, std::size_t level, std::int32_t room,
                                  Pattern& pattern) {
  if (room <= 0 || pattern.size() > most_members_) {
    return;
  }
  if (level == 0) {
    trace_slot(at, first_slot_[slots_[at.slot].owner], room, pattern);
    return;
  }
  const auto [some, others] = best_split(repeats_[level - 1], repeats_[level - 1], room);
  trace_repeats(at, level - 1, std::min(room, some.room), pattern);
  trace_repeats(at, level - 1, std::min(room - some.room, others.room), pattern);
}

/// Attaches the slot's best edge for this room, in its best vessel.
void TreeLabelling::trace_slot(const Subtree& at, std::uint32_t slot, std::int32_t room,
                               Pattern& pattern) {
  const Use* best = nullptr;
  const Label* best_vessel = nullptr;
  std::int32_t best_value = kNoValue;
  for (const std::uint32_t index : slots_[slot].uses) {
    const Use& use = uses_[index];
    const std::int32_t bonus = bonuses_[use.edge];
    const LabelView rooms = bonus == kBanned ? LabelView() : fill_edge(use, at.time);
    for (const Label& vessel : *vessels_) {
      const Label* label = label_at(rooms, room + capacity() - vessel.room);
      if (label != nullptr && label->value + vessel.value + bonus * kUnit > best_value) {
        best = &use;
        best_vessel = &vessel;
        best_value = label->value + vessel.value + bonus * kUnit;
      }
    }
  }
  assert(best != nullptr);
  fill_edge(*best, at.time);
  traced_gain_ += best_vessel->value;
  room += capacity() - best_vessel->room;
  const std::uint32_t batch = pattern.size();
  if (!types_->instance().is_plain()) {
    pattern.vessels.push_back({batch, static_cast<VesselIndex>(best_vessel - vessels_->data())});
  }
  for (std::uint32_t child = best->end - best->begin; child-- > 0;) {
    const std::uint32_t from = child_slots_[best->begin + child];
    const LabelView sent = sent_before(from, at.time, past_);
    Label label = *label_at(sent, room);
    if (child > 0) {
      const auto [own, rest] = best_split(sent, loads_[child - 1], room + capacity());
      label = own;
      room = rest.room;
    }
    const auto& history = slots_[from].history;
    const auto when = std::ranges::find(history, label, [](const auto& old) { return old.first; });
    pending_.push_back({pattern.size(), from, label.room, when->second});
    pattern.members.push_back(
        {slots_[from].owner, at.member, batch, pattern.size() == batch ? best->edge : kNoEdge});
  }
}

}  // namespace lotpack

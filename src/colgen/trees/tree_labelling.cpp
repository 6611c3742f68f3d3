#include "colgen/trees/tree_labelling.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace lotpack {
namespace {

constexpr std::array<Label, 1> kNothingTaken{};

}  // namespace

TreeLabelling::TreeLabelling(const OrderTypes& types, const Hypergraph& hypergraph,
                             const Sizes& sizes, const std::vector<Leeway>& leeways,
                             const Labels& vessels)
    : types_(&types),
      hypergraph_(&hypergraph),
      sizes_(&sizes),
      leeways_(&leeways),
      vessels_(&vessels),
      most_members_(std::min<std::size_t>(24 + 2 * types.instance().size(), 1000)) {
  std::vector<std::uint32_t> slot_of_use;
  std::vector<std::uint32_t> first_use;
  for (TypeIndex type = 0; type < types.size(); ++type) {
    first_use.push_back(static_cast<std::uint32_t>(uses_.size()));
    add_slots(type, slot_of_use);
  }
  first_slot_.push_back(static_cast<std::uint32_t>(slots_.size()));
  std::vector<TypeIndex> children;
  for (std::size_t at = 0; at < uses_.size(); ++at) {
    Use& use = uses_[at];
    hypergraph.list_children(use.edge, slots_[slot_of_use[at]].owner, children);
    use.begin = static_cast<std::uint32_t>(child_slots_.size());
    for (const TypeIndex child : children) {
      const std::span<const EdgeIndex> around = hypergraph.at(child);
      const auto place = std::ranges::lower_bound(around, use.edge) - around.begin();
      child_slots_.push_back(slot_of_use[first_use[child] + place]);
    }
    use.end = static_cast<std::uint32_t>(child_slots_.size());
  }
}

void TreeLabelling::add_slots(TypeIndex type, std::vector<std::uint32_t>& slot_of_use) {
  const auto first = static_cast<std::uint32_t>(slots_.size());
  first_slot_.push_back(first);
  slots_.push_back({type, true});
  std::map<TypeIndex, std::uint32_t> slot_of_partner;
  const std::vector<Quantity>& quantities = types_->sample().quantities;
  for (const EdgeIndex edge : hypergraph_->at(type)) {
    // Small orders are the ones that a tree would most like to use twice.
    TypeIndex partner = kNoOrder;
    for (const TypeIndex other : hypergraph_->members(edge)) {
      if (other != type && types_->demand()[other] == 1 &&
          (partner == kNoOrder || quantities[other] < quantities[partner])) {
        partner = other;
      }
    }
    std::uint32_t slot = first;
    if (partner != kNoOrder) {
      slot = slot_of_partner.emplace(partner, slots_.size()).first->second;
      if (slot == slots_.size()) {
        slots_.push_back({type, false});
      }
    }
    slots_[slot].uses.push_back(static_cast<std::uint32_t>(uses_.size()));
    slot_of_use.push_back(slot);
    uses_.push_back({edge});
  }
}

void TreeLabelling::start(std::span<const std::int32_t> duals,
                          std::span<const std::int32_t> bonuses, int patience) {
  duals_.assign(duals.begin(), duals.end());
  bonuses_ = bonuses;
  patience_ = patience;
  passes_ = 0;
  time_ = 0;
  next_ = 0;
  waiting_.assign(duals.size(), true);
  waiting_count_ = duals.size();
  overflowed_ = false;
  traces_.assign(duals.size(), 0);
  found_.clear();
  gains_.clear();
  for (Slot& slot : slots_) {
    slot.sent.clear();
    slot.history.clear();
  }
  list_mixes();
}

bool TreeLabelling::pass(Budget& budget) {
  const TypeIndex count = types_->size();
  while (next_ < count && !overflowed_) {
    // Sweeping to and fro carries news along a chain in either direction.
    const TypeIndex type = passes_ % 2 == 0 ? next_ : count - 1 - next_;
    ++next_;
    if (waiting_[type]) {
      waiting_[type] = false;
      --waiting_count_;
      update(type);
      if (!budget.spend(algebra_.take_work() + std::exchange(work_, 0))) {
        return false;
      }
    }
  }
  next_ = 0;
  ++passes_;
  return true;
}

LabelView TreeLabelling::sent_before(std::uint32_t slot, std::uint32_t time, Labels& scratch) {
  const auto& history = slots_[slot].history;
  if (history.empty() || history.back().second < time) {
    return slots_[slot].sent;
  }
  scratch.clear();
  for (std::size_t at = 0; history[at].second < time;) {
    run_.clear();
    for (const std::uint32_t then = history[at].second; history[at].second == then; ++at) {
      run_.push_back(history[at].first);
    }
    algebra_.raise(scratch, run_);
  }
  return scratch;
}

/// The room that the edge's children can leave for its parent. The batch is not yet paid for.
LabelView TreeLabelling::fill_edge(const Use& use, std::uint32_t time) {
  const std::uint32_t count = use.end - use.begin;
  if (count == 1) {
    return sent_before(child_slots_[use.begin], time, past_);
  }
  loads_.resize(std::max<std::size_t>(loads_.size(), count));
  const LabelView first = sent_before(child_slots_[use.begin], time, past_);
  loads_[0].assign(first.begin(), first.end());
  for (std::uint32_t child = 1; child < count; ++child) {
    algebra_.combine(loads_[child - 1], sent_before(child_slots_[use.begin + child], time, past_),
                     capacity(), capacity(), loads_[child]);
    // No bonus could make up for such a loss, and sums of them could overflow.
    std::erase_if(loads_[child], [](Label c) { return c.value < -kMostBatches * kUnit; });
  }
  return loads_[count - 1];
}

/// The best room that the owner can get from at most one edge of the slot.
void TreeLabelling::gather_offer(const Slot& slot, std::uint32_t time, Labels& offer) {
  offer.assign(1, {});
  for (const std::uint32_t at : slot.uses) {
    const std::int32_t bonus = bonuses_[uses_[at].edge];
    if (bonus == kBanned) {
      continue;
    }
    const LabelView rooms = fill_edge(uses_[at], time);
    algebra_.raise(offer, rooms, bonus * kUnit + vessels_->back().value);
    for (const Label& vessel : std::span(*vessels_).first(vessels_->size() - 1)) {
      algebra_.combine(rooms, {&vessel, 1}, capacity(), capacity(), shrunk_);
      algebra_.raise(offer, shrunk_, bonus * kUnit);
    }
  }
  // A pure batch gives all the room there is for its cost.
  while (offer.size() > 1 && offer.back().value <= vessels_->back().value) {
    offer.pop_back();
  }
  if (types_->sample().is_whole(slot.owner)) {
    for (Label& label : offer) {
      label.room = label.room < quantity(slot.owner) ? 0 : label.room;
    }
    const auto useful = std::find_if(offer.begin() + 1, offer.end(),
                                     [](const Label& label) { return label.room > 0; });
    offer.erase(offer.begin() + 1, useful);
  }
}

void TreeLabelling::list_mixes() {
  const auto most = static_cast<std::int32_t>(std::ranges::max(sizes_->quantities));
  mixes_.assign(1, {});
  algebra_.raise(mixes_, *vessels_);
  // Each round doubles the batches in a mix.
  for (scratch_.clear(); scratch_ != mixes_;) {
    scratch_.swap(mixes_);
    algebra_.combine(scratch_, scratch_, 0, most, mixes_);
  }
}

/// The room that an order can get with no partner.
void TreeLabelling::list_pure_batches(TypeIndex type) {
  const std::int32_t needed = quantity(type);
  const std::int32_t fee = (*leeways_)[type].fee;
  pure_.clear();
  for (auto mix = mixes_.begin(); pure_.empty() || pure_.back().room < needed; ++mix) {
    if (pure_.empty() || mix->room > pure_.back().room) {
      pure_.push_back({std::min(mix->room, needed), mix->value});
    }
    if (fee > 0 && mix->room < needed) {
      pure_.push_back({mix->room + 1, mix->value - fee});
    }
  }
}

/// Works out `offers_`, `repeats_` and `prefixes_` from what was sent before `time`.
void TreeLabelling::gather(TypeIndex type, std::uint32_t skipped, std::uint32_t time) {
  const std::uint32_t first = first_slot_[type];
  const std::uint32_t count = first_slot_[type + 1] - first;
  const std::int32_t needed = quantity(type);
  offers_.resize(std::max<std::size_t>(offers_.size(), count));
  prefixes_.resize(offers_.size());
  list_pure_batches(type);
  // Without its parent such a batch is the root of a smaller tree, which ends up with no positive
  // reduced cost.
  repeats_.resize(1);
  gather_offer(slots_[first], time, repeats_[0]);
  const auto first_loss = std::ranges::find_if(repeats_[0], [](Label c) { return c.value < 0; });
  repeats_[0].erase(repeats_[0].begin(), first_loss - 1);
  repeats_[0].front().value = 0;
  for (std::size_t edges = 1; edges < types_->instance().size(); edges *= 2) {
    algebra_.combine(repeats_.back(), repeats_.back(), 0, needed, scratch_);
    if (scratch_ == repeats_.back()) {
      break;
    }
    repeats_.push_back(scratch_);
  }
  algebra_.combine(pure_, repeats_.back(), 0, needed, prefixes_[0]);
  std::int64_t offered = 0;
  for (std::uint32_t at = 1; at < count; ++at) {
    offers_[at].assign(1, {});
    if (first + at != skipped) {
      gather_offer(slots_[first + at], time, offers_[at]);
    }
    offered += offers_[at].front().value;
    if (offered > std::int64_t{kMostBatches} * kUnit) {
      overflowed_ = true;
      return;
    }
    algebra_.combine(prefixes_[at - 1], offers_[at], 0, needed, prefixes_[at]);
  }
  work_ += 20 + 4 * count;
}

void TreeLabelling::update(TypeIndex type) {
  constexpr int kTracesPerType = 2;
  const std::uint32_t first = first_slot_[type];
  const std::uint32_t count = first_slot_[type + 1] - first;
  const std::int32_t needed = quantity(type);
  gather(type, first, ++time_);
  if (overflowed_) {
    return;
  }
  const std::int32_t least_dual = alone(type) + prefixes_[count - 1].back().value;
  const bool violated = least_dual > duals_[type];
  duals_[type] = std::max(duals_[type], least_dual);

  const std::int32_t toll = needed - capacity();
  if (!slots_[first].uses.empty()) {
    algebra_.combine(prefixes_[count - 1], kNothingTaken, toll, capacity(), rooms_);
    send(first, rooms_);
  }
  suffix_.assign(1, {});
  for (std::uint32_t at = count - 1; at > 0; --at) {
    algebra_.combine(prefixes_[at - 1], suffix_, toll, capacity(), rooms_);
    send(first + at, rooms_);
    if (at > 1 && offers_[at].back() != Label{}) {
      algebra_.combine(suffix_, offers_[at], 0, needed, scratch_);
      suffix_.swap(scratch_);
    }
  }
  if (violated && traces_[type] < kTracesPerType) {
    ++traces_[type];
    trace(type);
  }
}

/// Raises what the slot sends to `rooms`, which lacks the owner's own value.
void TreeLabelling::send(std::uint32_t slot, LabelView rooms) {
  Slot& to = slots_[slot];
  std::int32_t& dual = duals_[to.owner];
  const std::int32_t own = alone(to.owner);
  const auto for_each_rise = [&](auto visit) {
    std::size_t old = 0;
    for (const Label& label : rooms) {
      while (old < to.sent.size() && to.sent[old].room < label.room) {
        ++old;
      }
      const std::int32_t value = label.value + own - dual;
      const std::int32_t rise = value - (old < to.sent.size() ? to.sent[old].value : kNoValue);
      if (rise > 0) {
        visit(Label{label.room, value}, rise);
      }
    }
  };
  if (passes_ >= patience_ && !to.sent.empty()) {
    std::int32_t most = 0;
    for_each_rise([&](Label, std::int32_t rise) { most = std::max(most, rise); });
    dual += std::min(most, 16 << std::min(passes_ - patience_, 20));
  }
  overflowed_ = overflowed_ || dual > 2 * kMostBatches * kUnit;
  run_.clear();
  for_each_rise([&](Label label, std::int32_t) {
    run_.push_back(label);
    to.history.emplace_back(label, time_);
  });
  work_ += 3 + static_cast<Work>(rooms.size() / 2);
  if (run_.empty()) {
    return;
  }
  algebra_.raise(to.sent, run_);
  for (const std::uint32_t at : to.uses) {
    for (std::uint32_t child = uses_[at].begin; child < uses_[at].end; ++child) {
      const TypeIndex other = slots_[child_slots_[child]].owner;
      if (!waiting_[other] && bonuses_[uses_[at].edge] != kBanned) {
        waiting_[other] = true;
        ++waiting_count_;
      }
    }
  }
}

}  // namespace lotpack

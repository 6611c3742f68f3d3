// A second bound for the batch search, which knows that whole orders may fit badly. The prices make
// one size of all, and dynamic programming lists the most value for each total of it (Nemhauser and
// Ullmann, 1969). A group that needs a place pays for it what the last one in the fluid batch
// gains.
#include "fluid.hpp"

namespace lotpack::verify {
namespace {

struct State {
  Raw size = 0;
  Raw value = 0;
};
/// Sizes and values both rise.
using States = std::vector<State>;

/// The states of `kept`, and those of `grown` with `more` added, that no other beats, that fit the
/// room, and whose value is at least `lead` above their size.
States merged(const States& kept, const States& grown, State more, Raw room, Raw lead) {
  States all;
  all.reserve(kept.size() + grown.size());
  auto first = kept.begin();
  auto second = grown.begin();
  while (first != kept.end() || second != grown.end()) {
    const bool is_first =
        second == grown.end() || (first != kept.end() && first->size <= second->size + more.size);
    const State next =
        is_first ? *first : State{second->size + more.size, second->value + more.value};
    ++(is_first ? first : second);
    if (next.size <= room && next.value - next.size >= lead &&
        (all.empty() || next.value > all.back().value)) {
      all.resize(all.size() - (!all.empty() && all.back().size == next.size ? 1 : 0));
      all.push_back(next);
    }
  }
  return all;
}

}  // namespace

std::optional<bool> Fluid::table_refutes(const Node& node, Raw enough, Small effort) {
  constexpr std::size_t kMostStates = 1'000'000;
  const auto is_fixed = [](const Knapsack::Option& option) {
    return option.steps == 0 || option.has_units;
  };
  const auto is_whole = [&](Index item) {
    return std::ranges::all_of(sack_.options_of(sack_.items[item]), is_fixed);
  };
  if (std::ranges::any_of(node.growing, &Knapsack::Option::steps) || node.prices[0] < 0 ||
      !std::ranges::all_of(node.candidates, is_whole)) {
    return std::nullopt;
  }
  const Small end = context_.work_left() - effort;
  const auto size_of = [&](const Small* sizes) {
    return charge(sizes, node.prices, sack_.dimensions);
  };
  const Raw room = size_of(node.rooms.data());
  const Raw base =
      node.value + common_ - fare_.at(lightest_) + (threshold_ > 0 ? threshold_ * slots() : 0);
  const auto bonus_of = [&](const Group& group) {
    return group.bonus - (group.is_open ? 0 : threshold_);
  };
  const auto gain_of = [&](const Group& group) {
    return std::max<Raw>(0, group.gain - group.bonus + bonus_of(group));
  };
  // What a state must be ahead to pass `enough` with all that the later groups can gain.
  Raw lead = enough + 1 - base - room;
  for (const Group& group : groups_) {
    lead -= gain_of(group);
  }
  States states{State{}};
  for (std::size_t place = 0; place < gains_.size();) {
    const Index at = gains_[place].group;
    lead += gain_of(groups_[at]);
    const Raw within = lead - groups_[at].positive;
    States with;
    for (; place < gains_.size() && gains_[place].group == at; ++place) {
      const States before = merged(with, states, {0, bonus_of(groups_[at])}, room, kNoBatch);
      const Knapsack::Item& item = sack_.items[node.candidates[place]];
      for (const Knapsack::Option& gross : sack_.options_of(item)) {
        const Knapsack::Option option = net(item, gross);
        const State step{size_of(sack_.step_sizes(option)), option.per_step};
        const Raw early = within - std::max<Raw>(0, step.value - step.size) * option.steps;
        States own =
            merged({}, before, {size_of(sack_.least_sizes(option)), option.value}, room, early);
        // Any number of steps is a sum of these.
        for (Small left = option.steps, count = 1; left > 0;
             left -= count, count = std::min(2 * count, left)) {
          context_.spend(4 * own.size());
          own = merged(own, own, {step.size * count, step.value * count}, room, early);
        }
        with = fits(option, node.rooms) ? merged(with, own, {}, room, within) : with;
        context_.spend(50 + 4 * (states.size() + with.size() + own.size()));
      }
      if (context_.work_left() < end || with.size() + states.size() > kMostStates) {
        return false;
      }
    }
    states = merged(states, with, {}, room, lead);
  }
  return states.empty() || base + states.back().value <= enough;
}

}  // namespace lotpack::verify

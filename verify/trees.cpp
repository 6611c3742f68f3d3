// Some cheapest plan is a forest, and each order has a value. If no tree holds more value than its
// batches are worth, then neither does the plan. That is checked by dynamic programming from the
// leaves up, over a family that has every tree. docs/proofs.md gives the argument in full.
//
// A worth is at most 2^24 and a dual 2^32. A label that an order sends lies between -2^33 and one
// worth, and edges have 2^22 members with up to 2^10 bonuses each. So no sum of gains passes 2^58.
#include <bit>
#include <numeric>

#include "forest.hpp"
#include "mix.hpp"
#include "steps.hpp"

namespace lotpack::verify {
namespace {

constexpr Small kMostWorth = Small{1} << 24;
constexpr Small kMostDual = Small{1} << 32;
constexpr Small kMostSize = Small{1} << 17;
constexpr std::size_t kMostLabels = std::size_t{1} << 25;
constexpr std::size_t kMostEdgeCases = 1000;
constexpr Small kNoGain = -kMost;

/// Some subtrees give so much room, and hold so much more value than their batches are worth.
struct Label {
  Small room = 0;
  Small gain = 0;

  friend bool operator==(Label, Label) = default;
};
/// Rooms rise and gains fall.
using Labels = std::vector<Label>;

/// Gathers labels, and keeps those that no other beats in both.
class Front {
 public:
  void add(Small room, Small gain) {
    const auto at = static_cast<std::size_t>(room);
    best_[at] = std::max(best_[at], gain);
    marks_[at / 64] |= std::uint64_t{1} << at % 64;
  }

  /// Empties it. No room was above `most`.
  Labels take(Small most) {
    kept_.clear();
    for (auto word = static_cast<std::size_t>(most) / 64 + 1; word-- > 0;) {
      while (marks_[word] != 0) {
        const int bit = 63 - std::countl_zero(marks_[word]);
        marks_[word] ^= std::uint64_t{1} << bit;
        const std::size_t room = 64 * word + static_cast<std::size_t>(bit);
        if (const Small gain = std::exchange(best_[room], kNoGain);
            kept_.empty() || gain > kept_.back().gain) {
          kept_.push_back({static_cast<Small>(room), gain});
        }
      }
    }
    return {kept_.rbegin(), kept_.rend()};
  }

  void make_room(Small most) {
    best_.resize(std::max(best_.size(), static_cast<std::size_t>(most) + 1), kNoGain);
    marks_.resize(best_.size() / 64 + 1);
  }

 private:
  std::vector<Small> best_;
  std::vector<std::uint64_t> marks_;
  Labels kept_;
};

/// Whether the forest has a batch of just these types.
struct EdgeCase {
  std::vector<Index> members;
  bool is_taken = false;
};

/// Checks one line of duals.
class Labelling {
 public:
  Labelling(const Forest& forest, std::span<const Small> worths, std::span<const EdgeCase> cases,
            Line& line, Context& context)
      : forest_(forest),
        context_(context),
        unit_(std::ranges::max(worths)),
        grid_(line.number(1, kMostSize)),
        has_cases_(!cases.empty()),
        bonuses_(forest.edge_count()),
        sent_(forest.slots.size()) {
    context.spend(4 * (forest.all_members.size() + worths.size()) +
                  static_cast<std::size_t>(grid_));
    front_.make_room(grid_);
    for (std::size_t at = 0; at < worths.size(); ++at) {
      front_.add(divide_up(Int(forest.capacities[at]) * grid_, forest.capacity).small(),
                 -worths[at]);
    }
    vessels_ = front_.take(grid_);
    require(vessels_.back().room == grid_, "no vessel has any room");
    const Small fee = line.number(0, kMostWorth);
    for (const Forest::Type& type : forest.types) {
      add_type(type, line.number(0, kMostDual), fee, worths.size() == 1);
    }
    line.end();
    decide(cases);
  }

  /// Returns the value that the batches of the forest must be worth.
  Int run() {
    std::vector<bool> is_stale(nodes_.size(), true);
    // Sweeping to and fro carries news along a chain in either direction.
    for (bool rises = true; std::ranges::count(is_stale, true) > 0; rises = !rises) {
      context_.spend(nodes_.size());
      for (std::size_t step = 0; step < nodes_.size(); ++step) {
        if (const std::size_t at = rises ? step : nodes_.size() - 1 - step; is_stale[at]) {
          is_stale[at] = false;
          update(static_cast<Index>(at), is_stale);
        }
      }
    }
    return total_;
  }

 private:
  static constexpr Small kBanned = -1;
  /// A type on the grid, with the room that it can get from no partner.
  struct Node {
    Small size = 0;
    Small value = 0;
    Labels alone;
  };

  void add_type(const Forest::Type& type, Small dual, Small fee, bool has_one_vessel) {
    const Small batches = (type.quantity - 1) / forest_.capacity + 1;
    const Int value = Int(batches) * unit_ - dual;
    total_ += (has_cases_ ? value : greater(value, 0)) * type.orders;
    // The batches beyond one for each partner are pure, so all but one of them can be left out.
    const Small kept = has_one_vessel ? std::min(batches, type.partners + 1) : batches;
    const Int exact = Int(type.quantity - (batches - kept) * forest_.capacity) * grid_;
    require(exact / forest_.capacity < kMostSize, "an order is too large for the grid");
    Node node{(exact / forest_.capacity).small(), kept * unit_ - dual, {{0, 0}}};
    if (const Int cut = exact % forest_.capacity; fee > 0 && cut > 0 && !type.is_whole) {
      ++node.size;
      node.value += fee - (cut * fee / forest_.capacity).small();
      node.alone.push_back({1, -fee});
    }
    front_.make_room(node.size);
    const Small floor = has_cases_ ? kNoGain : -node.value;
    Labels pure = vessels_;
    pure.insert(pure.begin(), {0, 0});
    node.alone = join(node.alone, repeated(pure, node.size, node.size, floor), 0, node.size, floor);
    hold(node.alone.size());
    nodes_.push_back(std::move(node));
  }

  /// A taken edge gains a bonus, which the total then has too. No edge closes a cycle with such.
  void decide(std::span<const EdgeCase> cases) {
    std::vector<Index> trees(forest_.types.size());
    std::iota(trees.begin(), trees.end(), 0);
    for (const auto& [members, is_taken] : cases) {
      context_.spend(forest_.all_members.size() / 2 + members.size() * trees.size());
      const Small bonus = is_taken ? std::ssize(members) * unit_ : 0;
      total_ += bonus;
      for (Index edge = 0; edge < forest_.edge_count(); ++edge) {
        if (std::ranges::equal(forest_.members(edge), members, {}, &Forest::Member::type)) {
          bonuses_[edge] = is_taken && bonuses_[edge] != kBanned ? bonuses_[edge] + bonus : kBanned;
        }
      }
      for (const Index member : std::span(members).first(is_taken ? members.size() : 0)) {
        std::ranges::replace(trees, Index{trees[member]}, Index{trees[members[0]]});
      }
    }
    for (Index edge = 0; has_cases_ && edge < forest_.edge_count(); ++edge) {
      std::vector<Index> met;
      for (const Forest::Member member : forest_.members(edge)) {
        met.push_back(trees[member.type]);
      }
      std::ranges::sort(met);
      if (bonuses_[edge] == 0 && std::ranges::adjacent_find(met) != met.end()) {
        bonuses_[edge] = kBanned;
      }
    }
  }

  /// The sums of a label from each, less `toll` of room and with no more than `most`. Those that
  /// lack room, or gain no more than `floor`, are dropped.
  Labels join(const Labels& some, const Labels& others, Small toll, Small most, Small floor) {
    context_.spend(20 + static_cast<std::size_t>(most) / 128 +
                   (some.size() + 2) * others.size() / 2);
    auto start = others.end();
    for (const Label first : some) {
      while (start != others.begin() && first.room + start[-1].room >= toll) {
        --start;
      }
      for (auto second = start; second != others.end() && first.gain + second->gain > floor;
           ++second) {
        const Small room = first.room + second->room - toll;
        front_.add(std::min(room, most), first.gain + second->gain);
        if (room >= most) {
          break;
        }
      }
    }
    return front_.take(most);
  }

  /// The sums of up to `times` labels, or more. The first label is no room for no gain.
  Labels repeated(Labels labels, Small times, Small most, Small floor) {
    for (Small count = 1; count < times; count *= 2) {
      Labels doubled = join(labels, labels, 0, most, floor);
      if (std::exchange(labels, std::move(doubled)) == labels) {
        break;
      }
    }
    return labels;
  }

  /// The room that a type can get from one edge of a slot, or from none.
  Labels offer(Index at, Index slot) {
    std::vector<std::pair<Labels, Small>> rooms;
    std::size_t count = 0;
    for (const Index edge : forest_.slots[slot]) {
      if (bonuses_[edge] == kBanned) {
        continue;
      }
      Labels left;
      bool is_first = true;
      bool has_parent = false;
      for (const auto [type, from] : forest_.members(edge)) {
        if (type != at || std::exchange(has_parent, true)) {
          left = std::exchange(is_first, false) ? sent_[from]
                                                : join(left, sent_[from], grid_, grid_, kNoGain);
        }
      }
      count += left.size();
      require(count <= kMostLabels, "there are too many labels");
      rooms.emplace_back(std::move(left), bonuses_[edge]);
    }
    context_.spend(20 + (count + 4 * forest_.slots[slot].size()) * vessels_.size());
    const Small least_room = forest_.types[at].is_whole ? nodes_[at].size : 0;
    front_.add(0, 0);
    for (const auto& [labels, bonus] : rooms) {
      for (const Label label : labels) {
        for (const Label vessel : vessels_) {
          const Small room = label.room + vessel.room - grid_;
          const Small gain = label.gain + vessel.gain + bonus;
          // A pure batch gives all the room there is for its worth.
          if (room >= 0 && gain > vessels_.back().gain) {
            front_.add(room < least_room ? 0 : room, has_cases_ ? gain : std::min<Small>(gain, 0));
          }
        }
      }
    }
    return front_.take(grid_);
  }

  /// Tests the trees with this root, and works out what it sends to each slot from all the others.
  void update(Index at, std::vector<bool>& is_stale) {
    const auto& [size, value, alone] = nodes_[at];
    const Index first = forest_.types[at].first_slot;
    const Index count = forest_.types[at].end_slot - first;
    const Small floor = has_cases_ ? kNoGain : -value;
    std::vector<Labels> offers{repeated(offer(at, first), forest_.orders, size, floor)};
    std::vector<Labels> up_to{join(alone, offers[0], 0, size, floor)};
    const std::size_t held = held_;
    for (Index slot = 1; slot < count; ++slot) {
      offers.push_back(offer(at, first + slot));
      up_to.push_back(join(up_to.back(), offers.back(), 0, size, floor));
      hold(offers.back().size() + up_to.back().size());
    }
    held_ = held;
    if (const Labels& all = up_to.back();
        !all.empty() && all.back().room == size && value + all.back().gain > 0) {
      throw Failure("a tree from type " + std::to_string(at) +
                    " holds more value than its batches are worth");
    }
    Labels after{{0, 0}};
    for (Index slot = count; slot-- > (forest_.slots[first].empty() ? 1U : 0U);) {
      // The first slot has no limit on its edges, so it hears from all.
      Labels rooms = slot > 0 ? join(up_to[slot - 1], after, size - grid_, grid_, floor)
                              : join(up_to.back(), {{0, 0}}, size - grid_, grid_, floor);
      std::ranges::for_each(rooms, [own = value](Label& label) { label.gain += own; });
      send(first + slot, std::move(rooms), at, is_stale);
      after = slot > 1 ? join(after, offers[slot], 0, size, floor) : Labels();
    }
  }

  void send(Index slot, Labels labels, Index from, std::vector<bool>& is_stale) {
    if (labels == sent_[slot]) {
      return;
    }
    held_ -= sent_[slot].size();
    hold(labels.size());
    sent_[slot] = std::move(labels);
    for (const Index edge : forest_.slots[slot]) {
      context_.spend(forest_.members(edge).size());
      for (const Forest::Member member : forest_.members(edge)) {
        if (bonuses_[edge] != kBanned && (member.type != from || forest_.types[from].orders > 1)) {
          is_stale[member.type] = true;
        }
      }
    }
  }

  void hold(std::size_t labels) {
    require((held_ += labels) <= kMostLabels, "there are too many labels");
  }

  const Forest& forest_;
  Context& context_;
  Small unit_;
  Small grid_;
  bool has_cases_;
  /// Each vessel's room on the grid, for the loss of its worth.
  Labels vessels_;
  std::vector<Node> nodes_;
  std::vector<Small> bonuses_;
  /// For each slot: the room that its owner's subtree can leave in a batch of the largest vessel.
  std::vector<Labels> sent_;
  Int total_;
  Front front_;
  std::size_t held_ = 0;
};

Int check_forests(const Problem& problem, const Forest& forest, std::span<const Small> worths,
                  std::vector<EdgeCase>& cases, Context& context) {
  if (std::optional<Line> line = context.accept("edge-cases")) {
    require(forest.orders == std::ssize(forest.types), "there can be no cases with twins");
    require(cases.size() < kMostEdgeCases, "cases are nested more than 1,000 deep");
    cases.push_back({line->indices(forest.types.size())});
    const Int without = check_forests(problem, forest, worths, cases, context);
    cases.back().is_taken = true;
    const Int with = check_forests(problem, forest, worths, cases, context);
    cases.pop_back();
    return lesser(without, with);
  }
  Line line = context.expect("duals");
  const Int total = Labelling(forest, worths, cases, line, context).run();
  return least_cost(problem, {total, {worths.begin(), worths.end()}}, context);
}

}  // namespace

Int check_trees(const Problem& problem, Line& line, Context& context) {
  const Index dimension = line.index(problem.limits.size() + 1);
  const std::vector<Small> worths = line.numbers(problem.vessel_count(), 1, kMostWorth);
  std::vector<EdgeCase> cases;
  return check_forests(problem, Forest(problem, dimension, context), worths, cases, context);
}

}  // namespace lotpack::verify

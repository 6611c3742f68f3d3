// The bound of the batch search. Room has a price, and each item gains its value less the price of
// its sizes. No batch is then worth more than the price of its room and the gains of the best
// groups.
#pragma once

#include "knapsack.hpp"
#include "steering.hpp"

namespace lotpack::verify {

/// The batches that have the items taken so far, and any of the candidates.
struct Node {
  /// In rising order.
  std::vector<Index> candidates;
  /// The taken options that can still grow, each with its steps left.
  std::vector<Knapsack::Option> growing;
  Sizes rooms = {};
  Raw value = 0;
  /// Only batches that go at least this far count.
  Small distance = 0;
  /// The rules on pairs that may still part two candidates, a bit for each.
  std::uint64_t doubts = 0;
  /// Of all room in each dimension, and about how many groups the best batch adds.
  Sizes prices = {};
  std::size_t usual_groups = 2;
};

/// What the taken items hold between them.
struct Taken {
  explicit Taken(const Knapsack& sack)
      : of_cuts(sack.cut_values.size()),
        of_values(sack.rule_of_value.size()),
        of_rules(sack.limits.size()) {}

  std::vector<Index> items;
  /// How many items meet each cut and have each value, and how many values each rule has.
  std::vector<Index> of_cuts;
  std::vector<Index> of_values;
  std::vector<Small> of_rules;
};

/// What the sizes cost at these prices, rounded down.
inline Raw charge(const Small* sizes, const Sizes& prices, std::size_t dimensions) {
  Raw sum = 0;
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    sum += Raw{sizes[dimension]} * prices[dimension];
  }
  return sum >> kSizeBits;
}

class Fluid {
 public:
  /// Below the worth of every batch.
  static constexpr Raw kNoBatch = -(Raw{1} << 110U);

  Fluid(const Knapsack& sack, const Taken& taken, Context& context)
      : sack_(sack), taken_(taken), context_(context), marks_(sack.cut_values.size()) {}

  /// No batch of the node is worth more. It improves the node's prices, until the bound is down to
  /// `enough` or cannot get there. Each candidate must have an option that fits.
  Raw bound(Node& node, Raw enough);

  /// After a bound above `enough`, for the candidate at that place: the bound of the batches that
  /// have it, and how much it is wanted.
  [[nodiscard]] Raw bound_with(std::size_t place) const;
  [[nodiscard]] std::pair<Raw, Raw> merit(std::size_t place) const {
    return {groups_[gains_[place].group].gain, gains_[place].gain};
  }
  /// After such a bound too: whether a table shows that no batch is worth more than `enough`.
  /// Nothing where pieces may have any size.
  std::optional<bool> table_refutes(const Node& node, Raw enough, Small effort);
  /// Whether the bound counts the candidate.
  [[nodiscard]] bool is_picked(std::size_t place) const {
    return groups_[gains_[place].group].is_picked &&
           gains_[place].gain >= groups_[gains_[place].group].least;
  }
  [[nodiscard]] bool fits(const Knapsack::Option& option, const Sizes& rooms) const {
    return std::equal(rooms.begin(), rooms.begin() + static_cast<std::ptrdiff_t>(sack_.dimensions),
                      sack_.least_sizes(option), std::greater_equal{});
  }

 private:
  struct Gain {
    Raw gain = 0;
    Index group = 0;
    const Knapsack::Option* option = nullptr;
    bool is_grown = false;
  };
  struct Group {
    /// For the cuts that it is credited with, less the toll.
    Raw bonus = 0;
    /// With a taken value, it needs no place among the groups.
    bool is_open = false;
    /// The sum of its positive gains, the least gain that counts, and what it gains in all.
    Raw positive = 0;
    Raw least = 0;
    Raw gain = 0;
    bool is_picked = false;
  };
  struct Mark {
    Index groups = 0;
    Index last_group = 0;
  };

  /// A batch that goes farther pays more, so each of its items can pay its share of what it alone
  /// would add. The fares are rounded, by less than 4.
  [[nodiscard]] Knapsack::Option net(const Knapsack::Item& item, Knapsack::Option option) const {
    if (const Raw further = item.reach - fare_.least - 4; further > 0) {
      option.value -= static_cast<Small>(further * sack_.least_sizes(option)[0] >> kSizeBits);
      option.per_step -= static_cast<Small>(further * sack_.step_sizes(option)[0] >> kSizeBits);
    }
    return option;
  }
  void list_groups(const Node& node);
  /// The bound at these prices, and the batch that gives it.
  Raw evaluate(const Node& node, const Sizes& prices, Steering::Column& batch);
  void pick_groups();
  /// How many more groups a batch can have.
  [[nodiscard]] Small slots() const {
    return sack_.limits.empty() ? sack_.problem.places - std::ssize(taken_.items)
                                : sack_.limits[0].most - taken_.of_rules[0];
  }

  const Knapsack& sack_;
  const Taken& taken_;
  Context& context_;
  std::vector<Gain> gains_;
  std::vector<Group> groups_;
  std::vector<Mark> marks_;
  std::vector<Index> touched_;
  std::vector<std::pair<Raw, Index>> rivals_;
  Knapsack::Fare fare_;
  Small fare_distance_ = -1;
  /// The least and the most that a batch can weigh.
  Small lightest_ = 0;
  Small heaviest_ = 0;
  /// What every batch is credited with, the last bound, and the gain of the last group in it.
  Raw common_ = 0;
  Raw total_ = 0;
  Raw threshold_ = 0;
};

}  // namespace lotpack::verify

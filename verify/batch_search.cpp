// Branch and bound for the batch that is worth most. A node is closed once its fluid bound is down
// to the worth that is to be proven. Otherwise its batches are split into two kinds: by the point
// at which their ranges meet, by how far they go, by a number of units, or by whether they have an
// item.
#include "batch_search.hpp"

#include <numeric>

#include "fluid.hpp"

namespace lotpack::verify {
namespace {

class BatchSearch {
 public:
  BatchSearch(const Knapsack& sack, Small hint, Small effort, Context& context)
      : sack_(sack),
        problem_(sack.problem),
        context_(context),
        taken_(sack),
        fluid_(sack, taken_, context),
        highest_(hint),
        slack_(hint >> 28),
        effort_(effort),
        relent_at_(context.work_left() - effort) {}

  Raw run() {
    Node root{.candidates = std::vector<Index>(sack_.items.size())};
    std::iota(root.candidates.begin(), root.candidates.end(), 0);
    for (const Rule* rule : problem_.sharing) {
      if (rule->kind == Rule::Kind::pairs) {
        list_ = rule;
        by_row_ = root.candidates;
        std::ranges::sort(by_row_, {}, [&](Index item) { return order_of(item).row; });
      }
    }
    root.rooms.fill(kFullSize);
    root.value = sack_.limits.empty() ? 0 : sack_.limits[0].toll;
    root.doubts = ~std::uint64_t{0};
    // Where a vessel costs nothing but its load, this price alone shows a worth of 0.
    const Small slope = sack_.items.empty() ? 0 : sack_.fare_at(0).slope;
    root.prices[0] = std::max<Small>(0, slope - (slope >> 40) - 4) +
                     static_cast<Small>(slope > 0 ? 0 : highest_);
    std::erase_if(root.candidates, [&](Index item) { return !may_join(root, item); });
    search(std::move(root));
    return highest_;
  }

 private:
  static constexpr Small kWorkBeforeTable = 2000;
  static constexpr std::size_t kMostDepth = 600;
  static constexpr std::size_t kMostHeld = 50'000'000;

  [[nodiscard]] const Order& order_of(Index item) const {
    return problem_.order(sack_.items[item].order);
  }
  [[nodiscard]] Small distance_of(Index item) const {
    return sack_.vessel.per_distance > 0 ? order_of(item).distance : 0;
  }
  template <typename Visit>
  void for_each_doubt(const Node& node, Visit visit) const {
    for (std::size_t at = 0; at < std::min<std::size_t>(64, problem_.sharing.size()); ++at) {
      if ((node.doubts >> at & 1U) != 0) {
        visit(*problem_.sharing[at], std::uint64_t{1} << at);
      }
    }
  }

  /// Once the effort is spent, ever higher bounds pass, so the search soon ends with a weaker one.
  bool closes(Raw bound) {
    if (context_.work_left() < relent_at_) {
      slack_ = std::min<Raw>(4 * slack_ + (highest_ >> 20) + 1, Raw{1} << 100U);
      relent_at_ = context_.work_left() - effort_ / 8;
      context_.has_relented = true;
    }
    if (bound > highest_ + slack_ - std::min(slack_, passed_)) {
      return false;
    }
    passed_ += std::max<Raw>(0, bound - highest_);
    highest_ = std::max(highest_, bound);
    return true;
  }

  /// By its sizes, the places and the rules on values. An item that adds nothing stays out.
  [[nodiscard]] bool may_join(const Node& node, Index at) const {
    const Knapsack::Item& item = sack_.items[at];
    Small fresh = 0;
    for (std::size_t place = 0; place < item.values.size(); ++place) {
      const Index rule = sack_.rule_of_value[item.values[place]];
      fresh = place > 0 && sack_.rule_of_value[item.values[place - 1]] == rule ? fresh : 0;
      fresh += taken_.of_values[item.values[place]] == 0 ? 1 : 0;
      if (taken_.of_rules[rule] + fresh > sack_.limits[rule].most) {
        return false;
      }
    }
    const bool is_wanted =
        !item.cuts.empty() || sack_.min_load > kFullSize - node.rooms[0] || is_tied(at);
    return std::ssize(taken_.items) < problem_.places &&
           std::ranges::any_of(sack_.options_of(item), [&](const Knapsack::Option& option) {
             return (is_wanted || option.value > 0 || option.per_step > 0) &&
                    fluid_.fits(option, node.rooms);
           });
  }

  [[nodiscard]] bool may_share(const Node& node, Index a, Index b) const {
    bool holds = true;
    for_each_doubt(node, [&](const Rule& rule, std::uint64_t) {
      holds = holds && rule.lets_share(order_of(a).row, order_of(b).row);
    });
    return holds && std::ranges::none_of(problem_.decisions.apart, [&](auto pair) {
             return std::minmax(pair.first, pair.second) ==
                    std::minmax(sack_.items[a].order, sack_.items[b].order);
           });
  }
  /// The candidates that may share with the item. A list of pairs names them, if it is shorter.
  [[nodiscard]] std::vector<Index> partners_of(const Node& node, Index at) const {
    std::vector<Index> partners;
    if (list_ != nullptr && 4 * list_->of(order_of(at).row).size() < node.candidates.size()) {
      for (const Small row : list_->of(order_of(at).row)) {
        context_.spend(20);
        std::ranges::copy_if(
            std::ranges::equal_range(by_row_, row, {},
                                     [&](Index item) { return Small{order_of(item).row}; }),
            std::back_inserter(partners),
            [&](Index item) { return std::ranges::binary_search(node.candidates, item); });
      }
      std::ranges::sort(partners);
    } else {
      partners = node.candidates;
    }
    context_.spend(node.candidates.size() / 8 +
                   partners.size() * (problem_.rule_work() / 2 + problem_.decisions.apart.size() +
                                      problem_.decisions.together.size()));
    std::erase_if(partners, [&](Index other) { return !may_share(node, at, other); });
    return partners;
  }
  [[nodiscard]] bool is_tied(Index item) const {
    return std::ranges::any_of(problem_.decisions.together, [&](auto pair) {
      return pair.first == sack_.items[item].order || pair.second == sack_.items[item].order;
    });
  }
  /// An order that must be in the batch since a taken one is, if there is any.
  [[nodiscard]] std::optional<Index> owed_order() const {
    const auto has = [&](Index order) {
      context_.spend(taken_.items.size());
      return std::ranges::any_of(taken_.items,
                                 [&](Index item) { return sack_.items[item].order == order; });
    };
    for (const auto& [first, second] : problem_.decisions.together) {
      if (has(first) != has(second)) {
        return has(first) ? second : first;
      }
    }
    return std::nullopt;
  }

  void count(const Knapsack::Item& item, int sign, Raw& value) {
    for (const Index cut : item.cuts) {
      value += taken_.of_cuts[cut] == 0 ? sack_.cut_values[cut] : 0;
      taken_.of_cuts[cut] += static_cast<Index>(sign);
    }
    for (const Index own : item.values) {
      const Index rule = sack_.rule_of_value[own];
      const bool was_absent = taken_.of_values[own] == 0;
      taken_.of_values[own] += static_cast<Index>(sign);
      if (was_absent || taken_.of_values[own] == 0) {
        // The root has got back the first rule's toll for the first value.
        value -= rule == 0 || taken_.of_rules[rule] > 0 ? sack_.limits[rule].toll : 0;
        taken_.of_rules[rule] += sign;
      }
    }
  }

  /// Searches the batches with the item, which is no longer a candidate. Returns whether it may
  /// share with all that are.
  bool search_with(const Node& node, Index at) {
    const Knapsack::Item& item = sack_.items[at];
    const std::vector<Index> partners = partners_of(node, at);
    context_.spend(40 + item.cuts.size() + node.growing.size());
    Node with{{},
              node.growing,
              node.rooms,
              node.value,
              std::max(node.distance, distance_of(at)),
              node.doubts,
              node.prices,
              node.usual_groups - (node.usual_groups > 0 ? 1 : 0)};
    taken_.items.push_back(at);
    count(item, 1, with.value);
    for (const Knapsack::Option& option : sack_.options_of(item)) {
      if (fluid_.fits(option, node.rooms)) {
        Node child = with;
        child.value += option.value;
        std::ranges::transform(child.rooms, std::span(sack_.least_sizes(option), sack_.dimensions),
                               child.rooms.begin(), std::minus{});
        if (option.steps > 0) {
          child.growing.push_back(option);
        }
        child.candidates.reserve(partners.size());
        std::ranges::copy_if(partners, std::back_inserter(child.candidates),
                             [&](Index other) { return may_join(child, other); });
        search(std::move(child));
      }
    }
    count(item, -1, with.value);
    taken_.items.pop_back();
    return partners.size() == node.candidates.size();
  }

  /// Whether a batch of the node with `other` and without `at` is worth no more than some batch
  /// with `at`: the same with an empty piece of it, or with it in place of the other. `at` may
  /// share with all candidates. With `other` equal to it, that is asked of any batch.
  [[nodiscard]] bool outdoes(const Node& node, Index at, Index other) const {
    const Knapsack::Item& own = sack_.items[at];
    const Knapsack::Item& rival = sack_.items[other];
    const auto is_free = [&](Index value) {
      return taken_.of_values[value] > 0 ||
             (at != other && std::ranges::binary_search(rival.values, value));
    };
    if (distance_of(at) > std::max(node.distance, at == other ? 0 : distance_of(other)) ||
        !std::ranges::all_of(own.values, is_free)) {
      return false;
    }
    const auto sizes = [&](const Knapsack::Option& option) {
      return std::span(sack_.least_sizes(option), sack_.dimensions);
    };
    if (std::ssize(taken_.items) + std::ssize(node.candidates) < problem_.places &&
        std::ranges::any_of(sack_.options_of(own), [&](const Knapsack::Option& option) {
          return option.value >= 0 && std::ranges::max(sizes(option)) == 0;
        })) {
      return true;
    }
    const Knapsack::Option& first = sack_.options[own.first_option];
    const Knapsack::Option& only = sack_.options[rival.first_option];
    return at != other && rival.end_option == rival.first_option + 1 && only.steps == 0 &&
           first.value >= only.value &&
           std::ranges::equal(sizes(first), sizes(only), std::less_equal{}) &&
           sack_.min_load <= kFullSize - node.rooms[0] + sizes(first)[0] +
                                 (sizes(first)[0] == sizes(only)[0] ? kFullSize : 0) &&
           std::ranges::includes(own.cuts, rival.cuts) && !is_tied(other);
  }

  /// Searches the batches with the item, and leaves the node with those that are still to search.
  /// Returns false if there are none.
  bool branch_on(Node& node, Index at) {
    if (std::erase(node.candidates, at) == 0 || !search_with(node, at) || is_tied(at)) {
      return true;
    }
    if (outdoes(node, at, at)) {
      return false;
    }
    std::vector<Index> rest;
    rest.reserve(node.candidates.size());
    std::ranges::copy_if(node.candidates, std::back_inserter(rest),
                         [&](Index other) { return !outdoes(node, at, other); });
    node.candidates = std::move(rest);
    return true;
  }

  /// Ranges that meet two by two have a common point. It is at most some border, or above it.
  bool split_by_ranges(Node& node, std::span<const Index> picks) {
    // Both sides have the batches of those in the middle. Small batches mostly are such.
    const auto has_units = [&](Index item) {
      const Knapsack::Option& first = sack_.options[sack_.items[item].first_option];
      return first.has_units && first.steps > 0;
    };
    const bool is_small = picks.size() <= 4 && std::ranges::none_of(picks, has_units);
    if (is_small && node.candidates.size() < 32) {
      return false;
    }
    const Rule* best = nullptr;
    Small border = 0;
    std::size_t most_parted = 0;
    for_each_doubt(node, [&](const Rule& rule, std::uint64_t bit) {
      if (rule.kind != Rule::Kind::same && rule.kind != Rule::Kind::range) {
        return;
      }
      context_.spend(8 * node.candidates.size());
      std::vector<Small> lows;
      std::vector<Small> highs;
      for (const Index item : node.candidates) {
        lows.push_back(rule.of(order_of(item).row).front());
        highs.push_back(rule.of(order_of(item).row).back());
      }
      std::ranges::sort(lows, std::greater{});
      std::ranges::sort(highs);
      // So many lie wholly to either side of the last border that parts them.
      const auto parted = static_cast<std::size_t>(
          std::ranges::mismatch(lows, highs, std::greater{}).in1 - lows.begin());
      node.doubts &= parted == 0 ? ~bit : ~std::uint64_t{0};
      // No order lies to both sides of a border between classes, so those come first.
      const std::size_t merit = parted > 0 && rule.kind == Rule::Kind::same ? lows.size() : parted;
      if (merit > most_parted) {
        std::tie(best, border, most_parted) = std::tuple(&rule, highs[parted - 1], merit);
      }
    });
    if (best == nullptr || (is_small && 4 * most_parted < node.candidates.size())) {
      return false;
    }
    Node low = node;
    std::erase_if(low.candidates,
                  [&](Index item) { return best->of(order_of(item).row).front() > border; });
    std::erase_if(node.candidates,
                  [&](Index item) { return best->of(order_of(item).row).back() <= border; });
    search(std::move(low));
    return true;
  }

  /// A batch goes less far than some distance, or has an order that goes at least so far.
  bool split_by_distance(Node& node, std::span<const Index> picks) {
    const auto is_farther = [&](Index item) { return distance_of(item) > node.distance; };
    if (std::ranges::none_of(picks, is_farther)) {
      return false;
    }
    std::vector<Small> distances;
    for (const Index item : node.candidates) {
      distances.resize(distances.size() + (is_farther(item) ? 1 : 0), distance_of(item));
    }
    const auto middle = distances.begin() + std::ssize(distances) / 2;
    std::ranges::nth_element(distances, middle);
    Node near = node;
    std::erase_if(near.candidates, [&](Index item) { return distance_of(item) >= *middle; });
    search(std::move(near));
    node.distance = *middle;
    return true;
  }

  /// Where the batch still lacks its farthest order, tries each if they are few.
  bool split_by_farthest(Node& node) {
    const auto reaches = [&](Index item) { return distance_of(item) >= node.distance; };
    if (node.distance == 0 || std::ranges::any_of(taken_.items, reaches) ||
        std::ranges::count_if(node.candidates, reaches) > 4 + std::ssize(node.candidates) / 8) {
      return false;
    }
    std::vector<Index> farthest;
    std::ranges::copy_if(node.candidates, std::back_inserter(farthest), reaches);
    for (const Index item : farthest) {
      std::erase(node.candidates, item);
      search_with(node, item);
    }
    return true;
  }

  bool split_by_units(Node& node) {
    const auto option = std::ranges::find_if(
        node.growing, [](const Knapsack::Option& own) { return own.has_units && own.steps > 0; });
    if (option == node.growing.end()) {
      return false;
    }
    const Small steps = option->steps;
    const Small few = steps / 2;
    option->steps = steps - few - 1;
    Node more = node;
    option->steps = few;
    more.value += Raw{option->per_step} * (few + 1);
    for (std::size_t dimension = 0; dimension < sack_.dimensions; ++dimension) {
      more.rooms[dimension] -= sack_.step_sizes(*option)[dimension] * (few + 1);
    }
    if (std::ranges::min(more.rooms) >= 0) {
      std::erase_if(more.candidates, [&](Index item) { return !may_join(more, item); });
      search(std::move(more));
    }
    return true;
  }

  bool table_closes(const Node& node, Small effort) {
    const std::optional<bool> refutes = fluid_.table_refutes(node, highest_, effort);
    table_effort_ = !refutes ? table_effort_ : *refutes ? std::max(table_effort_, effort) : 0;
    return refutes.value_or(false);
  }

  /// Searches some of the node's batches, and leaves it with the rest. Returns false once it is
  /// done.
  bool narrow(Node& node, Small table_effort) {
    if (taken_.items.empty() && node.candidates.empty()) {
      return false;
    }
    const Raw bound = fluid_.bound(node, highest_);
    if (closes(bound) || (table_effort > 0 && table_closes(node, table_effort))) {
      return false;
    }
    std::vector<std::pair<std::pair<Raw, Raw>, Index>> ranked;
    std::vector<Index> picks;
    std::size_t kept = 0;
    for (std::size_t place = 0; place < node.candidates.size(); ++place) {
      if (const Index item = node.candidates[place]; !closes(fluid_.bound_with(place))) {
        node.candidates[kept++] = item;
        ranked.emplace_back(fluid_.merit(place), item);
        picks.resize(picks.size() + (fluid_.is_picked(place) ? 1 : 0), item);
      }
    }
    context_.spend(20 + 4 * node.candidates.size());
    const bool has_emptied = kept == 0 && !node.candidates.empty();
    node.candidates.resize(kept);
    const bool is_too_deep = depth_ > kMostDepth || held_ > kMostHeld;
    if (const std::optional<Index> owed = owed_order(); owed && !is_too_deep) {
      const auto item = std::ranges::find(node.candidates, *owed,
                                          [&](Index at) { return sack_.items[at].order; });
      if (item != node.candidates.end()) {
        branch_on(node, *item);
      }
      return false;
    }
    if (!is_too_deep && (has_emptied || split_by_units(node) || split_by_distance(node, picks))) {
      return true;
    }
    if (!is_too_deep && split_by_farthest(node)) {
      return false;
    }
    if (!is_too_deep && split_by_ranges(node, picks)) {
      return true;
    }
    if (is_too_deep || kept == 0) {
      context_.has_relented = context_.has_relented || is_too_deep;
      highest_ = std::max(highest_, bound);
      return false;
    }
    // A bound takes as long as the candidates are many, so it serves for a share of them.
    // It says little while a list of pairs has yet to narrow them.
    const bool is_sparse = list_ != nullptr && taken_.items.empty();
    const auto end = is_sparse ? ranked.end() : ranked.begin() + 1 + std::ssize(ranked) / 16;
    std::ranges::partial_sort(ranked, end, std::greater{});
    return std::all_of(ranked.begin(), end,
                       [&](const auto& own) { return branch_on(node, own.second); });
  }

  void search(Node node) {
    const std::size_t size = 3 * node.candidates.size() + 10 * node.growing.size();
    ++depth_;
    held_ += size;
    // The table is tried whenever the work on this node has grown much, for as long again.
    const Small start = context_.work_left();
    Small due = kWorkBeforeTable * (1 + std::ssize(node.candidates));
    for (Small effort = table_effort_; narrow(node, effort);) {
      const Small spent = start - context_.work_left();
      effort = std::max(table_effort_, spent >= due ? spent : 0);
      due = spent >= due ? 4 * std::min(spent, kMost / 4) : due;
    }
    held_ -= size;
    --depth_;
  }

  const Knapsack& sack_;
  const Problem& problem_;
  Context& context_;
  /// Null, or the list of pairs, with the items by their rows.
  const Rule* list_ = nullptr;
  std::vector<Index> by_row_;
  Taken taken_;
  Fluid fluid_;
  /// No batch of a closed node is worth more.
  Raw highest_;
  /// By how much that may rise to close a node, and how much of this is used.
  Raw slack_;
  Raw passed_ = 0;
  Small effort_;
  Small relent_at_;
  /// For as long as the table closes nodes, each gets one at once, of this effort.
  Small table_effort_ = 0;
  std::size_t depth_ = 0;
  std::size_t held_ = 0;
};

}  // namespace

Int highest_worth(const Problem& problem, const Valuation& valuation, Index vessel, Small hint,
                  Small effort, Context& context) {
  const Knapsack sack(problem, valuation, vessel, context);
  return BatchSearch(sack, hint, effort, context).run();
}

}  // namespace lotpack::verify

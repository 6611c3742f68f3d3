#include "colgen/trees/tree_growth.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "colgen/patterns/pattern_filler.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// What a set of orders adds up to.
struct Tally {
  /// The slack is `slack_batches` times the capacity, plus `slack_rest`.
  Quantity slack_rest = 0;
  std::int32_t slack_batches = 0;
  /// The batches that the orders need alone, less one for each edge.
  std::int32_t most_saving = 0;
  std::uint64_t key = 0;
  double dual = 0;

  [[nodiscard]] Tally plus(const Tally& other, Quantity capacity) const {
    const Quantity rest = slack_rest + other.slack_rest;
    const bool carry = rest >= capacity;
    return {carry ? rest - capacity : rest, slack_batches + other.slack_batches + (carry ? 1 : 0),
            most_saving + other.most_saving, key + other.key, dual + other.dual};
  }
};

class TreeGrowth final : public HeuristicPricer {
 public:
  TreeGrowth(const OrderTypes& types, const Hypergraph& hypergraph)
      : types_(types),
        hypergraph_(hypergraph),
        filler_(true_sizes(types)),
        capacity_(types.sample().capacity),
        per_unit_(1 / static_cast<double>(capacity_)),
        step_ranges_(types.size()),
        left_(types.size(), 0) {
    for (TypeIndex type = 0; type < types.size(); ++type) {
      const BatchCount alone = std::min<BatchCount>(filler_.sizes().batches_alone[type], 1 << 16);
      tallies_.push_back({capacity_ - remainder_of(types.sample().quantities[type], capacity_), 0,
                          static_cast<std::int32_t>(alone), type_key(type)});
    }
  }

  void prepare(const Request& request, Budget& budget) override {
    request_ = request;
    if (left_ == *request.left) {
      return;
    }
    left_ = *request.left;
    steps_.clear();
    children_.clear();
    for (const TypeIndex type : request.types) {
      step_ranges_[type].first = steps_.size();
      for (const EdgeIndex edge : hypergraph_.at(type)) {
        add_step(type, edge);
      }
      step_ranges_[type].second = steps_.size();
      budget.spend(2 * static_cast<Work>(hypergraph_.at(type).size()));
    }
  }

  std::optional<Pattern> best_with(TypeIndex type, Budget& budget) override {
    const std::size_t width = std::size_t{3} << (2 * request_.effort);
    const int depth = 5 + 3 * request_.effort;
    root_ = type;
    best_.reset();
    best_reduced_cost_ = 1e-6;
    Tally alone = tallies_[type];
    alone.dual = request_.duals[type];
    trees_.assign(1, {alone});
    std::size_t first = 0;
    for (int level = 0; first < trees_.size() && level < kDeepest && !budget.halted(); ++level) {
      const std::size_t end = trees_.size();
      sprouts_.clear();
      cutoff_ = -1;
      for (; first < end; ++first) {
        // Orders with little slack need a large tree to save anything.
        if (level < depth || trees_[first].tally.slack_batches == 0) {
          grow(static_cast<std::uint32_t>(first), level < depth ? width : 2, budget);
        }
      }
      keep_best_sprouts(level < depth ? width : 2);
      trees_.insert(trees_.end(), sprouts_.begin(), sprouts_.end());
    }
    return std::move(best_);
  }

 private:
  static constexpr int kDeepest = 300;

  /// An edge as seen from its parent. The tally is that of the children.
  struct Step {
    Tally tally;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };
  /// An earlier tree, and a step from its member at `parent`. The first tree is the root alone.
  struct Tree {
    Tally tally;
    double promise = 0;
    std::uint32_t earlier = 0;
    std::uint32_t parent = 0;
    std::uint32_t step = 0;
  };

  void add_step(TypeIndex type, EdgeIndex edge) {
    if (!std::ranges::all_of(hypergraph_.members(edge),
                             [&](TypeIndex m) { return left_[m] > 0; })) {
      return;
    }
    hypergraph_.list_children(edge, type, scratch_);
    Step step{{.most_saving = -1}, static_cast<std::uint32_t>(children_.size())};
    for (const TypeIndex child : scratch_) {
      step.tally = step.tally.plus(tallies_[child], capacity_);
      children_.push_back(child);
    }
    step.end = static_cast<std::uint32_t>(children_.size());
    steps_.push_back(step);
  }

  [[nodiscard]] std::span<const TypeIndex> children(const Step& step) const {
    return {children_.data() + step.begin, children_.data() + step.end};
  }

  void rebuild(std::uint32_t tree) {
    scratch_.clear();
    for (std::uint32_t at = tree; at != 0; at = trees_[at].earlier) {
      scratch_.push_back(at);
    }
    pattern_.members.assign(1, {root_});
    for (; !scratch_.empty(); scratch_.pop_back()) {
      const Tree& grown = trees_[scratch_.back()];
      pattern_.attach(grown.parent, children(steps_[grown.step]));
    }
  }

  void grow(std::uint32_t tree, std::size_t width, Budget& budget) {
    rebuild(tree);
    if (!pattern_.take_from(left_)) {
      return;
    }
    const Tally tally = trees_[tree].tally;
    work_ = 6 + 2 * Work{pattern_.size()};
    // Among twins, the last few members offer all that the others do, and have more room left.
    const std::uint32_t size = pattern_.size();
    const std::uint32_t oldest = types_.has_twins() && size > 6 ? size - 6 : 0;
    for (std::uint32_t parent = size; parent-- > oldest;) {
      const auto [begin, end] = step_ranges_[pattern_.members[parent].type];
      for (std::size_t step = begin; step < end; ++step) {
        try_step({tally, 0, tree, parent, static_cast<std::uint32_t>(step)}, width);
      }
      work_ += static_cast<Work>(end - begin);
    }
    pattern_.return_to(left_);
    budget.spend(work_);
  }

  void try_step(Tree tree, std::size_t width) {
    const Step& step = steps_[tree.step];
    for (const TypeIndex child : children(step)) {
      if (left_[child] == 0) {
        return;
      }
      tree.tally.dual += request_.duals[child] + request_.member_charge;
    }
    const Tally& tally = tree.tally = tree.tally.plus(step.tally, capacity_);
    if (std::min(tally.slack_batches, tally.most_saving) - tally.dual > best_reduced_cost_) {
      fill(tree);
    }
    tree.promise =
        tally.slack_batches + static_cast<double>(tally.slack_rest) * per_unit_ - tally.dual;
    // A tree with more slack than it can use has room to spare, and ends here.
    if (tally.slack_batches < tally.most_saving && tree.promise > cutoff_) {
      sprouts_.push_back(tree);
      if (sprouts_.size() >= 3 * width) {
        keep_best_sprouts(width);
      }
    }
  }

  void fill(const Tree& tree) {
    const std::uint32_t size = pattern_.size();
    const std::span<const TypeIndex> added = children(steps_[tree.step]);
    pattern_.attach(tree.parent, added);
    pattern_.saving = filler_.saving(pattern_);
    work_ += 5 * Work{pattern_.size()};
    const double reduced_cost = static_cast<double>(pattern_.saving) - tree.tally.dual;
    if (reduced_cost > best_reduced_cost_ && std::ranges::all_of(added, [&](TypeIndex child) {
          return std::cmp_less_equal(std::ranges::count(added, child), left_[child]);
        })) {
      best_reduced_cost_ = reduced_cost;
      best_ = pattern_;
    }
    pattern_.members.resize(size);
  }

  /// Keeps one tree for each set of orders.
  void keep_best_sprouts(std::size_t width) {
    work_ += 4 * static_cast<Work>(sprouts_.size());
    seen_.assign(std::bit_ceil(4 * sprouts_.size()), 0);
    std::erase_if(sprouts_, [&](const Tree& tree) {
      return std::exchange(seen_[tree.tally.key & (seen_.size() - 1)], tree.tally.key) ==
             tree.tally.key;
    });
    if (sprouts_.size() > width) {
      // nth_element would leave the trees in a sequence that differs between standard libraries.
      promises_.resize(sprouts_.size());
      std::ranges::transform(sprouts_, promises_.begin(), &Tree::promise);
      const auto last = promises_.begin() + static_cast<std::ptrdiff_t>(width) - 1;
      std::ranges::nth_element(promises_, last, std::greater{});
      cutoff_ = *last;
      auto ties = std::count(promises_.begin(), last + 1, cutoff_);
      std::erase_if(sprouts_, [&](const Tree& tree) {
        return tree.promise < cutoff_ || (tree.promise == cutoff_ && ties-- <= 0);
      });
    }
  }

  const OrderTypes& types_;
  const Hypergraph& hypergraph_;
  PatternFiller filler_;
  Quantity capacity_;
  double per_unit_;
  std::vector<Tally> tallies_;

  Request request_;
  std::vector<std::pair<std::size_t, std::size_t>> step_ranges_;
  std::vector<Step> steps_;
  std::vector<TypeIndex> children_;
  Demand left_;

  TypeIndex root_ = 0;
  std::vector<Tree> trees_;
  std::vector<Tree> sprouts_;
  std::vector<double> promises_;
  double cutoff_ = 0;
  Pattern pattern_;
  std::optional<Pattern> best_;
  double best_reduced_cost_ = 0;
  Work work_ = 0;
  std::vector<std::uint32_t> scratch_;
  std::vector<std::uint64_t> seen_;
};

}  // namespace

std::unique_ptr<HeuristicPricer> make_tree_growth(const OrderTypes& types,
                                                  const Hypergraph& hypergraph) {
  return std::make_unique<TreeGrowth>(types, hypergraph);
}

}  // namespace lotpack

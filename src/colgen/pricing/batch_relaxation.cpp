#include <algorithm>
#include <utility>

#include "colgen/pricing/batch_knapsack.hpp"
#include "colgen/pricing/batch_pricing.hpp"

namespace lotpack {
namespace {

/// Orders that must share form a bundle, which is one item under the type of its leader.
class BatchRelaxation final : public Relaxation {
 public:
  BatchRelaxation(const OrderTypes& types, const TypeMatrix& matrix)
      : types_(types), original_(matrix), matrix_(matrix), knapsack_(types.sample(), matrix_) {
    reset_bundles();
  }

  bool adopt(Group& group) override {
    group.saving = BatchCount{group.size()} - 1;
    return true;
  }

  std::optional<double> gain(const Group& group) override {
    BatchCount bonus = 0;
    std::size_t bundled = 0;
    for (const Group::Member& member : group.members) {
      marked_[member.type] = true;
    }
    bool allowed = true;
    for (const Group::Member& member : group.members) {
      allowed = allowed && marked_[leader_[member.type]] &&
                std::ranges::none_of(rivals_[member.type], [&](TypeIndex t) { return marked_[t]; });
      bundled += bundles_[member.type].size();
      bonus += bonus_of(member.type);
    }
    for (const Group::Member& member : group.members) {
      marked_[member.type] = false;
    }
    if (!allowed || bundled != group.size()) {
      return std::nullopt;
    }
    return static_cast<double>(group.saving + bonus);
  }

  [[nodiscard]] BatchCount total_bonus() const override { return total_bonus_; }

  void start(std::span<const double> prices, double /*useful_below*/, int effort) override {
    result_ = {.prices = {prices.begin(), prices.end()}};
    items_.clear();
    total_worth_ = 0;
    for (TypeIndex leader = 0; leader < types_.size(); ++leader) {
      auto worth = static_cast<double>(bonus_of(leader));
      for (const TypeIndex type : bundles_[leader]) {
        worth += 1 - prices[type];
      }
      if (worth > 0) {
        items_.push_back({leader, load_of(leader),
                          static_cast<Worth>(std::min(worth, 2.0) * BatchKnapsack::kUnit),
                          static_cast<std::uint32_t>(bundles_[leader].size()),
                          types_.demand()[leader]});
        total_worth_ += Wide{items_.back().worth} * items_.back().copies;
      }
    }
    covered_.assign(types_.size(), false);
    next_seed_ = 0;
    patience_ = (20'000 + 100 * static_cast<Work>(items_.size())) << effort;
  }

  std::optional<Pricing> price(Budget& budget) override {
    if (next_seed_ == 0) {
      knapsack_.load(items_, budget);
    }
    while (next_seed_ <= items_.size()) {
      search_next_seed(budget);
      if (budget.exhausted()) {
        return std::nullopt;
      }
    }
    // With columns in hand, a long search for the very best is not worth its time.
    bool ended = false;
    while (!ended && (patience_ > 0 || (result_.groups.empty() && knapsack_.found().empty()))) {
      if (budget.exhausted()) {
        return std::nullopt;
      }
      Budget share = budget.part(10'000);
      ended = knapsack_.search(share);
      budget.spend(share.spent());
      patience_ -= share.spent();
    }
    for (const std::vector<TypeIndex>& leaders : knapsack_.found()) {
      result_.groups.push_back(batch_of(leaders));
    }
    if (ended) {
      const Worth best = knapsack_.best_worth();
      const BatchCount orders = types_.instance().size();
      result_.most_saving = orders - static_cast<BatchCount>((total_worth_ + best - 1) / best);
      result_.estimate = static_cast<double>(orders) -
                         static_cast<double>(total_worth_) / static_cast<double>(best);
    }
    return std::move(result_);
  }

  bool refine() override { return false; }

  void decide(std::span<const Decision> decisions) override {
    reset_bundles();
    matrix_ = original_;
    for (const Decision& decision : decisions) {
      const auto a = static_cast<TypeIndex>(decision.choice >> 32U);
      const auto b = static_cast<TypeIndex>(decision.choice);
      if (decision.taken) {
        merge(leader_[a], leader_[b]);
      } else {
        matrix_.part(leader_[a], leader_[b]);
        rivals_[a].push_back(b);
      }
    }
  }

  void list_choices(const Group& group, std::vector<Choice>& choices) const override {
    for (const Group::Member& a : group.members) {
      for (const Group::Member& b : group.members) {
        if (a.type < b.type && leader_[a.type] == a.type && leader_[b.type] == b.type) {
          choices.push_back(choice_of(a.type, b.type));
        }
      }
    }
  }

  [[nodiscard]] std::optional<Choice> any_open_choice() const override {
    const Instance& orders = types_.sample();
    for (TypeIndex a = 0; a < types_.size(); ++a) {
      for (TypeIndex b = a + 1; b < types_.size() && leader_[a] == a; ++b) {
        if (leader_[b] == b && matrix_.compatible(a, b) &&
            load_of(a) + load_of(b) <= orders.capacity &&
            bundles_[a].size() + bundles_[b].size() <= orders.orders_per_batch) {
          return choice_of(a, b);
        }
      }
    }
    return std::nullopt;
  }

  std::vector<Group> decided_groups() override {
    std::vector<Group> groups;
    for (const std::vector<TypeIndex>& bundle : bundles_) {
      if (bundle.size() > 1) {
        groups.push_back(single_batch(bundle));
      }
    }
    return groups;
  }

 private:
  using Worth = BatchKnapsack::Worth;
  /// Leaves out batches that gain only by the rounding of prices.
  static constexpr Worth kFloor = BatchKnapsack::kUnit + (BatchKnapsack::kUnit >> 19);

  static Choice choice_of(TypeIndex a, TypeIndex b) { return (Choice{a} << 32U) | b; }

  void reset_bundles() {
    bundles_.resize(types_.size());
    rivals_.resize(types_.size());
    leader_.resize(types_.size());
    marked_.assign(types_.size(), false);
    for (TypeIndex type = 0; type < types_.size(); ++type) {
      bundles_[type].assign(1, type);
      rivals_[type].clear();
      leader_[type] = type;
    }
    total_bonus_ = 0;
  }

  void merge(TypeIndex leader, TypeIndex joining) {
    for (const TypeIndex type : std::exchange(bundles_[joining], {})) {
      bundles_[leader].push_back(type);
      leader_[type] = leader;
    }
    for (TypeIndex other = 0; other < types_.size(); ++other) {
      if (!matrix_.compatible(joining, other)) {
        matrix_.part(leader, other);
      }
    }
    ++total_bonus_;
  }

  /// Makes the master prefer a bundle to its orders alone, which it is otherwise free to choose.
  [[nodiscard]] BatchCount bonus_of(TypeIndex leader) const {
    return std::max<BatchCount>(0, std::ssize(bundles_[leader]) - 1);
  }

  [[nodiscard]] Quantity load_of(TypeIndex leader) const {
    Quantity load = 0;
    for (const TypeIndex type : bundles_[leader]) {
      load += types_.sample().quantities[type];
    }
    return load;
  }

  [[nodiscard]] Group batch_of(std::span<const TypeIndex> leaders) const {
    std::vector<TypeIndex> members;
    for (const TypeIndex leader : leaders) {
      members.insert(members.end(), bundles_[leader].begin(), bundles_[leader].end());
    }
    return single_batch(members);
  }

  /// A short search from an item that no column of this round holds yet; after the last of them,
  /// begins the full search.
  void search_next_seed(Budget& budget) {
    if (next_seed_++ == items_.size()) {
      knapsack_.begin(kFloor);
      return;
    }
    const TypeIndex seed = items_[next_seed_ - 1].type;
    if (covered_[seed]) {
      return;
    }
    knapsack_.begin(kFloor, seed);
    Budget share(300 + 4 * static_cast<Work>(items_.size()));
    knapsack_.search(share);
    budget.spend(share.spent());
    if (!knapsack_.found().empty()) {
      result_.groups.push_back(batch_of(knapsack_.found().back()));
      for (const TypeIndex leader : knapsack_.found().back()) {
        covered_[leader] = true;
      }
    }
  }

  const OrderTypes& types_;
  const TypeMatrix& original_;
  /// Between leaders, under the decisions.
  TypeMatrix matrix_;
  BatchKnapsack knapsack_;

  /// Empty but for leaders.
  std::vector<std::vector<TypeIndex>> bundles_;
  std::vector<TypeIndex> leader_;
  std::vector<std::vector<TypeIndex>> rivals_;
  BatchCount total_bonus_ = 0;
  std::vector<bool> marked_;

  std::vector<BatchKnapsack::Item> items_;
  Wide total_worth_ = 0;
  std::vector<bool> covered_;
  std::size_t next_seed_ = 0;
  Work patience_ = 0;
  Pricing result_;
};

}  // namespace

std::unique_ptr<Relaxation> make_batch_relaxation(const OrderTypes& types,
                                                  const TypeMatrix& matrix) {
  return std::make_unique<BatchRelaxation>(types, matrix);
}

}  // namespace lotpack

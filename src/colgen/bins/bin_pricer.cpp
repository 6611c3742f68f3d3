#include <algorithm>
#include <utility>

#include "bound/piece_values.hpp"
#include "colgen/bins/bin_pricing.hpp"
#include "colgen/bins/conflict_knapsack.hpp"

namespace lotpack {
namespace {

/// Ryan-Foster branching. Orders that must share a batch are one item, under the type of their
/// leader; orders that must not are made incompatible.
class BinPricer final : public ExactPricer {
 public:
  BinPricer(const OrderTypes& types, const TypeMatrix& matrix)
      : types_(types), original_(matrix), matrix_(matrix), knapsack_(types.sample(), matrix_) {
    reset_decisions();
  }

  bool adopt(Pattern& pattern) override {
    pattern.saving = BatchCount{pattern.size()} - 1;
    return true;
  }

  std::optional<double> gain(const Pattern& pattern) override {
    BatchCount bonus = 0;
    std::size_t tied = 0;
    for (const Pattern::Member& member : pattern.members) {
      marked_[member.type] = true;
    }
    bool allowed = true;
    for (const Pattern::Member& member : pattern.members) {
      allowed =
          allowed && marked_[leader_[member.type]] &&
          std::ranges::none_of(apart_from_[member.type], [&](TypeIndex t) { return marked_[t]; });
      tied += together_[member.type].size();
      bonus += bonus_of(member.type);
    }
    for (const Pattern::Member& member : pattern.members) {
      marked_[member.type] = false;
    }
    if (!allowed || tied != pattern.size()) {
      return std::nullopt;
    }
    return static_cast<double>(pattern.saving + bonus);
  }

  [[nodiscard]] BatchCount total_bonus() const override { return total_bonus_; }

  void start(std::span<const double> duals, double /*useful_below*/, int effort) override {
    result_ = {.duals = {duals.begin(), duals.end()}};
    items_.clear();
    for (TypeIndex leader = 0; leader < types_.size(); ++leader) {
      auto worth = static_cast<double>(bonus_of(leader));
      for (const TypeIndex type : together_[leader]) {
        worth += 1 - duals[type];
      }
      if (worth > 0) {
        items_.push_back({leader, load_of(leader),
                          static_cast<Worth>(std::min(worth, 2.0) * ConflictKnapsack::kUnit),
                          static_cast<std::uint32_t>(together_[leader].size()),
                          types_.demand()[leader]});
      }
    }
    covered_.assign(types_.size(), false);
    next_seed_ = 0;
    patience_ = (20'000 + 100 * static_cast<Work>(items_.size())) << effort;
  }

  std::optional<PricingResult> price(Budget& budget) override {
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
    while (!ended && (patience_ > 0 || (result_.patterns.empty() && knapsack_.found().empty()))) {
      if (budget.exhausted()) {
        return std::nullopt;
      }
      Budget share = budget.part(10'000);
      ended = knapsack_.search(share);
      budget.spend(share.spent());
      patience_ -= share.spent();
    }
    for (const std::vector<TypeIndex>& leaders : knapsack_.found()) {
      result_.patterns.push_back(batch_of(leaders));
    }
    if (ended) {
      prove(knapsack_.best_worth());
    }
    return std::move(result_);
  }

  bool refine() override { return false; }

  void decide(std::span<const Decision> decisions) override {
    reset_decisions();
    matrix_ = original_;
    is_decided_ = !decisions.empty();
    for (const Decision& decision : decisions) {
      const auto a = static_cast<TypeIndex>(decision.choice >> 32U);
      const auto b = static_cast<TypeIndex>(decision.choice);
      if (decision.taken) {
        merge(leader_[a], leader_[b]);
      } else {
        matrix_.part(leader_[a], leader_[b]);
        apart_from_[a].push_back(b);
      }
    }
  }

  void list_choices(const Pattern& pattern, std::vector<Choice>& choices) const override {
    for (const Pattern::Member& a : pattern.members) {
      for (const Pattern::Member& b : pattern.members) {
        if (a.type < b.type && leader_[a.type] == a.type && leader_[b.type] == b.type) {
          choices.push_back(choice_of(a.type, b.type));
        }
      }
    }
  }

  [[nodiscard]] std::optional<Choice> any_undecided_choice() const override {
    const Instance& orders = types_.sample();
    for (TypeIndex a = 0; a < types_.size(); ++a) {
      for (TypeIndex b = a + 1; b < types_.size() && leader_[a] == a; ++b) {
        if (leader_[b] == b && matrix_.compatible(a, b) &&
            load_of(a) + load_of(b) <= orders.capacity &&
            together_[a].size() + together_[b].size() <= orders.orders_per_batch) {
          return choice_of(a, b);
        }
      }
    }
    return std::nullopt;
  }

  std::vector<Pattern> decided_patterns() override {
    std::vector<Pattern> patterns;
    for (const std::vector<TypeIndex>& tied : together_) {
      if (tied.size() > 1) {
        patterns.push_back(single_batch(tied));
      }
    }
    return patterns;
  }

  [[nodiscard]] std::string cases_line(Choice choice) const override {
    return "pair-cases " + std::to_string(choice >> 32U) + " " +
           std::to_string(static_cast<TypeIndex>(choice));
  }

  /// No batch has two leaders.
  [[nodiscard]] std::shared_ptr<const Argument> settled_argument() const override {
    auto values = std::make_shared<PieceValues>();
    values->worths = {1};
    for (TypeIndex type = 0; type < types_.size(); ++type) {
      values->of_amounts.push_back(leader_[type] == type ? 1 : 0);
    }
    return values;
  }

 private:
  using Worth = ConflictKnapsack::Worth;
  /// Leaves out batches that gain only by the rounding of duals.
  static constexpr Worth kFloor = ConflictKnapsack::kUnit + (ConflictKnapsack::kUnit >> 19);

  static Choice choice_of(TypeIndex a, TypeIndex b) { return (Choice{a} << 32U) | b; }

  /// Farley's bound, given that no batch is worth more than `best`.
  void prove(Worth best) {
    const OrderIndex orders = types_.instance().size();
    Certificate::Cover cover{std::vector<Wide>(orders), {best}};
    result_.estimate = orders;
    result_.weights.values.resize(is_decided_ ? 0 : orders);
    for (const ConflictKnapsack::Item& item : items_) {
      for (const OrderIndex order : types_.orders(item.type)) {
        cover.values[order] = item.worth;
        result_.estimate -= static_cast<double>(item.worth) / static_cast<double>(best);
        if (!is_decided_) {
          result_.weights.values[order] = Wide{item.worth} * kBatchWeight / best;
        }
      }
    }
    auto values = std::make_shared<PieceValues>(types_.instance(), cover);
    values->of_amounts = cover.values;
    result_.weights.argument = cover.argument = std::move(values);
    result_.cover = std::move(cover);
  }

  void reset_decisions() {
    together_.resize(types_.size());
    apart_from_.resize(types_.size());
    leader_.resize(types_.size());
    marked_.assign(types_.size(), false);
    for (TypeIndex type = 0; type < types_.size(); ++type) {
      together_[type].assign(1, type);
      apart_from_[type].clear();
      leader_[type] = type;
    }
    total_bonus_ = 0;
  }

  void merge(TypeIndex leader, TypeIndex joining) {
    for (const TypeIndex type : std::exchange(together_[joining], {})) {
      together_[leader].push_back(type);
      leader_[type] = leader;
    }
    for (TypeIndex other = 0; other < types_.size(); ++other) {
      if (!matrix_.compatible(joining, other)) {
        matrix_.part(leader, other);
      }
    }
    ++total_bonus_;
  }

  /// Makes the master keep tied orders together, although its rows allow any order to stay alone.
  [[nodiscard]] BatchCount bonus_of(TypeIndex leader) const {
    return std::max<BatchCount>(0, std::ssize(together_[leader]) - 1);
  }

  [[nodiscard]] Quantity load_of(TypeIndex leader) const {
    Quantity load = 0;
    for (const TypeIndex type : together_[leader]) {
      load += types_.sample().quantities[type];
    }
    return load;
  }

  [[nodiscard]] Pattern batch_of(std::span<const TypeIndex> leaders) const {
    std::vector<TypeIndex> members;
    for (const TypeIndex leader : leaders) {
      members.insert(members.end(), together_[leader].begin(), together_[leader].end());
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
      result_.patterns.push_back(batch_of(knapsack_.found().back()));
      for (const TypeIndex leader : knapsack_.found().back()) {
        covered_[leader] = true;
      }
    }
  }

  const OrderTypes& types_;
  const TypeMatrix& original_;
  /// Between leaders, under the decisions.
  TypeMatrix matrix_;
  ConflictKnapsack knapsack_;

  /// Empty but for leaders.
  std::vector<std::vector<TypeIndex>> together_;
  std::vector<TypeIndex> leader_;
  std::vector<std::vector<TypeIndex>> apart_from_;
  BatchCount total_bonus_ = 0;
  bool is_decided_ = false;
  std::vector<bool> marked_;

  std::vector<ConflictKnapsack::Item> items_;
  std::vector<bool> covered_;
  std::size_t next_seed_ = 0;
  Work patience_ = 0;
  PricingResult result_;
};

}  // namespace

std::unique_ptr<ExactPricer> make_bin_pricer(const OrderTypes& types, const TypeMatrix& matrix) {
  return std::make_unique<BinPricer>(types, matrix);
}

}  // namespace lotpack

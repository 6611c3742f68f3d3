#include "colgen/pricing/tree_relaxation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "colgen/pricing/tree_pricing.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// A tree gives an order at most one mixed batch for each partner. The batches beyond those are
/// pure in every tree, and are left out.
std::vector<BatchCount> batches_in_play(const OrderTypes& types, const Links& links) {
  const Instance& sample = types.sample();
  std::vector<BatchCount> batches;
  std::vector<TypeIndex> counted_for(types.size(), kNoOrder);
  for (TypeIndex type = 0; type < types.size(); ++type) {
    BatchCount partners = 0;
    for (const LinkIndex link : links.at(type)) {
      for (const TypeIndex other : links.members(link)) {
        if (std::exchange(counted_for[other], type) != type) {
          partners += types.demand()[other] - (other == type ? 1 : 0);
        }
      }
    }
    batches.push_back(
        std::min(batches_for(sample.quantities[type], sample.capacity), partners + 1));
  }
  return batches;
}

class TreeRelaxation final : public Relaxation {
 public:
  TreeRelaxation(const OrderTypes& types, const Links& links, std::vector<BatchCount> batches,
                 bool elastic)
      : types_(types),
        links_(links),
        batches_(std::move(batches)),
        finest_grid_(std::min<Quantity>(kFinestGrid, kMostRoom / std::ranges::max(batches_))),
        elastic_(elastic),
        filler_({}),
        pricing_(types, links, filler_.sizes(), leeways_),
        bonuses_(links.size(), 0) {
    set_grid(elastic ? kFirstElasticGrid
                     : std::clamp<Quantity>(std::bit_ceil(types.instance().size()), 128, 256));
  }

  bool adopt(Group& group) override {
    for (std::uint32_t at = 1; at < group.size(); ++at) {
      Group::Member& member = group.members[at];
      if (member.batch == at && member.link == kNoLink) {
        member.link = links_.find(group, at);
        if (member.link == kNoLink) {
          return false;
        }
      }
    }
    group.saving = filler_.saving(group);
    return true;
  }

  std::optional<double> gain(const Group& group) override {
    BatchCount sum = group.saving;
    for (const Group::Member& member : group.members) {
      const std::int32_t bonus = member.link == kNoLink ? 0 : bonuses_[member.link];
      if (bonus == TreePricing::kBanned) {
        return std::nullopt;
      }
      sum += bonus;
    }
    return static_cast<double>(sum);
  }

  [[nodiscard]] BatchCount total_bonus() const override { return total_bonus_; }

  void start(std::span<const double> prices, double useful_below, int effort) override {
    std::vector<std::int32_t> whole;
    for (const double price : prices) {
      const double bounded = std::clamp<double>(price, 0, TreePricing::kMostBatches);
      whole.push_back(static_cast<std::int32_t>(std::ceil(bounded * TreePricing::kUnit)));
    }
    useful_below_ = useful_below;
    pricing_.start(whole, bonuses_, (types_.has_twins() ? 16 : 8) << effort);
  }

  std::optional<Pricing> price(Budget& budget) override {
    while (!pricing_.settled() && !pricing_.overflowed() && !hopeless()) {
      if (!pricing_.pass(budget)) {
        return std::nullopt;
      }
    }
    Pricing result{std::move(pricing_.found()), std::move(pricing_.gains())};
    for (Group& group : result.groups) {
      adopt(group);
    }
    if (pricing_.settled()) {
      result.most_saving = total_price() / TreePricing::kUnit - total_bonus_;
      result.estimate = estimate();
      for (const std::int32_t price : pricing_.prices()) {
        result.prices.push_back(static_cast<double>(price) / TreePricing::kUnit);
      }
      if (!decided_) {
        result.costs = costs();
      }
    }
    return result;
  }

  bool refine() override {
    const Quantity grid = filler_.sizes().capacity;
    if (grid >= std::min(finest_grid_, types_.sample().capacity)) {
      return false;
    }
    set_grid(4 * grid);
    return true;
  }

  void decide(std::span<const Decision> decisions) override {
    std::ranges::fill(bonuses_, 0);
    total_bonus_ = 0;
    decided_ = !decisions.empty();
    for (const Decision& decision : decisions) {
      // More than a plan can gain by leaving the link out of its forest.
      const auto bonus = static_cast<std::int32_t>(members(decision.choice).size());
      bonuses_[decision.choice] = decision.taken ? bonus : TreePricing::kBanned;
      total_bonus_ += decision.taken ? bonus : 0;
    }
    ban_cycles();
  }

  void list_choices(const Group& group, std::vector<Choice>& choices) const override {
    for (const Group::Member& member : group.members) {
      if (member.link != kNoLink && bonuses_[member.link] == 0) {
        choices.push_back(member.link);
      }
    }
  }

  [[nodiscard]] std::optional<Choice> any_open_choice() const override {
    const auto open = std::ranges::find(bonuses_, 0);
    return open == bonuses_.end() ? std::nullopt : std::optional<Choice>(open - bonuses_.begin());
  }

  std::vector<Group> decided_groups() override {
    std::vector<Group> groups;
    std::vector<bool> placed(links_.size(), false);
    std::vector<TypeIndex> children;
    for (LinkIndex first = 0; first < links_.size(); ++first) {
      if (bonuses_[first] <= 0 || placed[first]) {
        continue;
      }
      Group& group = groups.emplace_back(Group{{{members(first).front()}}});
      for (std::uint32_t at = 0; at < group.size(); ++at) {
        const TypeIndex type = group.members[at].type;
        for (const LinkIndex link : links_.at(type)) {
          if (bonuses_[link] > 0 && !placed[link]) {
            placed[link] = true;
            links_.list_children(link, type, children);
            group.attach(at, children, link);
          }
        }
      }
      adopt(group);
    }
    return groups;
  }

 private:
  static constexpr Quantity kFirstElasticGrid = 32;
  static constexpr Quantity kFinestGrid = 1 << 13;
  static constexpr Quantity kMostRoom = 1 << 16;

  [[nodiscard]] std::span<const TypeIndex> members(Choice link) const {
    return links_.members(static_cast<LinkIndex>(link));
  }

  /// Rounding quantities down keeps every tree's saving, or raises it. Leeway does too: the
  /// amounts in given batches are a flow, so the true ones are a mean of some that lie on the grid,
  /// and over those each order's fees are no more than its credit.
  void set_grid(Quantity wanted) {
    const Instance& sample = types_.sample();
    const Quantity grid = sample.capacity <= std::min(wanted + wanted / 2, finest_grid_)
                              ? sample.capacity
                              : std::min(wanted, finest_grid_);
    Sizes sizes{grid, {}, {}, batches_};
    leeways_.assign(types_.size(), {});
    for (TypeIndex type = 0; type < types_.size(); ++type) {
      const Wide scaled = Wide{remainder_of(sample.quantities[type], sample.capacity)} * grid;
      Quantity quantity =
          (batches_[type] - 1) * grid + static_cast<Quantity>(scaled / sample.capacity);
      if (const Wide cut = scaled % sample.capacity;
          elastic_ && cut > 0 && !sample.is_whole(type)) {
        const Quantity fee = TreePricing::kUnit / grid;
        const Wide credit = fee - fee * cut / sample.capacity;
        leeways_[type] = {static_cast<std::int32_t>(fee), static_cast<std::int32_t>(credit)};
        ++quantity;
      }
      sizes.quantities.push_back(quantity);
      sizes.smallest_pieces.push_back(sample.is_whole(type) ? std::max<Quantity>(quantity, 1) : 1);
    }
    filler_ = GroupFiller(std::move(sizes));
  }

  /// Bans each open link with two members in one tree of taken links.
  void ban_cycles() {
    for (const Group& tree : decided_groups()) {
      std::vector<LinkIndex> touching;
      for (const Group::Member& member : tree.members) {
        const std::span<const LinkIndex> around = links_.at(member.type);
        touching.insert(touching.end(), around.begin(), around.end());
      }
      std::sort(touching.begin(), touching.end());
      for (std::size_t at = 1; at < touching.size(); ++at) {
        if (touching[at] == touching[at - 1] && bonuses_[touching[at]] == 0) {
          bonuses_[touching[at]] = TreePricing::kBanned;
        }
      }
    }
  }

  [[nodiscard]] std::int64_t total_price() const {
    std::int64_t total = 0;
    for (TypeIndex type = 0; type < types_.size(); ++type) {
      total += std::int64_t{pricing_.prices()[type]} * types_.demand()[type];
    }
    return total;
  }

  /// An order whose price is above its own batches can be left out of any set, so it costs 0.
  [[nodiscard]] OrderCosts costs() const {
    static_assert(kBatchCost % TreePricing::kUnit == 0);
    const Instance& instance = types_.instance();
    OrderCosts costs;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Cost alone = batches_for(instance.quantities[order], instance.capacity) * kBatchCost;
      const Cost price =
          pricing_.prices()[types_.type_of(order)] * (kBatchCost / TreePricing::kUnit);
      costs.push_back(std::max<Cost>(alone - price, 0));
    }
    return costs;
  }

  [[nodiscard]] double estimate() const {
    return static_cast<double>(total_price()) / TreePricing::kUnit -
           static_cast<double>(total_bonus_);
  }

  /// Prices only rise, so more passes could give more columns but no useful bound.
  bool hopeless() {
    return pricing_.passes() >= 2 && 8 * pricing_.found().size() > types_.size() &&
           estimate() >= useful_below_;
  }

  const OrderTypes& types_;
  const Links& links_;
  std::vector<BatchCount> batches_;
  Quantity finest_grid_;
  bool elastic_;
  GroupFiller filler_;
  std::vector<TreePricing::Leeway> leeways_;
  TreePricing pricing_;
  std::vector<std::int32_t> bonuses_;
  BatchCount total_bonus_ = 0;
  bool decided_ = false;
  double useful_below_ = 0;
};

std::unique_ptr<Relaxation> make_relaxation(const OrderTypes& types, const Links& links,
                                            bool elastic) {
  if (!links.complete()) {
    return nullptr;
  }
  std::vector<BatchCount> batches = batches_in_play(types, links);
  if (std::ranges::max(batches) > TreePricing::kMostBatches) {
    return nullptr;
  }
  return std::make_unique<TreeRelaxation>(types, links, std::move(batches), elastic);
}

}  // namespace

std::unique_ptr<Relaxation> make_tree_relaxation(const OrderTypes& types, const Links& links) {
  return make_relaxation(types, links, false);
}

std::unique_ptr<Relaxation> make_elastic_relaxation(const OrderTypes& types, const Links& links) {
  return make_relaxation(types, links, true);
}

}  // namespace lotpack

#include "colgen/trees/tree_pricer.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "colgen/patterns/vessel_trees.hpp"
#include "colgen/trees/tree_labelling.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// A tree gives an order at most one mixed batch for each partner. The batches beyond those are
/// pure in every tree, and are left out if there is no vessel to choose for them.
std::vector<BatchCount> batches_in_play(const OrderTypes& types, const Hypergraph& hypergraph) {
  const Instance& sample = types.sample();
  std::vector<BatchCount> batches;
  std::vector<TypeIndex> counted_for(types.size(), kNoOrder);
  for (TypeIndex type = 0; type < types.size(); ++type) {
    BatchCount partners = 0;
    for (const EdgeIndex edge : hypergraph.at(type)) {
      for (const TypeIndex other : hypergraph.members(edge)) {
        if (std::exchange(counted_for[other], type) != type) {
          partners += types.demand()[other] - (other == type ? 1 : 0);
        }
      }
    }
    const BatchCount alone = batches_for(sample.quantities[type], sample.capacity);
    batches.push_back(sample.is_plain() ? std::min(alone, partners + 1) : alone);
  }
  return batches;
}

/// In the units of the labelling, where the dearest vessel costs one batch.
std::int32_t scaled_cost(const Instance& instance, VesselIndex vessel) {
  return static_cast<std::int32_t>(
      batches_for(Wide{instance.cost_of(vessel)} * TreeLabelling::kUnit, dearest_cost(instance)));
}

std::vector<std::int32_t> scaled_costs(const Instance& instance) {
  std::vector<std::int32_t> costs(instance.loads.vessel_count());
  for (VesselIndex vessel = 0; vessel < costs.size(); ++vessel) {
    costs[vessel] = scaled_cost(instance, vessel);
  }
  return costs;
}

class TreePricer final : public ExactPricer {
 public:
  TreePricer(const OrderTypes& types, const Hypergraph& hypergraph, std::vector<BatchCount> batches,
             bool elastic, const TreeOrigin& origin)
      : types_(types),
        hypergraph_(hypergraph),
        batches_(std::move(batches)),
        finest_grid_(std::min<Quantity>(kFinestGrid, kMostRoom / std::ranges::max(batches_))),
        dearest_(static_cast<double>(dearest_cost(types.instance()))),
        elastic_(elastic),
        family_(std::make_shared<TreeFamily>(types, origin, scaled_costs(types.instance()))),
        filler_({}),
        pricing_(types, hypergraph, filler_.sizes(), leeways_, vessels_),
        bonuses_(hypergraph.size(), 0) {
    set_grid(elastic ? kFirstElasticGrid
                     : std::clamp<Quantity>(std::bit_ceil(types.instance().size()), 128, 256));
  }

  bool adopt(Pattern& pattern) override {
    for (std::uint32_t at = 1; at < pattern.size(); ++at) {
      Pattern::Member& member = pattern.members[at];
      if (member.batch == at && member.edge == kNoEdge) {
        member.edge = hypergraph_.find(pattern, at);
        if (member.edge == kNoEdge) {
          return false;
        }
      }
    }
    const Instance& instance = types_.instance();
    pattern.saving = instance.is_plain()                    ? filler_.saving(pattern)
                     : pour_into_vessels(instance, pattern) ? saving_in_vessels(instance, pattern)
                                                            : 0;
    return true;
  }

  std::optional<double> gain(const Pattern& pattern) override {
    BatchCount sum = 0;
    for (const Pattern::Member& member : pattern.members) {
      const std::int32_t bonus = member.edge == kNoEdge ? 0 : bonuses_[member.edge];
      if (bonus == TreeLabelling::kBanned) {
        return std::nullopt;
      }
      sum += bonus;
    }
    return static_cast<double>(sum) + static_cast<double>(pattern.saving) / dearest_;
  }

  [[nodiscard]] BatchCount total_bonus() const override { return total_bonus_; }

  void start(std::span<const double> duals, double useful_below, int effort) override {
    std::vector<std::int32_t> whole;
    for (const double dual : duals) {
      const double bounded = std::clamp<double>(dual, 0, TreeLabelling::kMostBatches);
      whole.push_back(static_cast<std::int32_t>(std::ceil(bounded * TreeLabelling::kUnit)));
    }
    useful_below_ = useful_below;
    pricing_.start(whole, bonuses_, (types_.has_twins() ? 16 : 8) << effort);
  }

  std::optional<PricingResult> price(Budget& budget) override {
    while (!pricing_.settled() && !pricing_.overflowed() && !hopeless()) {
      if (!pricing_.pass(budget)) {
        return std::nullopt;
      }
    }
    PricingResult result{std::move(pricing_.found()), std::move(pricing_.gains())};
    for (Pattern& pattern : result.patterns) {
      for (Pattern::VesselUse& use : pattern.vessels) {
        use.vessel = listed_vessels_[use.vessel];
      }
      pattern.saving = types_.instance().is_plain() ? filler_.saving(pattern)
                                                    : saving_in_vessels(types_.instance(), pattern);
    }
    if (pricing_.settled()) {
      result.cover = cover();
      result.estimate = estimate();
      for (const std::int32_t dual : pricing_.duals()) {
        result.duals.push_back(static_cast<double>(dual) / TreeLabelling::kUnit);
      }
      if (!decided_) {
        result.weights = {result.cover->values, result.cover->argument};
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
      // More than a plan can gain by leaving the edge out of its forest.
      const auto bonus = static_cast<std::int32_t>(members(decision.choice).size());
      bonuses_[static_cast<std::size_t>(decision.choice)] =
          decision.taken ? bonus : TreeLabelling::kBanned;
      total_bonus_ += decision.taken ? bonus : 0;
    }
    ban_cycles();
  }

  void list_choices(const Pattern& pattern, std::vector<Choice>& choices) const override {
    for (const Pattern::Member& member : pattern.members) {
      if (member.edge != kNoEdge && bonuses_[member.edge] == 0) {
        choices.push_back(member.edge);
      }
    }
  }

  [[nodiscard]] std::optional<Choice> any_undecided_choice() const override {
    const auto open = std::ranges::find(bonuses_, 0);
    return open == bonuses_.end() ? std::nullopt : std::optional<Choice>(open - bonuses_.begin());
  }

  std::vector<Pattern> decided_patterns() override {
    std::vector<Pattern> patterns;
    std::vector<bool> placed(hypergraph_.size(), false);
    std::vector<TypeIndex> children;
    for (EdgeIndex first = 0; first < hypergraph_.size(); ++first) {
      if (bonuses_[first] <= 0 || placed[first]) {
        continue;
      }
      Pattern& pattern = patterns.emplace_back(Pattern{{{members(first).front()}}});
      for (std::uint32_t at = 0; at < pattern.size(); ++at) {
        const TypeIndex type = pattern.members[at].type;
        for (const EdgeIndex edge : hypergraph_.at(type)) {
          if (bonuses_[edge] > 0 && !placed[edge]) {
            placed[edge] = true;
            hypergraph_.list_children(edge, type, children);
            pattern.attach(at, children, edge);
          }
        }
      }
      adopt(pattern);
    }
    return patterns;
  }

  [[nodiscard]] std::string cases_line(Choice choice) const override {
    return family_->cases_line(members(choice));
  }
  [[nodiscard]] Certificate enclosed(Certificate cases) const override {
    return TreeFamily::enclose(family_, cases);
  }

 private:
  static constexpr Quantity kFirstElasticGrid = 32;
  static constexpr Quantity kFinestGrid = 1 << 13;
  static constexpr Quantity kMostRoom = 1 << 16;

  [[nodiscard]] std::span<const TypeIndex> members(Choice edge) const {
    return hypergraph_.members(static_cast<EdgeIndex>(edge));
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
        const Quantity fee = TreeLabelling::kUnit / grid;
        const Wide credit = fee - fee * cut / sample.capacity;
        leeways_[type] = {static_cast<std::int32_t>(fee), static_cast<std::int32_t>(credit)};
        ++quantity;
      }
      sizes.quantities.push_back(quantity);
      sizes.smallest_pieces.push_back(sample.is_whole(type) ? std::max<Quantity>(quantity, 1) : 1);
    }
    filler_ = PatternFiller(std::move(sizes));
    list_vessels(grid);
  }

  /// Capacities are rounded up. A vessel is left out if another is as large and as cheap.
  void list_vessels(Quantity grid) {
    const Instance& sample = types_.sample();
    const auto label_of = [&](VesselIndex vessel) {
      const Wide scaled = Wide{sample.loads.vessels[vessel].capacity} * grid;
      return Label{static_cast<std::int32_t>(batches_for(scaled, sample.capacity)),
                   -scaled_cost(sample, vessel)};
    };
    std::vector<VesselIndex> all = all_orders(sample.loads.vessel_count());
    std::ranges::stable_sort(all, std::greater{}, [&](VesselIndex vessel) {
      return std::pair(label_of(vessel).room, label_of(vessel).value);
    });
    vessels_.clear();
    listed_vessels_.clear();
    for (const VesselIndex vessel : all) {
      if (vessels_.empty() || label_of(vessel).value > vessels_.front().value) {
        vessels_.insert(vessels_.begin(), label_of(vessel));
        listed_vessels_.insert(listed_vessels_.begin(), vessel);
      }
    }
  }

  /// Bans each undecided edge with two members in one tree of taken edges.
  void ban_cycles() {
    for (const Pattern& tree : decided_patterns()) {
      std::vector<EdgeIndex> touching;
      for (const Pattern::Member& member : tree.members) {
        const std::span<const EdgeIndex> around = hypergraph_.at(member.type);
        touching.insert(touching.end(), around.begin(), around.end());
      }
      std::sort(touching.begin(), touching.end());
      for (std::size_t at = 1; at < touching.size(); ++at) {
        if (touching[at] == touching[at - 1] && bonuses_[touching[at]] == 0) {
          bonuses_[touching[at]] = TreeLabelling::kBanned;
        }
      }
    }
  }

  [[nodiscard]] std::int64_t total_dual() const {
    std::int64_t total = 0;
    for (TypeIndex type = 0; type < types_.size(); ++type) {
      total += std::int64_t{pricing_.duals()[type]} * types_.demand()[type];
    }
    return total;
  }

  /// An order's value is its own batches, less its dual. One whose dual is above those can be left
  /// out of any set, unless a decision holds it there.
  [[nodiscard]] Certificate::Cover cover() const {
    static_assert(kBatchWeight % TreeLabelling::kUnit == 0);
    const Instance& instance = types_.instance();
    Certificate::Cover cover{{}, {}, Wide{total_bonus_} * kBatchWeight};
    for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
      cover.worths.push_back(scaled_cost(instance, vessel) * (kBatchWeight / TreeLabelling::kUnit));
    }
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Wide value =
          Wide{batches_for(instance.quantities[order], instance.capacity)} * kBatchWeight -
          pricing_.duals()[types_.type_of(order)] * (kBatchWeight / TreeLabelling::kUnit);
      cover.values.push_back(decided_ ? value : std::max<Wide>(value, 0));
    }
    const Quantity grid = filler_.sizes().capacity;
    const auto fee = static_cast<std::int32_t>(elastic_ ? TreeLabelling::kUnit / grid : 0);
    cover.argument = TreeFamily::argument(family_, grid, fee, pricing_.duals());
    return cover;
  }

  [[nodiscard]] double estimate() const {
    return static_cast<double>(total_dual()) / TreeLabelling::kUnit -
           static_cast<double>(total_bonus_);
  }

  /// Duals only rise, so more passes could give more columns but no useful bound.
  bool hopeless() {
    return pricing_.passes() >= 2 && 8 * pricing_.found().size() > types_.size() &&
           estimate() >= useful_below_;
  }

  const OrderTypes& types_;
  const Hypergraph& hypergraph_;
  std::vector<BatchCount> batches_;
  Quantity finest_grid_;
  double dearest_;
  bool elastic_;
  std::shared_ptr<const TreeFamily> family_;
  PatternFiller filler_;
  std::vector<TreeLabelling::Leeway> leeways_;
  Labels vessels_;
  std::vector<VesselIndex> listed_vessels_;
  TreeLabelling pricing_;
  std::vector<std::int32_t> bonuses_;
  BatchCount total_bonus_ = 0;
  bool decided_ = false;
  double useful_below_ = 0;
};

std::unique_ptr<ExactPricer> make_pricer(const OrderTypes& types, const Hypergraph& hypergraph,
                                         bool elastic, const TreeOrigin& origin) {
  if (!hypergraph.complete()) {
    return nullptr;
  }
  std::vector<BatchCount> batches = batches_in_play(types, hypergraph);
  if (std::ranges::max(batches) >
      (types.instance().is_plain() ? TreeLabelling::kMostBatches : kMostBatchesInVesselTrees)) {
    return nullptr;
  }
  return std::make_unique<TreePricer>(types, hypergraph, std::move(batches), elastic, origin);
}

}  // namespace

std::unique_ptr<ExactPricer> make_tree_pricer(const OrderTypes& types, const Hypergraph& hypergraph,
                                              const TreeOrigin& origin) {
  return make_pricer(types, hypergraph, false, origin);
}

std::unique_ptr<ExactPricer> make_elastic_pricer(const OrderTypes& types,
                                                 const Hypergraph& hypergraph,
                                                 const TreeOrigin& origin) {
  return make_pricer(types, hypergraph, true, origin);
}

}  // namespace lotpack

#include "colgen/trees/labelled_trees.hpp"

#include <algorithm>
#include <limits>

#include "colgen/patterns/vessel_trees.hpp"
#include "colgen/trees/tree_pricer.hpp"

namespace lotpack {
namespace {

class LabelledTrees final : public HeuristicPricer {
 public:
  LabelledTrees(const OrderTypes& types, const Hypergraph& hypergraph)
      : types_(types), hypergraph_(hypergraph), pricer_(make_tree_pricer(types, hypergraph)) {}

  void prepare(const Request& request, Budget& budget) override {
    constexpr int kMostTries = 3;
    // More than any order saves, so that none that is used up is a root.
    constexpr double kDualOfUsed = 64;
    found_.assign(types_.size(), {});
    if (!pricer_ || request.effort > 0) {
      return;
    }
    std::vector<double> duals(types_.size(), kDualOfUsed);
    for (const TypeIndex type : request.types) {
      duals[type] = request.duals[type] + request.member_charge;
    }
    bans_.clear();
    for (EdgeIndex edge = 0; edge < hypergraph_.size(); ++edge) {
      if (std::ranges::any_of(hypergraph_.members(edge),
                              [&](TypeIndex type) { return (*request.left)[type] == 0; })) {
        bans_.push_back({edge, false});
      }
    }
    budget.spend(2 * Work{hypergraph_.size()});
    for (int tries = 0; tries < kMostTries && needs_another_try(duals, budget); ++tries) {
    }
  }

  std::optional<Pattern> best_with(TypeIndex type, Budget& /*budget*/) override {
    return std::move(found_[type]);
  }

 private:
  bool needs_another_try(std::span<const double> duals, Budget& budget) {
    pricer_->decide(bans_);
    pricer_->start(duals, -std::numeric_limits<double>::infinity(), 0);
    Budget own = budget.subtask(kEndlessWork);
    std::optional<PricingResult> pricing = pricer_->price(own);
    budget.spend(own.spent());
    if (!pricing) {
      return false;
    }
    const std::size_t bans = bans_.size();
    std::size_t real = 0;
    for (Pattern& pattern : pricing->patterns) {
      budget.spend(20 * Work{pattern.size()});
      if (!ban_return(pattern) && pour_into_vessels(types_.instance(), pattern)) {
        ++real;
        const auto home = std::ranges::find_if(
            pattern.members, [&](const Pattern::Member& member) { return !found_[member.type]; });
        if (home != pattern.members.end()) {
          const TypeIndex type = home->type;
          found_[type] = std::move(pattern);
        }
      }
    }
    return bans_.size() - bans > 2 * real;
  }

  /// Returns whether an order comes twice.
  bool ban_return(const Pattern& pattern) {
    seen_.assign(types_.size(), false);
    for (const Pattern::Member& member : pattern.members) {
      if (seen_[member.type]) {
        bans_.push_back({pattern.members[member.batch].edge, false});
        return true;
      }
      seen_[member.type] = true;
    }
    return false;
  }

  const OrderTypes& types_;
  const Hypergraph& hypergraph_;
  std::unique_ptr<ExactPricer> pricer_;
  std::vector<Decision> bans_;
  /// Each at one of its members.
  std::vector<std::optional<Pattern>> found_;
  std::vector<bool> seen_;
};

}  // namespace

std::unique_ptr<HeuristicPricer> make_labelled_trees(const OrderTypes& types,
                                                     const Hypergraph& hypergraph) {
  return std::make_unique<LabelledTrees>(types, hypergraph);
}

}  // namespace lotpack

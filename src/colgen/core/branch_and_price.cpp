#include "colgen/core/branch_and_price.hpp"

#include <utility>

namespace lotpack {

BranchAndPrice::BranchAndPrice(Formulation* proving, Formulation& diving, const Stakes& stakes,
                               const PlanReceiver& receiver, int patience, std::uint64_t seed)
    : proving_(proving),
      diving_(diving),
      stakes_(stakes),
      tree_(proving != nullptr ? *proving : diving, stakes, receiver),
      dive_(diving, stakes, receiver, seed),
      patience_(patience),
      steps_(search()) {
  if (proving == nullptr) {
    tree_.never_branch();
  }
}

Resumable BranchAndPrice::metered(Resumable step, Work& work) const {
  for (;;) {
    const Work before = stakes_.budget->spent();
    const bool goes_on = step.advance();
    work += 1000 + stakes_.budget->spent() - before;
    if (!goes_on) {
      break;
    }
    co_await std::suspend_always{};
  }
}

/// Most dives are greedy with some chance in them. Every fourth looks at more choices.
Resumable BranchAndPrice::dive(int number) {
  constexpr int kMostDiscrepancies = 2;
  const std::vector<BranchDecision> guide = tree_.visit_leaf();
  diving_.decide(std::span(guide).first(number % 3 == 0 ? 0 : guide.size()));
  Dive::Style style;
  style.discrepancies = number % 4 == 3 ? std::min(1 + number / 8, kMostDiscrepancies) : 0;
  style.most_steps = 100 + 25 * std::min(number, 1000);
  style.noise = number == 0 ? 0 : 0.15;
  style.held_back = number % 2 == 1 ? 1 + number % 3 : 0;
  co_await dive_.run(style);
}

Resumable BranchAndPrice::search() {
  Work tree_work = 0;
  for (int dives = 0, fruitless = 0;
       std::max(stakes_.known, tree_.proof().bound()) < stakes_.best;) {
    if (const std::optional<Plan> plan = std::exchange(offered_, std::nullopt)) {
      diving_.offer(*plan);
      if (proving_ != nullptr && proving_ != &diving_) {
        proving_->offer(*plan);
      }
    }
    const bool can_branch = tree_.can_branch();
    // The more dives have failed, the more of the work goes to the tree.
    const bool dives_next =
        !can_branch || (fruitless < patience_ && dive_work_ * (1 + fruitless / 4) < tree_work);
    if (!dives_next) {
      Resumable step = metered(tree_.step(), tree_work);
      co_await step;
    } else if (fruitless < patience_) {
      const Cost before = stakes_.best;
      Resumable step = metered(dive(dives++), dive_work_);
      co_await step;
      fruitless = stakes_.best < before ? 0 : fruitless + 1;
    } else if (tree_.has_inner_nodes()) {
      tree_.visit_leaf();
    } else {
      break;
    }
    if (!stakes_.budget->spend(200)) {
      co_await std::suspend_always{};
    }
  }
}

}  // namespace lotpack

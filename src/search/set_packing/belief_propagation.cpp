#include "search/set_packing/belief_propagation.hpp"

#include <numeric>

#include "util/gather.hpp"
#include "util/repeatable_math.hpp"

namespace lotpack {

BeliefPropagation::BeliefPropagation(const PackingCandidates& pool, std::vector<double> prices,
                                     double sharpness)
    : first_prices_(std::move(prices)),
      sharpness_(sharpness),
      links_(pool.member_count()),
      link_starts_(first_prices_.size() + 1),
      totals_(first_prices_.size(), 1) {
  const auto weight_of = [&](double profit) {
    return repeatable_exp(std::clamp(sharpness * profit, -40.0, 40.0));
  };
  for (const double price : first_prices_) {
    alone_weights_.push_back(weight_of(-price));
  }
  for (std::uint32_t tree = 0; tree < pool.size(); ++tree) {
    double profit = pool.saved(tree);
    for (const OrderIndex order : pool.orders(tree)) {
      profit -= first_prices_[order];
      ++link_starts_[order];
    }
    odds_.push_back(weight_of(profit));
  }
  std::partial_sum(link_starts_.begin(), link_starts_.end(), link_starts_.begin());
  for (std::uint32_t tree = pool.size(); tree-- > 0;) {
    for (const OrderIndex order : pool.orders(tree)) {
      links_[--link_starts_[order]].tree = tree;
    }
  }
}

void BeliefPropagation::sweep(double cavity, double reinforcement, Budget& budget) {
  constexpr double kRange = 1e25;
  for (OrderIndex order = 0; order < totals_.size() && !budget.halted(); ++order) {
    const std::span<Link> links(links_.data() + link_starts_[order],
                                links_.data() + link_starts_[order + 1]);
    const double alone = alone_weights_[order];
    double total = alone;
    for (const Link& link : links) {
      total += odds_[link.tree] * link.rivals;
    }
    totals_[order] = total;
    for (Link& link : links) {
      const double weight = odds_[link.tree] * link.rivals;
      link.rivals = std::clamp(total - cavity * weight, alone, kRange);
      odds_[link.tree] = weight / link.rivals;
    }
  }
  for (double& odds : odds_) {
    odds = std::clamp(odds * (1 + reinforcement * odds / (1 + cavity * odds)), 1e-200, 1e100);
  }
  budget.spend(static_cast<Work>(links_.size()));
}

std::vector<double> BeliefPropagation::prices() const {
  std::vector<double> prices = first_prices_;
  for (OrderIndex order = 0; order < prices.size(); ++order) {
    prices[order] = std::max(0.0, prices[order] + repeatable_log(totals_[order]) / sharpness_);
  }
  return prices;
}

std::vector<std::uint32_t> BeliefPropagation::ranking() const {
  std::vector<std::uint32_t> trees = all_orders(static_cast<OrderIndex>(odds_.size()));
  std::ranges::stable_sort(trees, std::greater{}, [&](std::uint32_t tree) { return odds_[tree]; });
  return trees;
}

}  // namespace lotpack

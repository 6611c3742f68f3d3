#include "search/set_packing/packing_annealer.hpp"

#include <algorithm>
#include <cmath>

namespace lotpack {

PackingAnnealer::PackingAnnealer(const PackingCandidates& pool, OrderIndex order_count,
                                 std::span<const std::uint32_t> ranking)
    : pool_(pool), trees_of_(order_count), holders_(order_count, kNoTree) {
  for (const std::uint32_t tree : ranking) {
    for (const OrderIndex order : pool.orders(tree)) {
      trees_of_[order].push_back(tree);
    }
    if (is_free(tree)) {
      take(tree);
    }
  }
}

void PackingAnnealer::walk(double temperature, Random& random, Budget& budget) {
  while (budget.spend(3) && pool_.size() > 0) {
    const std::uint32_t tree = random.below(pool_.size());
    if (holders_[pool_.orders(tree).front()] != tree) {
      budget.spend(try_tree(tree, temperature, random));
    }
  }
}

std::vector<std::uint32_t> PackingAnnealer::packing() const {
  std::vector<std::uint32_t> trees;
  for (OrderIndex order = 0; order < holders_.size(); ++order) {
    if (holders_[order] != kNoTree && pool_.orders(holders_[order]).front() == order) {
      trees.push_back(holders_[order]);
    }
  }
  return trees;
}

bool PackingAnnealer::is_free(std::uint32_t tree) const {
  return std::ranges::all_of(pool_.orders(tree),
                             [&](OrderIndex order) { return holders_[order] == kNoTree; });
}

void PackingAnnealer::take(std::uint32_t tree) {
  for (const OrderIndex order : pool_.orders(tree)) {
    holders_[order] = tree;
  }
  saving_ += pool_.saved(tree);
}

void PackingAnnealer::drop(std::uint32_t tree) {
  for (const OrderIndex order : pool_.orders(tree)) {
    holders_[order] = kNoTree;
  }
  saving_ -= pool_.saved(tree);
}

Work PackingAnnealer::try_tree(std::uint32_t tree, double temperature, Random& random) {
  const BatchCount before = saving_;
  Work work = 0;
  dropped_.clear();
  for (const OrderIndex order : pool_.orders(tree)) {
    if (holders_[order] != kNoTree) {
      dropped_.push_back(holders_[order]);
      drop(holders_[order]);
    }
  }
  take(tree);
  taken_.assign(1, tree);
  for (const std::uint32_t gone : dropped_) {
    for (const OrderIndex order : pool_.orders(gone)) {
      work += 3;
      const std::vector<std::uint32_t>& trees = trees_of_[order];
      for (std::size_t at = 0; at < trees.size() && holders_[order] == kNoTree; ++at, ++work) {
        if (is_free(trees[at])) {
          take(trees[at]);
          taken_.push_back(trees[at]);
        }
      }
    }
  }
  const auto loss = static_cast<double>(before - saving_);
  if (loss > 0 && random.fraction() >= std::exp(-loss / temperature)) {
    std::ranges::for_each(taken_, [&](std::uint32_t added) { drop(added); });
    std::ranges::for_each(dropped_, [&](std::uint32_t gone) { take(gone); });
  }
  return work;
}

}  // namespace lotpack

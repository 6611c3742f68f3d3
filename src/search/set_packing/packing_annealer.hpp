// Simulated annealing on a packing of pooled trees. A move takes one tree, drops those that it
// meets, and fills the gaps with any that fit. So it changes many links at once, where single links
// would each have to be right by chance.
#pragma once

#include <span>
#include <vector>

#include "search/set_packing/packing_candidates.hpp"
#include "util/budget.hpp"
#include "util/random.hpp"

namespace lotpack {

class PackingAnnealer {
 public:
  /// Starts with each tree of `ranking` that meets none before it, and fills gaps in that sequence
  /// too. `pool` must outlive the walk.
  PackingAnnealer(const PackingCandidates& pool, OrderIndex order_count,
                  std::span<const std::uint32_t> ranking);

  /// `temperature` is in batches.
  void walk(double temperature, Random& random, Budget& budget);

  [[nodiscard]] std::vector<std::uint32_t> packing() const;
  [[nodiscard]] BatchCount saving() const { return saving_; }

 private:
  static constexpr std::uint32_t kNoTree = std::numeric_limits<std::uint32_t>::max();

  [[nodiscard]] bool is_free(std::uint32_t tree) const;
  void take(std::uint32_t tree);
  void drop(std::uint32_t tree);
  Work try_tree(std::uint32_t tree, double temperature, Random& random);

  const PackingCandidates& pool_;
  std::vector<std::vector<std::uint32_t>> trees_of_;
  std::vector<std::uint32_t> holders_;
  BatchCount saving_ = 0;
  std::vector<std::uint32_t> dropped_;
  std::vector<std::uint32_t> taken_;
};

}  // namespace lotpack

// Draws the batches of a plan that a dive packs again. Only batches that cost more than their
// orders weigh leave something to gain, so a draw starts from those, and spreads to the batches of
// compatible orders.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bound/dual_weights.hpp"
#include "model/compatibility/partner_index.hpp"
#include "util/random.hpp"

namespace lotpack {

class PartDraw {
 public:
  /// `instance` must outlive the draw. With `keeps_groups`, batches that share an order are drawn
  /// together, unless they are very many.
  PartDraw(const Instance& instance, bool keeps_groups, Random& random);

  /// `plan` must last until the next start. `weights` are in batches of the dearest vessel.
  void start(const Plan& plan, const DualWeights& weights);
  /// Entries of the plan with about `pieces` pieces, none of which was drawn since the start.
  std::vector<std::uint32_t> next(std::size_t pieces, Random& random);

 private:
  void form_blocks();
  [[nodiscard]] OrderIndex draw_partner(OrderIndex order, Random& random) const;

  const Instance& instance_;
  bool keeps_groups_;
  /// Its sizes are a random sequence. Not needed where all orders are compatible.
  std::optional<PartnerIndex> partners_;

  const Plan* plan_ = nullptr;
  std::vector<std::vector<std::uint32_t>> entries_of_;
  /// Entries that are drawn together are a block, which is listed at its first entry.
  std::vector<std::uint32_t> block_of_;
  std::vector<std::vector<std::uint32_t>> blocks_;
  std::vector<double> losses_so_far_;
};

}  // namespace lotpack

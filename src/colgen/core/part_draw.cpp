#include "colgen/core/part_draw.hpp"

#include <algorithm>
#include <utility>

#include "bound/least_costs.hpp"
#include "model/objective.hpp"
#include "util/disjoint_sets.hpp"

namespace lotpack {

PartDraw::PartDraw(const Instance& instance, bool keeps_groups, Random& random)
    : instance_(instance), keeps_groups_(keeps_groups), entries_of_(instance.size()) {
  if (!instance.compatibility.is_open()) {
    std::vector<Quantity> ranks(instance.size());
    std::iota(ranks.begin(), ranks.end(), 0);
    random.shuffle(ranks);
    partners_.emplace(instance.compatibility, ranks);
  }
}

void PartDraw::form_blocks() {
  constexpr std::uint32_t kMostEntries = 48;
  const auto count = static_cast<std::uint32_t>(plan_->entry_count());
  DisjointSets sets(count);
  std::vector<std::uint32_t> sizes(count, 1);
  for (OrderIndex order = 0; order < instance_.size() && keeps_groups_; ++order) {
    for (const std::uint32_t entry : entries_of_[order]) {
      const std::uint32_t a = sets.find(entry);
      const std::uint32_t b = sets.find(entries_of_[order].front());
      if (sizes[a] + sizes[b] <= kMostEntries && sets.join(a, b)) {
        sizes[std::min(a, b)] = sizes[a] + sizes[b];
      }
    }
  }
  block_of_.resize(count);
  blocks_.resize(count);
  for (std::uint32_t entry = 0; entry < count; ++entry) {
    blocks_[entry].clear();
    block_of_[entry] = sets.find(entry);
    blocks_[block_of_[entry]].push_back(entry);
  }
}

void PartDraw::start(const Plan& plan, const DualWeights& weights) {
  constexpr double kLeastLoss = 1e-3;
  plan_ = &plan;
  std::ranges::for_each(entries_of_, [](std::vector<std::uint32_t>& own) { own.clear(); });
  for (std::uint32_t entry = 0; entry < plan.entry_count(); ++entry) {
    for (const Piece& piece : plan[entry].pieces) {
      entries_of_[piece.order].push_back(entry);
    }
  }
  form_blocks();
  const auto dearest = static_cast<double>(usual_batch_cost(instance_));
  losses_so_far_.clear();
  double total = 0;
  for (const std::vector<std::uint32_t>& block : blocks_) {
    double loss = 0;
    for (const std::uint32_t entry : block) {
      double own = static_cast<double>(batch_cost(instance_, plan[entry])) / dearest;
      for (const auto [order, amount] : plan[entry].pieces) {
        own -= static_cast<double>(weights[order]) / kBatchWeight * static_cast<double>(amount) /
               static_cast<double>(instance_.quantities[order]);
      }
      loss += own * static_cast<double>(plan[entry].repeat);
    }
    total += block.empty() ? 0 : std::max(0.0, loss) + kLeastLoss;
    losses_so_far_.push_back(total);
  }
}

OrderIndex PartDraw::draw_partner(OrderIndex order, Random& random) const {
  const OrderIndex drawn = random.below(instance_.size());
  if (!partners_) {
    return drawn;
  }
  const std::optional<OrderIndex> below = partners_->largest(order, {0, drawn});
  return below ? *below : partners_->largest(order, PartnerIndex::kAnySize).value_or(order);
}

std::vector<std::uint32_t> PartDraw::next(std::size_t pieces, Random& random) {
  std::vector<std::uint32_t> entries;
  std::vector<OrderIndex> freed;
  const auto release = [&](std::size_t block) {
    for (const std::uint32_t entry : std::exchange(blocks_[block], {})) {
      entries.push_back(entry);
      for (const Piece& piece : (*plan_)[entry].pieces) {
        freed.push_back(piece.order);
      }
    }
  };
  const double jumps = 0.3 * random.fraction();
  for (std::size_t tries = 0; freed.size() < pieces && tries < 10 * pieces && !blocks_.empty();
       ++tries) {
    if (freed.empty() || random.fraction() < jumps) {
      release(std::ranges::lower_bound(losses_so_far_, random.fraction() * losses_so_far_.back()) -
              losses_so_far_.begin());
    } else if (const auto& own =
                   entries_of_[draw_partner(freed[random.below(freed.size())], random)];
               !own.empty()) {
      release(block_of_[own[random.below(own.size())]]);
    }
  }
  return entries;
}

}  // namespace lotpack

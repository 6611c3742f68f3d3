#include "model/loading/cheapest_mix.hpp"

#include <algorithm>

namespace lotpack {
namespace {

class MixSearch {
 public:
  MixSearch(std::span<const MixOption> options, int most_nodes)
      : options_(options), counts_(options.size()), nodes_left_(most_nodes) {
    for (std::size_t at = 0; at < options.size(); ++at) {
      if (options[at].hold > 0 && options[at].count > 0) {
        by_rate_.push_back(at);
      }
    }
    std::ranges::stable_sort(by_rate_, [&](std::size_t a, std::size_t b) {
      return std::pair(Wide{options[a].cost} * options[b].hold, options[b].hold) <
             std::pair(Wide{options[b].cost} * options[a].hold, options[a].hold);
    });
  }

  Mix run(Wide amount, BatchCount most_batches) {
    most_batches_ = most_batches;
    branch(0, amount, 0, 0);
    best_.bound = nodes_left_ < 0 ? std::min(best_.cost, relaxed_cost(0, amount)) : best_.cost;
    return std::move(best_);
  }

  /// With a part of a vessel allowed.
  [[nodiscard]] Cost relaxed_cost(std::size_t depth, Wide amount) const {
    Wide cost = 0;
    for (; depth < by_rate_.size() && amount > 0 && cost < Mix::kNone; ++depth) {
      const auto& [hold, price, count] = options_[by_rate_[depth]];
      const Wide taken = std::min(amount, Wide{hold} * count);
      cost += taken / hold * price + (taken % hold * price + hold - 1) / hold;
      amount -= taken;
    }
    return amount > 0 ? Mix::kNone : static_cast<Cost>(std::min<Wide>(cost, Mix::kNone));
  }

 private:
  /// The most batches of this option that leave enough for the larger ones after it.
  [[nodiscard]] Wide most_useful(std::size_t depth, Wide amount, BatchCount batches_left) const {
    const MixOption& option = options_[by_rate_[depth]];
    Quantity largest = option.hold;
    for (const std::size_t later : std::span(by_rate_).subspan(depth)) {
      largest = std::max(largest, options_[later].hold);
    }
    const Wide slack = Wide{largest} * batches_left - amount;
    if (slack < 0) {
      return -1;
    }
    return std::min<Wide>({(amount + option.hold - 1) / option.hold, option.count, batches_left,
                           largest > option.hold ? slack / (largest - option.hold) : kNoCount});
  }

  void branch(std::size_t depth, Wide amount, Wide cost, BatchCount batches) {
    if (amount <= 0) {
      if (cost < best_.cost || (cost == best_.cost && batches < best_batches_)) {
        best_ = {counts_, static_cast<Cost>(cost)};
        best_batches_ = batches;
      }
      return;
    }
    if (depth == by_rate_.size()) {
      return;
    }
    const MixOption& option = options_[by_rate_[depth]];
    for (Wide count = most_useful(depth, amount, most_batches_ - batches); count >= 0; --count) {
      const Wide rest = amount - count * option.hold;
      const Wide spent = cost + count * option.cost;
      const Cost to_come = relaxed_cost(depth + 1, rest);
      if (to_come == Mix::kNone || spent + to_come > best_.cost) {
        // Fewer of this option only cost more, once nothing of it is wasted.
        if (rest > 0) {
          break;
        }
        continue;
      }
      // A first mix is worth more nodes than a better one.
      if (--nodes_left_ < (best_.cost == Mix::kNone ? -kNodesForFirstMix : 0)) {
        break;
      }
      counts_[by_rate_[depth]] = static_cast<BatchCount>(count);
      branch(depth + 1, rest, spent, batches + static_cast<BatchCount>(count));
    }
    counts_[by_rate_[depth]] = 0;
  }

  static constexpr int kNodesForFirstMix = 10'000;

  std::span<const MixOption> options_;
  std::vector<std::size_t> by_rate_;
  std::vector<BatchCount> counts_;
  int nodes_left_;
  BatchCount most_batches_ = kNoCount;
  Mix best_;
  BatchCount best_batches_ = 0;
};

}  // namespace

Mix cheapest_mix(Wide amount, std::span<const MixOption> options, BatchCount most_batches,
                 int most_nodes) {
  return MixSearch(options, most_nodes).run(amount, most_batches);
}

Cost cheapest_fluid_mix(Wide amount, std::span<const MixOption> options) {
  return MixSearch(options, 0).relaxed_cost(0, amount);
}

}  // namespace lotpack

#include "construct/closed_groups.hpp"

#include <optional>

#include "model/batch_state.hpp"
#include "model/compatibility/density.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "util/gather.hpp"
#include "util/random.hpp"

namespace lotpack {
namespace {

class GroupCloser {
 public:
  explicit GroupCloser(const Instance& instance)
      : instance_(instance),
        waiting_(instance.compatibility, instance.quantities),
        group_(instance),
        seeds_(all_orders(instance.size())),
        look_ups_left_(kLookUpsPerOrder * instance.size() +
                       kMoreForEarlyOrders * std::min<std::int64_t>(instance.size(), kEarlyOrders)),
        orders_left_(instance.size()),
        is_one_clique_(instance.compatibility.is_open() && instance.cuts_freely()) {
    random_.shuffle(seeds_);
    for (const Quantity quantity : instance.quantities) {
      volume_left_ += quantity;
    }
  }

  ClosedGroups run() && {
    const BatchCount most_batches = instance_.cuts_freely() ? kMostBatches : 1;
    Quantity last_waste = -1;
    for (const Quantity parts : {Quantity{0}, Quantity{1024}, Quantity{128}, Quantity{32}}) {
      const Quantity waste = parts == 0 ? 0 : instance_.capacity / parts;
      for (BatchCount batches = 1; batches <= most_batches && waste > last_waste; ++batches) {
        close_all(batches, waste);
      }
      last_waste = waste;
    }
    std::ranges::sort(seeds_);
    return {std::move(plan_), std::move(seeds_)};
  }

 private:
  static constexpr BatchCount kMostBatches = 3;
  static constexpr std::int64_t kMostMembers = 12;
  static constexpr int kDrawsPerSeed = 4;
  /// A pass ends once this many seeds in a row have failed.
  static constexpr int kPatience = 96;
  /// Small instances can afford more for each order.
  static constexpr std::int64_t kLookUpsPerOrder = 4;
  static constexpr std::int64_t kMoreForEarlyOrders = 40;
  static constexpr std::int64_t kEarlyOrders = 1000;

  /// In one clique, groups are needed only until volume, and not places, decides the rest's cost.
  [[nodiscard]] bool goes_on() const {
    return look_ups_left_ > 0 &&
           !(is_one_clique_ && clique_cost(instance_, orders_left_, volume_left_) ==
                                   batches_for(volume_left_, instance_.capacity));
  }

  void close_all(BatchCount batches, Quantity waste) {
    const std::int64_t members = batches * (std::int64_t{instance_.orders_per_batch} - 1) + 1;
    if (members > kMostMembers || instance_.capacity >= kQuantityLimit / batches) {
      return;
    }
    const Range volumes{batches * instance_.capacity - waste, batches * instance_.capacity};
    int failures = 0;
    for (const OrderIndex seed : seeds_) {
      if (failures > kPatience || !goes_on()) {
        break;
      }
      if (!waiting_.contains(seed) || instance_.quantities[seed] >= volumes.high) {
        continue;
      }
      bool closed = false;
      for (int draw = 0; draw < (members > 2 ? kDrawsPerSeed : 1) && !closed; ++draw) {
        closed = close(seed, members, volumes);
      }
      failures = closed ? 0 : failures + 1;
    }
    std::erase_if(seeds_, [&](OrderIndex order) { return !waiting_.contains(order); });
  }

  bool close(OrderIndex seed, std::int64_t members, Range volumes) {
    const auto joins = [&](OrderIndex order) {
      return !group_.contains(order) && group_.admits(order);
    };
    group_.clear();
    group_.add({seed, instance_.quantities[seed]});
    for (std::int64_t missing = members - 1; missing > 0; --missing) {
      const Quantity room = volumes.high - group_.load();
      // A draw aims at an even share of the room, on average.
      const double share = 2 * random_.fraction() / static_cast<double>(missing);
      const Range sizes = missing == 1
                              ? Range{volumes.low - group_.load(), room}
                              : Range{0, static_cast<Quantity>(share * static_cast<double>(room))};
      --look_ups_left_;
      const std::optional<OrderIndex> next = waiting_.largest_if(seed, sizes, joins);
      if (!next) {
        return false;
      }
      group_.add({*next, instance_.quantities[*next]});
    }
    for (const Piece& piece : group_.pieces()) {
      waiting_.erase(piece.order);
    }
    orders_left_ -= group_.size();
    volume_left_ -= group_.load();
    group_.lay_out(plan_);
    return true;
  }

  const Instance& instance_;
  Random random_{0};
  PartnerIndex waiting_;
  BatchState group_;
  std::vector<OrderIndex> seeds_;
  std::int64_t look_ups_left_;
  OrderIndex orders_left_;
  Wide volume_left_ = 0;
  bool is_one_clique_;
  Plan plan_;
};

}  // namespace

ClosedGroups close_groups(const Instance& instance) {
  // A look-up in a pair list visits all partners.
  const bool has_quick_index =
      !instance.compatibility.pairs &&
      (instance.compatibility.range_rules.empty() ||
       instance.size() <= size_limits().most_ranged_orders_to_close_groups);
  if (!has_quick_index || instance.orders_per_batch == 1 ||
      instance.orders_per_batch == kUnlimited ||
      mean_partners(instance) < size_limits().fewest_partners_to_close_groups) {
    return {{}, all_orders(instance.size())};
  }
  return GroupCloser(instance).run();
}

}  // namespace lotpack

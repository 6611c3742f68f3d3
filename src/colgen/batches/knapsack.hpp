// The question that pricing asks: which pieces of these orders make the most valuable batch in this
// vessel? It is a knapsack in several dimensions, in whole numbers. Sizes are rounded down and
// values up, so no batch is ever worth more than it is found to be here.
//
// A cost by the load is paid as for a full batch, and room that stays empty earns a rebate.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "colgen/batches/batch_rows.hpp"

namespace lotpack {

/// The largest vessel holds at most 2^kSizeBits in each dimension.
using Size = std::int64_t;
inline constexpr int kSizeBits = 40;

/// What a size costs at a multiplier, rounded down.
inline Value charge_for(Size size, Value multiplier) {
  return static_cast<Value>((Wide{size} * multiplier) >> kSizeBits);
}

struct Knapsack {
  /// One option of one order: its least piece, and steps beyond that.
  struct Item {
    Value base = 0;
    Value per_step = 0;
    /// What the sizes of those two cost at the multipliers.
    Value base_charge = 0;
    Value step_charge = 0;
    Quantity least = 0;
    Quantity step_amount = 0;
    std::int32_t steps = 0;
    /// Then there is one step, of which any share may be taken.
    bool is_continuous = false;
    std::uint8_t option = 0;
    /// The place in `sizes` of those of the base. Those of a step follow them.
    std::uint32_t sizes = 0;
    /// Where the pricer finds what it needs to value the item again.
    std::uint32_t origin = 0;

    /// With the multipliers scaled to these eighths.
    [[nodiscard]] Value base_gain(Value eighths = 8) const {
      return base - (base_charge * eighths >> 3U);
    }
    [[nodiscard]] Value step_gain(Value eighths = 8) const {
      return per_step - (step_charge * eighths >> 3U);
    }
    [[nodiscard]] Value gain(Value eighths = 8) const {
      return base_gain(eighths) + steps * std::max<Value>(0, step_gain(eighths));
    }
  };

  /// An order, of whose items a batch takes at most one.
  struct Candidate {
    TypeIndex type = 0;
    std::uint32_t first_item = 0;
    std::uint32_t end_item = 0;
    std::uint32_t group = 0;
    /// Its bits in `cut_values`.
    std::uint64_t cuts = 0;
    std::uint32_t novelty = 0;
    /// A batch pays the highest of its candidates, for going so far.
    Value reach = 0;
    /// Whether it can join any batch that has its group, at no cost.
    bool is_free = false;
    /// At the multipliers.
    std::uint32_t best_item = 0;
    Value gain = 0;
  };

  /// The orders with one value under a rule on distinct values; without such a rule, one order.
  struct Group {
    std::uint64_t cuts = 0;
    /// What its cuts are worth, but for the common ones, less the toll.
    Value bonus = 0;
    /// At the multipliers: the sum of its orders' positive gains, and the most that it gains.
    Value positive = 0;
    Value gain = 0;
  };

  [[nodiscard]] std::size_t dimensions() const { return capacities.size(); }
  [[nodiscard]] std::span<const Item> items_of(const Candidate& candidate) const {
    return std::span(items).subspan(candidate.first_item,
                                    candidate.end_item - candidate.first_item);
  }
  [[nodiscard]] Size base_size(const Item& item, std::size_t dimension) const {
    return sizes[item.sizes + dimension];
  }
  [[nodiscard]] Size step_size(const Item& item, std::size_t dimension) const {
    return sizes[item.sizes + dimensions() + dimension];
  }
  [[nodiscard]] Value value_of(std::uint64_t cuts) const {
    Value value = 0;
    for (; cuts != 0; cuts &= cuts - 1) {
      value += cut_values[std::countr_zero(cuts)];
    }
    return value;
  }
  /// At the multipliers, scaled to these eighths.
  [[nodiscard]] Value rebate_gain(Value eighths = 8) const {
    return has_rebate ? items.front().gain(eighths) : 0;
  }
  /// What the vessel's room costs at these multipliers, rounded up.
  [[nodiscard]] Value charge_for_room(std::span<const Size> rooms,
                                      std::span<const Value> multipliers) const {
    Value charge = 0;
    for (std::size_t dimension = 0; dimension < dimensions(); ++dimension) {
      charge += charge_for(rooms[dimension], multipliers[dimension]) + 1;
    }
    return charge;
  }
  /// The multiplier at which all of the vessel's room in that dimension costs so many batches.
  [[nodiscard]] Value multiplier_for(double batches, std::size_t dimension) const {
    constexpr double kMostBatches = 1024;
    const double share = static_cast<double>(capacities[dimension]) / (Size{1} << kSizeBits);
    return static_cast<Value>(
        std::min(std::clamp(batches, 0.0, kMostBatches) / share * kBatchValue, 0x1p60));
  }

  /// Each at least 1. Where a batch has only so many groups and only so many orders, the orders'
  /// places are the last dimension.
  std::vector<Size> capacities;
  std::vector<Size> sizes;
  std::vector<Item> items;
  std::vector<Candidate> candidates;
  std::vector<Group> groups;
  std::uint32_t most_groups = 0;
  /// A batch earns each cut that it meets once. Bounds count the common ones, which most batches
  /// meet, for the batch, and the others for each group.
  std::vector<Value> cut_values;
  std::uint64_t common_cuts = 0;
  /// What every batch earns.
  Value constant = 0;
  /// What a batch pays for each group.
  Value toll = 0;
  /// Then the first item belongs to no candidate. It is continuous, and every batch has it.
  bool has_rebate = false;
};

/// So much of an item.
struct Pick {
  TypeIndex type = 0;
  std::uint32_t item = 0;
  double steps = 0;
  std::uint64_t cuts = 0;
  /// Below 1 only in a fluid batch.
  double share = 1;
  /// What the search has counted for it, which is too much once its item has been lowered.
  Value counted = 0;
};

}  // namespace lotpack

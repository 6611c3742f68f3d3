// The batches of one vessel, as a knapsack in several dimensions. Sizes are rounded down and values
// up, so no batch is worth more than it is here.
//
// Every value is below 2^63, every size at most 2^48, and no sum has more than 2^35 terms. So the
// search can count in `Raw` numbers with no checks.
#pragma once

#include <array>

#include "batch_search.hpp"

namespace lotpack::verify {

inline constexpr int kSizeBits = 48;
/// The vessel's room in each dimension.
inline constexpr Small kFullSize = Small{1} << kSizeBits;
/// The quantity, the places, and the first four limits. Further limits are ignored.
inline constexpr std::size_t kMostDimensions = 6;
/// Pieces of more units than this count as if they could be cut anywhere.
inline constexpr Small kMostUnits = 256;
using Sizes = std::array<Small, kMostDimensions>;

struct Knapsack {
  /// A least piece, and up to `steps` steps beyond it.
  struct Option {
    Small value = 0;
    Small per_step = 0;
    Small steps = 0;
    /// Otherwise any part of a step may be taken.
    bool has_units = false;
    /// Where its sizes start. Those of a step follow them.
    std::size_t sizes = 0;
  };
  /// An order, of whose options a batch takes one at most.
  struct Item {
    Index order = 0;
    /// Its first value under the first rule on values. With no such rule, its own number.
    Index group = 0;
    Index first_option = 0;
    Index end_option = 0;
    Small most_load = 0;
    /// The least fare of a batch that has it.
    Small reach = 0;
    /// Those that it meets.
    std::span<const Index> cuts = {};
    /// Under all rules on values.
    std::vector<Index> values = {};
  };
  struct Limit {
    Small most = 0;
    /// What a batch pays for each value but one.
    Small toll = 0;
  };
  /// What a batch pays at one distance: at least `least`, and `fixed` plus its share of `slope`.
  struct Fare {
    Small least = 0;
    Small fixed = 0;
    Small slope = 0;
    /// No lighter load pays more than the least, and this one is within a unit of doing so.
    Small bend = kFullSize;

    [[nodiscard]] Raw at(Small load) const {
      return load <= bend ? least : std::max<Raw>(least, fixed + (Raw{slope} * load >> kSizeBits));
    }
  };

  Knapsack(const Problem& whole, const Valuation& valuation, Index vessel_at, Context& context);

  [[nodiscard]] std::span<const Option> options_of(const Item& item) const {
    return std::span(options).subspan(item.first_option, item.end_option - item.first_option);
  }
  [[nodiscard]] const Small* least_sizes(const Option& option) const {
    return &sizes[option.sizes];
  }
  [[nodiscard]] const Small* step_sizes(const Option& option) const {
    return &sizes[option.sizes + dimensions];
  }
  [[nodiscard]] Fare fare_at(Small distance) const;

  const Problem& problem;
  const Vessel& vessel;
  Rate per_surcharge;
  /// What `kFullSize` stands for in the first dimension.
  Small capacity = 0;
  Small min_load = 0;
  std::size_t dimensions = 1;
  /// By group.
  std::vector<Item> items;
  std::vector<Option> options;
  std::vector<Small> sizes;
  std::vector<Small> cut_values;
  /// For each rule on values, and for each value its rule.
  std::vector<Limit> limits;
  std::vector<Index> rule_of_value;

 private:
  void add_option(const Valuation& valuation, const Valuation::Piece& piece, Small hold);
  void add_twins(Small twins);
  void number_values();
};

}  // namespace lotpack::verify

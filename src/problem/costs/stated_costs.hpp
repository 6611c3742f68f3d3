// The prices beyond a vessel's own, and which orders may be left, as the user stated them. That is
// what the checker reads. derived_costs.hpp turns them into what the algorithms weigh.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lotpack/rational.hpp"

namespace lotpack {

struct ProblemData;

/// No price or distance is larger.
inline constexpr Quantity kMostPrice = 1'000'000'000'000'000;

/// Columns are named by their places among the problem's.
struct StatedCosts {
  struct ValuePrice {
    std::size_t column = 0;
    Rational price;
    /// A number for each order's value. The empty cell is a value too.
    std::vector<std::uint32_t> values = {};
  };

  std::optional<std::size_t> farthest_column;
  std::vector<ValuePrice> value_prices;
  std::optional<std::size_t> leave_column;
  bool leaves_rest = false;
  std::optional<std::size_t> priority_column;
  /// The most urgent first. Empty where the column's values are their own sequence.
  std::vector<std::string> priority_words;

  /// Where orders are left by rank: that of each order, from 0 with no gaps, and a cell of each
  /// rank.
  std::vector<std::uint32_t> ranks;
  std::vector<std::string> rank_names;

  [[nodiscard]] bool has_prices() const { return !value_prices.empty() || leave_column; }
  [[nodiscard]] bool leaves_by_rank() const { return leaves_rest || priority_column; }
  [[nodiscard]] bool leaves_orders() const { return leaves_by_rank() || leave_column; }
};

/// Throws InputError for a cell that is no price or distance, or for flags that exclude each other.
void validate_costs(const ProblemData& data, std::span<const Rational> quantities);

/// Numbers the values and the ranks, and puts the rules into words.
void settle_costs(ProblemData& data);

/// Throws InputError unless a price is from 0 to 1e15. `name` is as in "the cost of a batch".
void require_sound_price(const Rational& price, const std::string& name, const std::string& flag);

std::string value_price_in_words(const ProblemData& data, const StatedCosts::ValuePrice& rule);

/// 0 without a column of distances.
Rational distance_of(const ProblemData& data, OrderIndex order);
/// What it costs to leave all of the order. Nothing unless it may be left at a price.
std::optional<Rational> leave_price_of(const ProblemData& data, OrderIndex order);
/// By its own cell. A group may be left only if all its members may.
bool may_be_left(const ProblemData& data, OrderIndex order);
/// What a plan must make of the order, unless it leaves it.
Quantity least_amount_of(const ProblemData& data, OrderIndex order);

}  // namespace lotpack

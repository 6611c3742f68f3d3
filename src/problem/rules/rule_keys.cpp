#include "problem/rules/rule_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "lotpack/error.hpp"
#include "util/common_unit.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Leaves room to add or subtract the ends of ranges.
constexpr Quantity kRangeLimit = Quantity{1} << 60U;

/// Replaces `values` by the distinct ones, sorted, and returns where each went.
template <typename Value>
std::vector<std::uint32_t> rank_values(std::vector<Value>& values) {
  std::vector<std::uint32_t> sequence(values.size());
  std::iota(sequence.begin(), sequence.end(), 0);
  std::sort(sequence.begin(), sequence.end(),
            [&](std::uint32_t a, std::uint32_t b) { return values[a] < values[b]; });
  std::vector<std::uint32_t> ranks(values.size());
  std::vector<Value> distinct;
  for (const std::uint32_t place : sequence) {
    if (distinct.empty() || distinct.back() != values[place]) {
      distinct.push_back(std::move(values[place]));
    }
    ranks[place] = static_cast<std::uint32_t>(distinct.size() - 1);
  }
  values = std::move(distinct);
  return ranks;
}

/// Whole numbers that compare as `values` do: at a common scale, or failing that their ranks.
std::vector<std::int64_t> comparable_numbers(std::vector<Rational> values) {
  if (std::optional<Scaled> scaled = scale_exactly(values, kRangeLimit)) {
    return std::move(scaled->amounts);
  }
  const std::vector<std::uint32_t> ranks = rank_values(values);
  return {ranks.begin(), ranks.end()};
}

}  // namespace

ValueKeys keys_by_text(const Column& column) {
  ValueKeys keys;
  keys.texts.resize(column.labels.size());
  std::transform(column.labels.begin(), column.labels.end(), keys.texts.begin(), fold_text);
  keys.of_label = rank_values(keys.texts);
  keys.count = static_cast<std::uint32_t>(keys.texts.size());
  for (std::uint32_t& key : keys.of_label) {
    key = keys.texts[key].empty() ? Column::kEmpty : key;
  }
  return keys;
}

ValueKeys keys_by_value(const Column& column) {
  std::vector<Rational> values = column.values;
  ValueKeys keys{.of_label = rank_values(values)};
  keys.count = static_cast<std::uint32_t>(values.size());
  return keys;
}

ValueKeys keys_of_column(const Column& column) {
  return column.kind == Column::Kind::text ? keys_by_text(column) : keys_by_value(column);
}

std::vector<std::uint32_t> value_ranks(const Column& column) {
  const ValueKeys keys = keys_of_column(column);
  std::vector<std::uint32_t> ranks(column.codes.size());
  for (OrderIndex order = 0; order < ranks.size(); ++order) {
    ranks[order] = std::min(keys.of_order(column, order), keys.count);
  }
  return ranks;
}

std::vector<Range> ranges_within(const Column& column, const Rational& limit) {
  std::vector<Rational> ends = column.values;
  ends.reserve(2 * column.values.size());
  for (const Rational& value : column.values) {
    const std::optional<Rational> reach = exact_sum(value, limit);
    if (!reach) {
      throw InputError(fmt::format(
          "column {}: the value {} and the limit {} have too many digits to be compared exactly; "
          "round them to 36 digits between them",
          quote_text(column.name), value.to_string(), limit.to_string()));
    }
    ends.push_back(*reach);
  }
  const std::vector<std::int64_t> numbers = comparable_numbers(std::move(ends));
  std::vector<Range> ranges;
  ranges.reserve(column.codes.size());
  for (const std::uint32_t code : column.codes) {
    ranges.push_back(code == Column::kEmpty
                         ? Range{}
                         : Range{numbers[code], numbers[column.values.size() + code]});
  }
  return ranges;
}

std::vector<Range> ranges_between(const Column& low, const Column& high) {
  std::vector<Rational> ends = low.values;
  ends.insert(ends.end(), high.values.begin(), high.values.end());
  const std::vector<std::int64_t> numbers = comparable_numbers(std::move(ends));
  Range all;
  if (!numbers.empty()) {
    const auto [least, most] = std::minmax_element(numbers.begin(), numbers.end());
    all = {*least, *most};
  }
  std::vector<Range> ranges(low.codes.size(), all);
  for (std::size_t order = 0; order < ranges.size(); ++order) {
    if (low.codes[order] != Column::kEmpty) {
      ranges[order].low = numbers[low.codes[order]];
    }
    if (high.codes[order] != Column::kEmpty) {
      ranges[order].high = numbers[low.values.size() + high.codes[order]];
    }
  }
  return ranges;
}

}  // namespace lotpack

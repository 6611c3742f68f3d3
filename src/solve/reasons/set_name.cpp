#include "solve/reasons/set_name.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "problem/problem_data.hpp"
#include "util/gather.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Narrows all orders down to the set, a column at a time.
class SetNamer {
 public:
  SetNamer(const ProblemData& data, std::span<const OrderIndex> orders)
      : data_(data),
        orders_(orders),
        answering_(all_orders(static_cast<OrderIndex>(data.ids.size()))) {
    std::erase_if(answering_, [&](OrderIndex order) { return data.quantities[order] == 0; });
  }

  SetName name() && {
    for (const Rule& rule : data_.rules) {
      if (rule.kind == Rule::Kind::same || rule.kind == Rule::Kind::allow ||
          rule.kind == Rule::Kind::distinct) {
        try_value(data_.columns[rule.column]);
      }
    }
    for (const std::size_t column : data_.loads.vessel_for_columns) {
      try_value(data_.columns[column]);
    }
    for (const StatedCosts::ValuePrice& price : data_.costs.value_prices) {
      try_value(data_.columns[price.column]);
    }
    if (data_.groups.column) {
      try_value(data_.columns[*data_.groups.column]);
    }
    for (const Rule& rule : data_.rules) {
      if (rule.kind == Rule::Kind::within || rule.kind == Rule::Kind::overlap) {
        const std::size_t high = rule.kind == Rule::Kind::within ? rule.column : rule.high_column;
        try_range(data_.columns[rule.column], data_.columns[high]);
      }
    }
    return {fmt::to_string(fmt::join(parts_, ", ")), answering_.size() == orders_.size()};
  }

 private:
  static constexpr std::size_t kMostParts = 3;

  [[nodiscard]] bool is_done() const {
    return parts_.size() == kMostParts || answering_.size() == orders_.size();
  }
  [[nodiscard]] bool has_gaps(const Column& column) const {
    return std::ranges::any_of(
        orders_, [&](OrderIndex order) { return column.codes[order] == Column::kEmpty; });
  }

  void try_value(const Column& column) {
    const std::string_view label = trim_text(column.label(orders_.front()));
    if (is_done() || label.empty()) {
      return;
    }
    const std::string value = fold_text(label);
    const auto differs = [&](OrderIndex order) {
      return column.codes[order] != column.codes[orders_.front()] &&
             fold_text(column.label(order)) != value;
    };
    if (std::ranges::none_of(orders_, differs) && std::erase_if(answering_, differs) > 0) {
      parts_.push_back(printable_text(column.name) + ' ' + printable_text(label));
    }
  }

  /// A range names the set only if it leaves out most of the other orders that still answer.
  void try_range(const Column& low, const Column& high) {
    if (is_done() || orders_.size() == 1 || has_gaps(low) || has_gaps(high)) {
      return;
    }
    const auto low_of = [&](OrderIndex order) -> const Rational& {
      return low.values[low.codes[order]];
    };
    const auto high_of = [&](OrderIndex order) -> const Rational& {
      return high.values[high.codes[order]];
    };
    const OrderIndex first = *std::ranges::min_element(orders_, {}, low_of);
    const OrderIndex last = *std::ranges::max_element(orders_, {}, high_of);
    const auto lies_outside = [&](OrderIndex order) {
      return low.codes[order] == Column::kEmpty || high.codes[order] == Column::kEmpty ||
             low_of(order) < low_of(first) || high_of(order) > high_of(last);
    };
    const auto outside = static_cast<std::size_t>(std::ranges::count_if(answering_, lies_outside));
    if (2 * outside <= answering_.size() - orders_.size()) {
      return;
    }
    std::erase_if(answering_, lies_outside);
    const std::string from = printable_text(trim_text(low.label(first)));
    const std::string to = printable_text(trim_text(high.label(last)));
    const std::string name = printable_text(low.name);
    parts_.push_back(&low != &high ? fmt::format("{} from {} and {} up to {}", name, from,
                                                 printable_text(high.name), to)
                     : low_of(first) == high_of(last) ? name + ' ' + from
                                                      : fmt::format("{} {} to {}", name, from, to));
  }

  const ProblemData& data_;
  std::span<const OrderIndex> orders_;
  /// The orders that answer to the parts so far.
  std::vector<OrderIndex> answering_;
  std::vector<std::string> parts_;
};

}  // namespace

SetName name_of_set(const Problem& problem, std::span<const OrderIndex> orders) {
  return SetNamer(problem.data(), orders).name();
}

}  // namespace lotpack

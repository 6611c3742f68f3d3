#include "colgen/batches/knapsack_table.hpp"

#include <numeric>
#include <utility>

namespace lotpack {

bool KnapsackTable::choose_grid(Work most_cells, std::size_t rows) {
  constexpr std::int64_t kCoarsest = 200;
  constexpr std::int64_t kFinest = 1 << 12;
  constexpr Work kMostStored = 4'000'000;
  Work passes = 1;
  std::int64_t divisor = total_;
  for (const Knapsack::Candidate& candidate : knapsack_.candidates) {
    for (const Knapsack::Item& item : knapsack_.items_of(candidate)) {
      passes += item.is_continuous ? 10 : 1 + 2 * std::bit_width<std::uint32_t>(item.steps);
      if (knapsack_.dimensions() == 1 && !item.is_continuous && total_ / divisor <= 4 * kFinest) {
        divisor = std::gcd(divisor, std::gcd(base_of(item), step_of(item)));
      }
    }
  }
  const Work affordable = std::min(most_cells / passes, kMostStored / static_cast<Work>(rows)) /
                          static_cast<Work>(layers_);
  // A grid on which all sizes lie loses nothing.
  const bool is_exact = knapsack_.dimensions() == 1 && total_ / divisor <= 4 * kFinest &&
                        total_ / divisor <= affordable &&
                        (total_ / divisor >= kCoarsest ||
                         std::ranges::none_of(knapsack_.items, &Knapsack::Item::is_continuous));
  grid_ = static_cast<std::int32_t>(is_exact ? total_ / divisor : std::min(affordable, kFinest));
  return is_exact || grid_ >= kCoarsest;
}

void KnapsackTable::fill_nothing() {
  nothing_.assign(width(), 0);
  if (knapsack_.has_rebate) {
    const Knapsack::Item& rebate = knapsack_.items.front();
    const auto size = static_cast<double>(std::max<std::int64_t>(step_of(rebate), 1));
    const double per_cell = static_cast<double>(total_) / grid_ / size * (1 + kRoundingMargin);
    for (std::size_t room = 0; room < width(); ++room) {
      const double share = std::min(1.0, static_cast<double>(room) * per_cell + 2 / size);
      nothing_[room] = static_cast<Value>(share * static_cast<double>(rebate.per_step)) + 1;
    }
    cells_ += 4 * grid_;
  }
}

void KnapsackTable::add_item(const Knapsack::Item& item, const Value* before, Value toll,
                             Value* row) {
  const std::int32_t base = cells_of(item, 0);
  if (base > grid_) {
    return;
  }
  const std::int32_t span = grid_ + 1 - base;
  Value gain = item.base - toll;
  if (item.steps > 0) {
    // The steps go in as bundles of 1, 2, 4 and so on, of which some add up to any count.
    with_item_.assign(before, before + span);
    const std::int32_t parts = item.is_continuous ? cells_of(step_of(item)) : item.steps;
    Value per_part = item.per_step;
    if (item.is_continuous && parts > 0) {
      per_part =
          static_cast<Value>(Wide{item.per_step} * total_ / (Wide{step_of(item)} * grid_)) + 1;
    }
    // What is less than a cell takes none.
    gain += item.is_continuous ? per_part : 0;
    for (std::int32_t left = parts, bundle = 1; left > 0; left -= bundle, bundle *= 2) {
      bundle = std::min(bundle, left);
      const std::int32_t size = item.is_continuous ? bundle : cells_of(bundle * step_of(item));
      for (std::int32_t room = span - 1; room >= size; --room) {
        with_item_[room] = std::max(with_item_[room], with_item_[room - size] + bundle * per_part);
      }
      cells_ += span;
    }
    before = with_item_.data();
  }
  for (std::int32_t room = 0; room < span; ++room) {
    row[base + room] = std::max(row[base + room], before[room] + gain);
  }
  cells_ += span;
}

void KnapsackTable::add_group(std::span<const Knapsack::Candidate> members, const Value* before,
                              Value* row) {
  const Value toll = toll_ - knapsack_.groups[members.front().group].bonus;
  if (members.size() == 1) {
    // An item reads only cells that it has not written, so the two must differ.
    if (before == row) {
      before_order_.assign(before, before + width());
      before = before_order_.data();
    }
    for (const Knapsack::Item& item : knapsack_.items_of(members.front())) {
      add_item(item, before, toll, row);
    }
    return;
  }
  within_group_.assign(before, before + width());
  for (const Knapsack::Candidate& member : members) {
    before_order_ = within_group_;
    for (const Knapsack::Item& item : knapsack_.items_of(member)) {
      add_item(item, before_order_.data(), 0, within_group_.data());
    }
  }
  for (std::size_t room = 0; room < width(); ++room) {
    row[room] = std::max(row[room], within_group_[room] - toll);
  }
}

bool KnapsackTable::fill(std::span<const std::uint32_t> starts, Value room_charge, Value toll,
                         Work most_cells, Work& steps) {
  constexpr std::uint32_t kMostLayers = 12;
  const std::size_t groups = starts.size() - 1;
  const bool counts_groups = knapsack_.most_groups <= kMostLayers && knapsack_.most_groups < groups;
  layers_ = counts_groups ? knapsack_.most_groups : 1;
  toll_ = counts_groups ? 0 : toll;
  total_ = knapsack_.dimensions() == 1 ? knapsack_.capacities[0] : room_charge;
  rows_of_.assign(groups + 1, 0);
  const auto type_of = [&](std::size_t group) { return knapsack_.candidates[starts[group]].type; };
  for (std::size_t group = groups; group-- > 0;) {
    rows_of_[group] =
        rows_of_[group + 1] + (group + 1 < groups && type_of(group) == type_of(group + 1) ? 0 : 1);
  }
  // With no price on any room, the weights of the capacities are unknown.
  if ((knapsack_.dimensions() > 1 && total_ < kBatchValue / 64) || total_ >= Value{1} << 47U ||
      !choose_grid(most_cells, rows_of_.front() + 1)) {
    return false;
  }
  rows_.resize(place_of(rows_of_.front() + 1, 0));
  fill_nothing();
  for (std::size_t layer = 0; layer < layers_; ++layer) {
    std::ranges::copy(nothing_, &rows_[place_of(0, layer)]);
  }
  for (std::size_t group = groups; group-- > 0;) {
    const std::size_t own = rows_of_[group];
    const std::size_t later = rows_of_[group + 1];
    if (own != later) {
      std::copy_n(&rows_[place_of(later, 0)], place_of(1, 0), &rows_[place_of(own, 0)]);
    }
    for (std::size_t layer = layers_; layer-- > 0;) {
      const Value* before = !counts_groups ? &rows_[place_of(later, 0)]
                            : layer == 0   ? nothing_.data()
                                           : &rows_[place_of(later, layer - 1)];
      add_group(
          std::span(knapsack_.candidates).subspan(starts[group], starts[group + 1] - starts[group]),
          before, &rows_[place_of(own, layer)]);
    }
  }
  steps += std::exchange(cells_, 0) / 3;
  return true;
}

}  // namespace lotpack

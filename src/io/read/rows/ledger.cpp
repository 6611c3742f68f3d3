#include "io/read/rows/ledger.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

/// The first index below `size` of which `is_before` is false, or `size`.
template <typename IsBefore>
std::size_t first_not_before(std::size_t size, IsBefore is_before) {
  std::size_t low = 0;
  while (low < size) {
    const std::size_t middle = low + (size - low) / 2;
    if (is_before(middle)) {
      low = middle + 1;
    } else {
      size = middle;
    }
  }
  return low;
}

long double last_place_of(const Rational& written) {
  return 1 / static_cast<long double>(written.denominator());
}

}  // namespace

Ledger::Ledger(const RawRows& rows, std::vector<double> weights, const std::vector<bool>& left_out,
               std::span<const std::size_t> breaks)
    : rows_(rows), weights_(std::move(weights)), breaks_(breaks), running_(1), running_aside_(1) {
  running_.reserve(weights_.size() + 1);
  for (std::size_t row = 0; row < weights_.size(); ++row) {
    Running next = running_.back();
    if (!left_out[row] && weights_[row] != 0 && rows.amount(row) != nullptr &&
        *rows.amount(row) != 0) {
      next = {next.sum + amount(row), next.count + 1};
      place_ = std::min(place_, last_place_of(*rows.amount(row)));
    }
    running_.push_back(next);
  }
}

void Ledger::set_aside(std::span<const std::size_t> rows) {
  aside_ = rows;
  running_aside_.resize(1);
  for (const std::size_t row : rows) {
    const Running last = running_aside_.back();
    running_aside_.push_back({last.sum + running_[row + 1].sum - running_[row].sum,
                              last.count + running_[row + 1].count - running_[row].count});
  }
}

long double Ledger::amount(std::size_t row) const {
  return approximate(*rows_.amount(row)) * weights_[row];
}

Ledger::Running Ledger::before(std::size_t row) const {
  const Running& aside = running_aside_[std::ranges::lower_bound(aside_, row) - aside_.begin()];
  return {running_[row].sum - aside.sum, running_[row].count - aside.count};
}

Block Ledger::between(std::size_t from, std::size_t to) const {
  const Running start = before(from);
  const Running end = before(to);
  return {from, to, end.count - start.count, end.sum - start.sum};
}

Block Ledger::nearest(std::size_t row, Side side) const {
  const std::size_t count = before(row).count + (side == Side::above ? 0 : 1);
  const std::size_t next = first_not_before(
      breaks_.size(), [&](std::size_t at) { return before(breaks_[at]).count < count; });
  return side == Side::above ? between(breaks_[std::max<std::size_t>(next, 1) - 1], row)
                             : between(row, breaks_[std::min(next, breaks_.size() - 1)]);
}

// An export rounds each row and the total by itself. That excuses half a place for each, but never
// more than a hundredth of the sum, or small whole numbers would add up to anything.
bool Ledger::is_sum_of(std::size_t row, const Block& block) const {
  const long double rounding =
      (last_place_of(*rows_.amount(row)) + place_ * static_cast<long double>(block.count)) / 2;
  const long double slack = block.count > 1 ? std::min(rounding, std::abs(block.sum) / 100) : 0;
  return block.count > 0 && std::abs(amount(row) - block.sum) <=
                                slack * weights_[row] + std::abs(running_.back().sum) * 1e-15L;
}

bool Ledger::is_statistic_of(std::size_t row, const Block& block) const {
  const Rational& value = *rows_.amount(row);
  return block.count > 0 &&
         (value == block.count ||
          is_rounding_of(value, block.sum / static_cast<long double>(block.count)));
}

std::optional<Block> Ledger::block_of(std::size_t row, Side side, bool anywhere) const {
  if (weights_[row] == 0) {
    return std::nullopt;
  }
  if (amount(row) == 0) {
    return between(row, row + 1);
  }
  const std::size_t size = weights_.size();
  const std::size_t ends = anywhere ? size + 1 : breaks_.size();
  const auto end_at = [&](std::size_t at) { return anywhere ? at : breaks_[at]; };
  const long double target = before(row).sum + (side == Side::above ? -amount(row) : amount(row));
  const std::size_t next =
      first_not_before(ends, [&](std::size_t at) { return before(end_at(at)).sum < target; });
  // Rounding may put the right end on either side of the target, and negative rows anywhere.
  const std::size_t edge = side == Side::above ? 0 : size;
  for (const std::size_t end :
       {edge, end_at(std::min(next, ends - 1)), end_at(std::max<std::size_t>(next, 1) - 1)}) {
    if ((end <= row) == (side == Side::above)) {
      if (const Block block = between(std::min(end, row), std::max(end, row));
          is_sum_of(row, block)) {
        return block;
      }
    }
  }
  const Block all = between(0, size);
  return is_sum_of(row, all) ? std::optional(all) : std::nullopt;
}

}  // namespace lotpack::io

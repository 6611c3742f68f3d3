// The arithmetic of totals: which block of rows a quantity is the sum of.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "io/read/rows/raw_rows.hpp"

namespace lotpack::io {

/// The rows from `from` up to `to`, of which `count` are added up and are not 0.
struct Block {
  std::size_t from = 0;
  std::size_t to = 0;
  std::size_t count = 0;
  long double sum = 0;
};

/// Running sums over the rows that are taken for orders.
class Ledger {
 public:
  /// Each row counts with its weight, which is 0 to leave it out, and else converts its unit. A
  /// block starts and ends at one of the `breaks`, which rise from 0 to the number of rows.
  Ledger(const RawRows& rows, std::vector<double> weights, const std::vector<bool>& left_out,
         std::span<const std::size_t> breaks);

  /// Leaves out these rows too, in place of those of the last call. They rise.
  void set_aside(std::span<const std::size_t> rows);

  enum class Side : std::uint8_t { above, below };
  /// The block on that side of the row that adds up to its quantity, or else the whole table if
  /// that does. With `anywhere`, the far end need not be a break.
  [[nodiscard]] std::optional<Block> block_of(std::size_t row, Side side, bool anywhere) const;

  [[nodiscard]] Block between(std::size_t from, std::size_t to) const;
  /// The rows on that side, up to the first break that has an order between it and the row.
  [[nodiscard]] Block nearest(std::size_t row, Side side) const;
  /// Whether the row's quantity is the block's mean, or the number of its rows.
  [[nodiscard]] bool is_statistic_of(std::size_t row, const Block& block) const;

 private:
  struct Running {
    long double sum = 0;
    std::size_t count = 0;
  };

  [[nodiscard]] Running before(std::size_t row) const;
  [[nodiscard]] long double amount(std::size_t row) const;
  [[nodiscard]] bool is_sum_of(std::size_t row, const Block& block) const;

  const RawRows& rows_;
  std::vector<double> weights_;
  std::span<const std::size_t> breaks_;
  std::vector<Running> running_;
  std::span<const std::size_t> aside_;
  std::vector<Running> running_aside_;
  /// The finest decimal place that an order is written with.
  long double place_ = 1;
};

}  // namespace lotpack::io

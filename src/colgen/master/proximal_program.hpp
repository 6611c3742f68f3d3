// The master problem without a simplex, for more rows than a simplex can serve. Each sweep moves
// the prices towards the cheapest ones near a centre that leave no column a profit, one column at a
// time (Hildreth's method). Moving the centre after them converges to the program's optimum. The
// prices are only a suggestion for exact pricing, so they need not be exact themselves.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "colgen/group.hpp"
#include "util/budget.hpp"

namespace lotpack {

class ProximalProgram {
 public:
  /// Every type has a demand of one. `stride` is how far the price of an unused type falls below
  /// the centre, in batches.
  ProximalProgram(std::vector<double> centre, double stride);

  /// Adds a new column, and raises its members' prices until it has no profit.
  void add(const Group& group, double saving);
  /// Moves prices and centre on, and drops the unused columns that are far from a profit.
  void improve(Budget& budget);

  /// None is negative.
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

 private:
  struct Column {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    double saving = 0;
    double amount = 0;
    std::uint64_t key = 0;
  };

  [[nodiscard]] std::span<const TypeIndex> members(const Column& column) const {
    return {members_.data() + column.begin, members_.data() + column.end};
  }
  [[nodiscard]] double profit(const Column& column) const;
  void drop_losers();
  void balance(Column& column);
  void reprice(TypeIndex type);

  std::vector<double> centre_;
  double stride_;
  /// How much of each type the columns take.
  std::vector<double> loads_;
  std::vector<double> prices_;
  std::vector<Column> columns_;
  std::vector<TypeIndex> members_;
  std::unordered_set<std::uint64_t> keys_;
};

}  // namespace lotpack

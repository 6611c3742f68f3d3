// The master program by the proximal point method, also known as the augmented Lagrangian
// (Rockafellar, 1976), for more rows than a simplex can serve. Each sweep moves the duals towards
// the lowest feasible ones near a centre, one column at a time (Hildreth, 1957). Moving the centre
// after them converges to the optimum. Exact pricing verifies the duals, so they need not be exact.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "colgen/pattern.hpp"
#include "util/budget.hpp"

namespace lotpack {

class ProximalProgram {
 public:
  /// Every type has a demand of one. `stride` is how far the dual value of an unused type falls
  /// below the centre, in batches.
  ProximalProgram(std::vector<double> centre, double stride);

  /// Adds a new column, and raises its members' duals until it has no positive reduced cost.
  void add(const Pattern& pattern, double saving);
  /// Moves duals and centre on, and drops the unused columns that are far from a positive reduced
  /// cost.
  void improve(Budget& budget);

  /// None is negative.
  [[nodiscard]] const std::vector<double>& duals() const { return duals_; }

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
  [[nodiscard]] double reduced_cost(const Column& column) const;
  void drop_losers();
  void balance(Column& column);
  void update_dual(TypeIndex type);

  std::vector<double> centre_;
  double stride_;
  /// How much of each type the columns take.
  std::vector<double> loads_;
  std::vector<double> duals_;
  std::vector<Column> columns_;
  std::vector<TypeIndex> members_;
  std::unordered_set<std::uint64_t> keys_;
};

}  // namespace lotpack

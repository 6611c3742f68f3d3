// What the checker knows of costs: the formula of the manual, in exact fractions.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "lotpack/costs.hpp"
#include "problem/check/load_faults.hpp"
#include "problem/costs/money.hpp"

namespace lotpack {

class Bill {
 public:
  /// A sum that has too many digits is rounded to that side.
  explicit Bill(const ProblemData& data, Side side = Side::above);

  void add_batches(VesselIndex vessel, std::span<const SizedOrder> pieces, BatchCount repeat);
  void add_batches(const Batch& batch);
  /// Charges for what the order lacks of its least amount, if it has a price.
  void add_order(OrderIndex order, const Rational& made);

  /// One for each cause that the problem has.
  [[nodiscard]] std::vector<CostPart> parts() const;
  [[nodiscard]] Rational total() const;

 private:
  [[nodiscard]] Rational fixed() const;
  [[nodiscard]] Rational for_values(std::size_t rule) const;
  void add(Rational& sum, const Rational& amount, BatchCount repeat) const;

  const ProblemData& data_;
  Side side_;
  bool reads_pieces_;
  /// Of the vessels in use, since a rate sheet has many others.
  std::map<VesselIndex, Wide> batches_;
  Rational by_quantity_;
  Rational by_distance_;
  Rational to_minimum_;
  /// For each priced column, the values after the first.
  std::vector<Wide> further_values_;
  Rational for_leaving_;
};

/// Of the batches alone.
Bill bill_of_batches(const ProblemData& data, const Plan& plan, Side side = Side::above);
/// With what the plan leaves.
Bill bill_of(const ProblemData& data, const Plan& plan);

}  // namespace lotpack

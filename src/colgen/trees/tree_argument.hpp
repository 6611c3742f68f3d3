// What the verifier needs to label the trees again: the orders, the grid and the duals. It works
// out the labels by itself, so a certificate takes one number for each type.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bound/certificate.hpp"
#include "colgen/patterns/order_types.hpp"

namespace lotpack {

/// How the instance of the trees came from the one whose bound is sought.
struct TreeOrigin {
  /// Whose amounts are its quantities.
  std::size_t dimension = 0;
  /// Each order's number there. Empty if it is the same.
  std::vector<OrderIndex> orders = {};
};

/// What all duals of one pricer have in common.
class TreeFamily {
 public:
  /// `worths` has each vessel's, in the units of the duals.
  TreeFamily(const OrderTypes& types, const TreeOrigin& origin, std::vector<std::int32_t> worths);

  /// The argument of a cover. `duals` is by type, and `fee` is 0 unless the grid is elastic.
  static std::shared_ptr<const Argument> argument(std::shared_ptr<const TreeFamily> family,
                                                  Quantity grid, std::int32_t fee,
                                                  std::vector<std::int32_t> duals);
  /// The same bound as `cases`, whose leaves have such arguments, in a form that can be written.
  static Certificate enclose(std::shared_ptr<const TreeFamily> family, const Certificate& cases);
  [[nodiscard]] std::string cases_line(std::span<const TypeIndex> edge) const;

 private:
  class Duals;
  class Cases;

  /// Opens a step on these orders, which it numbers by their places. Returns the types that it
  /// lists.
  std::vector<TypeIndex> open(std::span<const OrderIndex> orders, ProofText& text) const;
  [[nodiscard]] std::vector<OrderIndex> orders() const;

  std::size_t dimension_;
  std::vector<std::int32_t> worths_;
  /// The verifier's slots go by the sequence of the types, which is the one that the pricer
  /// prefers.
  std::vector<TypeIndex> sequence_;
  std::vector<std::uint32_t> place_of_type_;
  /// For each order of the origin; kNoOrder for those that the trees leave out.
  std::vector<std::uint32_t> place_of_order_;
};

}  // namespace lotpack

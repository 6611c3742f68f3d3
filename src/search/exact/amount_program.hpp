// The linear program of the amounts in batches with fixed members: place all of each order, reach
// each least load, keep each capacity and quota, and pay the least. The simplex only suggests. Its
// duals give a Lagrangian bound, which holds whatever they are.
#pragma once

#include <span>
#include <vector>

#include "search/exact/support_flow.hpp"
#include "util/small_program.hpp"

namespace lotpack {

struct Support {
  OrderMask orders = 0;
  VesselIndex vessel = 0;
  /// Of its lightest batch, rounded down.
  Cost cost = 0;
  /// The least that any of its batches costs for each unit of load.
  double rate = 0;
};

/// A piece, whose amount lies in a range.
struct AmountSlot {
  std::size_t batch = 0;
  OrderIndex order = 0;
  Quantity low = 0;
  Quantity high = 0;
};

class AmountProgram {
 public:
  /// The bound where the orders cannot be placed.
  static constexpr Cost kNever = std::numeric_limits<Cost>::max();
  static constexpr double kClosed = std::numeric_limits<double>::infinity();

  /// `least` has each order's least piece, which may be 0. `later` is empty, or the rate at which
  /// further batches take each order, or kClosed. All but `least` must outlive the program.
  AmountProgram(const Instance& instance, std::span<const Support> batches,
                std::span<const Quantity> least, std::span<const double> later, Budget& budget);

  /// Whether the dense tableau is small enough.
  static bool suits(const Instance& instance, std::span<const Support> batches);

  /// Returns a bound on the cost, rounded up.
  Cost solve();
  /// Only seeks amounts, which keep this share away from each limit. Returns whether it found any.
  bool solve_within(double margin);

  /// These are of the last solution.
  [[nodiscard]] bool places_all() const { return places_all_; }
  [[nodiscard]] double amount(std::size_t slot) const;
  /// The orders that it gives to further batches.
  [[nodiscard]] OrderMask put_off() const;
  /// After kNever: orders of which one needs another batch, if any batch helps.
  [[nodiscard]] OrderMask needy() const;

  [[nodiscard]] std::span<AmountSlot> slots() { return slots_; }
  [[nodiscard]] std::span<const std::size_t> slots_of(OrderIndex order) const {
    return places_[order];
  }

 private:
  struct Variable {
    /// Towards placing everything.
    double gain = 0;
    double cost = 0;
    double most = 0;
    std::vector<std::pair<std::size_t, double>> entries = {};
  };

  [[nodiscard]] bool lower_bounds_overflow() const;
  void build(double margin);
  void add_batch(std::size_t batch, double margin);
  void add_other_ways(double margin);
  /// Maximises the gains less the costs times `weight`.
  void maximise(double weight);
  /// By how much that objective is sure to stay below `wanted_`.
  [[nodiscard]] double sure_loss(double weight) const;

  const Instance& instance_;
  std::span<const Support> batches_;
  std::span<const double> later_;
  Budget& budget_;
  std::vector<AmountSlot> slots_;
  std::vector<std::vector<std::size_t>> places_;

  /// The slots come first, as shares of their orders' quantities, and so do the orders' rows.
  std::vector<Variable> variables_;
  std::vector<double> limits_;
  /// Those of further batches are the last variables.
  std::size_t first_later_ = 0;
  double wanted_ = 0;
  /// Of the batches at their lower bounds.
  double least_cost_ = 0;
  Cost whole_least_cost_ = 0;
  SmallProgram program_;
  bool places_all_ = false;
  bool overflows_ = false;
};

}  // namespace lotpack

// Heuristic pricing: it finds real patterns, with their true savings, and proves nothing.
#pragma once

#include <optional>
#include <span>

#include "colgen/patterns/pattern.hpp"
#include "util/budget.hpp"

namespace lotpack {

class HeuristicPricer {
 public:
  struct Request {
    /// Between calls of `best_with`, duals may rise.
    std::span<const double> duals;
    /// What patterns may take, and the types that have any of it.
    const Demand* left = nullptr;
    std::span<const TypeIndex> types;
    /// Charged for each member after the first, to favour small patterns.
    double member_charge = 0;
    /// From 0; each step searches a few times longer.
    int effort = 0;
  };

  HeuristicPricer() = default;
  HeuristicPricer(const HeuristicPricer&) = delete;
  HeuristicPricer& operator=(const HeuristicPricer&) = delete;
  virtual ~HeuristicPricer() = default;

  /// What `request` points to must last until the next call.
  virtual void prepare(const Request& request, Budget& budget) = 0;
  /// The most violated pattern that was found with this type in it, if any has a positive reduced
  /// cost.
  virtual std::optional<Pattern> best_with(TypeIndex type, Budget& budget) = 0;
};

}  // namespace lotpack

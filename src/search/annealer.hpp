// What the two kinds of simulated annealing have in common: that on explicit batches, and that on
// a forest.
#pragma once

#include <cmath>
#include <vector>

#include "model/instance.hpp"
#include "util/budget.hpp"
#include "util/random.hpp"

namespace lotpack {

/// In batches of waste. The temperature moves from the first to the second as work is spent.
struct Cooling {
  double start = 0;
  double end = 0;
  /// Below this temperature the search may give up its guidance, and follow the cost alone.
  double level_below = 1e-9;
  /// How strong that guidance is until then.
  double relief = 1;

  /// With this share of the work still to do.
  [[nodiscard]] double at(double left) const {
    return end > 0 ? end * std::pow(start / end, left) : 0;
  }
};

/// A rise of more temperatures than this is too unlikely to be worth a draw.
inline constexpr double kHopelessRise = 12;

/// The Metropolis rule.
inline bool accepts_rise(double rise, double temperature, Random& random) {
  rise /= temperature;
  return rise <= 1e-9 || (rise < kHopelessRise && random.fraction() < std::exp(-rise));
}

class Annealer {
 public:
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;
  virtual ~Annealer() = default;

  /// Goes on until the budget is spent, or a plan costs no more than `enough`.
  virtual void run(const Cooling& cooling, Cost enough, Budget& budget) = 0;
  /// Where the search stands.
  [[nodiscard]] virtual Plan last_plan() const = 0;
  /// The cheapest plan of the latest run.
  [[nodiscard]] virtual Plan best_plan() const = 0;
  /// The price that it has found for each counted vessel, which another search on the same fleet
  /// can start from. Empty if there are none.
  [[nodiscard]] virtual std::vector<double> tolls() const { return {}; }
  virtual void set_tolls(std::span<const double> /*tolls*/) {}

 protected:
  static constexpr int kMovesBetweenPolls = 256;

  Annealer(const Instance& instance, Random& random, Budget& budget);

  /// The instance with its orders by rising slack, so that a size is found by bisection.
  [[nodiscard]] const Instance& sorted() const { return sorted_; }
  [[nodiscard]] Plan to_sorted(const Plan& plan) const;
  [[nodiscard]] Plan from_sorted(const Plan& plan) const;

 private:
  /// The caller's index of each order of `sorted_`.
  std::vector<OrderIndex> orders_;
  Instance sorted_;
};

}  // namespace lotpack

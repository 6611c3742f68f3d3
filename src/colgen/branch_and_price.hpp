// Lowers the most that a plan can save, one batch at a time. The root generates columns until its
// rounded bound can fall no further. A depth-first search over the relaxation's choices then shows
// that no plan reaches that bound, or finds one. A node is closed only by exact pricing, or when it
// has no choice left and its one plan has been filled; the linear program just steers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "colgen/group_pool.hpp"
#include "colgen/master/master.hpp"
#include "colgen/pricing/relaxation.hpp"

namespace lotpack {

class BranchAndPrice {
 public:
  /// All three must outlive the search. `prices` is a guess at the best ones.
  BranchAndPrice(const OrderTypes& types, Relaxation& relaxation, GroupPool& pool,
                 std::vector<double> prices, BatchCount most_saving);

  /// Does one short step.
  void step(Budget& budget);

  /// No plan saves more.
  [[nodiscard]] BatchCount most_saving() const { return most_saving_; }
  void offer_most_saving(BatchCount most_saving);
  /// The highest that pricing has proven since the last call, if any.
  OrderCosts take_costs() { return std::exchange(costs_, {}); }
  [[nodiscard]] bool branching() const { return branching_; }
  /// Whether it can prove no more: twins allow no branching, and trees cannot close a node whose
  /// plan has pieces that are too small.
  [[nodiscard]] bool stuck() const { return stuck_; }

 private:
  struct Level {
    /// Whether the other side of this decision is closed already.
    bool last = false;
  };

  void take_from_pool(Budget& budget);
  bool add(Group group);
  void after_solve(Budget& budget);
  void round_solution();
  void begin_pricing();
  void after_pricing(Pricing pricing, Budget& budget);
  void leave_open(Budget& budget);
  [[nodiscard]] std::optional<Choice> most_doubtful_choice() const;
  void close_node(Budget& budget);
  void enter_node(Budget& budget);
  [[nodiscard]] double reach() const;

  const OrderTypes* types_;
  Relaxation* relaxation_;
  GroupPool* pool_;
  Master master_;
  BatchCount most_saving_;
  OrderCosts costs_;
  /// Whether trees describe every plan, so that a node with no choice left can be closed.
  bool exact_leaves_ = true;
  bool started_ = false;
  bool branching_ = false;
  bool stuck_ = false;

  std::vector<Decision> decisions_;
  std::vector<Level> levels_;
  bool moved_ = false;

  /// Column generation at one node.
  bool pricing_ = false;
  bool smoothed_ = true;
  int effort_ = 0;
  std::vector<double> centre_;
  double best_estimate_;
};

}  // namespace lotpack

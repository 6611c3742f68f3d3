// Branch-and-price (Barnhart et al., 1998), with Wentges' smoothing of the duals. It lowers the
// most that a plan can save, one batch at a time. The root generates columns until its rounded
// bound can fall no further. A depth-first search over the pricer's choices then shows that no plan
// reaches that bound, or finds one. A node is closed only by exact pricing, or when it has no
// choice left and its one plan has been filled; the linear program just steers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "colgen/master/pattern_master.hpp"
#include "colgen/pattern_pool.hpp"
#include "colgen/pricing/exact_pricer.hpp"

namespace lotpack {

class PatternBranching {
 public:
  /// All three must outlive the search. `duals` is a guess at the best ones.
  PatternBranching(const OrderTypes& types, ExactPricer& pricer, PatternPool& pool,
                   std::vector<double> duals, BatchCount most_saving);

  /// Does one short step.
  void step(Budget& budget);

  /// No plan saves more.
  [[nodiscard]] BatchCount most_saving() const { return most_saving_; }
  void offer_most_saving(BatchCount most_saving);
  /// The highest that pricing has proven since the last call, if any.
  DualWeights take_weights() { return std::exchange(weights_, {}); }
  [[nodiscard]] std::int64_t branches() const { return branches_; }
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
  bool add(Pattern pattern);
  void after_solve(Budget& budget);
  void round_solution();
  void begin_pricing();
  void after_pricing(PricingResult pricing, Budget& budget);
  void refine_or_branch(Budget& budget);
  [[nodiscard]] std::optional<Choice> most_doubtful_choice() const;
  void close_node(Budget& budget);
  void enter_node(Budget& budget);
  [[nodiscard]] double reach() const;

  const OrderTypes* types_;
  ExactPricer* pricer_;
  PatternPool* pool_;
  PatternMaster master_;
  BatchCount most_saving_;
  DualWeights weights_;
  std::int64_t branches_ = 0;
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

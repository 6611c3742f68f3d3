// Branch-and-cut on the clique cover, which is exact for orders that cut freely, with no limit on
// orders per batch. Depth-first searches of growing length take turns: one dives for any better
// plan, and the next shows that no plan meets the bound, or finds one. It generates rows and no
// columns. It has a search of its own, since the common branch tree, which never starts again and
// fixes nothing by reduced costs, takes about twice the work here.
#pragma once

#include <array>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "colgen/cliques/hall_argument.hpp"

namespace lotpack {

class CliqueCover {
 public:
  /// Whether the model is exact for the instance, and not too large for a simplex.
  static bool suits(const Instance& instance);
  /// The maximal cliques, if it suits and they are few enough.
  static std::optional<std::vector<OrderSet>> cliques_of(const Instance& instance, Budget& budget);

  /// `instance` must outlive the search.
  CliqueCover(const Instance& instance, std::vector<OrderSet> cliques, std::uint64_t seed);

  /// Goes on from where the last call stopped. `known` was proven elsewhere, and a plan has `best`.
  void run(BatchCount known, BatchCount best, Budget& budget);

  /// For what it has proven by itself.
  [[nodiscard]] const Certificate& proof() const { return proof_; }
  /// A valid plan better than all that were offered or taken, if one was found.
  std::optional<Plan> take_plan() { return std::exchange(found_, std::nullopt); }
  [[nodiscard]] bool finished() const { return bound_ >= best_; }
  [[nodiscard]] std::int64_t branches() const { return branch_count_; }

 private:
  struct Branch {
    std::size_t clique = 0;
    double count = 0;
    double parent_total = 0;
    std::size_t trail_size = 0;
    /// The highest count of the lower side.
    BatchCount below = 0;
    /// The side above the count comes first.
    bool is_up = true;
    /// Whether this side's rise is in the pseudo-costs.
    bool has_taught = false;
  };
  /// The mean rise of the bound, for a change of one batch in a count.
  struct PseudoCost {
    double rise = 0;
    double samples = 0;
  };

  void restart();
  void visit_node(Budget& budget);
  bool cuts_pay(double total);
  void learn(double total);
  void fix_by_reduced_costs(const HallProgram::Proof& proof);
  std::optional<std::size_t> choose_clique();
  void finish_leaf(Budget& budget);
  void descend();
  void backtrack();
  void narrow(std::size_t clique, CountRange range);
  void undo(std::size_t trail_size);

  const Instance& instance_;
  std::shared_ptr<const std::vector<OrderSet>> cliques_;
  HallProgram program_;
  Random random_;
  BatchCount bound_ = 0;
  Certificate proof_;
  BatchCount best_ = std::numeric_limits<BatchCount>::max();
  std::optional<Plan> found_;
  /// For each clique, down and up.
  std::vector<std::array<PseudoCost, 2>> pseudo_costs_;
  std::array<PseudoCost, 2> mean_pseudo_cost_;
  std::int64_t branch_count_ = 0;
  /// The length of a search for a proof. It grows whenever it was too short.
  std::int64_t proof_branches_ = 50;

  /// The search in hand seeks a plan of at most `target_` batches.
  bool is_diving_ = false;
  BatchCount target_ = -1;
  std::int64_t branches_left_ = 0;
  /// False once a node was left without a proof, through round-off.
  bool is_exhaustive_ = true;
  std::shared_ptr<HallArgument> record_;
  std::vector<Branch> path_;
  /// The ranges that were narrowed, as they were before.
  std::vector<std::pair<std::size_t, CountRange>> trail_;
  /// Of the node in hand: its bound after the last round of cuts that raised it, and the rounds
  /// since.
  double risen_total_ = 0;
  int idle_rounds_ = 0;
};

}  // namespace lotpack

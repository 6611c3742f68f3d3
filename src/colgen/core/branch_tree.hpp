// The one branch tree over generated columns. The node with the lowest bound goes first, and of
// equals the newest, so the search goes depth first until the bound of the whole tree rises. A node
// is closed only by a certificate; the linear program just steers.
#pragma once

#include <algorithm>
#include <vector>

#include "colgen/core/formulation.hpp"

namespace lotpack {

class BranchTree {
 public:
  /// `formulation` has an exact master. It and `stakes` must outlive the tree.
  BranchTree(Formulation& formulation, const Stakes& stakes, PlanReceiver receiver)
      : formulation_(formulation), stakes_(stakes), receiver_(std::move(receiver)) {}

  /// Solves the next node, and splits it. Only while `can_branch`.
  Resumable step();
  /// Whether the next node is one to solve, and not a leaf, which only a plan can close.
  [[nodiscard]] bool can_branch();
  /// Whether any node is still to solve.
  [[nodiscard]] bool has_inner_nodes() const { return !std::ranges::all_of(open_, &Node::is_leaf); }
  /// The decisions that lead a dive towards the next leaf, which then makes way for other nodes.
  /// If the next node is no leaf, they are the last that any node gave.
  std::vector<BranchDecision> visit_leaf();
  /// Makes a leaf of the root, before any step.
  void never_branch() { open_.back().is_leaf = true; }
  /// Holds for the whole instance.
  const Certificate& proof();
  [[nodiscard]] std::int64_t branchings() const { return branchings_; }

 private:
  struct Node {
    std::vector<BranchDecision> decisions;
    Certificate proof;
    /// It starts at the bound, and rises each time that a leaf is visited.
    Cost rank = 0;
    bool is_leaf = false;
    std::vector<BranchDecision> guide = {};
    std::shared_ptr<const Certificate::Path> path = {};
  };

  /// Closes the nodes that cannot beat the best plan, and puts the next one last.
  void choose();

  Formulation& formulation_;
  const Stakes& stakes_;
  PlanReceiver receiver_;
  std::vector<Node> open_{Node{}};
  /// That of the last node that had one, and was split all the same.
  std::vector<BranchDecision> last_guide_;
  Certificate::Cases closed_;
  /// Whether the paths of the nodes still make a tree that the verifier knows.
  bool has_paths_ = true;
  Certificate proof_;
  std::int64_t branchings_ = 0;
};

}  // namespace lotpack

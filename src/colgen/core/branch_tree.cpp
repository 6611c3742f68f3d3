#include "colgen/core/branch_tree.hpp"

#include <algorithm>
#include <ranges>

#include "colgen/core/generation.hpp"

namespace lotpack {

void BranchTree::choose() {
  constexpr std::size_t kMostClosedKept = 4096;
  std::erase_if(open_, [&](const Node& node) {
    if (node.proof.bound() >= stakes_.best) {
      closed_.push_back(node.proof);
    }
    return node.proof.bound() >= stakes_.best;
  });
  if (closed_.size() > kMostClosedKept) {
    const Cost least = std::ranges::min(closed_, {}, &Certificate::bound).bound();
    closed_.assign(1, Certificate(formulation_.instance(), Certificate::Exhausted{least}));
  }
  if (!open_.empty()) {
    const auto next =
        std::ranges::min_element(std::views::reverse(open_), {}, [&](const Node& node) {
          return std::max({node.rank, node.proof.bound(), stakes_.known});
        });
    std::rotate(std::prev(next.base()), next.base(), open_.end());
  }
  stakes_.budget->spend(20 + std::ssize(open_));
}

bool BranchTree::can_branch() {
  choose();
  return !open_.empty() && !open_.back().is_leaf;
}

Resumable BranchTree::step() {
  Node& node = open_.back();
  formulation_.decide(node.decisions);
  co_await generate_columns(formulation_, stakes_,
                            node.decisions.empty() ? Purpose::root : Purpose::node, node.proof);
  if (node.proof.bound() < stakes_.best) {
    if (std::optional<Plan> plan = formulation_.round(node.proof)) {
      receiver_(std::move(*plan));
    }
  }
  if (node.proof.bound() >= stakes_.best) {
    co_return;
  }
  if (const std::optional<std::array<BranchDecision, 2>> sides = formulation_.branch()) {
    Node other = node;
    node.decisions.push_back(sides->front());
    other.decisions.push_back(sides->back());
    open_.push_back(std::move(other));
    ++branchings_;
  } else {
    node.is_leaf = true;
    node.guide = formulation_.guide();
  }
}

std::vector<BranchDecision> BranchTree::visit_leaf() {
  if (can_branch() || open_.empty()) {
    return {};
  }
  Node& leaf = open_.back();
  const Cost bound = std::max(leaf.proof.bound(), stakes_.known);
  leaf.rank =
      std::min(std::max(leaf.rank, bound) + 1 + (stakes_.best - bound) / 8, Certificate::kNoPlan);
  return leaf.guide;
}

const Certificate& BranchTree::proof() {
  const auto has_risen = [&](const Certificate& own) { return own.bound() > proof_.bound(); };
  if (proof_.bound() < Certificate::kNoPlan &&
      std::ranges::all_of(open_, has_risen, &Node::proof) &&
      std::ranges::all_of(closed_, has_risen)) {
    Certificate::Cases all{closed_};
    for (const Node& node : open_) {
      all.cases.push_back(node.proof);
    }
    proof_ = all.cases.size() == 1 ? all.cases.front()
                                   : Certificate(formulation_.instance(), std::move(all));
  }
  return proof_;
}

}  // namespace lotpack

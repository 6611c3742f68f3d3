#include "colgen/core/branch_tree.hpp"

#include <algorithm>
#include <ranges>

#include "colgen/core/generation.hpp"

namespace lotpack {

void BranchTree::choose() {
  constexpr std::size_t kMostClosedKept = 4096;
  std::erase_if(open_, [&](const Node& node) {
    if (node.proof.bound() >= stakes_.best) {
      closed_.cases.push_back(node.proof);
      closed_.paths.push_back(node.path);
    }
    return node.proof.bound() >= stakes_.best;
  });
  if (closed_.cases.size() > kMostClosedKept) {
    const Cost least = std::ranges::min(closed_.cases, {}, &Certificate::bound).bound();
    closed_ = {{Certificate(formulation_.instance(), Certificate::Exhausted{least})}};
    has_paths_ = false;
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
  std::vector<BranchDecision> guide = formulation_.guide();
  if (const std::optional<std::array<BranchDecision, 2>> sides = formulation_.branch()) {
    Node other = node;
    node.decisions.push_back(sides->front());
    other.decisions.push_back(sides->back());
    const std::string line = formulation_.cases_line(*sides);
    has_paths_ = has_paths_ && !line.empty();
    other.path = std::make_shared<Certificate::Path>(Certificate::Path{node.path, line, true});
    node.path = std::make_shared<Certificate::Path>(Certificate::Path{node.path, line, false});
    open_.push_back(std::move(other));
    ++branchings_;
    last_guide_ = guide.empty() ? std::move(last_guide_) : std::move(guide);
  } else {
    node.is_leaf = true;
    node.guide = std::move(guide);
  }
}

std::vector<BranchDecision> BranchTree::visit_leaf() {
  if (can_branch() || open_.empty()) {
    return last_guide_;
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
      std::ranges::all_of(closed_.cases, has_risen)) {
    Certificate::Cases all = closed_;
    for (const Node& node : open_) {
      all.cases.push_back(node.proof);
      all.paths.push_back(node.path);
    }
    all.paths.resize(has_paths_ ? all.paths.size() : 0);
    proof_.raise_to(all.cases.size() == 1 ? all.cases.front()
                                          : formulation_.enclosed(Certificate(
                                                formulation_.instance(), std::move(all))));
  }
  return proof_;
}

}  // namespace lotpack

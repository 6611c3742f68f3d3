// Lists the orders that may share a batch with one, without testing all. A list of pairs names
// them. Otherwise the orders are sorted into a tree, whose nodes know the hulls of their ranges.
#pragma once

#include <functional>

#include "problem.hpp"

namespace lotpack::verify {

class Partners {
 public:
  static constexpr Index kNoLabel = ~Index{0};

  /// Both must outlive this. `labels` is empty, or has one for each order.
  Partners(const Problem& problem, Context& context, std::vector<Index> labels = {});

  /// Visits the partners of the order, but not those that have its label, nor those whose smallest
  /// piece fits in no vessel beside its own.
  void for_each(Index order, const std::function<void(Index)>& visit) const;

 private:
  [[nodiscard]] std::span<const Small> cells(std::size_t axis, Index order) const {
    return axes_[axis]->of(problem_.order(order).row);
  }
  [[nodiscard]] bool is_partner(Index order, Index other) const {
    return labels_[other] != labels_[order] && least_[order] + least_[other] <= capacity_ &&
           problem_.may_share(order, other);
  }
  void build(std::size_t node, std::size_t first, std::size_t end, std::size_t depth);
  void search(std::size_t node, std::size_t first, std::size_t end, Index order,
              const std::function<void(Index)>& visit) const;

  const Problem& problem_;
  Context& context_;
  std::vector<Index> labels_;
  std::vector<Small> least_;
  Small capacity_;
  const Rule* list_ = nullptr;
  std::vector<const Rule*> axes_;
  /// By row if there is a list. Otherwise node i has a run of them, and its halves are 2i, 2i + 1.
  std::vector<Index> sorted_;
  /// For each node: the label that all its orders have, their smallest piece, and on each axis
  /// their lowest and highest.
  std::vector<Index> common_labels_;
  std::vector<Small> lightest_;
  std::vector<std::pair<Small, Small>> hulls_;
};

}  // namespace lotpack::verify

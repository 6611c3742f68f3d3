#include "partners.hpp"

#include <bit>
#include <numeric>

namespace lotpack::verify {

constexpr std::size_t kLeafSize = 16;

Partners::Partners(const Problem& problem, Context& context, std::vector<Index> labels)
    : problem_(problem),
      context_(context),
      labels_(std::move(labels)),
      capacity_(std::ranges::max(*problem.vessels, {}, &Vessel::capacity).capacity),
      sorted_(problem.size()) {
  context.spend(problem.size() * problem.rule_work() * (1 + std::bit_width(problem.size())));
  context.spend(problem.vessel_count());
  for (Index at = 0; at < problem.size(); ++at) {
    least_.push_back(problem.is_whole(at) ? problem.order(at).quantity : problem.order(at).least);
  }
  std::iota(sorted_.begin(), sorted_.end(), 0);
  if (labels_.empty()) {
    labels_ = sorted_;
  }
  for (const Rule* rule : problem.sharing) {
    list_ = rule->kind == Rule::Kind::pairs ? rule : list_;
    if (rule->width > 0) {
      axes_.push_back(rule);
    }
  }
  if (list_ != nullptr) {
    std::ranges::sort(sorted_, {}, [&](Index order) { return problem.order(order).row; });
  } else if (!sorted_.empty()) {
    common_labels_.resize(2 * std::bit_ceil(sorted_.size() / kLeafSize + 1));
    lightest_.resize(common_labels_.size());
    hulls_.assign(common_labels_.size() * axes_.size(), {kMost, -kMost});
    build(1, 0, sorted_.size(), 0);
  }
}

void Partners::build(std::size_t node, std::size_t first, std::size_t end, std::size_t depth) {
  const std::span<Index> run = std::span(sorted_).subspan(first, end - first);
  const auto is_like_first = [&](Index order) { return labels_[order] == labels_[run[0]]; };
  common_labels_[node] = std::ranges::all_of(run, is_like_first) ? labels_[run[0]] : kNoLabel;
  lightest_[node] = least_[std::ranges::min(run, {}, [&](Index order) { return least_[order]; })];
  // Values that differ are parted first, and then the ranges take turns.
  std::vector<std::size_t> choices;
  for (std::size_t axis = axes_.size(); axis-- > 0;) {
    auto& [low, high] = hulls_[node * axes_.size() + axis];
    for (const Index order : run) {
      low = std::min(low, cells(axis, order).front());
      high = std::max(high, cells(axis, order).back());
    }
    if (low < high) {
      depth = axes_[axis]->width == 1 ? choices.size() : depth;
      choices.push_back(axis);
    }
  }
  if (run.size() > kLeafSize) {
    const auto key = [&](Index order) {
      return std::pair(
          choices.empty() ? labels_[order] : cells(choices[depth % choices.size()], order)[0],
          order);
    };
    std::ranges::nth_element(run, run.begin() + std::ssize(run) / 2, {}, key);
    build(2 * node, first, first + run.size() / 2, depth + 1);
    build(2 * node + 1, first + run.size() / 2, end, depth + 1);
  }
}

void Partners::search(std::size_t node, std::size_t first, std::size_t end, Index order,
                      const std::function<void(Index)>& visit) const {
  context_.spend(problem_.rule_work());
  if (common_labels_[node] == labels_[order] || lightest_[node] + least_[order] > capacity_) {
    return;
  }
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    const auto [low, high] = hulls_[node * axes_.size() + axis];
    if (axes_[axis]->kind == Rule::Kind::allow
            ? low == high && !axes_[axis]->lets_share(problem_.order(order).row,
                                                      problem_.order(sorted_[first]).row)
            : cells(axis, order).back() < low || high < cells(axis, order).front()) {
      return;
    }
  }
  if (end - first > kLeafSize) {
    search(2 * node, first, first + (end - first) / 2, order, visit);
    search(2 * node + 1, first + (end - first) / 2, end, order, visit);
    return;
  }
  context_.spend((end - first) * problem_.rule_work() / 4);
  for (const Index other : std::span(sorted_).subspan(first, end - first)) {
    if (is_partner(order, other)) {
      visit(other);
    }
  }
}

void Partners::for_each(Index order, const std::function<void(Index)>& visit) const {
  if (problem_.places == 1) {
    return;
  }
  if (list_ == nullptr) {
    return search(1, 0, sorted_.size(), order, visit);
  }
  const auto row_of = [&](Index other) { return Small{problem_.order(other).row}; };
  for (const Small row : list_->of(problem_.order(order).row)) {
    context_.spend(10 + problem_.rule_work());
    for (const Index other : std::ranges::equal_range(sorted_, row, {}, row_of)) {
      if (is_partner(order, other)) {
        visit(other);
      }
    }
  }
}

}  // namespace lotpack::verify

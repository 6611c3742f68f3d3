#include "util/max_flow.hpp"

#include <algorithm>
#include <utility>

namespace lotpack {

void MaxFlow::add_link(std::size_t from, std::size_t to, Wide capacity, Wide back) {
  const auto arc = static_cast<std::uint32_t>(arcs_.size());
  arcs_.push_back({capacity, static_cast<std::uint32_t>(to), std::exchange(first_arc_[from], arc)});
  arcs_.push_back({back, static_cast<std::uint32_t>(from), std::exchange(first_arc_[to], arc + 1)});
  capacities_.push_back(capacity);
}

void MaxFlow::settle() {
  while (find_levels()) {
    current_arc_ = first_arc_;
    for (std::uint32_t node = 0; node < supplies_.size(); ++node) {
      drain(node);
    }
  }
}

/// Returns whether any demand can be reached.
bool MaxFlow::find_levels() {
  levels_.assign(supplies_.size(), kUnreached);
  std::vector<std::uint32_t> queue;
  for (std::uint32_t node = 0; node < supplies_.size(); ++node) {
    if (supplies_[node] > 0) {
      levels_[node] = 0;
      queue.push_back(node);
    }
  }
  bool reached = false;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const std::uint32_t node = queue[head];
    reached = reached || supplies_[node] < 0;
    for (std::uint32_t arc = first_arc_[node]; arc != kNoArc; arc = arcs_[arc].next) {
      if (arcs_[arc].spare > 0 && levels_[arcs_[arc].to] == kUnreached) {
        levels_[arcs_[arc].to] = levels_[node] + 1;
        queue.push_back(arcs_[arc].to);
      }
    }
  }
  return reached;
}

void MaxFlow::drain(std::uint32_t source) {
  path_.clear();
  while (supplies_[source] > 0) {
    const std::uint32_t node = path_.empty() ? source : arcs_[path_.back()].to;
    if (supplies_[node] < 0) {
      send_along_path(source, node);
      continue;
    }
    std::uint32_t& arc = current_arc_[node];
    while (arc != kNoArc &&
           (arcs_[arc].spare == 0 || levels_[arcs_[arc].to] != levels_[node] + 1)) {
      arc = arcs_[arc].next;
    }
    if (arc != kNoArc) {
      path_.push_back(arc);
    } else if (path_.empty()) {
      return;
    } else {
      levels_[node] = kUnreached;
      path_.pop_back();
    }
  }
}

/// Leaves the path cut back to just before its first full arc.
void MaxFlow::send_along_path(std::uint32_t source, std::uint32_t sink) {
  Wide amount = std::min(supplies_[source], -supplies_[sink]);
  for (const std::uint32_t arc : path_) {
    amount = std::min(amount, arcs_[arc].spare);
  }
  for (const std::uint32_t arc : path_) {
    arcs_[arc].spare -= amount;
    arcs_[arc ^ 1U].spare += amount;
  }
  supplies_[source] -= amount;
  supplies_[sink] += amount;
  path_.erase(std::find_if(path_.begin(), path_.end(),
                           [&](std::uint32_t arc) { return arcs_[arc].spare == 0; }),
              path_.end());
}

}  // namespace lotpack

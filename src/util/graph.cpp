#include "util/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "util/index_map.hpp"

namespace lotpack {

Graph::Graph(std::uint32_t vertex_count, std::span<const OrderPair> edges)
    : starts_(std::size_t{vertex_count} + 1, 0) {
  for (const auto& [a, b] : edges) {
    if (a != b) {
      ++starts_[a];
      ++starts_[b];
    }
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  targets_.resize(starts_.back());
  // Filling from the back leaves each start in place, and a sorted list of edges sorted.
  for (std::size_t at = edges.size(); at-- > 0;) {
    if (const auto [a, b] = edges[at]; a != b) {
      targets_[--starts_[a]] = b;
      targets_[--starts_[b]] = a;
    }
  }
  std::uint32_t kept = 0;
  for (std::uint32_t vertex = 0; vertex < vertex_count; ++vertex) {
    const auto first = targets_.begin() + starts_[vertex];
    const auto last = targets_.begin() + starts_[vertex + 1];
    if (!std::is_sorted(first, last)) {
      std::sort(first, last);
    }
    starts_[vertex] = kept;
    for (auto target = first; target != last; ++target) {
      if (kept == starts_[vertex] || targets_[kept - 1] != *target) {
        targets_[kept++] = *target;
      }
    }
  }
  starts_.back() = kept;
  targets_.resize(kept);
  add_matrix_if_dense();
}

Graph Graph::from_lists(std::vector<std::uint32_t> starts, std::vector<std::uint32_t> targets) {
  Graph graph;
  graph.starts_ = std::move(starts);
  graph.targets_ = std::move(targets);
  graph.add_matrix_if_dense();
  return graph;
}

void Graph::add_matrix_if_dense() {
  const std::size_t count = vertex_count();
  if (count * count > 128 * targets_.size()) {
    return;
  }
  matrix_.resize((count * count + 63) / 64);
  for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
    for (const std::uint32_t other : neighbours(vertex)) {
      const std::size_t bit = vertex * count + other;
      matrix_[bit / 64] |= std::uint64_t{1} << (bit % 64);
    }
  }
}

bool Graph::is_listed(std::uint32_t a, std::uint32_t b) const {
  const auto list = neighbours(a);
  return std::binary_search(list.begin(), list.end(), b);
}

Graph Graph::induced(std::span<const std::uint32_t> vertices) const {
  IndexMap places(vertices.size(), vertex_count());
  std::size_t most = 0;
  for (const std::uint32_t vertex : vertices) {
    places.add(vertex);
    most += std::min(neighbours(vertex).size(), vertices.size());
  }
  Graph part;
  part.starts_.reserve(vertices.size() + 1);
  part.targets_.resize(most);
  auto end = part.targets_.begin();
  for (const std::uint32_t vertex : vertices) {
    const auto first = end;
    std::uint32_t last = 0;
    bool sorted = true;
    for (const std::uint32_t neighbour : neighbours(vertex)) {
      if (const std::uint32_t place = places.find(neighbour); place != IndexMap::kAbsent) {
        sorted &= std::exchange(last, place) <= place;
        *end++ = place;
      }
    }
    if (!sorted) {
      std::sort(first, end);
    }
    part.starts_.push_back(static_cast<std::uint32_t>(end - part.targets_.begin()));
  }
  part.targets_.erase(end, part.targets_.end());
  part.add_matrix_if_dense();
  return part;
}

}  // namespace lotpack

// Sends as much as possible from nodes with a supply to nodes with a demand (Dinic's method). A
// path may end at a demand on any level, so each demand draws on the supplies nearest to it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

class MaxFlow {
 public:
  /// A capacity that no flow reaches.
  static constexpr Wide kAmple = Wide{1} << 120U;

  explicit MaxFlow(std::size_t node_count)
      : supplies_(node_count), first_arc_(node_count, kNoArc) {}

  /// Links are numbered from 0 as they are added. Up to `back` may flow against the direction.
  void add_link(std::size_t from, std::size_t to, Wide capacity, Wide back = 0);
  /// A negative supply is a demand.
  void add_supply(std::size_t node, Wide supply) { supplies_[node] += supply; }

  /// May be called again after supplies were added; no demand that was met is given up.
  void settle();

  [[nodiscard]] Wide flow(std::size_t link) const {
    return capacities_[link] - arcs_[2 * link].spare;
  }
  /// After `settle`: whether a supply that is left could reach the node.
  [[nodiscard]] bool is_supplied(std::size_t node) const { return levels_[node] != kUnreached; }

 private:
  static constexpr std::uint32_t kNoArc = ~std::uint32_t{0};
  static constexpr std::uint32_t kUnreached = ~std::uint32_t{0};

  /// Arcs 2i and 2i + 1 are the two directions of link i.
  struct Arc {
    Wide spare = 0;
    std::uint32_t to = 0;
    std::uint32_t next = kNoArc;
  };

  bool find_levels();
  void drain(std::uint32_t source);
  void send_along_path(std::uint32_t source, std::uint32_t sink);

  std::vector<Wide> supplies_;
  std::vector<std::uint32_t> first_arc_;
  std::vector<Arc> arcs_;
  std::vector<Wide> capacities_;
  std::vector<std::uint32_t> levels_;
  std::vector<std::uint32_t> current_arc_;
  std::vector<std::uint32_t> path_;
};

}  // namespace lotpack

// Trees of orders that save a batch, for k = 2, with each set of orders once.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/forest/forest.hpp"

namespace lotpack {

class PackingCandidates {
 public:
  struct Member {
    OrderIndex order = kNoOrder;
    /// kNoOrder for the root.
    OrderIndex parent = kNoOrder;
  };

  /// Does nothing if a tree of the same orders that saves as much is there.
  void add(std::span<const Member> members, std::int32_t saved);

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(saved_.size()); }
  [[nodiscard]] std::int32_t saved(std::uint32_t tree) const { return saved_[tree]; }
  [[nodiscard]] std::span<const OrderIndex> orders(std::uint32_t tree) const {
    return {orders_.data() + starts_[tree], orders_.data() + starts_[tree + 1]};
  }
  [[nodiscard]] std::size_t member_count() const { return orders_.size(); }

  /// A pool of these trees alone.
  [[nodiscard]] PackingCandidates subset(std::span<const std::uint32_t> trees) const;

  /// The plan of trees that do not meet, with every other order alone.
  [[nodiscard]] Plan plan(const Instance& instance, std::span<const std::uint32_t> packing) const;

 private:
  bool insert_key(std::uint64_t key);

  std::vector<OrderIndex> orders_;
  std::vector<OrderIndex> parents_;
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::int32_t> saved_;
  /// An open-addressed set of hashes. A collision only loses a tree.
  std::vector<std::uint64_t> keys_;
};

}  // namespace lotpack

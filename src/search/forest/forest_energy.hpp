// The room that flows up a forest (see forest.hpp), kept current as links change.
//
// Each time that the room at an order adds up to a full batch, one batch is saved. Room that nobody
// takes is waste. The count of batches alone is a flat landscape, so the energy is the waste, with
// a discount that grows as it gathers in one place, where it may empty a batch.
//
// Changing a link costs the path above it. Changes are a trial until they are kept or undone.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "search/forest/forest.hpp"

namespace lotpack {

class ForestEnergy {
 public:
  /// Above the energy of any legal change.
  static constexpr double kIllegal = 1e6;

  /// Starts with no links.
  explicit ForestEnergy(const Instance& instance);

  [[nodiscard]] OrderIndex size() const { return static_cast<OrderIndex>(nodes_.size()); }
  [[nodiscard]] OrderIndex parent(OrderIndex order) const { return nodes_[order].parent; }
  /// The room in the order's last batch.
  [[nodiscard]] Quantity room(OrderIndex order) const { return nodes_[order].room; }
  [[nodiscard]] BatchCount batches() const { return batches_ + trial_.batches; }
  /// Without the links that carry nothing.
  [[nodiscard]] std::vector<OrderIndex> parents() const;

  /// Whether `order` is `top` or lies beneath it.
  [[nodiscard]] bool is_under(OrderIndex order, OrderIndex top) const {
    while (order != top && order != kNoOrder) {
      order = parent(order);
    }
    return order == top;
  }

  /// `child` is a root, and `parent` is not under it.
  void attach(OrderIndex child, OrderIndex parent) {
    pass_up(parent, 0, set_parent(child, parent));
  }

  void detach(OrderIndex child) {
    if (const OrderIndex above = parent(child); above != kNoOrder) {
      pass_up(above, -set_parent(child, kNoOrder), 0);
    }
  }

  /// What the trial adds to the energy, in batches.
  [[nodiscard]] double rise() const { return trial_.energy; }
  /// The steps that the trial took.
  [[nodiscard]] std::size_t steps() const { return trial_.steps; }

  void keep() { batches_ += std::exchange(trial_, {}).batches; }

  void undo() {
    for (std::size_t step = std::exchange(trial_, {}).steps; step-- > 0;) {
      nodes_[log_[step].first] = log_[step].second;
    }
  }

  /// Works the flow out afresh, and says whether that gives the same.
  [[nodiscard]] bool is_consistent(const Instance& instance) const;

 private:
  struct Node {
    /// Own slack and the children's offers, less the batches that they add up to.
    Quantity room = 0;
    /// The batches that the order still opens. Below 1, it has more room than it can use.
    std::int32_t needed = 0;
    /// How many pieces it may still be cut into, beside those in its children's batches.
    std::int32_t places = 0;
    OrderIndex parent = kNoOrder;

    friend bool operator==(const Node&, const Node&) = default;
  };
  struct Outcome {
    Quantity passed = 0;
    double energy = 0;
  };
  struct Trial {
    double energy = 0;
    std::int32_t batches = 0;
    std::size_t steps = 0;
  };

  [[nodiscard]] double wasted(Quantity room) const {
    const double share = static_cast<double>(room) * per_unit_;
    return share - share * share / 2;
  }

  [[nodiscard]] Outcome outcome(OrderIndex order, const Node& node) const {
    if (!smallest_pieces_.empty()) {
      return ruled_outcome(order, node);
    }
    if (node.needed > 0 && node.parent != kNoOrder) {
      return {node.room, 0};
    }
    return {0, wasted(node.room) - std::min(node.needed, 0)};
  }
  /// The same where pieces have a smallest size.
  [[nodiscard]] Outcome ruled_outcome(OrderIndex order, const Node& node) const;

  Node& change(OrderIndex order) {
    if (trial_.steps == log_.size()) {
      log_.resize(2 * log_.size() + 64);
    }
    log_[trial_.steps++] = {order, nodes_[order]};
    return nodes_[order];
  }

  /// Returns the change in what the order passes up.
  Quantity set_parent(OrderIndex order, OrderIndex parent) {
    Node& node = change(order);
    const Outcome before = outcome(order, node);
    node.parent = parent;
    const Outcome after = outcome(order, node);
    trial_.energy += after.energy - before.energy;
    return after.passed - before.passed;
  }

  /// One child's offer to `order` has changed.
  void pass_up(OrderIndex order, Quantity old_offer, Quantity offer) {
    while (offer != old_offer) {
      Node& node = change(order);
      const Outcome before = outcome(order, node);
      const std::int32_t opened = std::max(node.needed, 0);
      node.room += offer - old_offer;
      const int carry = static_cast<int>(node.room >= capacity_) - static_cast<int>(node.room < 0);
      node.room -= carry * capacity_;
      node.needed -= carry;
      node.places += static_cast<int>(old_offer > 0) - static_cast<int>(offer > 0);
      const Outcome after = outcome(order, node);
      trial_.energy += after.energy - before.energy;
      trial_.batches += std::max(node.needed, 0) - opened;
      old_offer = before.passed;
      offer = after.passed;
      order = node.parent;
    }
  }

  Quantity capacity_;
  double per_unit_;
  /// Empty where orders cut freely.
  std::vector<Quantity> smallest_pieces_;
  std::vector<Node> nodes_;
  BatchCount batches_;
  Trial trial_;
  std::vector<std::pair<OrderIndex, Node>> log_;
};

}  // namespace lotpack

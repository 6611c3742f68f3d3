// What the algorithms see of a problem: whole numbers and compatibility, with no ids, units or
// locks. Any set of orders of an instance is an instance again.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "lotpack/plan.hpp"
#include "model/compatibility/compatibility.hpp"
#include "model/loading/load_rules.hpp"
#include "model/second_aims.hpp"
#include "model/worths.hpp"

namespace lotpack {

struct Instance {
  /// That of the largest vessel, where there are several.
  Quantity capacity = 1;
  /// kUnlimited for no limit.
  std::uint32_t orders_per_batch = 2;
  /// Above zero in every component; a whole problem may have zeros.
  std::vector<Quantity> quantities;
  /// Each order's smallest legal piece: its quantity if it is kept whole, and never more.
  /// Empty if every order may be cut freely. Each order that must be planned can be made legally in
  /// pure batches, but for the least loads of vessels.
  std::vector<Quantity> smallest_pieces;
  Compatibility compatibility;
  LoadRules loads = {.vessels = {{capacity}}};
  SecondAims aims = {};
  /// Only the search's own copy of an instance has them.
  Worths worths = {};

  [[nodiscard]] OrderIndex size() const { return static_cast<OrderIndex>(quantities.size()); }
  /// Whether it has one vessel, which costs 1 and has no count, and no other rule on loads.
  [[nodiscard]] bool is_plain() const { return loads.are_plain(); }
  /// Drops all rules on loads.
  void make_plain(Quantity only_capacity) {
    capacity = only_capacity;
    loads = {.vessels = {{capacity}}};
  }
  [[nodiscard]] bool cuts_freely() const { return smallest_pieces.empty(); }
  [[nodiscard]] Quantity smallest_piece(OrderIndex order) const {
    return smallest_pieces.empty() ? 1 : smallest_pieces[order];
  }
  /// Whether a piece of the order is all of it.
  [[nodiscard]] bool is_whole(OrderIndex order) const {
    const Quantity smallest = smallest_piece(order);
    return quantities[order] - smallest <
           (loads.leaving.allows(order) ? loads.step(order) : smallest);
  }
  /// Orders of zero do not count.
  [[nodiscard]] bool all_whole() const;
  [[nodiscard]] bool compatible(OrderIndex a, OrderIndex b) const {
    return compatibility.compatible(a, b);
  }

  /// The least that a batch in it costs.
  [[nodiscard]] Cost cost_of(VesselIndex vessel) const { return loads.vessels[vessel].cost; }
  /// By objective.hpp, with the price of what it leaves.
  [[nodiscard]] Cost cost_of(const Plan& plan) const;

  /// The fewest batches with none shared.
  [[nodiscard]] BatchCount unconsolidated() const;

  /// The instance on `orders`, numbered by their places there.
  [[nodiscard]] Instance subset(std::span<const OrderIndex> orders) const;
};

/// How far a piece of the order may shrink by degrees: to nothing, unless it has a smallest piece.
inline Quantity least_remnant(const Instance& instance, OrderIndex order) {
  const Quantity smallest = instance.smallest_piece(order);
  return smallest > 1 ? smallest : 0;
}

/// The most of `piece` that `room` can take, if what stays must be nothing or a legal piece.
inline Quantity share_within(const Instance& instance, const Piece& piece, Quantity room) {
  if (piece.quantity <= room) {
    return piece.quantity;
  }
  const Quantity most = std::min(room, piece.quantity - instance.smallest_piece(piece.order));
  const Quantity grid = instance.loads.cut_size(piece.order);
  return grid == 1 ? most : most - most % grid;
}

/// The room in an order's last batch, if it is made alone.
Quantity slack_of(const Instance& instance, OrderIndex order);

/// Adds the fewest pure batches that make `amount` of `order`, with no piece below `smallest`.
void add_pure_batches(Plan& plan, OrderIndex order, Quantity amount, Quantity capacity,
                      Quantity smallest = 1);

/// The plan with no batch shared. It leaves the orders for which the vessels have run out.
Plan unconsolidated_plan(const Instance& instance);

/// Adds the batches of a subset's plan to `plan`, under the indices that `orders` gives them.
void add_renumbered(Plan& plan, const Plan& part, std::span<const OrderIndex> orders);

}  // namespace lotpack

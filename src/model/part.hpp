#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/ledger.hpp"

namespace lotpack {

/// Some batches of a plan, as an instance and a plan of their own. Any other plan of that instance
/// can take their place, whatever happens to other parts at the same time.
struct Part {
  /// The index, in the whole instance, of each order.
  std::vector<OrderIndex> orders;
  Instance instance;
  Plan plan;
};

/// Among the entries of a part, this one stands for what the plan leaves of the order.
inline std::uint32_t entry_of_left(const Plan& plan, OrderIndex order) {
  return static_cast<std::uint32_t>(plan.entry_count()) + order;
}

/// The part with these entries of `plan`, whose accounts `ledger` has. It has only the counted
/// vessels and the quotas that it uses, and of an order that lies elsewhere too, only its own
/// pieces.
Part part_of(const Instance& instance, const Plan& plan, const Ledger& ledger,
             std::span<const std::uint32_t> entries);

/// Gives the part its share of the idle vessels, as the part `number` of `count`.
void deal_idle_vessels(const Ledger& ledger, std::size_t number, std::size_t count, Part& part);

/// The pieces that `plan`, one for `order_count` orders, has of `orders`, numbered by their places
/// there.
Plan projected_plan(const Plan& plan, std::span<const OrderIndex> orders, OrderIndex order_count);

/// Takes out of the part what its plan leaves, and lets no other plan of it leave anything.
void forbid_leaving(Part& part);

}  // namespace lotpack

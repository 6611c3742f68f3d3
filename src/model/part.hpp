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

/// The part with these entries of `plan`, whose accounts `ledger` has. It has only the counted
/// vessels that it uses, and of an order that other batches hold too, only its own pieces.
Part part_of(const Instance& instance, const Plan& plan, const Ledger& ledger,
             std::span<const std::uint32_t> entries);

/// Gives the part its share of the idle vessels, as the part `number` of `count`.
void deal_idle_vessels(const Ledger& ledger, std::size_t number, std::size_t count, Part& part);

}  // namespace lotpack

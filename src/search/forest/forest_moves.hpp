// Random changes to a forest. An order turns a stretch of the path above it upside down, cuts it
// off, and joins a partner; or it pushes a partner's child out, which then finds another parent.
#pragma once

#include <vector>

#include "search/forest/child_lists.hpp"
#include "search/forest/forest_energy.hpp"
#include "search/partner_draw.hpp"

namespace lotpack {

class ForestMoves {
 public:
  /// The orders of `instance` are numbered by rising slack. It must outlive the moves.
  ForestMoves(const Instance& instance, const Plan& plan, std::uint64_t seed, Work planned);

  /// Tries `count` moves, by the Metropolis rule. Stops early at a plan below `record` batches.
  /// Returns the work done.
  Work walk(int count, double temperature, BatchCount record);

  [[nodiscard]] const ForestEnergy& energy() const { return energy_; }

 private:
  void propose(OrderIndex order);
  void move_stretch(OrderIndex order, std::uint32_t length, bool joins);
  void displace(OrderIndex order);

  OrderIndex draw_partner(OrderIndex order);
  /// The order whose place `order` is to take; kNoOrder if none was found.
  OrderIndex draw_rival(OrderIndex order);
  [[nodiscard]] bool may_link(OrderIndex order, OrderIndex parent) const {
    return parent != kNoOrder && parent != order && instance_.compatible(order, parent);
  }

  void attach(OrderIndex child, OrderIndex parent);
  void detach(OrderIndex child);
  void end_trial(bool keeps);

  const Instance& instance_;
  Random random_;
  PartnerDraw partners_;
  ForestEnergy energy_;
  /// As they were before the trial.
  ChildLists lists_;
  Work work_ = 0;

  std::vector<OrderIndex> stretch_;
  /// What the trial gave a new parent.
  std::vector<OrderIndex> moved_;
};

}  // namespace lotpack

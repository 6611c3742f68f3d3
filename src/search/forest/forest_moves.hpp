// Random changes to a forest, for every k. An order turns a stretch of the path above it upside
// down, cuts it off, and joins a partner; it may push another order out, which then finds a place.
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
  /// Where an order can go: under `host`, once `leaver` has gone.
  struct Place {
    Vertex host = kNoVertex;
    Vertex leaver = kNoVertex;
  };

  void propose(OrderIndex order);
  void move_stretch(OrderIndex order, std::uint32_t length, bool joins);
  void displace(OrderIndex order);
  void move_hub(OrderIndex order);
  void settle(OrderIndex order, Place place);

  OrderIndex draw_partner(OrderIndex order);
  Vertex draw_child(Vertex vertex);
  Place place_beside(OrderIndex order, OrderIndex partner, bool displaces);
  /// No host if one member's leaving is not enough.
  Place place_in_hub(OrderIndex order, Vertex hub, Vertex leaver);
  bool fits(OrderIndex order, Vertex host, Vertex leaver);

  void attach(Vertex child, Vertex parent);
  void detach(Vertex child);
  Vertex take_hub();
  void keep();
  void release_idle_hubs();
  [[nodiscard]] bool is_hub(Vertex vertex) const {
    return vertex >= instance_.size() && vertex != kNoVertex;
  }

  const Instance& instance_;
  const bool has_hubs_;
  Random random_;
  PartnerDraw partners_;
  ForestEnergy energy_;
  /// As they were before the trial.
  ChildLists lists_;
  Work work_ = 0;

  std::vector<Vertex> stretch_;
  /// What the trial gave a new parent, and the hubs that it may have left with one member.
  std::vector<Vertex> moved_;
  std::vector<Vertex> doubtful_hubs_;
  std::vector<Vertex> free_hubs_;
  std::vector<std::uint8_t> is_free_;
};

}  // namespace lotpack

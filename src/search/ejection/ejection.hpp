// Packs whole orders into one batch fewer, by ejection under rising penalties.
//
// One batch is emptied, and its orders wait. Each step places a waiting order in the batch where
// the orders that must leave for it have the least penalty, and those wait in turn. Waiting raises
// an order's penalty, so orders that are hard to place end up staying. Where capacity never binds
// this is a weighted search for graph colourings.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "util/budget.hpp"
#include "util/random.hpp"

namespace lotpack {

class EjectionSearch {
 public:
  /// Whether `plan` cuts no order.
  static bool can_start_from(const Instance& instance, const Plan& plan) {
    return plan.piece_count() == instance.size();
  }

  /// `instance` must outlive the search.
  EjectionSearch(const Instance& instance, const Plan& plan, std::uint64_t seed);

  /// The size of the last complete plan.
  [[nodiscard]] BatchCount record() const { return record_; }

  /// Goes on where it left off. Returns the best plan of this call, if it set a record.
  std::optional<Plan> run(BatchCount enough, Budget& budget);

 private:
  using Penalty = std::int64_t;

  struct Bin {
    std::vector<OrderIndex> orders;
    Quantity load = 0;
  };

  /// Orders in conflict with the newcomer always leave; `also` leave to make room.
  struct Placing {
    std::size_t waiter = 0;
    std::size_t bin = 0;
    std::array<OrderIndex, 2> also{kNoOrder, kNoOrder};
    Penalty cost = 0;
    Quantity room_left = 0;
    std::uint32_t ties = 0;
  };

  void empty_a_bin();
  void step();
  void consider(std::size_t waiter, std::size_t bin, Placing& best);
  void apply(const Placing& placing);
  const std::vector<std::uint8_t>& conflicts_of(OrderIndex order);
  [[nodiscard]] Plan plan() const;

  const Instance& instance_;
  Random random_;
  std::vector<Bin> bins_;
  std::vector<OrderIndex> waiting_;
  std::vector<Penalty> penalties_;
  /// The step until which a placed order may not be ejected.
  std::vector<std::uint64_t> safe_until_;
  /// A row is filled when its order first waits.
  std::vector<std::vector<std::uint8_t>> conflicts_;
  std::vector<OrderIndex> movable_;
  std::uint64_t steps_ = 0;
  BatchCount record_;
  Work work_ = 0;
};

}  // namespace lotpack

// Draws compatible partners for the local searches: at random, or by how well their sizes fit.
// Where orders have few partners they are listed; otherwise the rules are asked through the index.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "model/compatibility/partner_index.hpp"
#include "model/instance.hpp"
#include "util/budget.hpp"
#include "util/random.hpp"

namespace lotpack {

class PartnerDraw {
 public:
  /// The orders of `instance` are numbered by rising slack. It must outlive the draw.
  /// Partners are listed if that takes a small part of the `planned` work.
  PartnerDraw(const Instance& instance, Work planned);

  /// These two return kNoOrder if they find none.
  OrderIndex any(OrderIndex order, Random& random);
  /// A partner with about `slack`, and more often above it than below.
  OrderIndex fitting(OrderIndex order, Quantity slack, Random& random);

  /// An order with the same value under a rule on distinct values, of which there must be one. It
  /// need not be compatible, and may be `order` itself.
  OrderIndex alike(OrderIndex order, Random& random);

  /// Whether the order has so many partners that a fitting one is worth looking for.
  [[nodiscard]] bool has_choice(OrderIndex order) const {
    return graph_ == nullptr || graph_->neighbours(order).size() >= kChoice;
  }

  /// The work done since the last call.
  Work take_work() { return std::exchange(work_, 0); }

 private:
  static constexpr std::size_t kChoice = 12;

  OrderIndex first_from(OrderIndex order, OrderIndex start);

  const Instance& instance_;
  std::vector<Quantity> slacks_;
  std::optional<Graph> listed_;
  const Graph* graph_ = nullptr;
  std::optional<PartnerIndex> index_;
  /// For each rule on distinct values, the orders by value, and where those of each order lie.
  std::vector<std::vector<OrderIndex>> by_value_;
  std::vector<std::vector<std::pair<OrderIndex, OrderIndex>>> value_runs_;
  Work work_ = 0;
};

}  // namespace lotpack

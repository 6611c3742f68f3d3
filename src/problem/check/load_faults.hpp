// What the checker knows of vessels, further capacities, distinct values, units and pieces.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "lotpack/check.hpp"

namespace lotpack {

struct SizedOrder {
  OrderIndex order = 0;
  Rational size;
};

/// Whether a problem has any rule that `load_faults` tests.
bool has_batch_load_rules(const ProblemData& data);

/// Those of one batch. Each message is what follows the batch's name, and has no line.
std::vector<Fault> load_faults(const ProblemData& data, VesselIndex vessel,
                               std::span<const SizedOrder> pieces);

/// Counts the batches of each vessel and of each order.
class UseCounts {
 public:
  explicit UseCounts(const ProblemData& data);

  void add_batches(VesselIndex vessel, BatchCount repeat) { of_vessels_[vessel] += repeat; }
  void add_pieces(OrderIndex order, BatchCount repeat) {
    if (!of_orders_.empty()) {
      of_orders_[order] += repeat;
    }
  }
  [[nodiscard]] std::vector<Fault> faults() const;

 private:
  const ProblemData& data_;
  std::vector<Wide> of_vessels_;
  std::vector<Wide> of_orders_;
};

}  // namespace lotpack

#include "model/crossover.hpp"

namespace lotpack {
namespace {

struct LeadInBatches {
  void add(const Batch& batch, int sign) { saved += sign * batch.repeat; }
  [[nodiscard]] bool takes_second() const { return saved > 0; }

  BatchCount saved = 0;
};

}  // namespace

Plan partition_crossover(OrderIndex order_count, const Plan& preferred, const Plan& other) {
  return partition_crossover_by(LeadInBatches{}, order_count, preferred, other);
}

}  // namespace lotpack

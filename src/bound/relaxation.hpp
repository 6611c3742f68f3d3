// What the provers know of an instance: the capacity, the limit on orders, quantities, who may
// share, and which orders stay whole. A constraint that they leave out only removes plans, so their
// bounds hold; but then a solution of theirs need not be a plan, and settles no branch.
#pragma once

#include <compare>

#include "model/instance.hpp"

namespace lotpack {

class Relaxation {
 public:
  /// `instance` must outlive the relaxation. Its only load rule is a choice of vessels, if any.
  explicit Relaxation(const Instance& instance);

  /// Whether nothing is left out, so that some optimal plan is a forest of the relaxation.
  [[nodiscard]] bool exact() const { return exact_; }
  /// Whether `compare` can find two orders equal.
  [[nodiscard]] bool may_have_twins() const { return !instance_->compatibility.pairs; }
  /// Equal only for twins: orders that can change places in any plan of the instance itself.
  [[nodiscard]] std::strong_ordering compare(OrderIndex a, OrderIndex b) const;

 private:
  const Instance* instance_;
  bool exact_ = true;
};

}  // namespace lotpack

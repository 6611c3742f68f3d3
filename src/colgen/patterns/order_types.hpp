// Real order books repeat themselves. Twins, which have one quantity and the same values under
// every rule, form one type with a demand: one row of the master, where many rows would make
// pricing find each pattern again under every renaming.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bound/relaxation.hpp"
#include "colgen/core/type_index.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// A number of orders for each type.
using Demand = std::vector<std::uint32_t>;

class OrderTypes {
 public:
  /// Without `merge_twins`, or where it would gain little, each order is its own type.
  OrderTypes(const Instance& instance, bool merge_twins);

  /// The instance with one order for each type.
  [[nodiscard]] const Instance& sample() const { return sample_ ? *sample_ : *instance_; }
  [[nodiscard]] const Instance& instance() const { return *instance_; }
  [[nodiscard]] const Relaxation& relaxation() const { return relaxation_; }
  [[nodiscard]] TypeIndex size() const { return static_cast<TypeIndex>(demand_.size()); }
  [[nodiscard]] bool has_twins() const { return sample_.has_value(); }
  [[nodiscard]] const Demand& demand() const { return demand_; }
  [[nodiscard]] TypeIndex type_of(OrderIndex order) const { return type_of_[order]; }
  [[nodiscard]] std::span<const OrderIndex> orders(TypeIndex type) const {
    return std::span(orders_).subspan(starts_[type], demand_[type]);
  }
  /// Whether two different orders of these types may share a batch.
  [[nodiscard]] bool compatible(TypeIndex a, TypeIndex b) const {
    return a == b ? demand_[a] > 1 : sample().compatible(a, b);
  }

 private:
  void find_twins();

  const Instance* instance_;
  Relaxation relaxation_;
  std::optional<Instance> sample_;
  std::vector<OrderIndex> orders_;
  std::vector<std::uint32_t> starts_;
  Demand demand_;
  std::vector<TypeIndex> type_of_;
};

}  // namespace lotpack

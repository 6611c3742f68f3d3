#include "colgen/patterns/order_types.hpp"

#include <algorithm>
#include <compare>

#include "model/size_limits.hpp"
#include "util/gather.hpp"

namespace lotpack {

OrderTypes::OrderTypes(const Instance& instance, bool merge_twins)
    : instance_(&instance),
      relaxation_(instance),
      orders_(all_orders(instance.size())),
      type_of_(instance.size()) {
  if (merge_twins && relaxation_.may_have_twins() &&
      instance.size() >= size_limits().fewest_orders_to_merge_twins) {
    find_twins();
  }
  if (!starts_.empty() && 3 * starts_.size() <= 2 * orders_.size()) {
    sample_ = instance.subset(gather(orders_, starts_));
  } else {
    orders_ = all_orders(instance.size());
    starts_ = orders_;
    demand_.assign(instance.size(), 1);
  }
  for (TypeIndex type = 0; type < size(); ++type) {
    for (const OrderIndex order : orders(type)) {
      type_of_[order] = type;
    }
  }
}

void OrderTypes::find_twins() {
  std::stable_sort(orders_.begin(), orders_.end(), [&](OrderIndex a, OrderIndex b) {
    return std::is_lt(relaxation_.compare(a, b));
  });
  for (std::uint32_t at = 0; at < orders_.size(); ++at) {
    if (at == 0 || std::is_neq(relaxation_.compare(orders_[at - 1], orders_[at])) ||
        !instance_->compatible(orders_[at - 1], orders_[at])) {
      starts_.push_back(at);
      demand_.push_back(0);
    }
    ++demand_.back();
  }
}

}  // namespace lotpack

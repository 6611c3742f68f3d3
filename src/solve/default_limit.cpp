#include "solve/default_limit.hpp"

#include <cmath>

#include "bound/cheap_bounds.hpp"
#include "model/size_limits.hpp"
#include "solve/first_plan.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

constexpr double kTellingWaste = 0.1;

/// The share of its batches that the component would save. `orders` is how many it may look at.
double share_saved(const Component& component, OrderIndex orders) {
  const bool is_sampled = orders < component.instance.size();
  Instance sample = is_sampled ? component.instance.subset(all_orders(orders)) : component.instance;
  // Its counts are those of the whole.
  for (VesselType& vessel : sample.loads.vessels) {
    vessel.count = kNoCount;
  }
  const BatchCount limited =
      (is_sampled ? first_plan(Method::automatic, sample).plan : component.plan).batch_count();
  sample.orders_per_batch = kUnlimited;
  const BatchCount unlimited = first_plan(Method::automatic, sample).plan.batch_count();
  return static_cast<double>(std::max<BatchCount>(0, limited - unlimited)) /
         static_cast<double>(limited);
}

}  // namespace

std::optional<BatchCount> saving_without_order_limit(std::span<const Component> components) {
  double batches = 0;
  double volume = 0;
  std::size_t orders = 0;
  for (const Component& component : components) {
    if (!component.is_lone) {
      batches += static_cast<double>(component.plan.batch_count());
      volume += static_cast<double>(volume_bound(component.instance));
      orders += component.instance.size();
    }
  }
  if (volume >=
      batches * (orders > size_limits().most_orders_always_sampled ? 1 - kTellingWaste : 1)) {
    return std::nullopt;
  }
  double sampled = 0;
  double saved = 0;
  OrderIndex left = size_limits().most_orders_to_sample;
  for (const Component& component : components) {
    if (!component.is_lone && left > 0) {
      const auto own = static_cast<double>(component.plan.batch_count());
      sampled += own;
      saved += component.instance.size() > 2 ? own * share_saved(component, left) : 0;
      left -= std::min(left, component.instance.size());
    }
  }
  const auto saving = static_cast<BatchCount>(std::llround(saved / sampled * batches));
  return saving > 0 ? std::optional(saving) : std::nullopt;
}

}  // namespace lotpack

#include "solve/start_plan.hpp"

#include "model/crossover.hpp"
#include "postsolve/tidy.hpp"
#include "solve/first_plan.hpp"
#include "util/gather.hpp"

namespace lotpack {

void deal_out_start(const Plan& kept, OrderIndex order_count, std::span<Component> components) {
  std::vector<Component*> homes(order_count);
  std::vector<OrderIndex> places(order_count);
  for (Component& component : components) {
    for (OrderIndex place = 0; place < component.orders.size(); ++place) {
      homes[component.orders[place]] = &component;
      places[component.orders[place]] = place;
    }
  }
  std::vector<Piece> pieces;
  for (const Batch batch : kept) {
    pieces.clear();
    for (const Piece& piece : batch.pieces) {
      pieces.push_back({places[piece.order], piece.quantity});
    }
    std::optional<Plan>& start = homes[batch.pieces.front().order]->start;
    (start ? *start : start.emplace()).add(pieces, batch.repeat);
  }
}

void adopt_start(Component& component) {
  if (!component.start) {
    return;
  }
  const Instance& instance = component.instance;
  std::vector<Quantity> left = instance.quantities;
  for (const Batch batch : *component.start) {
    for (const Piece& piece : batch.pieces) {
      left[piece.order] -= piece.quantity * batch.repeat;
    }
  }
  std::vector<OrderIndex> unfinished = all_orders(instance.size());
  std::erase_if(unfinished, [&](OrderIndex order) { return left[order] == 0; });
  if (!unfinished.empty()) {
    Instance rest = instance.subset(unfinished);
    rest.quantities = gather(left, unfinished);
    const Budget brief(20 * kWorkPerMillisecond);
    const Plan more = simplify_plan(rest, first_plan(Method::automatic, rest).plan, brief);
    add_renumbered(*component.start, more, unfinished);
  }
  component.plan =
      partition_crossover(instance.size(), tidy_plan(instance, *component.start), component.plan);
}

}  // namespace lotpack

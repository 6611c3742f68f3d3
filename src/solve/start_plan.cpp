#include "solve/start_plan.hpp"

#include "model/batch_run.hpp"
#include "model/batch_state.hpp"
#include "model/crossover.hpp"
#include "model/loading/solo.hpp"
#include "model/plan_order.hpp"
#include "postsolve/tidy.hpp"
#include "solve/first_plan.hpp"
#include "solve/polish.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// A vessel that presolve dropped has another that is as good.
VesselIndex own_vessel(const Component& component, VesselIndex original,
                       std::span<const Piece> pieces) {
  const Instance& instance = component.instance;
  if (const auto own = component.vessels.find(original); own || instance.is_plain()) {
    return own.value_or(0);
  }
  BatchState::Loads loads;
  BatchState(instance, pieces).loads_after({}, loads);
  return std::ranges::min(all_orders(instance.loads.vessel_count()), {}, [&](VesselIndex vessel) {
    const VesselType& type = instance.loads.vessels[vessel];
    return std::tuple(!loads.fit(type), type.is_counted(), type.cost);
  });
}

std::vector<Quantity> unplanned(const Instance& instance, const Plan& plan) {
  std::vector<Quantity> left = instance.quantities;
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces) {
      left[piece.order] -= piece.quantity * batch.repeat;
    }
  }
  return left;
}

/// What a partial plan leaves of `orders`, of the vessels, and of each order's pieces.
Instance rest_after(const Instance& instance, const Plan& plan, std::span<const Quantity> left,
                    std::span<const OrderIndex> orders) {
  Instance rest = instance.subset(orders);
  for (OrderIndex place = 0; place < rest.size(); ++place) {
    const Quantity amount = left[orders[place]];
    // Only under a tolerance can less be left than legal pieces make.
    rest.quantities[place] = std::max(
        amount, batches_for(amount, largest_hold(rest, place)) * rest.smallest_piece(place));
  }
  std::vector<BatchCount> pieces = instance.loads.most_pieces;
  for (const Batch batch : plan) {
    if (rest.loads.has_counts() && rest.loads.vessels[batch.vessel].is_counted()) {
      rest.loads.vessels[batch.vessel].count -= batch.repeat;
    }
    for (const Piece& piece : batch.pieces.first(pieces.empty() ? 0 : batch.pieces.size())) {
      pieces[piece.order] -= batch.repeat;
    }
  }
  rest.loads.most_pieces = pieces.empty() ? pieces : gather(pieces, orders);
  rest.loads.spares.clear();
  return rest;
}

/// Takes off what a plan makes beyond the quantities, as far as smallest pieces allow.
Plan without_excess(const Instance& instance, Plan plan) {
  std::vector<Quantity> left = unplanned(instance, plan);
  if (std::ranges::min(left) >= 0) {
    return plan;
  }
  std::vector<BatchRun> runs;
  for (const Batch batch : plan) {
    runs.push_back(
        {{batch.pieces.begin(), batch.pieces.end()}, batch.repeat, 0, false, batch.vessel});
  }
  // The lightest batches first, and whole pieces before parts, so that batches may go.
  std::ranges::stable_sort(runs, {}, &BatchRun::load);
  for (const bool whole_pieces : {true, false}) {
    for (std::size_t at = 0; at < runs.size(); ++at) {
      for (std::size_t place = 0; place < runs[at].pieces.size(); ++place) {
        const auto [order, amount] = runs[at].pieces[place];
        const Quantity cut =
            whole_pieces ? amount : std::min(-left[order], amount - least_remnant(instance, order));
        const BatchCount count = cut > 0 ? std::min(runs[at].repeat, -left[order] / cut) : 0;
        if (count > 0 && count < runs[at].repeat) {
          BatchRun rest = split_off(runs[at], runs[at].repeat - count);
          runs.push_back(std::move(rest));
        }
        if (count > 0) {
          runs[at].pieces[place].quantity -= cut;
          left[order] += cut * count;
        }
      }
    }
  }
  plan = {};
  for (BatchRun& run : runs) {
    add_sorted(plan, run.pieces, run.repeat, 0, run.vessel);
  }
  return plan;
}

}  // namespace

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
    Component* home = nullptr;
    for (const Piece& piece : batch.pieces) {
      // A filler belongs to no component.
      if (homes[piece.order] != nullptr) {
        home = homes[piece.order];
        pieces.push_back({places[piece.order], piece.quantity});
      }
    }
    if (home != nullptr) {
      (home->start ? *home->start : home->start.emplace())
          .add_batch({pieces, batch.repeat, 0, own_vessel(*home, batch.vessel, pieces)});
    }
  }
}

void complete_start(Component& component) {
  if (!component.start) {
    return;
  }
  const Instance& instance = component.instance;
  const std::vector<Quantity> left = unplanned(instance, *component.start);
  std::vector<OrderIndex> unfinished = all_orders(instance.size());
  std::erase_if(unfinished, [&](OrderIndex order) { return left[order] <= 0; });
  if (!unfinished.empty()) {
    const Instance rest = rest_after(instance, *component.start, left, unfinished);
    const Budget brief(20 * kWorkPerMillisecond);
    const Plan more = polished_plan(rest, first_plan(Method::automatic, rest).plan, brief);
    add_renumbered(*component.start, more, unfinished);
  }
  component.start = without_excess(instance, std::move(*component.start));
}

Plan completed_plan(const Instance& instance, Plan partial) {
  Component component{.instance = instance, .start = std::move(partial)};
  complete_start(component);
  return *component.start;
}

void adopt_start(Component& component) {
  complete_start(component);
  if (component.start) {
    const Instance& instance = component.instance;
    component.plan =
        partition_crossover(instance, tidy_plan(instance, *component.start), component.plan);
  }
}

}  // namespace lotpack

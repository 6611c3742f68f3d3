#include "solve/start_plan.hpp"

#include "model/batch_run.hpp"
#include "model/batch_state.hpp"
#include "model/crossover.hpp"
#include "model/objective.hpp"
#include "model/plan_order.hpp"
#include "postsolve/tidy.hpp"
#include "solve/first_plan.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// A vessel that presolve dropped has another that is as good.
VesselIndex own_vessel(const Component& component, VesselIndex original,
                       std::span<const Piece> pieces) {
  const Instance& instance = component.instance;
  if (const auto own = component.vessels.find(original); own) {
    return *own;
  }
  const BatchState batch(instance, pieces);
  return std::ranges::min(all_orders(instance.loads.vessel_count()), {}, [&](VesselIndex vessel) {
    const VesselType& type = instance.loads.vessels[vessel];
    return std::tuple(!batch.loads().fit(type) || batch.load() < type.min_load, type.is_counted(),
                      vessel_charge(type, batch.loads()));
  });
}

/// Takes off what a plan makes beyond the quantities, as far as smallest pieces allow.
Plan without_excess(const Instance& instance, Plan plan) {
  std::vector<Quantity> left = left_by(instance, plan);
  // What is made beyond them may be what keeps a batch from being too light.
  if (std::ranges::min(left) >= 0 || instance.loads.has_min_loads()) {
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

std::vector<std::optional<Plan>> deal_out(const Plan& plan, OrderIndex order_count,
                                          std::span<const Component> components) {
  std::vector<std::optional<Plan>> plans(components.size());
  if (plan.entry_count() == 0) {
    return plans;
  }
  std::vector<const Component*> homes(order_count);
  std::vector<OrderIndex> places(order_count);
  for (const Component& component : components) {
    for (OrderIndex place = 0; place < component.orders.size(); ++place) {
      homes[component.orders[place]] = &component;
      places[component.orders[place]] = place;
    }
  }
  std::vector<Piece> pieces;
  for (const Batch batch : plan) {
    pieces.clear();
    const Component* home = nullptr;
    for (const Piece& piece : batch.pieces) {
      // A filler belongs to no component.
      if (homes[piece.order] != nullptr) {
        home = homes[piece.order];
        pieces.push_back({places[piece.order], piece.quantity});
      }
    }
    if (home != nullptr) {
      std::optional<Plan>& own = plans[home - components.data()];
      (own ? *own : own.emplace())
          .add_batch({pieces, batch.repeat, 0, own_vessel(*home, batch.vessel, pieces)});
    }
  }
  return plans;
}

void deal_out_start(const Plan& kept, const Plan& old, double change_cost, OrderIndex order_count,
                    std::span<Component> components) {
  std::vector<std::optional<Plan>> starts = deal_out(kept, order_count, components);
  std::vector<std::optional<Plan>> olds = deal_out(old, order_count, components);
  for (std::size_t at = 0; at < components.size(); ++at) {
    Component& component = components[at];
    component.start = std::move(starts[at]);
    if (std::optional<Plan>& own = olds[at]) {
      component.old = {
          without_excess(component.instance, std::move(*own)),
          change_cost / static_cast<double>(std::max<Cost>(1, component.vessels.unit_cost))};
    }
  }
}

Plan without_light_batches(const Instance& instance, Plan plan) {
  if (!instance.loads.has_min_loads()) {
    return plan;
  }
  Plan heavy;
  for (const Batch batch : plan) {
    if (batch.load() >= instance.loads.vessels[batch.vessel].min_load) {
      heavy.add_batch(batch);
    }
  }
  return heavy;
}

Plan completed_plan(const Instance& instance, Plan partial) {
  partial = without_light_batches(instance, std::move(partial));
  const Ledger ledger(instance, partial);
  if (const std::vector<OrderIndex> unfinished = ledger.unfinished_orders(); !unfinished.empty()) {
    add_renumbered(partial, first_plan(Method::automatic, ledger.rest(unfinished)).plan,
                   unfinished);
  }
  return without_excess(instance, std::move(partial));
}

void complete_start(Component& component) {
  if (component.start) {
    component.start = completed_plan(component.instance, std::move(*component.start));
  }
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

#include "solve/aims/narrowing.hpp"

#include "bound/cheap_bounds.hpp"
#include "model/loading/solo.hpp"
#include "solve/opening.hpp"
#include "solve/portfolio/scheduler.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

Instance without_cuts(Instance instance) {
  LoadRules& loads = instance.loads;
  std::erase_if(loads.distinct, [](const DistinctRule& rule) { return rule.is_wish; });
  std::vector<BatchCount> fewest(instance.size());
  instance.smallest_pieces.resize(instance.size(), 1);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    fewest[order] = batches_for(instance.quantities[order],
                                std::max<Quantity>(1, largest_hold(instance, order)));
    if (fewest[order] == 1) {
      instance.smallest_pieces[order] = instance.quantities[order];
    }
  }
  loads.most_pieces = std::ranges::max(fewest) > 1 ? fewest : std::vector<BatchCount>();
  return instance;
}

/// Plans the narrowed instances, each until it costs no more than its draft, and offers the plans.
void solve_narrowed(std::span<Draft* const> drafts, std::vector<Component>& narrowed,
                    std::uint64_t seed, Control& control) {
  for (std::size_t at = 0; at < drafts.size(); ++at) {
    LoadRules& loads = narrowed[at].instance.loads;
    narrowed[at].enough = drafts[at]->instance().cost_of(drafts[at]->plan());
    if (loads.has_counts() || loads.has_min_loads()) {
      loads.most_real_cost = dearest_useful_plan(narrowed[at].instance);
    }
  }
  plan_first(narrowed, Method::automatic, control);
  improve_components(narrowed, {}, seed, control);
  control.for_each_unwatched(drafts.size(), [&](std::size_t at) {
    if (!narrowed[at].leaves_orders()) {
      drafts[at]->offer(narrowed[at].plan);
    }
  });
}

Quantity heaviest_load(const Plan& plan) {
  Quantity heaviest = 0;
  for (const Batch batch : plan) {
    heaviest = std::max(heaviest, batch.load());
  }
  return heaviest;
}

/// For a draft of whole orders.
Quantity least_heaviest_load(const Draft& draft) {
  Wide total = 0;
  for (const Quantity quantity : draft.instance().quantities) {
    total += quantity;
  }
  return std::max(std::ranges::max(draft.instance().quantities),
                  batches_for(total, draft.plan().batch_count()));
}

Work orders_of(std::span<Draft* const> drafts) {
  Work orders = 0;
  for (const Draft* draft : drafts) {
    orders += draft->instance().size();
  }
  return orders;
}

}  // namespace

void try_without_cuts(std::span<Draft* const> drafts, std::uint64_t seed, Control& control) {
  constexpr Work kWorkPerOrder = 60'000;
  const Control::Aside aside(control, 0.4, kWorkPerOrder * orders_of(drafts));
  std::vector<Draft*> cut;
  std::vector<Component> narrowed;
  for (Draft* draft : drafts) {
    if (!draft->is_uncut() && draft->lacks(Aim::pieces) && !control.must_stop()) {
      cut.push_back(draft);
      narrowed.push_back({.instance = without_cuts(draft->instance())});
    }
  }
  solve_narrowed(cut, narrowed, seed, control);
}

void try_lighter_loads(std::span<Draft* const> drafts, std::uint64_t seed, Control& control) {
  constexpr int kMostTries = 24;
  std::vector<Draft*> whole;
  std::vector<Quantity> lows;
  for (Draft* draft : drafts) {
    if (draft->lacks(Aim::evenness) && draft->plan().piece_count() == draft->instance().size() &&
        draft->instance().aims.together.empty()) {
      whole.push_back(draft);
      lows.push_back(least_heaviest_load(*draft));
    }
  }
  const Control::Aside in_all(control, 0.8, 150'000'000 + 50'000 * orders_of(whole));
  for (int tries = 0; tries < kMostTries && !whole.empty() && !control.must_stop(); ++tries) {
    std::vector<Draft*> open;
    std::vector<Quantity*> open_lows;
    std::vector<Component> narrowed;
    for (std::size_t at = 0; at < whole.size(); ++at) {
      if (const Quantity high = heaviest_load(whole[at]->plan()); lows[at] < high) {
        Instance lighter = without_cuts(whole[at]->instance());
        lighter.capacity = lows[at] + (high - 1 - lows[at]) / 2;
        for (VesselType& vessel : lighter.loads.vessels) {
          vessel.capacity = std::min(vessel.capacity, lighter.capacity);
        }
        open.push_back(whole[at]);
        open_lows.push_back(&lows[at]);
        narrowed.push_back({.instance = std::move(lighter)});
      }
    }
    if (open.empty()) {
      return;
    }
    const Control::Aside one_try(control, 0.4, 1'000'000 * orders_of(open));
    solve_narrowed(open, narrowed, seed, control);
    for (std::size_t at = 0; at < open.size(); ++at) {
      if (const Quantity capacity = narrowed[at].instance.capacity;
          heaviest_load(open[at]->plan()) > capacity) {
        *open_lows[at] = capacity + 1;
      }
    }
  }
}

/// Give each cut order a batch of its own instead: that is a plan of whole orders, which has at
/// most one more batch for each cut.
BatchCount needed_cuts(const Instance& instance, BatchCount batches) {
  if (!instance.is_plain() || std::ranges::max(instance.quantities) > instance.capacity) {
    return 0;
  }
  return std::max<BatchCount>(0, cheap_bound(without_cuts(instance)).bound() - batches);
}

}  // namespace lotpack

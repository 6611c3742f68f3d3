#include "construct/sweep/sweep_fit.hpp"

#include <list>

#include "construct/sweep/batch_filler.hpp"
#include "model/crossover.hpp"
#include "model/loading/solo.hpp"
#include "model/loading/vessel_finder.hpp"
#include "model/objective.hpp"
#include "model/size_limits.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// Each vessel's cost, with the toll of one that will run out.
std::vector<double> sweep_prices(const Instance& instance, const Gauge& gauge) {
  // Less than all, so that such a vessel is still the first choice for a full load.
  constexpr double kShareOfToll = 0.9;
  std::vector<double> prices = gauge.fluid_tolls();
  for (VesselIndex vessel = 0; vessel < prices.size(); ++vessel) {
    prices[vessel] = kShareOfToll * prices[vessel] + static_cast<double>(instance.cost_of(vessel));
  }
  return prices;
}

class Sweep {
 public:
  /// A batch of orders that may be left is made only if they are worth `least_rate` for its size.
  Sweep(const Instance& instance, const SweepStyle& style, double least_rate = 0)
      : instance_(instance),
        style_(style),
        least_rate_(least_rate),
        gauge_(instance),
        ledger_(instance, {}, Ledger::Outlook::sure_vessels),
        waiting_(instance, gauge_, style),
        filler_(instance, gauge_, ledger_, waiting_, style),
        prices_(sweep_prices(instance, gauge_)),
        finder_(instance.loads, prices_) {
    std::vector<VesselIndex> vessels = all_orders(instance.loads.vessel_count());
    std::erase_if(vessels, [&](VesselIndex vessel) { return ledger_.stock(vessel) <= 0; });
    std::ranges::stable_sort(vessels, {}, [&](VesselIndex vessel) {
      return std::pair(full_rate(vessel), -gauge_.size_of(vessel));
    });
    by_rate_.assign(vessels.begin(), vessels.end());
  }

  Plan run() && {
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      if (ledger_.left(order) <= 0) {
        waiting_.erase(order);
      }
    }
    for (const OrderIndex order : hard_orders()) {
      finish(order);
    }
    for (const OrderIndex order : waiting_.by_rank()) {
      finish(order);
    }
    return std::move(plan_);
  }

 private:
  [[nodiscard]] double full_rate(VesselIndex vessel) const {
    const double by_load =
        gauge_.full_cost(vessel) - static_cast<double>(instance_.cost_of(vessel));
    return (prices_[vessel] + by_load) / gauge_.size_of(vessel);
  }

  /// Those that need a counted vessel might find none later, so they go before the sweep, the
  /// largest first.
  [[nodiscard]] std::vector<OrderIndex> hard_orders() const {
    std::vector<OrderIndex> orders;
    std::ranges::copy_if(waiting_.by_rank(), std::back_inserter(orders), [&](OrderIndex order) {
      return !instance_.loads.leaving.allows(order) && !ledger_.is_sure(order);
    });
    std::ranges::stable_sort(orders, std::greater{}, [&](OrderIndex order) {
      return gauge_.size_of(Piece{order, ledger_.least_piece(order)});
    });
    return orders;
  }

  void finish(OrderIndex order) {
    std::vector<OrderIndex> seeds{order};
    while (!seeds.empty()) {
      const OrderIndex seed = seeds.back();
      if (ledger_.left(seed) <= 0 || !make_batch(seed)) {
        waiting_.erase(seed);
        seeds.pop_back();
      } else if (style_.by_size) {
        // The rank of a cut order no longer says its size, so it cannot wait.
        for (const Piece& piece : std::span(best_).subspan(1)) {
          seeds.push_back(piece.order);
        }
      }
    }
  }

  [[nodiscard]] Quantity seed_amount(OrderIndex seed, VesselIndex vessel) const {
    const Quantity hold = instance_.loads.hold(vessel, seed);
    const Quantity round =
        ledger_.exact_share(seed, round_hold(instance_, {seed, ledger_.left(seed)}, hold));
    return round > 0 ? round : ledger_.exact_share(seed, hold);
  }

  /// Whether it is cheaper to leave all that the batch holds.
  [[nodiscard]] bool is_a_loss(const BatchState& batch, VesselIndex vessel) const {
    const Leaving& leaving = instance_.loads.leaving;
    Wide worth = 0;
    for (const Piece& piece : batch.pieces()) {
      if (!leaving.allows(piece.order) || !leaving.shares_of(piece.order).empty()) {
        return false;
      }
      worth += leaving_cost(instance_, piece);
    }
    return worth < batch_cost(instance_, vessel, batch.loads()) ||
           static_cast<double>(worth) < least_rate_ * gauge_.size_of(vessel);
  }

  /// Fills `best_` with the seed's best batch, and returns its vessel; kNoVessel if none will do.
  VesselIndex choose_batch(OrderIndex seed) {
    constexpr int kMostTrials = 3;
    constexpr double kWorthATrial = 1.005;
    VesselIndex best_vessel = kNoVessel;
    double best_rate = 0;
    double too_large = 2;
    int trials = 0;
    for (auto next = by_rate_.begin();
         next != by_rate_.end() && trials < (best_vessel == kNoVessel ? 3 : 1) * kMostTrials;) {
      const VesselIndex vessel = *next;
      next = ledger_.stock(vessel) > 0 ? std::next(next) : by_rate_.erase(next);
      if (best_vessel != kNoVessel && full_rate(vessel) * kWorthATrial >= best_rate) {
        break;
      }
      const bool is_worth_trying = ledger_.stock(vessel) > 0 && gauge_.size_of(vessel) < too_large;
      const Quantity amount = is_worth_trying ? seed_amount(seed, vessel) : 0;
      // Once there is a batch that finishes the seed, a smaller vessel must do so too.
      if (amount == 0 || (best_vessel != kNoVessel && amount < ledger_.left(seed) &&
                          best_.front().quantity >= ledger_.left(seed))) {
        continue;
      }
      const BatchState& batch = filler_.fill({seed, amount}, vessel);
      double size = 0;
      for (const Piece& piece : batch.pieces()) {
        size += gauge_.size_of(piece);
      }
      const VesselIndex cheapest = finder_.cheapest({batch.loads()});
      if (cheapest == kNoVessel || is_a_loss(batch, cheapest)) {
        ++trials;
        continue;
      }
      const auto extra =
          batch_cost(instance_, cheapest, batch.loads()) - instance_.cost_of(cheapest);
      const double rate = (prices_[cheapest] + static_cast<double>(extra)) / size;
      ++trials;
      if (best_vessel == kNoVessel || rate < best_rate) {
        best_.assign(batch.pieces().begin(), batch.pieces().end());
        best_vessel = cheapest;
        best_rate = rate;
      }
      // A batch that took every partner is not cut down for a better rate, which would strand some.
      if (filler_.ran_out_of_partners() && batch.has_free_place() && amount >= ledger_.left(seed)) {
        break;
      }
      too_large = instance_.loads.kinds.empty() && !batch.has_free_place() ? size : too_large;
    }
    return best_vessel;
  }

  bool make_batch(OrderIndex seed) {
    const VesselIndex vessel = choose_batch(seed);
    if (vessel == kNoVessel) {
      return false;
    }
    Batch batch{best_, kNoCount, 0, vessel};
    for (const Piece& piece : best_) {
      batch.repeat = std::min(batch.repeat, ledger_.left(piece.order) / piece.quantity);
    }
    batch.repeat = std::max<BatchCount>(1, ledger_.most_repeats(batch));
    plan_.add_batch(batch);
    ledger_.book(batch);
    finder_.set_in_stock(vessel, ledger_.stock(vessel) > 0);
    for (const Piece& piece : best_) {
      if (ledger_.left(piece.order) <= 0) {
        waiting_.erase(piece.order);
      }
    }
    return true;
  }

  const Instance& instance_;
  SweepStyle style_;
  double least_rate_;
  Gauge gauge_;
  Ledger ledger_;
  WaitingOrders waiting_;
  BatchFiller filler_;
  std::vector<double> prices_;
  VesselFinder finder_;
  /// The vessels in stock, by their price for their size.
  std::list<VesselIndex> by_rate_;
  std::vector<Piece> best_;
  Plan plan_;
};

/// The most promising first.
std::vector<SweepStyle> sweep_styles(const Instance& instance) {
  // The share of all places that the orders would take, if each batch were full.
  const double pressure = instance.size() / (Gauge(instance).total() * instance.orders_per_batch);
  const double finishing = pressure > 0.9 ? 0.3 : pressure > 0.45 ? 0.1 : 0.01;
  std::vector<SweepStyle> styles{{false, 0, finishing}, {true, 0, finishing}};
  if (pressure > 0.25) {
    styles.push_back({false, 0, finishing < 0.3 ? 0.3 : 0.1});
  }
  for (std::size_t rule = 1; rule < instance.compatibility.range_rules.size(); ++rule) {
    styles.push_back({false, rule, finishing});
  }
  return styles;
}

/// The orders that must be planned, and of the others the dearest for their size, while they are
/// worth their room and the vessels last.
std::vector<OrderIndex> worth_planning(const Instance& instance, const Gauge& gauge) {
  const LoadRules& loads = instance.loads;
  double room = 0;
  double least_rate = std::numeric_limits<double>::infinity();
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    room += gauge.size_of(vessel) * static_cast<double>(loads.vessels[vessel].count);
    least_rate = std::min(least_rate, gauge.full_cost(vessel) / gauge.size_of(vessel));
  }
  std::vector<double> rates(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    rates[order] = gauge.leaving_rate(order);
  }
  std::vector<OrderIndex> orders = all_orders(instance.size());
  std::ranges::stable_sort(orders, std::greater{}, [&](OrderIndex order) { return rates[order]; });
  const auto too_cheap = std::ranges::find_if(orders, [&](OrderIndex order) {
    const bool stays = loads.leaving.allows(order) && (room <= 0 || rates[order] < least_rate);
    room -= gauge.size_of(Piece{order, instance.quantities[order]});
    return stays;
  });
  orders.erase(too_cheap, orders.end());
  std::ranges::sort(orders);
  return orders;
}

}  // namespace

Plan sweep_in_style(const Instance& instance, const SweepStyle& style) {
  if (!instance.loads.leaving.is_used()) {
    return Sweep(instance, style).run();
  }
  // The first sweep spares scarce vessels for good loads, and the second uses them up.
  const Gauge gauge(instance);
  Plan plan;
  if (const std::vector<OrderIndex> chosen = worth_planning(instance, gauge); !chosen.empty()) {
    add_renumbered(plan, Sweep(instance.subset(chosen), style, 0.9 * gauge.marginal_rate()).run(),
                   chosen);
  }
  const Ledger ledger(instance, plan);
  if (const std::vector<OrderIndex> rest = ledger.unfinished_orders(); !rest.empty()) {
    add_renumbered(plan, Sweep(ledger.rest(rest), style).run(), rest);
  }
  return plan;
}

Plan construct_sweep_fit(const Instance& instance, Cost enough, const Budget& budget) {
  const std::vector<SweepStyle> styles = sweep_styles(instance);
  Plan best = sweep_in_style(instance, styles.front());
  for (const SweepStyle& style : std::span(styles).subspan(1)) {
    if (instance.size() > size_limits().most_orders_for_all_sweeps || budget.halted() ||
        instance.cost_of(best) <= enough) {
      break;
    }
    best = partition_crossover(instance, best, sweep_in_style(instance, style));
  }
  return best;
}

}  // namespace lotpack

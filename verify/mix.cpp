#include "mix.hpp"

#include "steps.hpp"

namespace lotpack::verify {
namespace {

/// Branch and bound on the counts of the whole offers, from the best rate to the worst. Where that
/// takes too long, the bound is the one with parts of offers.
class MixSearch {
 public:
  MixSearch(std::vector<Offer> offers, bool rounds_up, Context& context)
      : offers_(std::move(offers)), rounds_up_(rounds_up), context_(context) {
    std::erase_if(offers_, [](const Offer& offer) { return offer.gives <= 0 || offer.count == 0; });
    std::ranges::stable_sort(offers_, [](const Offer& a, const Offer& b) {
      return std::pair(a.cost * b.gives, b.gives) < std::pair(b.cost * a.gives, a.gives);
    });
    // The best offer with no limit can stand in for those that give no more, and cost no less.
    const auto best = std::ranges::find_if(
        offers_, [](const Offer& offer) { return offer.is_whole && offer.count == kMost; });
    if (best != offers_.end()) {
      offers_.erase(std::remove_if(best + 1, offers_.end(),
                                   [own = *best](const Offer& offer) {
                                     return offer.is_whole && offer.gives <= own.gives &&
                                            offer.cost >= own.cost;
                                   }),
                    offers_.end());
    }
    context.spend(40 * offers_.size());
  }

  Int run(Int total, Small most_batches) {
    floor_ = relaxed(0, total);
    branch(0, total, 0, limit_of(most_batches), 0);
    context_.has_relented = context_.has_relented || steps_ > kMostSteps;
    return steps_ > kMostSteps ? floor_ : best_;
  }

 private:
  static constexpr std::size_t kMostSteps = 200'000;
  static constexpr int kMostDepth = 200;

  /// The whole offers before `first` are no longer for sale, and parts of all others are.
  Int relaxed(std::size_t first, Int total) {
    Int cost = 0;
    for (std::size_t at = 0; at < offers_.size() && total > 0 && cost < kNever; ++at) {
      ++steps_;
      context_.spend(8);
      if (const Offer& offer = offers_[at]; at >= first || !offer.is_whole) {
        const Int count = lesser(total / offer.gives, limit_of(offer.count));
        const Int part = count < limit_of(offer.count) ? total - count * offer.gives : 0;
        cost += lesser(count, kNever) * offer.cost +
                (rounds_up_ ? divide_up(part * offer.cost, offer.gives)
                            : part * offer.cost / offer.gives);
        total -= count * offer.gives + part;
      }
    }
    return total > 0 ? kNever : lesser(cost, kNever);
  }
  static Int limit_of(Small count) { return count == kMost ? Raw{1} << 126U : Raw{count}; }

  /// The relaxed cost is convex in an offer's count, so it rises to both sides of its best count.
  void branch(std::size_t first, Int total, Int spent, Int batches, int depth) {
    std::size_t next = 0;
    Int uncovered = total;
    for (; next < offers_.size() && (next < first || !offers_[next].is_whole); ++next, ++steps_) {
      if (const Offer& offer = offers_[next]; !offer.is_whole) {
        uncovered = offer.count == kMost ? 0 : greater(0, uncovered - offer.gives * offer.count);
      }
    }
    if (next == offers_.size() || total <= 0 || depth == kMostDepth) {
      best_ = lesser(best_, spent + relaxed(first, total));
      return;
    }
    const Offer& offer = offers_[next];
    const Int most = lesser(lesser(limit_of(offer.count), batches), divide_up(total, offer.gives));
    const Int middle = lesser(uncovered / offer.gives, most);
    for (const int direction : {1, -1}) {
      for (Int count = direction > 0 ? middle + 1 : middle;
           count >= 0 && count <= most && best_ > floor_ && steps_ <= kMostSteps;
           count += direction) {
        const Int rest = total - count * offer.gives;
        const Int cost = spent + lesser(count, kNever) * offer.cost;
        if (cost + relaxed(next + 1, rest) >= best_) {
          break;
        }
        ++steps_;
        branch(next + 1, rest, cost, batches - count, depth + 1);
      }
    }
  }

  std::vector<Offer> offers_;
  bool rounds_up_;
  Context& context_;
  Int floor_;
  Int best_ = kNever;
  std::size_t steps_ = 0;
};

}  // namespace

Int cheapest_mix(std::vector<Offer> offers, Int total, Context& context) {
  if (offers.size() == 1 && offers[0].gives > 0 && offers[0].count == kMost) {
    return lesser(divide_up(greater(total, 0), offers[0].gives), kNever) * offers[0].cost;
  }
  return MixSearch(std::move(offers), true, context).run(total, kMost);
}

Int least_cost(const Problem& problem, const Demand& demand, Context& context) {
  context.spend(20 * (problem.size() + problem.vessel_count()));
  Small nearest = problem.size() > 0 ? kMost : 0;
  Int pieces = 0;
  for (const Order& order : *problem.orders) {
    nearest = std::min(nearest, order.distance);
    pieces += order.least > 0 ? order.quantity / order.least : order.quantity > 0 ? kMost : 0;
  }
  std::vector<Decisions::Count> ranges;
  for (const Vessel& vessel : *problem.vessels) {
    ranges.push_back({0, 0, vessel.count});
  }
  for (const auto& [vessel, least, most] : problem.decisions.counts) {
    ranges[vessel] = {0, std::max(least, ranges[vessel].least),
                      std::min(most, ranges[vessel].most)};
  }
  Int total = demand.total;
  Int spent = 0;
  std::vector<Offer> offers;
  const auto [share, per] = problem.has_surcharges() ? demand.per_surcharge : Rate();
  for (Index at = 0; at < problem.vessel_count(); ++at) {
    const auto [unused, least, most] = ranges[at];
    if (least > most) {
      return kNever;
    }
    // A batch that is not empty goes some way, which is a surcharge like any other.
    const Int cost =
        share > 0 ? problem.vessel(at).cost : lesser(problem.vessel(at).haul(0, nearest), kNever);
    total -= demand.worths[at] * least;
    spent += lesser(Int(least) * problem.vessel(at).cost, kNever);
    // An empty batch gives nothing, so even a vessel that costs nothing may have a limit.
    const Int count = lesser(most == kMost ? kMost : most - least, cost > 0 ? kMost : pieces);
    offers.push_back({demand.worths[at], cost, count.small(), true});
  }
  offers.push_back({share, per, kMost});
  const std::size_t vessels = problem.vessel_count();
  for (Index at = 0; at < demand.if_left.size(); ++at) {
    const Order& order = problem.order(at);
    const Int price = lesser(order.leave_price.of(order.quantity), kNever);
    // No one leaves a whole order where further batches give as much for no more.
    const auto is_better = [&](const Offer& offer) {
      return offer.count == kMost && offer.gives > 0 && demand.most_batches == kMost &&
             lesser(divide_up(demand.if_left[at], offer.gives), kNever) * offer.cost <= price;
    };
    if (order.may_leave && demand.if_left[at] > 0) {
      context.spend(8 * vessels);
      if (!problem.is_whole(at) ||
          std::ranges::none_of(std::span(offers).first(vessels), is_better)) {
        offers.push_back({demand.if_left[at], price});
      }
    }
  }
  return spent + MixSearch(std::move(offers), problem.has_whole_costs(), context)
                     .run(total, demand.most_batches);
}

Int next_possible_cost(const Problem& problem, Int bound, Context& context) {
  if (problem.has_surcharges() || std::ranges::any_of(*problem.orders, [](const Order& order) {
        return order.leave_price.share > 0;
      })) {
    return bound;
  }
  std::vector<Offer> offers;
  for (const Vessel& vessel : *problem.vessels) {
    offers.push_back({vessel.cost, vessel.cost, vessel.count, true});
  }
  return greater(bound, cheapest_mix(std::move(offers), bound, context));
}

std::vector<Rate> read_quota_prices(const Problem& problem, Context& context) {
  std::vector<Rate> prices(problem.quotas.size());
  if (std::optional<Line> line = context.accept("quotas")) {
    const Small per = line->number(1);
    for (std::size_t at = 0; line->has_more(); ++at) {
      require(at < prices.size(), "there are more prices than quotas");
      prices[at] = {line->number(), per};
    }
  }
  return prices;
}

Int price_of_quotas(const Problem& problem, std::span<const Rate> prices) {
  Int total = 0;
  for (std::size_t at = 0; at < prices.size(); ++at) {
    total += divide_up(Int(problem.quotas[at]) * prices[at].share, prices[at].per);
  }
  return total;
}

Int quota_charge(const Problem& problem, Index order, std::span<const Rate> prices) {
  Int charge = 0;
  for (const auto& [quota, rate] : problem.shares(order)) {
    charge += prices[quota].of(lesser(rate.of(problem.order(order).quantity), kMost));
  }
  return charge;
}

/// The best of the demands by quantity, by each limit and by places.
Int check_volume(const Problem& problem, Line& line, Context& context) {
  line.end();
  const auto bound_by = [&](const auto& of_order, const auto& of_vessel) {
    Demand demand;
    for (Index at = 0; at < problem.size(); ++at) {
      demand.total += demand.if_left.emplace_back(of_order(at, problem.order(at)));
    }
    for (const Vessel& vessel : *problem.vessels) {
      demand.worths.emplace_back(of_vessel(vessel));
    }
    return least_cost(problem, demand, context);
  };
  Int bound = bound_by([](Index, const Order& order) { return order.quantity; },
                       [](const Vessel& vessel) { return vessel.capacity; });
  for (const Rule* limit : problem.limits) {
    bound = greater(
        bound,
        bound_by(
            [&](Index, const Order& order) { return limit->rate(order.row).of(order.quantity); },
            [&](const Vessel& vessel) { return limit->capacities[vessel.row]; }));
  }
  context.spend(problem.size() * problem.rule_work() * problem.vessel_count());
  return greater(bound, bound_by([&](Index at, const Order&) { return problem.fewest_pieces(at); },
                                 [&](const Vessel&) {
                                   return std::min<Small>(problem.places, problem.size());
                                 }));
}

/// A plan for one order leaves it, or has a first batch. What that lacks of the order costs at
/// least the best rate of any batch, or of leaving. The sum is least where the tariff bends, or
/// when the batch is full. If the order must be planned, its batches also hold all of it.
Int check_alone(const Problem& problem, Line& line, Context& context) {
  line.end();
  require(problem.size() == 1, "it needs a problem of one order");
  context.spend(20 * problem.rule_work() * problem.vessel_count());
  const Order& order = problem.order(0);
  Int uncut =
      order.may_leave || order.quantity == 0 ? order.leave_price.of(order.quantity) : kNever;
  Rate best_rate = order.may_leave ? order.leave_price : Rate{kMost, 1};
  Demand demand{order.quantity};
  for (Index at = 0; at < problem.vessel_count(); ++at) {
    const Vessel& vessel = problem.vessel(at);
    Small hold = std::min(order.quantity, problem.hold(at, 0));
    hold = vessel.count > 0 && hold >= std::max(order.least, vessel.min_load) ? hold : 0;
    demand.worths.emplace_back(hold);
    if (hold > 0) {
      const Rate rate{lesser(vessel.haul(hold, order.distance), kMost).small(), hold};
      best_rate = rate <= best_rate ? rate : best_rate;
      uncut = hold == order.quantity ? lesser(uncut, rate.share) : uncut;
    }
  }
  if (problem.is_whole(0)) {
    return uncut;
  }
  Int by_rate = order.may_leave ? uncut : kNever;
  for (Index at = 0; at < problem.vessel_count(); ++at) {
    const Vessel& vessel = problem.vessel(at);
    if (const Int hold = demand.worths[at]; hold > 0) {
      const Int lightest = vessel.haul(0, order.distance);
      const auto [share, per] = vessel.per_quantity;
      // The load that costs `lightest`, before that was rounded down.
      const Int paid = vessel.cost - Int(vessel.fixed) - Int(vessel.per_distance) * order.distance;
      const Int bend = share == 0 ? hold
                                  : lesser(hold, greater(vessel.least_charged,
                                                         divide_up(greater(paid, 0) * per, share)));
      by_rate = lesser(by_rate, lightest + best_rate.of(order.quantity - bend));
      by_rate =
          lesser(by_rate, vessel.haul(hold, order.distance) + best_rate.of(order.quantity - hold));
    }
  }
  if (order.may_leave) {
    return by_rate;
  }
  demand.most_batches =
      std::min(order.most_pieces, order.least > 0 ? order.quantity / order.least : kMost);
  return greater(by_rate, least_cost(problem.subset(std::vector<Index>{0}), demand, context));
}

}  // namespace lotpack::verify

// A complete search over the plans of a small problem. A support is a vessel and a set of orders.
// Where the supports in hand cannot hold some orders, every plan has one more that meets those, and
// the search tries each. Where one more might only be cheaper, it also tries none. It ignores
// quotas, and a batch in hand costs what its least pieces do.
#include <map>
#include <set>

#include "amounts.hpp"
#include "mix.hpp"
#include "steps.hpp"

namespace lotpack::verify {
namespace {

constexpr std::size_t kMostSupports = 200'000;
constexpr std::size_t kMostBatches = 400;

class SupportSearch {
 public:
  SupportSearch(const Problem& problem, Small target, Small effort, Context& context)
      : problem_(problem),
        context_(context),
        amounts_(problem, context),
        end_(context.work_left() - effort),
        lowest_(target),
        is_priced_(problem.has_surcharges()),
        partners_(problem.size()) {
    context.spend(problem.size() * (problem.size() + problem.vessel_count()) * 4 *
                  problem.rule_work());
    for (Index at = 0; at < problem.size(); ++at) {
      const Order& order = problem.order(at);
      for (Index other = 0; other < problem.size(); ++other) {
        partners_[at] |= other != at && problem.may_share(at, other) ? mask_of(other) : 0;
      }
      const bool is_whole = problem.is_whole(at);
      const Small possible = order.least > 0 ? order.quantity / order.least : kMost;
      const bool is_optional = !is_whole && order.quantity > 0 && order.least <= order.step &&
                               order.most_pieces >= possible && !problem.has_surcharges() &&
                               (order.step == 1 || problem.largest_hold(at) / order.step > 3);
      optional_ |= is_optional ? mask_of(at) : 0;
      (is_whole || !order.may_leave ? wanted_ : loose_) |= order.quantity > 0 ? mask_of(at) : 0;
      is_priced_ = is_priced_ || order.may_leave;
      least_.push_back(is_optional ? 0 : is_whole ? order.quantity : order.least);
      pieces_left_.push_back(is_optional ? kMost : std::min(possible, order.most_pieces));
      unheld_.emplace_back(order.quantity);
      holds_.emplace_back();
      for (Index vessel = 0; vessel < problem.vessel_count(); ++vessel) {
        holds_.back().push_back(std::min(order.quantity, problem.hold(vessel, at)));
      }
    }
    for (const Vessel& vessel : *problem.vessels) {
      stock_.push_back(vessel.count);
    }
  }

  Int run() {
    for (Index vessel = 0; vessel < problem_.vessel_count(); ++vessel) {
      list({0, vessel}, wanted_ | loose_);
    }
    for_each_in(wanted_, [&](Index at) {
      if (const Order& order = problem_.order(at); order.may_leave) {
        const Int price = lesser(order.leave_price.of(order.quantity), kNever);
        supports_.push_back({mask_of(at), kLeft, price, {price.small(), order.quantity}});
      }
    });
    if (is_spent() || supports_.size() > kMostSupports) {
      context_.has_relented = true;
      return 0;
    }
    context_.spend(100 * supports_.size());
    std::ranges::stable_sort(supports_, std::greater{},
                             [](const Support& own) { return std::popcount(own.orders); });
    if (is_priced_) {
      std::ranges::stable_sort(
          supports_, [](const Support& a, const Support& b) { return !(b.rate <= a.rate); });
    }
    std::vector<Index> open(supports_.size());
    std::ranges::generate(open, [next = Index{0}]() mutable { return next++; });
    visit(0, open);
    return lowest_;
  }

 private:
  /// In place of a vessel, for a whole order that is left.
  static constexpr Index kLeft = ~Index{0};

  struct Support {
    Mask orders = 0;
    Index vessel = 0;
    /// Of its lightest batch, and the least for each unit of load.
    Int cost = 0;
    Rate rate = {};
  };

  [[nodiscard]] bool is_spent() const { return context_.work_left() < end_; }

  /// Nothing if the least pieces are no batch. Otherwise what their values cost.
  [[nodiscard]] std::optional<Int> price_of_values(Mask orders, Index vessel) const {
    context_.spend(4 * problem_.rule_work() * static_cast<unsigned>(std::popcount(orders)));
    for (std::size_t dimension = 0; dimension < amounts_.dimensions(); ++dimension) {
      Int load = 0;
      for_each_in(orders, [&](Index at) { load += amounts_.size(dimension, at, least_[at]); });
      if (load > amounts_.capacity(dimension, vessel)) {
        return std::nullopt;
      }
    }
    Int price = 0;
    for (const auto& [rule, each] : problem_.distinct) {
      std::set<Small> values;
      for_each_in(orders, [&, own = rule](Index at) {
        values.insert(own->of(problem_.order(at).row).begin(),
                      own->of(problem_.order(at).row).end());
      });
      if (std::ssize(values) > rule->most) {
        return std::nullopt;
      }
      price += Int(each) * (std::ssize(values) - 1);
    }
    return price;
  }
  [[nodiscard]] bool may_join(const Support& support, Index at) const {
    return (support.orders & ~partners_[at]) == 0 &&
           holds_[at][support.vessel] >= std::max<Small>(1, least_[at]) &&
           std::popcount(support.orders) < problem_.places &&
           ((least_[at] == 0 && problem_.distinct.empty()) ||
            price_of_values(support.orders | mask_of(at), support.vessel));
  }

  /// An optional order may have an empty piece, so only supports that no such order can join count.
  void list(const Support& support, Mask candidates) {
    context_.spend(problem_.size());
    bool is_maximal = support.orders != 0;
    for_each_in(optional_ & ~support.orders,
                [&](Index at) { is_maximal = is_maximal && !may_join(support, at); });
    if (is_maximal) {
      add(support);
    }
    for_each_in(candidates, [&](Index at) {
      candidates &= ~mask_of(at);
      context_.spend(10);
      if (!is_spent() && supports_.size() <= kMostSupports && may_join(support, at)) {
        list({support.orders | mask_of(at), support.vessel}, candidates & partners_[at]);
      }
    });
  }

  /// Whether all of its orders keep the limits with sizes that are rounded up. A support that fits
  /// only as they are rounded down may be refuted later, so it stands in for no other.
  [[nodiscard]] bool surely_fits(const Support& support) const {
    return std::ranges::all_of(problem_.limits, [&](const Rule* limit) {
      Int load = 0;
      for_each_in(support.orders, [&](Index at) {
        const auto [share, per] = limit->rate(problem_.order(at).row);
        load += divide_up(Int(problem_.order(at).quantity) * share, per);
      });
      return load <= limit->capacities[problem_.vessel(support.vessel).row];
    });
  }

  void add(Support support) {
    const Vessel& vessel = problem_.vessel(support.vessel);
    Int lightest = 0;
    Int heaviest = 0;
    Small farthest = 0;
    for_each_in(support.orders, [&](Index at) {
      lightest += least_[at];
      heaviest = lesser(vessel.capacity, heaviest + holds_[at][support.vessel]);
      farthest = std::max(farthest, problem_.order(at).distance);
    });
    if (vessel.count == 0 || heaviest < vessel.min_load) {
      return;
    }
    const Int of_values = price_of_values(support.orders, support.vessel).value_or(0);
    support.cost = lesser(vessel.haul(lightest, farthest) + of_values, kNever);
    support.rate = {lesser(vessel.haul(heaviest, farthest) + of_values, kNever).small(),
                    heaviest.small()};
    // Whole orders need only their cheapest vessel with no count, of those that surely hold them.
    bool is_fixed = vessel.count == kMost;
    for_each_in(support.orders, [&](Index at) { is_fixed = is_fixed && problem_.is_whole(at); });
    if (is_fixed && surely_fits(support)) {
      if (const auto [entry, is_new] = cheapest_.try_emplace(support.orders, supports_.size());
          !is_new) {
        supports_[entry->second] =
            support.cost < supports_[entry->second].cost ? support : supports_[entry->second];
        return;
      }
    }
    supports_.push_back(support);
  }

  /// With `sign` at -1, takes the last support back.
  void push(const Support& support, int sign) {
    const auto batch = static_cast<Index>(vessels_.size());
    if (support.vessel == kLeft) {
      wanted_ ^= support.orders;
    } else {
      stock_[support.vessel] -= problem_.vessel(support.vessel).count == kMost ? 0 : sign;
      vessels_.resize(batch + static_cast<Index>(sign), support.vessel);
    }
    for_each_in(support.orders, [&](Index at) {
      pieces_left_[at] -= sign;
      if (support.vessel != kLeft) {
        const Small hold = holds_[at][support.vessel];
        unheld_[at] -= sign * hold;
        sign > 0 ? slots_.push_back({batch, at, least_[at], hold}) : slots_.pop_back();
      }
    });
  }

  /// What further batches cost, if they must hold so much and each vessel holds that.
  template <typename Holds>
  [[nodiscard]] Int cost_of_holding(Int amount, Holds holds) const {
    std::vector<Offer> offers;
    for (Index vessel = 0; vessel < problem_.vessel_count(); ++vessel) {
      offers.push_back({holds(vessel), problem_.vessel(vessel).cost, stock_[vessel], true});
    }
    return cheapest_mix(std::move(offers), amount, context_);
  }

  /// The least that the rest of a plan costs. Lists sets of orders, each of which needs a support.
  Int cost_to_come(std::vector<Mask>& needy) {
    Mask planned = wanted_;
    Int apart = 0;
    Int pieces = 0;
    Mask blocked = 0;
    for_each_in(wanted_, [&](Index at) {
      planned &= problem_.order(at).may_leave ? ~mask_of(at) : ~Mask{0};
      if (unheld_[at] > 0) {
        needy.push_back(mask_of(at));
      }
      if (unheld_[at] > 0 && (planned & mask_of(at)) != 0) {
        pieces += divide_up(unheld_[at], std::max<Small>(1, std::ranges::max(holds_[at])));
        if ((blocked & mask_of(at)) == 0) {
          apart += cost_of_holding(unheld_[at], [&](Index vessel) { return holds_[at][vessel]; });
          blocked |= partners_[at];
        }
      }
    });
    Int most = greater(apart, divide_up(pieces, problem_.places) * problem_.least_cost());
    for (std::size_t dimension = 0; dimension < amounts_.dimensions(); ++dimension) {
      if (const Amounts::Lack lack = amounts_.lack(dimension, slots_, vessels_, planned);
          lack.amount > 0) {
        needy.push_back(lack.fewest);
        most = greater(most, cost_of_holding(lack.amount, [&](Index vessel) {
                         return amounts_.capacity(dimension, vessel);
                       }));
      }
    }
    return most;
  }

  /// What the supports in hand do not hold goes at the best rate of a later one, or of leaving. The
  /// dearest orders get the room first. `put_off` are those that would go to later supports.
  Int cost_by_rates(std::span<const Index> open, Mask& put_off) {
    std::vector<Amounts::Slot> slots = slots_;
    if (!amounts_.narrow(slots, vessels_, 0)) {
      return kNever;
    }
    std::vector<Rate> rates(problem_.size(), {kMost, 1});
    Mask later = 0;
    for (const Index at : open) {
      for_each_in(supports_[at].orders & ~later,
                  [&](Index order) { rates[order] = supports_[at].rate; });
      later |= supports_[at].orders;
    }
    std::vector<Index> orders;
    for_each_in(wanted_ | loose_, [&](Index at) {
      orders.push_back(at);
      if (const Rate price = problem_.order(at).leave_price;
          (loose_ & mask_of(at)) != 0 && price <= rates[at]) {
        rates[at] = price;
        later &= ~mask_of(at);
      }
    });
    std::ranges::stable_sort(orders, [&](Index a, Index b) { return !(rates[a] <= rates[b]); });
    const std::span<const Small> unplaced = amounts_.place_in_turn(orders, slots, vessels_);
    Int cost = 0;
    for (const Index at : orders) {
      cost += lesser(rates[at].of(unplaced[at]), kNever);
      put_off |= unplaced[at] > 0 ? later & mask_of(at) : 0;
    }
    return cost;
  }

  /// `allowed` are the supports that the plans of this node may still add.
  void visit(Int cost, std::span<const Index> allowed) {
    context_.spend(100 + 20 * problem_.size() + 2 * allowed.size());
    Mask used_up = 0;
    for (Index at = 0; at < problem_.size(); ++at) {
      used_up |= pieces_left_[at] <= 0 ? mask_of(at) : 0;
    }
    std::vector<Index> open;
    std::ranges::copy_if(allowed, std::back_inserter(open), [&](Index at) {
      const Support& own = supports_[at];
      return (own.orders & used_up) == 0 && (own.vessel == kLeft || stock_[own.vessel] > 0) &&
             own.cost.raw() + cost.raw() < lowest_.raw();
    });
    std::vector<Mask> needy;
    Mask put_off = 0;
    Int bound = cost + (is_priced_ ? cost_by_rates(open, put_off) : 0);
    bound = bound < lowest_ ? greater(bound, cost + cost_to_come(needy)) : bound;
    if (bound >= lowest_) {
      return;
    }
    const bool may_decline = needy.empty() && put_off != 0;
    if (may_decline) {
      for_each_in(put_off, [&](Index at) { needy.push_back(mask_of(at)); });
    } else if (needy.empty() && amounts_.refutes(slots_, vessels_, wanted_, end_)) {
      needy.push_back(wanted_);
    }
    if (needy.empty() || is_spent() || vessels_.size() == kMostBatches ||
        held_ > 100 * kMostSupports) {
      context_.has_relented = context_.has_relented || !needy.empty() || is_spent();
      lowest_ = bound;
      return;
    }
    context_.spend(needy.size() * open.size());
    const Mask chosen = std::ranges::min(needy, {}, [&](Mask orders) {
      return std::ranges::count_if(open,
                                   [&](Index at) { return (supports_[at].orders & orders) != 0; });
    });
    held_ += open.size();
    // A support that has been tried is in none of the later plans.
    for (std::size_t place = 0; place < open.size() && bound < lowest_;) {
      const Support& support = supports_[open[place]];
      if ((support.orders & chosen) == 0) {
        ++place;
        continue;
      }
      push(support, 1);
      visit(cost + support.cost, open);
      push(support, -1);
      open.erase(open.begin() + static_cast<std::ptrdiff_t>(place));
      --held_;
    }
    if (may_decline && bound < lowest_) {
      visit(cost, open);
    }
    held_ -= open.size();
  }

  const Problem& problem_;
  Context& context_;
  Amounts amounts_;
  Small end_;
  /// No plan of a node that is done costs less.
  Int lowest_;
  /// Whether further batches may be cheaper than those that suffice.
  bool is_priced_;
  /// The orders that need a support, those that may be left in part, and those with empty pieces.
  Mask wanted_ = 0;
  Mask loose_ = 0;
  Mask optional_ = 0;
  /// For each order: its partners, its least piece, and its largest in each vessel.
  std::vector<Mask> partners_;
  std::vector<Small> least_;
  std::vector<std::vector<Small>> holds_;
  std::vector<Support> supports_;
  std::map<Mask, std::size_t> cheapest_;

  /// Of the supports in hand. `unheld_` is what they could not hold of each order, were it alone.
  std::vector<Index> vessels_;
  std::vector<Amounts::Slot> slots_;
  std::vector<Small> pieces_left_;
  std::vector<Int> unheld_;
  std::vector<Small> stock_;
  std::size_t held_ = 0;
};

}  // namespace

Int check_search(const Problem& problem, Line& line, Context& context) {
  const Small target = line.number();
  const Small effort = line.number();
  line.end();
  require(problem.size() <= 64 && problem.vessel_count() <= 10'000,
          "it needs at most 64 orders and 10,000 vessels");
  return SupportSearch(problem, target, effort, context).run();
}

}  // namespace lotpack::verify

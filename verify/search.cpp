// A complete search over the plans of a small problem. A support is a vessel and a set of orders.
// Where the supports in hand cannot hold some orders, every plan has one more that meets those, and
// the search tries each. An order that may be cut and left counts as left for nothing.
#include <map>
#include <set>

#include "amounts.hpp"
#include "mix.hpp"
#include "steps.hpp"

namespace lotpack::verify {
namespace {

constexpr std::size_t kMostSupports = 200'000;
constexpr std::size_t kMostBatches = 400;
/// Rates are counted in so many parts of a cost.
constexpr Small kRateParts = Small{1} << 20;

class SupportSearch {
 public:
  SupportSearch(const Problem& problem, Small target, Small effort, Context& context)
      : problem_(problem),
        context_(context),
        amounts_(problem, context),
        end_(context.work_left() - effort),
        lowest_(target),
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
      const bool is_optional = !is_whole && order.least <= order.step &&
                               order.most_pieces >= possible && !problem.has_surcharges() &&
                               (order.step == 1 || problem.largest_hold(at) / order.step > 3);
      optional_ |= is_optional ? mask_of(at) : 0;
      wanted_ |= order.quantity > 0 && (is_whole || !order.may_leave) ? mask_of(at) : 0;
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
      list({0, vessel}, wanted_);
    }
    for_each_in(wanted_, [&](Index at) {
      if (const Order& order = problem_.order(at); order.may_leave) {
        const Int price = lesser(order.leave_price.of(order.quantity), kNever);
        supports_.push_back({mask_of(at), kLeft, price, price * kRateParts / order.quantity});
      }
    });
    if (is_spent() || supports_.size() > kMostSupports) {
      context_.has_relented = true;
      return 0;
    }
    std::ranges::stable_sort(supports_, {}, [&](const Support& own) {
      return std::pair(problem_.has_surcharges() ? own.rate : 0, -std::popcount(own.orders));
    });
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
    Int rate = 0;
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
           price_of_values(support.orders | mask_of(at), support.vessel);
  }

  /// An optional order may have an empty piece, so only supports that no such order can join count.
  void list(const Support& support, Mask candidates) {
    bool is_maximal = support.orders != 0;
    for_each_in(optional_ & wanted_ & ~support.orders,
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
    // The orders that are not wanted may make a batch heavier.
    if (vessel.count == 0 ||
        (heaviest < vessel.min_load && std::popcount(wanted_) == std::ssize(least_))) {
      return;
    }
    const Int of_values = price_of_values(support.orders, support.vessel).value_or(0);
    support.cost = lesser(vessel.haul(lightest, farthest) + of_values, kNever);
    support.rate =
        lesser(vessel.haul(heaviest, farthest) + of_values, kNever) * kRateParts / heaviest;
    // Whole orders need only their cheapest vessel with no count.
    bool is_fixed = vessel.count == kMost;
    for_each_in(support.orders, [&](Index at) { is_fixed = is_fixed && problem_.is_whole(at); });
    if (is_fixed) {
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
  Int cost_to_come(std::span<const Index> open, std::vector<Mask>& needy) {
    Mask planned = wanted_;
    Mask unheld = 0;
    Int apart = 0;
    Int pieces = 0;
    Mask blocked = 0;
    for_each_in(wanted_, [&](Index at) {
      planned &= problem_.order(at).may_leave ? ~mask_of(at) : ~Mask{0};
      if (unheld_[at] > 0) {
        unheld |= needy.emplace_back(mask_of(at));
      }
      if ((unheld & planned & mask_of(at)) != 0) {
        pieces += divide_up(unheld_[at], std::max<Small>(1, std::ranges::max(holds_[at])));
        if ((blocked & mask_of(at)) == 0) {
          apart += cost_of_holding(unheld_[at], [&](Index vessel) { return holds_[at][vessel]; });
          blocked |= partners_[at];
        }
      }
    });
    Int by_rates = 0;
    for (const Index at : open) {
      for_each_in(supports_[at].orders & unheld, [&](Index order) {
        by_rates += lesser(supports_[at].rate, kNever) * unheld_[order];
      });
      unheld &= ~supports_[at].orders;
    }
    // Only then are the supports sorted by their rates.
    Int most = unheld != 0 ? kNever : problem_.has_surcharges() ? by_rates / kRateParts : 0;
    most =
        greater(most, greater(apart, divide_up(pieces, problem_.places) * problem_.least_cost()));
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
    const Int bound = cost + cost_to_come(open, needy);
    if (bound >= lowest_) {
      return;
    }
    if (needy.empty() && amounts_.refutes(slots_, vessels_, wanted_, end_)) {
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
    held_ -= open.size();
  }

  const Problem& problem_;
  Context& context_;
  Amounts amounts_;
  Small end_;
  /// No plan of a node that is done costs less.
  Int lowest_;
  /// The orders that must be planned or paid for, and those that may have empty pieces.
  Mask wanted_ = 0;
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

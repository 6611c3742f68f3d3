#include "search/annealer.hpp"

#include <array>
#include <cassert>
#include <cmath>

#include "search/draft.hpp"
#include "search/focus.hpp"
#include "search/partner_draw.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kNoiseCount = 4096;

/// Gumbel noise. The least of energy - temperature * noise is a draw from the Boltzmann law.
const std::array<float, kNoiseCount>& gumbel_noise() {
  static const std::array<float, kNoiseCount> noise = [] {
    std::vector<float> values(kNoiseCount);
    for (std::size_t at = 0; at < kNoiseCount; ++at) {
      const double quantile = (static_cast<double>(at) + 0.5) / kNoiseCount;
      values[at] = static_cast<float>(-std::log(-std::log(quantile)));
    }
    Random(0).shuffle(values);
    std::array<float, kNoiseCount> shuffled{};
    std::ranges::copy(values, shuffled.begin());
    return shuffled;
  }();
  return noise;
}

class Annealer {
 public:
  /// The orders of `instance` are numbered by rising slack.
  Annealer(const Instance& instance, const Plan& plan, std::int32_t most_weight, Random& random)
      : instance_(instance),
        random_(random),
        rules_(instance, most_weight),
        forest_(instance, plan),
        draft_(forest_, rules_),
        partners_(instance),
        focus_(instance.size()),
        batches_(instance.unconsolidated()) {
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      if (forest_[order].root == kNoVertex) {
        adopt_tree(order);
      }
    }
    best_batches_ = batches_;
  }

  void run(const Cooling& cooling, BatchCount enough, Budget& budget) {
    constexpr int kMovesBetweenPolls = 32;
    const Work total = budget.left();
    const Work stages = std::clamp<Work>(total / (Work{instance_.size()} * 100), 1, 32);
    for (Work stage = 0; stage < stages; ++stage) {
      const double progress = (static_cast<double>(stage) + 0.5) / static_cast<double>(stages);
      set_temperature(cooling.start * std::pow(cooling.end / cooling.start, progress));
      const Work rest = total / stages * (stages - stage - 1);
      while (!budget.halted() && budget.left() > rest && batches_ > enough) {
        for (int move = 0; move < kMovesBetweenPolls && batches_ > enough; ++move) {
          try_move();
        }
        budget.spend(std::exchange(work_, 0) + partners_.take_work());
      }
    }
  }

  [[nodiscard]] Annealed plans() const {
    Annealed plans{plan_of_forest(instance_, forest_.parents()), std::nullopt};
    assert(plans.last.batch_count() == batches_);
    if (!best_parents_.empty() && best_batches_ < batches_) {
      plans.best = plan_of_forest(instance_, best_parents_);
    }
    return plans;
  }

 private:
  using Place = Draft::Place;
  static constexpr Place kNoPlace = Draft::kNoPlace;

  [[nodiscard]] const Draft::Tree& tree_of(Vertex vertex) const {
    return trees_[forest_[vertex].root];
  }

  /// Records a tree of the first plan, under the root that suits it best.
  void adopt_tree(OrderIndex order) {
    draft_.reset();
    draft_.seed(order, kNoPlace);
    draft_.grow();
    double least = draft_.price();
    Place root = 0;
    draft_.price_cuts([&](Place at, double /*energy*/) {
      if (const double energy = draft_.energy_from(at); energy < least) {
        least = energy;
        root = at;
      }
    });
    commit(root);
  }

  void set_temperature(double temperature) {
    temperature_ = temperature;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      focus_.set(order, is_wasteful(order));
    }
    work_ += instance_.size();
  }

  [[nodiscard]] bool is_wasteful(OrderIndex order) const {
    return tree_of(order).energy > tune.focus * temperature_;
  }

  double noise() { return temperature_ * noise_[next_noise_++ % kNoiseCount]; }

  void try_move() {
    work_ += 4;
    const bool anywhere = focus_.empty() || random_.fraction() < tune.uniform;
    const OrderIndex order = anywhere ? random_.below(instance_.size()) : focus_.draw(random_);
    const bool swap = random_.fraction() < tune.swap;
    const OrderIndex partner = draw_partner(order, swap);
    if (partner == kNoOrder) {
      return;
    }
    next_noise_ = random_.next();
    draft_.reset();
    if (swap && can_trade(order, partner) && can_trade(partner, order)) {
      try_trade(order, partner);
    } else if (!forest_.has_hubs()) {
      try_link(order, partner);
    } else if (random_.below(2) == 0) {
      try_join(order, partner);
    } else {
      try_join(partner, order);
    }
  }

  OrderIndex draw_partner(OrderIndex order, bool swap) {
    if (!partners_.has_choice(order) || random_.fraction() >= tune.fit) {
      return partners_.any(order, random_);
    }
    // The slack with which the partner would leave the order's tree without waste.
    const Quantity slack = (swap ? forest_[order].station.slack : 0) - tree_of(order).waste;
    return partners_.fitting(order, slack < 0 ? slack + instance_.capacity : slack, random_);
  }

  /// Whether `newcomer` is compatible with all that `order` shares a batch with.
  bool can_trade(OrderIndex order, OrderIndex newcomer) {
    bool fits = true;
    const auto test = [&](Vertex other) {
      work_ += fits ? 1 : 0;
      fits = fits && (other == order || other == newcomer || instance_.compatible(newcomer, other));
    };
    forest_.for_each_neighbour(order, [&](Vertex next) {
      forest_.has_hubs() ? forest_.for_each_neighbour(next, test) : test(next);
    });
    return fits;
  }

  void try_trade(OrderIndex order, OrderIndex partner) {
    const bool one_tree = forest_[order].root == forest_[partner].root;
    draft_.seed(forest_[order].root, kNoPlace);
    if (!one_tree) {
      draft_.seed(forest_[partner].root, kNoPlace);
    }
    draft_.grow();
    const auto items = draft_.items();
    const auto place_of = [&](Vertex vertex) {
      return static_cast<Place>(std::ranges::find(items, vertex, &Draft::Item::vertex) -
                                items.begin());
    };
    draft_.exchange(place_of(order), place_of(partner));
    work_ += static_cast<Work>(items.size()) * 2;
    const double energy = draft_.price();
    if (energy - noise() < energy_of(order, partner) - noise()) {
      accept(order, partner, 0, energy);
    }
  }

  void try_link(OrderIndex order, OrderIndex partner) {
    if (forest_[order].parent != partner && forest_[partner].parent != order) {
      draft_.seed(partner, draft_.seed(order, kNoPlace));
      choose_cut(order, partner, 1);
    }
  }

  /// Puts `order` into one of the batches that `host` shares, or into a new one with it.
  void try_join(OrderIndex order, OrderIndex host) {
    Vertex hub = kNoVertex;
    std::uint32_t hubs = 0;
    forest_.for_each_neighbour(host,
                               [&](Vertex next) { hub = random_.below(++hubs) == 0 ? next : hub; });
    if (hub == kNoVertex || random_.below(hubs + 2) == 0) {
      hub = forest_.take_hub();
      draft_.seed(host, draft_.seed(hub, draft_.seed(order, kNoPlace)));
      if (!choose_cut(order, host, 2)) {
        forest_.release_hub(hub);
      }
    } else if (const std::optional<Vertex> leaver = make_way(hub, order, host)) {
      draft_.seed(hub, draft_.seed(order, kNoPlace));
      if (*leaver != kNoVertex) {
        draft_.seed(*leaver, kNoPlace);
      }
      choose_cut(order, host, *leaver == kNoVertex ? 1 : 0);
    }
  }

  /// The member that must leave the hub for `order` to join it, kNoVertex if none must, and
  /// nothing if one is not enough.
  std::optional<Vertex> make_way(Vertex hub, OrderIndex order, OrderIndex host) {
    Vertex clash = kNoVertex;
    Vertex any = kNoVertex;
    std::uint32_t members = 0;
    std::uint32_t clashes = 0;
    forest_.for_each_neighbour(hub, [&](Vertex member) {
      any = random_.below(++members) == 0 ? member : any;
      if (member == order) {
        clashes = 2;
      } else if (clashes < 2 && member != host && !instance_.compatible(order, member)) {
        clash = member;
        ++clashes;
      }
    });
    work_ += Work{members} * 2;
    if (clashes > 1) {
      return std::nullopt;
    }
    return clashes == 0 && members >= instance_.orders_per_batch ? any : clash;
  }

  /// Draws one of: the seeded draft, the draft with one cut, and no change. Cuts up to
  /// `new_links` would only undo the move.
  bool choose_cut(OrderIndex order, OrderIndex partner, Place new_links) {
    draft_.grow();
    work_ += static_cast<Work>(draft_.items().size()) * 3;
    double least = energy_of(order, partner) - noise();
    double chosen_energy = 0;
    Place chosen = kNoPlace;
    const auto consider = [&](Place at, double energy) {
      if (const double noisy = energy - noise(); noisy < least && (at == 0 || at > new_links)) {
        least = noisy;
        chosen = at;
        chosen_energy = energy;
      }
    };
    consider(0, draft_.price());
    draft_.price_cuts(consider);
    if (chosen != kNoPlace) {
      accept(order, partner, chosen == 0 ? 0 : draft_.cut(chosen), chosen_energy);
    }
    return chosen != kNoPlace;
  }

  [[nodiscard]] double energy_of(OrderIndex a, OrderIndex b) const {
    return tree_of(a).energy + (forest_[a].root == forest_[b].root ? 0 : tree_of(b).energy);
  }

  void accept(OrderIndex a, OrderIndex b, Place root, [[maybe_unused]] double predicted) {
    // A copy for each record would be quadratic while records come fast.
    if (batches_ < best_batches_ && ++moves_since_copy_ >= forest_.size() / 64) {
      best_batches_ = batches_;
      best_parents_ = forest_.parents();
      moves_since_copy_ = 0;
      work_ += forest_.size() / 4;
    }
    batches_ += tree_of(a).saved + (forest_[a].root == forest_[b].root ? 0 : tree_of(b).saved);
    [[maybe_unused]] const double energy = commit(root);
    assert(std::abs(energy - predicted) < 1e-5);
  }

  /// Returns the energy of the trees that the draft became.
  double commit(Place root) {
    draft_.commit(root, trees_);
    work_ += static_cast<Work>(draft_.items().size()) * 4;
    double energy = 0;
    for (const Draft::Item& item : draft_.items()) {
      if (forest_[item.vertex].root == item.vertex) {
        batches_ -= trees_[item.vertex].saved;
        energy += trees_[item.vertex].energy;
      }
      if (item.vertex < instance_.size()) {
        focus_.set(item.vertex, is_wasteful(item.vertex));
      }
    }
    return energy;
  }

  const Instance& instance_;
  Random& random_;
  RoomRules rules_;
  Forest forest_;
  Draft draft_;
  PartnerDraw partners_;
  /// Under their roots.
  std::vector<Draft::Tree> trees_;
  Focus focus_;
  const std::array<float, kNoiseCount>& noise_ = gumbel_noise();
  std::uint64_t next_noise_ = 0;
  double temperature_ = 0;
  Work work_ = 0;
  BatchCount batches_;
  BatchCount best_batches_ = 0;
  std::vector<Vertex> best_parents_;
  std::size_t moves_since_copy_ = 0;
};

Plan renumbered(const Plan& plan, std::span<const OrderIndex> orders) {
  Plan copy;
  add_renumbered(copy, plan, orders);
  return copy;
}

}  // namespace

void Annealed::renumber(std::span<const OrderIndex> orders) {
  last = renumbered(last, orders);
  if (best) {
    best = renumbered(*best, orders);
  }
}

Annealed anneal(const Instance& instance, const Plan& plan, const Cooling& cooling,
                BatchCount enough, Random& random, Budget& budget) {
  const std::vector<OrderIndex> orders = orders_by_slack(instance, random);
  std::vector<OrderIndex> ranks(orders.size());
  for (OrderIndex rank = 0; rank < orders.size(); ++rank) {
    ranks[orders[rank]] = rank;
  }
  const Instance sorted = instance.subset(orders);
  Annealer annealer(sorted, renumbered(plan, ranks), cooling.most_weight, random);
  budget.spend(Work{instance.size()} * 60);
  annealer.run(cooling, enough, budget);
  Annealed plans = annealer.plans();
  plans.renumber(orders);
  return plans;
}

}  // namespace lotpack

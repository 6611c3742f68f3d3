#include "solve/shortage.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "construct/sweep/sweep_fit.hpp"
#include "lotpack/error.hpp"
#include "problem/loading/vessel_pools.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// What the components' plans lack.
class Shortfall {
 public:
  Shortfall(const Problem& problem, std::span<const Component> components)
      : problem_(problem), loads_(residual_instance(problem).loads), used_(loads_.vessel_count()) {
    for (const Component& component : components) {
      count_batches(component, component.plan);
      if (component.leaves_orders()) {
        note_waiting_orders(component);
      }
      has_light_loads_ =
          has_light_loads_ || (component.instance.loads.has_min_loads() &&
                               (component.lacks_vessels() || component.leaves_orders()));
    }
  }

  [[nodiscard]] bool exists() const { return is_incomplete_ || !numbers().vessels.empty(); }
  /// Whether more vessels alone may not cure it.
  [[nodiscard]] bool has_light_loads() const { return has_light_loads_; }

  [[nodiscard]] Shortage numbers() const {
    Shortage shortage;
    for (VesselIndex vessel = 0; vessel < used_.size(); ++vessel) {
      if (lack_of(vessel) > 0) {
        shortage.vessels.push_back({name_of_pool(problem_, vessel), lack_of(vessel)});
      }
    }
    if (waiting_orders_ > 0) {
      shortage.open = problem_.format(waiting_amount_);
      shortage.open_orders = waiting_orders_;
    }
    return shortage;
  }

  /// As in `2 more of "van"`.
  [[nodiscard]] std::string vessels_in_words() const {
    std::vector<std::string> texts;
    for (VesselIndex vessel = 0; vessel < used_.size(); ++vessel) {
      if (lack_of(vessel) > 0) {
        texts.push_back(
            fmt::format("{} more of {}", lack_of(vessel), vessel_in_words(problem_, vessel)));
      }
    }
    return texts.empty() ? "one more vessel" : fmt::format("{}", fmt::join(texts, " and "));
  }

  /// As in `; the best one leaves 12 of 2 orders, such as "a"`.
  [[nodiscard]] std::string orders_in_words() const {
    if (waiting_orders_ == 0) {
      return "";
    }
    return fmt::format(
        "; the best one leaves {} of {}{}", problem_.format(waiting_amount_),
        waiting_orders_ > 1 ? counted(waiting_orders_, "order") + ", such as " : "order ",
        quote_text(problem_.id(first_waiting_)));
  }

  static std::string name_of_pool(const Problem& problem, VesselIndex pool) {
    return problem.vessels().empty() ? ""
                                     : problem.vessels()[first_of_pools(problem.data())[pool]].name;
  }

 private:
  [[nodiscard]] BatchCount lack_of(VesselIndex vessel) const {
    return used_[vessel] - loads_.vessels[vessel].count;
  }

  void count_batches(const Component& component, const Plan& plan) {
    for (const Batch batch : plan) {
      used_[component.vessels.originals[batch.vessel]] += batch.repeat;
    }
  }

  /// Plans them as if no vessel had a count.
  void note_waiting_orders(const Component& component) {
    is_incomplete_ = true;
    const Instance& instance = component.instance;
    const Ledger ledger(instance, component.plan);
    std::vector<OrderIndex> waiting = ledger.unfinished_orders();
    std::erase_if(waiting, [&](OrderIndex order) { return instance.loads.leaving.allows(order); });
    if (waiting.empty()) {
      return;
    }
    const ProblemData& data = problem_.data();
    first_waiting_ = waiting_orders_ == 0 ? component.orders[waiting.front()] : first_waiting_;
    for (const OrderIndex order : waiting) {
      const OrderIndex own = component.orders[order];
      waiting_amount_ += Wide{ledger.left(order)} * data.residual_unit();
      waiting_orders_ += data.groups.binds(own) ? data.groups.bound[data.groups.of(own)].size() : 1;
    }
    if (instance.loads.has_min_loads()) {
      return;
    }
    Instance rest = ledger.rest(waiting);
    for (VesselType& vessel : rest.loads.vessels) {
      vessel.count = kNoCount;
    }
    count_batches(component, sweep_in_style(rest, {}));
  }

  const Problem& problem_;
  const LoadRules& loads_;
  std::vector<BatchCount> used_;
  bool is_incomplete_ = false;
  bool has_light_loads_ = false;
  Wide waiting_amount_ = 0;
  std::size_t waiting_orders_ = 0;
  OrderIndex first_waiting_ = 0;
};

std::string remedy_by_leaving(const Problem& problem) {
  return problem.leaves_orders()
             ? "An order with an empty cell under --leave-cost must be planned, so give more of "
               "them a price"
             : "--leave-rest plans what fits, and lists what is left";
}

std::string remedy_for_few_vessels(const Problem& problem) {
  return remedy_by_leaving(problem) +
         (problem.vessels().empty()
              ? ""
              : ". Or add a dear vessel with no count: the plan then shows what it has to take");
}

std::string light_loads_in_words(const Problem& problem, const Shortfall& shortfall,
                                 bool is_proven) {
  const StatedLoads& loads = problem.data().loads;
  const bool has_counts =
      loads.most_batches ||
      std::ranges::any_of(loads.vessels, [](const Vessel& own) { return own.count.has_value(); });
  return fmt::format(
      "no plan {} the minimum load in every batch{}{}{}. {}. Or lower "
      "--min-load{}",
      is_proven ? "reaches" : "was found that reaches", has_counts ? " with so few vessels" : "",
      is_proven ? "" : ", and none is ruled out", shortfall.orders_in_words(),
      remedy_by_leaving(problem), has_counts ? ", or add vessels" : "");
}

/// A component with one vessel at a flat price has lost that vessel's count, and its bound is one
/// on its batches.
void refuse_shortage_of_one_vessel(const Problem& problem, std::span<const Component> components) {
  const LoadRules& loads = residual_instance(problem).loads;
  std::vector<BatchCount> needed(loads.vessel_count());
  for (const Component& component : components) {
    const LoadRules& own = component.instance.loads;
    if (own.vessel_count() == 1 && own.has_flat_costs() && !own.has_min_loads()) {
      needed[component.vessels.originals.front()] += component.bound();
    }
  }
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    if (const BatchCount count = loads.vessels[vessel].count; needed[vessel] > count) {
      throw InfeasibleError(
          fmt::format(
              "the vessels are too few: the orders need at least {} of {}, and it has {}{}. {}",
              needed[vessel], vessel_in_words(problem, vessel), count,
              problem.locked().entry_count() > 0 ? " left beside the locked batches" : "",
              remedy_for_few_vessels(problem)),
          Shortage{{{Shortfall::name_of_pool(problem, vessel), needed[vessel] - count}}});
    }
  }
}

bool may_have_shortage(const Problem& problem) {
  const LoadRules& loads = residual_instance(problem).loads;
  return loads.has_counts() || loads.has_min_loads();
}

}  // namespace

void refuse_proven_shortage(const Problem& problem, std::span<const Component> components) {
  if (!may_have_shortage(problem) || problem.data().leaving_offsets.groups_could_grow) {
    return;
  }
  if (std::ranges::any_of(components, &Component::lacks_vessels)) {
    const Shortfall shortfall(problem, components);
    throw InfeasibleError(
        shortfall.has_light_loads()
            ? light_loads_in_words(problem, shortfall, true)
            : fmt::format("the vessels are too few for these orders; {} would do. {}",
                          shortfall.vessels_in_words(), remedy_for_few_vessels(problem)),
        shortfall.numbers());
  }
  refuse_shortage_of_one_vessel(problem, components);
}

bool has_shortage(const Problem& problem, std::span<const Component> components) {
  return may_have_shortage(problem) && Shortfall(problem, components).exists();
}

void refuse_shortage(const Problem& problem, std::span<const Component> components) {
  refuse_proven_shortage(problem, components);
  if (!has_shortage(problem, components)) {
    return;
  }
  const Shortfall shortfall(problem, components);
  throw SystemError(
      (shortfall.has_light_loads()
           ? light_loads_in_words(problem, shortfall, false)
           : fmt::format("no plan was found for these vessels, and none is ruled out; the best "
                         "needs {}. {}",
                         shortfall.vessels_in_words(), remedy_for_few_vessels(problem))) +
          ". A longer --time-limit may also find one",
      shortfall.numbers());
}

}  // namespace lotpack

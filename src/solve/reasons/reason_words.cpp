#include "solve/reasons/reason_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "solve/reasons/set_name.hpp"
#include "util/figure_words.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

std::string figure_of(std::integral auto count) { return with_thousands(fmt::to_string(count)); }

std::string count_of(std::integral auto count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", figure_of(count), count == 1 ? one : many);
}

/// As in "cost at least 1,570". Empty where the cost is just the count of batches.
std::string cost_clause(const Problem& problem, const BoundReason& reason, bool is_one,
                        std::string_view extent) {
  const ProblemData& data = problem.data();
  if (!reason.cost || !data.has_stated_costs()) {
    return "";
  }
  const std::string figure = cost_in_words(*reason.cost);
  return data.cost_is_capacity()
             ? fmt::format("{} {}{} of capacity", is_one ? "takes" : "take", extent, figure)
             : fmt::format("{} {}{}", is_one ? "costs" : "cost", extent, figure);
}

class ReasonWriter {
 public:
  ReasonWriter(const Problem& problem, const Ground& ground, const BoundReason& reason)
      : problem_(problem),
        data_(problem.data()),
        ground_(ground),
        reason_(reason),
        is_one_(reason.orders.size() == 1),
        takes_all_(ground.members == ground.orders.size()) {}

  [[nodiscard]] std::string text() const {
    const std::string cost = cost_clause(problem_, reason_, is_one_, "at least ");
    std::string text = subject() + ' ';
    if (ground_.may_leave && data_.costs.leaves_by_rank()) {
      text += (cost.empty() ? needs() : cost) + ", unless more is left.";
    } else if (ground_.may_leave) {
      text += cost + ", planned or left.";
    } else if (are_all_apart()) {
      text +=
          fmt::format("can share with none of each other, and {}.", cost.empty() ? needs() : cost);
    } else if (cost.empty()) {
      text += needs() + why() + '.';
    } else {
      text += cost + '.';
      text += ground_.batches > 0 ? (is_one_ ? " It " : " They ") + needs() + why() + '.' : "";
    }
    return reason_.dearest.empty()
               ? text
               : fmt::format("{} Dearest to serve: {}.", text, ids(reason_.dearest));
  }

 private:
  static constexpr std::size_t kMostIds = 3;
  /// Beyond this, the first few ids say nothing of a set.
  static constexpr std::size_t kMostOrdersWithIds = 12;

  [[nodiscard]] std::string amount(Wide quantity) const {
    const std::string& unit = problem_.origin().unit;
    return cost_in_words(problem_.value(quantity)) +
           (unit.empty() ? "" : " " + printable_text(unit));
  }
  /// What every plan makes of the order beside the locked batches, unless it leaves it.
  [[nodiscard]] Quantity to_plan(OrderIndex order) const {
    return data_.residual.quantities[order] * data_.residual_unit();
  }
  [[nodiscard]] bool are_all_apart() const {
    return ground_.cause == BoundReason::Cause::apart && !is_one_ &&
           ground_.sets == reason_.orders.size();
  }

  [[nodiscard]] std::string ids(std::span<const OrderIndex> orders) const {
    std::vector<std::string> names;
    for (const OrderIndex order : orders.first(std::min(kMostIds, orders.size()))) {
      names.push_back(printable_text(problem_.id(order)));
    }
    return fmt::format(
        "{}{}", fmt::join(names, ", "),
        orders.size() > kMostIds ? fmt::format(" and {} more", orders.size() - kMostIds) : "");
  }

  /// As in "grade X65: 3 orders of 212 t".
  [[nodiscard]] std::string subject() const {
    Wide planned = 0;
    Wide ordered = 0;
    for (const OrderIndex order : reason_.orders) {
      planned += to_plan(order);
      ordered += problem_.quantity(order) - problem_.excess(order);
    }
    const SetName name = name_of_set(problem_, reason_.orders);
    const bool has_ids = is_one_ || (!name.is_exact && reason_.orders.size() <= kMostOrdersWithIds);
    return fmt::format("{}{}{}{} {} {}{}", name.text, name.text.empty() ? "" : ": ",
                       count_of(reason_.orders.size(), "order", "orders"),
                       has_ids ? " (" + ids(reason_.orders) + ')' : "",
                       planned == ordered ? "of" : "with", amount(planned),
                       planned == ordered ? "" : " to plan");
  }

  [[nodiscard]] std::string needs() const {
    return (is_one_ ? "needs " : "need ") + count_of(ground_.batches, "batch", "batches");
  }

  [[nodiscard]] std::string why() const {
    using enum BoundReason::Cause;
    if (ground_.cause == other || ground_.shown == 0 || is_one_) {
      return "";
    }
    if (ground_.shown < ground_.batches) {
      return fmt::format(": {} for {}, and {} for how they fit {}", figure_of(ground_.shown),
                         cause(), figure_of(ground_.batches - ground_.shown),
                         problem_.vessels().size() > 1 ? "the vessels" : "together");
    }
    if (ground_.cause == volume && ground_.dimension == 0 && takes_all_) {
      return fmt::format(" of {}{}{}", problem_.vessels().size() > 1 ? "at most " : "",
                         amount(ground_.capacity),
                         ground_.sets > 1 ? ", as they fall into " + sets() : "");
    }
    return " for " + cause();
  }

  [[nodiscard]] std::string sets() const {
    return figure_of(ground_.sets) + " sets that cannot share a batch";
  }

  [[nodiscard]] std::string cause() const {
    using enum BoundReason::Cause;
    const bool has_groups = reason_.orders.size() > ground_.orders.size();
    const std::string among = ground_.sets > 1 ? " in " + sets() : "";
    if (ground_.cause == apart) {
      return ground_.sets == 1
                 ? fmt::format("one {} alone", has_groups ? "order or group" : "order")
                 : fmt::format("{} {} that can share with none of each other",
                               figure_of(ground_.sets),
                               has_groups ? "orders or groups" : "of them");
    }
    if (ground_.cause == volume) {
      return volume_in_words();
    }
    if (ground_.cause == large) {
      return "large orders that may not be cut, and what cannot fit beside them";
    }
    std::vector<std::string> limits;
    for (const Rule& rule : data_.rules) {
      if (ground_.cause == values && rule.kind == Rule::Kind::distinct && rule.limit > 1) {
        limits.push_back(fmt::format("{} values of {}", rule.limit.to_string(),
                                     printable_text(data_.columns[rule.column].name)));
      }
    }
    // The places that groups take are a rule on values too.
    if (limits.empty() ||
        residual_instance(problem_).loads.distinct.size() > data_.residual.loads.distinct.size()) {
      limits.push_back(counted(problem_.orders_per_batch(), "order"));
    }
    return fmt::format("the limit of {} to a batch{}", fmt::join(limits, " and "),
                       among.empty() ? "" : "," + among);
  }

  [[nodiscard]] std::string volume_in_words() const {
    constexpr double kMostShown = 1e12;
    const std::string name = ground_.dimension == 0
                                 ? "quantity"
                                 : printable_text(problem_.limit_names()[ground_.dimension - 1]);
    if (ground_.sets > 1 || !takes_all_) {
      return fmt::format("the {} of {}", name, ground_.sets > 1 ? sets() : "some of them");
    }
    double total = 0;
    for (std::size_t at = 0; ground_.dimension > 0 && at < reason_.orders.size(); ++at) {
      total +=
          problem_.share(ground_.dimension - 1, {reason_.orders[at], to_plan(reason_.orders[at])});
    }
    const double rounded = std::round(total * 1000);
    return rounded < 1 || total > kMostShown
               ? "their " + name
               : fmt::format(
                     "their {} of {}{}", name,
                     std::abs(total * 1000 - rounded) > 1e-12 * rounded ? "about " : "",
                     with_thousands(Rational(static_cast<Wide>(rounded), 1000).to_string()));
  }

  const Problem& problem_;
  const ProblemData& data_;
  const Ground& ground_;
  const BoundReason& reason_;
  bool is_one_;
  /// Whether the plain argument takes all the orders.
  bool takes_all_;
};

}  // namespace

std::string reason_in_words(const Problem& problem, const Ground& ground,
                            const BoundReason& reason) {
  return ReasonWriter(problem, ground, reason).text();
}

std::string locks_in_words(const Problem& problem, const BoundReason& reason) {
  const bool is_one = reason.batches == 1;
  const std::string cost = cost_clause(problem, reason, is_one, "");
  return fmt::format("{} {}.", count_of(reason.batches, "locked batch", "locked batches"),
                     !cost.empty() ? cost
                     : is_one      ? "stays as it is"
                                   : "stay as they are");
}

}  // namespace lotpack

#include "solve/method_needs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "construct/interval.hpp"
#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"

namespace lotpack {
namespace {

/// The flags that keep the problem's orders from being cut freely.
std::string flags_against_cutting(const ProblemData& data) {
  if (data.all_whole) {
    return "--whole";
  }
  if (data.whole.empty()) {
    return "--min-piece";
  }
  return data.min_piece > 0 ? "--min-piece and --whole-if" : "--whole-if";
}

/// The flags of the load rules that the problem uses.
std::vector<std::string_view> load_flags(const ProblemData& data) {
  const StatedLoads& loads = data.loads;
  std::vector<std::string_view> flags;
  for (const auto& [flag, is_used] : {std::pair("--vessels", loads.vessels.size() > 1),
                                      {"--limit", !loads.limits.empty()},
                                      {"--units", loads.units_column.has_value()},
                                      {"--distinct", !data.residual.loads.distinct.empty()},
                                      {"--most-pieces", loads.most_pieces > 0},
                                      {"--at-least", !data.residual.loads.spares.empty()}}) {
    if (is_used) {
      flags.emplace_back(flag);
    }
  }
  return flags;
}

/// What the method needs and the problem lacks; empty if nothing.
std::string unmet_need(Method method, const Problem& problem, const Instance& instance) {
  const std::uint32_t limit = instance.orders_per_batch;
  const ProblemData& data = problem.data();
  const bool has_tariffs =
      !std::ranges::all_of(data.residual.loads.vessels, &Tariff::is_flat, &VesselType::tariff);
  for (const auto& [flag, is_used] : {std::pair("--together", data.groups.column.has_value()),
                                      {"--prefer-together", !data.aims.together_columns.empty()},
                                      {"--even", data.aims.even},
                                      {"the vessels' costs by quantity or distance", has_tariffs},
                                      {"--cost-per", !data.costs.value_prices.empty()},
                                      {"--leave-cost", data.costs.leave_column.has_value()},
                                      {"--priority", data.costs.priority_column.has_value()},
                                      {"--leave-rest", data.costs.leaves_rest},
                                      {"--min-load", data.loads.has_min_load()}}) {
    if (is_used && method != Method::automatic) {
      return fmt::format("it builds its plan in one fixed way, so it cannot honour {}", flag);
    }
  }
  if ((method == Method::matching || method == Method::halves) && limit != 2) {
    return "it pairs pieces, so it needs --orders-per-batch 2";
  }
  if (method == Method::set_cover && limit == kUnlimited) {
    return "it cuts orders into k-ths of a batch, so it needs a number for --orders-per-batch";
  }
  if (method == Method::interval && limit != kUnlimited) {
    return "it is exact only with --orders-per-batch unlimited";
  }
  if (method == Method::interval && !is_interval(instance)) {
    return "it takes --same rules and one --overlap or --within rule, and no other";
  }
  const bool suits_cuts =
      instance.cuts_freely() || (method == Method::matching && instance.all_whole());
  if (method == Method::automatic || (instance.is_plain() && suits_cuts)) {
    return {};
  }
  if (!instance.is_plain() || (problem.data().whole.empty() && problem.min_piece() == 0)) {
    return fmt::format("its guarantee is for one capacity and free cuts, so it cannot honour {}",
                       fmt::join(load_flags(problem.data()), " and "));
  }
  return fmt::format("it cuts orders freely{}, so it cannot honour {}",
                     method == Method::matching ? " or keeps all whole" : "",
                     flags_against_cutting(problem.data()));
}

}  // namespace

void require_method_applies(Method method, const Problem& problem, const Instance& instance) {
  if (const std::string need = unmet_need(method, problem, instance); !need.empty()) {
    throw InputError(fmt::format("--method {} does not apply: {}. --method auto takes any problem.",
                                 to_string(method), need));
  }
}

}  // namespace lotpack

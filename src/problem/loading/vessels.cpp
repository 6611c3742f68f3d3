#include <fmt/format.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "problem/unit_scaling.hpp"
#include "util/common_unit.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kMostVessels = 10'000;

[[noreturn]] void refuse_vessel(const Vessel& vessel, const std::string& reason) {
  throw InputError(fmt::format("vessel {}: {}", quote_text(vessel.name), reason), {"vessels"});
}

bool has_tariff(const Vessel& vessel) {
  return vessel.cost_per_quantity || vessel.cost_per_distance || vessel.minimum_cost;
}

void validate_vessel(const Vessel& vessel) {
  if (vessel.capacity <= 0) {
    refuse_vessel(vessel,
                  "its capacity is " + vessel.capacity.to_string() + "; it must be above 0");
  }
  for (const auto& [name, price] : {std::pair{"cost", vessel.cost},
                                    {"cost per quantity", vessel.cost_per_quantity},
                                    {"cost per distance", vessel.cost_per_distance},
                                    {"minimum cost", vessel.minimum_cost}}) {
    if (price.value_or(0) < 0) {
      refuse_vessel(vessel, fmt::format("its {} is negative; it must be 0 or more", name));
    }
    if (has_tariff(vessel) && price > kMostPrice) {
      refuse_vessel(vessel, fmt::format("its {} is above the limit of 1e15", name));
    }
  }
  if (vessel.count.value_or(0) < 0) {
    refuse_vessel(vessel, "its count is negative; it must be 0 or more");
  }
  if (vessel.min_fill && (*vessel.min_fill < 0 || *vessel.min_fill > vessel.capacity)) {
    refuse_vessel(vessel,
                  fmt::format("its minimum fill is {}; it must be from 0 to its capacity, {}",
                              vessel.min_fill->to_string(), vessel.capacity.to_string()));
  }
  for (const auto& [column, most] : vessel.limits) {
    if (most <= 0) {
      refuse_vessel(vessel, fmt::format("its limit on {} is {}; it must be above 0",
                                        quote_text(column), most.to_string()));
    }
  }
}

void scale_costs(StatedLoads& loads) {
  constexpr Quantity kMostCost = Quantity{1} << 40;
  std::vector<Rational> costs;
  costs.reserve(loads.vessels.size());
  for (const Vessel& vessel : loads.vessels) {
    costs.push_back(vessel.cost.value_or(vessel.capacity));
  }
  if (costs.empty()) {
    costs.push_back(loads.batch_cost.value_or(1));
  }
  std::optional<Scaled> scaled = scale_exactly(costs, kMostCost);
  if (!scaled && loads.vessels.empty()) {
    throw InputError("the cost of a batch has too many digits; give at most 12", {"batch-cost"});
  }
  if (!scaled) {
    throw InputError(
        "the vessels' costs have too many digits to be added exactly; give each a cost of at most "
        "12 digits",
        {"vessels"});
  }
  loads.costs = std::move(scaled->amounts);
  loads.cost_scale = scaled->scale;
}

void refuse_unused_settings(const ProblemData& data, const Vessel& vessel) {
  const StatedLoads& loads = data.loads;
  for (const auto& entry : vessel.limits) {
    if (std::ranges::count(loads.limit_names, entry.first) == 0) {
      refuse_vessel(vessel, "it has a limit on " + quote_text(entry.first) +
                                ", but no such column was given to `limit`");
    }
  }
  if (vessel.date && !loads.from_column && !loads.until_column) {
    refuse_vessel(vessel, "it has a date, but no column was given to `vessel_when`");
  }
  for (const auto& entry : vessel.only_for) {
    if (std::ranges::none_of(loads.vessel_for_columns, [&](std::size_t column) {
          return data.columns[column].name == entry.first;
        })) {
      refuse_vessel(vessel, "it is for one value of " + quote_text(entry.first) +
                                ", but no such column was given to `vessel_for`");
    }
  }
}

}  // namespace

std::optional<VesselIndex> StatedLoads::find_vessel(std::string_view name) const {
  if (vessels.empty() || (vessels.size() == 1 && name.empty())) {
    return 0;
  }
  auto found = vessel_places.find(fold_text(name));
  // A spreadsheet may write a name that is a number in another way.
  if (const auto number = Rational::parse(name); number && found == vessel_places.end()) {
    found = vessel_places.find(number->to_string());
  }
  return found == vessel_places.end() ? std::nullopt : std::optional(found->second);
}

void validate_vessels(StatedLoads& loads) {
  if (loads.vessels.empty() || loads.vessels.size() > kMostVessels) {
    throw InputError(
        fmt::format("there are {} vessels; give from 1 to {}", loads.vessels.size(), kMostVessels),
        {"vessels"});
  }
  loads.has_tariffs = std::ranges::any_of(loads.vessels, has_tariff);
  for (Vessel& vessel : loads.vessels) {
    vessel.name = trim_text(vessel.name).empty() ? vessel.capacity.to_string() : vessel.name;
    vessel.cost = vessel.cost.value_or(loads.has_tariffs ? 0 : vessel.capacity);
    validate_vessel(vessel);
    if (!loads.vessel_places.try_emplace(fold_text(vessel.name), loads.vessel_places.size())
             .second) {
      refuse_vessel(vessel, "two vessels have this name; give each its own");
    }
  }
  if (loads.has_tariffs) {
    loads.cost_is_capacity = false;
    loads.costs.assign(loads.vessels.size(), 0);
  } else {
    scale_costs(loads);
  }
}

void settle_vessels(ProblemData& data, const StatedAmounts& amounts) {
  StatedLoads& loads = data.loads;
  loads.containers.resize(std::max<std::size_t>(1, loads.vessels.size()));
  for (const StatedLoads::Limit& limit : loads.limits) {
    const std::optional<Rational>& most = limit.most;
    const std::string& name = loads.limit_names.emplace_back(data.columns[limit.column].name);
    if (!most && loads.vessels.empty()) {
      throw InputError(fmt::format("the limit on {} needs a number, as in --limit {}=80",
                                   quote_text(name), printable_text(name)),
                       {"limit"});
    }
    for (std::size_t at = 0; at < loads.vessels.size(); ++at) {
      Vessel& vessel = loads.vessels[at];
      if (!most && !vessel.limits.contains(name)) {
        refuse_vessel(vessel,
                      fmt::format("it has no limit on {0}; give it one, or give one for all "
                                  "as in --limit {0}=80",
                                  printable_text(name)));
      }
      loads.containers[at].limits.push_back(
          vessel.limits.try_emplace(name, most.value_or(0)).first->second);
    }
    if (most && loads.vessels.empty()) {
      loads.containers.front().limits.push_back(*most);
    }
  }
  for (Vessel& vessel : loads.vessels) {
    refuse_unused_settings(data, vessel);
    vessel.min_fill = vessel.min_fill.value_or(amounts.min_fill);
    if (*vessel.min_fill > vessel.capacity) {
      refuse_vessel(vessel, fmt::format("its capacity is below the minimum fill of {}; give it a "
                                        "minimum fill of its own",
                                        amounts.min_fill.to_string()));
    }
  }
  if (loads.vessels.empty()) {
    scale_costs(loads);
  }
  sort_into_kinds(data);
}

}  // namespace lotpack

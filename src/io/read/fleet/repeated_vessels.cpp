#include "io/read/fleet/repeated_vessels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

bool are_alike_but_for_count(const Vessel& a, const Vessel& b) {
  return a.capacity == b.capacity && a.cost == b.cost && a.min_fill == b.min_fill &&
         a.limits == b.limits && a.only_for == b.only_for && a.date == b.date &&
         a.cost_per_quantity == b.cost_per_quantity && a.cost_per_distance == b.cost_per_distance &&
         a.minimum_cost == b.minimum_cost;
}

}  // namespace

std::vector<Vessel> with_distinct_names(std::vector<Vessel> vessels) {
  // For each folded name, the places in `distinct` of the vessels that were listed under it.
  std::map<std::string, std::vector<std::size_t>> by_name;
  for (Vessel& vessel : vessels) {
    vessel.name = vessel.name.empty() ? vessel.capacity.to_string() : vessel.name;
    by_name[fold_text(vessel.name)];
  }
  std::vector<Vessel> distinct;
  for (Vessel& vessel : vessels) {
    std::vector<std::size_t>& namesakes = by_name.at(fold_text(vessel.name));
    const auto twin = std::ranges::find_if(
        namesakes, [&](std::size_t at) { return are_alike_but_for_count(distinct[at], vessel); });
    if (twin != namesakes.end()) {
      std::optional<BatchCount>& count = distinct[*twin].count;
      count =
          count && vessel.count
              ? std::optional(*count + std::min<BatchCount>(*vessel.count, kQuantityLimit - *count))
              : std::nullopt;
      continue;
    }
    namesakes.push_back(distinct.size());
    const std::string listed_name = vessel.name;
    for (std::size_t number = namesakes.size(); number > 1; ++number) {
      vessel.name = fmt::format("{} ({})", listed_name, number);
      if (by_name.try_emplace(fold_text(vessel.name)).second) {
        break;
      }
    }
    distinct.push_back(std::move(vessel));
  }
  return distinct;
}

}  // namespace lotpack::io

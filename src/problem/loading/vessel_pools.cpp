#include "problem/loading/vessel_pools.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "problem/problem_data.hpp"
#include "util/gather.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

std::vector<VesselIndex> pool_of_each_vessel(const ProblemData& data) {
  const std::vector<VesselIndex> firsts = first_of_pools(data);
  std::vector<VesselIndex> pools(data.residual.loads.vessel_count());
  for (VesselIndex vessel = 0; vessel < pools.size(); ++vessel) {
    pools[vessel] = static_cast<VesselIndex>(
        std::ranges::lower_bound(firsts, first_alike(data, vessel)) - firsts.begin());
  }
  return pools;
}

Plan with_vessels_replaced(const Plan& plan, std::span<const VesselIndex> replacements) {
  Plan result;
  for (Batch batch : plan) {
    batch.vessel = replacements[batch.vessel];
    result.add_batch(batch);
  }
  return result;
}

}  // namespace

void find_alike_vessels(ProblemData& data) {
  std::vector<VesselType> terms = data.residual.loads.vessels;
  std::map<std::tuple<Quantity, Quantity, Cost>, std::vector<VesselIndex>> firsts;
  data.first_alike.clear();
  for (VesselIndex vessel = 0; vessel < terms.size(); ++vessel) {
    terms[vessel].count = kNoCount;
    const StatedLoads::Container& container = data.loads.containers[vessel];
    std::vector<VesselIndex>& similar =
        firsts[{container.capacity, container.min_fill, terms[vessel].cost}];
    const auto first = std::ranges::find_if(
        similar, [&](VesselIndex other) { return terms[other] == terms[vessel]; });
    data.first_alike.push_back(first == similar.end() ? similar.emplace_back(vessel) : *first);
  }
  if (first_of_pools(data).size() == terms.size()) {
    data.first_alike.clear();
  }
}

VesselIndex first_alike(const ProblemData& data, VesselIndex vessel) {
  return data.first_alike.empty() ? vessel : data.first_alike[vessel];
}

std::vector<VesselIndex> first_of_pools(const ProblemData& data) {
  std::vector<VesselIndex> firsts = all_orders(data.residual.loads.vessel_count());
  std::erase_if(firsts, [&](VesselIndex vessel) { return first_alike(data, vessel) != vessel; });
  return firsts;
}

void pool_vessels(const ProblemData& data, LoadRules& loads) {
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    if (const VesselIndex first = first_alike(data, vessel); first != vessel) {
      const Wide sum = Wide{loads.vessels[first].count} + loads.vessels[vessel].count;
      loads.vessels[first].count = sum < kQuantityLimit ? static_cast<BatchCount>(sum) : kNoCount;
    }
  }
  loads.vessels = gather(loads.vessels, first_of_pools(data));
}

Plan in_pools(const ProblemData& data, const Plan& plan) {
  return with_vessels_replaced(plan, pool_of_each_vessel(data));
}

Plan in_first_vessels(const ProblemData& data, const Plan& plan) {
  return with_vessels_replaced(plan, first_of_pools(data));
}

}  // namespace lotpack

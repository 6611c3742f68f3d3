#include "forest.hpp"

#include <map>

#include "partners.hpp"
#include "steps.hpp"

namespace lotpack::verify {
namespace {

constexpr std::size_t kMostEdgeMembers = std::size_t{1} << 22;
constexpr std::size_t kLargestEdge = 500;

/// One order for each type, with no rule that parts it from its twins. Counts the twins.
Problem read_types(const Problem& problem, std::vector<Forest::Type>& types, Context& context) {
  std::vector<bool> is_listed(problem.size());
  const auto list = [&](Index at) {
    require(!is_listed[at], "an order is listed twice");
    require(!problem.order(at).may_leave, "it lists an order that may be left");
    is_listed[at] = true;
    return problem.order(at);
  };
  std::vector<Order> firsts;
  for (const Index at : context.expect("on").indices(problem.size())) {
    firsts.push_back(list(at));
  }
  types.resize(firsts.size());
  Problem sample = problem.with_orders(std::move(firsts));
  const std::vector<Index> rows = sorted_rows(problem);
  while (std::optional<Line> line = context.accept("twins")) {
    const Index type = line->index(types.size());
    const Order& first = sample.order(type);
    for (const Index at : line->indices(problem.size())) {
      const Order twin = list(at);
      require(twin.quantity == first.quantity && twin.least == first.least,
              "twins must have one quantity and one smallest piece");
      const auto differs = [&](const Rule* rule) {
        context.spend(4 * (rule->of(twin.row).size() + rule->of(first.row).size()));
        return !have_same_cells(*rule, twin.row, first.row, rows);
      };
      std::erase_if(sample.sharing, differs);
      require(std::ranges::none_of(sample.limits, differs),
              "twins must take the same of each limit");
      ++types[type].orders;
    }
  }
  return sample;
}

}  // namespace

Forest::Forest(const Problem& problem, std::size_t dimension, Context& context)
    : places_(problem.places), context_(context) {
  context.spend(20 * std::uint64_t{problem.size()} + problem.vessel_count());
  const Problem sample = read_types(problem, types, context);
  const Rule* limit = dimension > 0 ? problem.limits[dimension - 1] : nullptr;
  for (const Vessel& vessel : *problem.vessels) {
    capacities.push_back(limit != nullptr ? limit->capacities[vessel.row] : vessel.capacity);
    capacity = std::max(capacity, capacities.back());
  }
  for (Index at = 0; at < sample.size(); ++at) {
    const Order& order = sample.order(at);
    const Rate rate = limit != nullptr ? limit->rate(order.row) : Rate{1, 1};
    Type& type = types[at];
    type.quantity = rate.of(order.quantity).small();
    // With one capacity the amounts are a flow with whole bounds, so they can be whole numbers.
    const Small least = std::max<Small>(1, rate.of(order.least).small());
    type.is_whole = sample.is_whole(at) || type.quantity - least < least;
    type.least = type.is_whole ? type.quantity : least;
    require(type.quantity > 0, "it lists an order that takes no room");
    orders += type.orders;
  }
  const Partners partners(sample, context);
  later_.resize(types.size());
  // An edge's other members come after its first, so the lists that it needs are made by then.
  for (Index at = sample.size(); at-- > 0;) {
    later_[at].assign(types[at].orders > 1 ? 1 : 0, at);
    partners.for_each(at, [&](Index other) {
      if (other > at && types[at].least + types[other].least <= capacity) {
        later_[at].push_back(other);
      }
    });
    std::ranges::sort(later_[at]);
    std::vector<Index> edge{at};
    extend(edge, later_[at], capacity - types[at].least);
  }
  fill_slots();
}

/// Lists the edges that add some of the candidates.
void Forest::extend(std::vector<Index>& edge, std::span<const Index> candidates, Small room) {
  for (const Index next : std::ssize(edge) < places_ ? candidates : candidates.first(0)) {
    context_.spend(4 + edge.size());
    if (types[next].least > room || std::ranges::count(edge, next) == types[next].orders) {
      continue;
    }
    edge.push_back(next);
    require(edge.size() <= kLargestEdge && all_members.size() < kMostEdgeMembers,
            "too many sets of orders may share a batch");
    for (const Index type : edge) {
      all_members.push_back({type});
    }
    starts.push_back(static_cast<Index>(all_members.size()));
    if (edge.size() == 2) {
      types[edge[0]].partners += types[next].orders - (edge[0] == next ? 1 : 0);
      types[next].partners += edge[0] == next ? 0 : types[edge[0]].orders;
    }
    if (std::ssize(edge) < places_) {
      context_.spend(20 + candidates.size() + later_[next].size());
      std::vector<Index> common;
      std::ranges::set_intersection(candidates, later_[next], std::back_inserter(common));
      extend(edge, common, room - types[next].least);
    }
    edge.pop_back();
  }
}

void Forest::fill_slots() {
  constexpr Index kOnlyTwins = ~Index{0};
  context_.spend(40 * all_members.size());
  // For each type: its places among all members, each with its edge.
  std::vector<std::vector<std::pair<Index, Index>>> uses(types.size());
  for (Index edge = 0; edge < edge_count(); ++edge) {
    for (Index place = starts[edge]; place < starts[edge + 1]; ++place) {
      uses[all_members[place].type].emplace_back(place, edge);
    }
  }
  for (Index at = 0; at < types.size(); ++at) {
    types[at].first_slot = static_cast<Index>(slots.size());
    std::map<Index, Index> slot_of{{kOnlyTwins, types[at].first_slot}};
    slots.emplace_back();
    for (const auto& [place, edge] : uses[at]) {
      const auto single = std::ranges::find_if(members(edge), [&](Member other) {
        return other.type != at && types[other.type].orders == 1;
      });
      const auto [entry, is_new] =
          slot_of.emplace(single == members(edge).end() ? kOnlyTwins : single->type,
                          static_cast<Index>(slots.size()));
      slots.resize(slots.size() + (is_new ? 1 : 0));
      all_members[place].slot = entry->second;
      if (std::vector<Index>& slot = slots[entry->second]; slot.empty() || slot.back() != edge) {
        slot.push_back(edge);
      }
    }
    types[at].end_slot = static_cast<Index>(slots.size());
  }
}

}  // namespace lotpack::verify

#include "colgen/trees/hypergraph.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "model/compatibility/partner_index.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

constexpr Work kWorkPerEdge = 30;

std::uint64_t clique_key(std::span<const TypeIndex> clique) {
  std::uint64_t key = 0;
  for (const TypeIndex type : clique) {
    key += type_key(type);
  }
  return key;
}

}  // namespace

Hypergraph::Hypergraph(const OrderTypes& types, std::size_t most, Random& random, Budget& budget)
    : types_(&types), incident_(types.size()) {
  const std::optional<Graph> graph = list_pairs(types.sample().compatibility, types.size(), most);
  budget.spend(40 * Work{types.size()} + 8 * static_cast<Work>(graph ? graph->edge_count() : most));
  complete_ = graph && list_all(*graph, most, budget);
  if (!complete_) {
    starts_.resize(1);
    members_.clear();
    by_key_.clear();
    add_exact_fits();
    sample(graph ? &*graph : nullptr, most / 2, random, budget);
  }
  for (EdgeIndex edge = 0; edge < size(); ++edge) {
    for (const TypeIndex type : members(edge)) {
      if (incident_[type].empty() || incident_[type].back() != edge) {
        incident_[type].push_back(edge);
      }
    }
  }
}

void Hypergraph::add(std::span<const TypeIndex> clique) {
  by_key_.emplace(clique_key(clique), size());
  members_.insert(members_.end(), clique.begin(), clique.end());
  starts_.push_back(static_cast<std::uint32_t>(members_.size()));
}

void Hypergraph::add_if_new(std::span<const TypeIndex> clique) {
  if (!by_key_.contains(clique_key(clique))) {
    add(clique);
  }
}

/// Every test but that of compatibility.
bool Hypergraph::may_join(std::span<const TypeIndex> clique, TypeIndex type) const {
  const Instance& orders = types_->sample();
  const auto least = [&](TypeIndex member) {
    return orders.is_whole(member) ? orders.quantities[member] : orders.smallest_piece(member);
  };
  Wide load = least(type);
  std::uint32_t copies = 1;
  for (const TypeIndex member : clique) {
    load += least(member);
    copies += member == type ? 1 : 0;
  }
  return clique.size() < orders.orders_per_batch && copies <= types_->demand()[type] &&
         load <= orders.capacity;
}

/// Lists the edges that extend `clique` by some of `candidates`, in rising order.
bool Hypergraph::list_cliques(const Graph& graph, std::vector<TypeIndex>& clique,
                              std::span<const TypeIndex> candidates, std::size_t most,
                              Budget& budget) {
  std::vector<TypeIndex> common;
  for (auto next = candidates.begin(); next != candidates.end(); ++next) {
    if (!may_join(clique, *next)) {
      continue;
    }
    clique.push_back(*next);
    add(clique);
    budget.spend(kWorkPerEdge);
    if (size() > most || members_.size() > 8 * most || budget.halted()) {
      return false;
    }
    if (clique.size() < types_->sample().orders_per_batch) {
      const std::span<const TypeIndex> partners = graph.neighbours(*next);
      common.assign(1, *next);
      std::set_intersection(next, candidates.end(), partners.begin(), partners.end(),
                            std::back_inserter(common));
      budget.spend(static_cast<Work>(partners.size() / 3));
      if (!list_cliques(graph, clique, common, most, budget)) {
        return false;
      }
    }
    clique.pop_back();
  }
  return true;
}

bool Hypergraph::list_all(const Graph& graph, std::size_t most, Budget& budget) {
  std::vector<TypeIndex> clique;
  std::vector<TypeIndex> later;
  for (TypeIndex type = 0; type < types_->size(); ++type) {
    const std::span<const TypeIndex> partners = graph.neighbours(type);
    clique.assign(1, type);
    later.assign(1, type);
    later.insert(later.end(), std::ranges::upper_bound(partners, type), partners.end());
    if (!list_cliques(graph, clique, later, most, budget)) {
      return false;
    }
  }
  return true;
}

/// Pairs whose remainders fill a batch are the best edges, and a sample would miss most of them.
void Hypergraph::add_exact_fits() {
  constexpr int kFitsPerType = 4;
  const Instance& orders = types_->sample();
  std::vector<Quantity> remainders;
  remainders.reserve(orders.size());
  for (const Quantity quantity : orders.quantities) {
    remainders.push_back(remainder_of(quantity, orders.capacity));
  }
  const PartnerIndex index(orders.compatibility, remainders);
  for (TypeIndex type = 0; type < types_->size(); ++type) {
    const Quantity room = orders.capacity - remainders[type];
    const auto join = [&](TypeIndex other) {
      if (may_join(std::span(&type, 1), other)) {
        add_if_new(std::array{type, other});
      }
    };
    int fits = 0;
    index.for_each(type, {room, room}, [&](TypeIndex other) {
      join(other);
      return ++fits < kFitsPerType;
    });
    join(index.largest(type, {1, room - 1}).value_or(type));
  }
}

/// Grows random cliques from each type in turn, until their remainders fill a batch.
void Hypergraph::sample(const Graph* graph, std::size_t most, Random& random, Budget& budget) {
  constexpr int kMissesPerClique = 12;
  const Instance& orders = types_->sample();
  if (graph == nullptr && orders.compatibility.pairs) {
    graph = &*orders.compatibility.pairs;
  }
  std::vector<TypeIndex> clique;
  for (std::size_t turn = 0; turn < most && size() < most && !budget.halted(); ++turn) {
    const auto first = static_cast<TypeIndex>(turn % types_->size());
    const auto partners = graph != nullptr ? graph->neighbours(first) : std::span<TypeIndex>();
    clique.assign(1, first);
    Quantity load = 0;
    for (int misses = 0; misses < kMissesPerClique && load < orders.capacity &&
                         clique.size() < orders.orders_per_batch;) {
      const std::uint32_t pick =
          random.below(graph != nullptr ? partners.size() + 1 : types_->size());
      const TypeIndex next = graph == nullptr         ? pick
                             : pick < partners.size() ? partners[pick]
                                                      : first;
      budget.spend(4);
      if (!may_join(clique, next) || !std::ranges::all_of(clique, [&](TypeIndex member) {
            return types_->compatible(member, next);
          })) {
        ++misses;
        continue;
      }
      clique.push_back(next);
      load += remainder_of(orders.quantities[next], orders.capacity);
      add_if_new(clique);
      budget.spend(kWorkPerEdge);
    }
  }
}

void Hypergraph::list_children(EdgeIndex edge, TypeIndex parent,
                               std::vector<TypeIndex>& children) const {
  const std::span<const TypeIndex> all = members(edge);
  const auto skipped = std::ranges::find(all, parent);
  children.assign(all.begin(), skipped);
  children.insert(children.end(), skipped + 1, all.end());
}

EdgeIndex Hypergraph::find(const Pattern& pattern, std::uint32_t batch) const {
  std::uint64_t key = type_key(pattern.members[pattern.members[batch].parent].type);
  for (std::uint32_t at = batch; at < pattern.size() && pattern.members[at].batch == batch; ++at) {
    key += type_key(pattern.members[at].type);
  }
  const auto found = by_key_.find(key);
  return found == by_key_.end() ? kNoEdge : found->second;
}

}  // namespace lotpack

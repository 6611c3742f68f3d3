#include "search/forest/forest.hpp"

#include "colgen/patterns/pattern_filler.hpp"
#include "search/forest/child_lists.hpp"
#include "util/disjoint_sets.hpp"

namespace lotpack {

std::vector<OrderIndex> forest_of_plan(const Instance& instance, const Plan& plan) {
  DisjointSets trees(instance.size());
  std::vector<OrderPair> links;
  for (const Batch batch : plan) {
    const OrderPair link{batch.pieces.front().order, batch.pieces.back().order};
    if (trees.join(link.first, link.second)) {
      links.push_back(link);
    }
  }

  std::vector<Piece> emptiest(instance.size(), {kNoOrder, instance.capacity + 1});
  for (const Batch batch : plan) {
    const Piece candidate{batch.pieces.back().order, batch.load()};
    Piece& root = emptiest[trees.find(candidate.order)];
    root = candidate.quantity < root.quantity ? candidate : root;
  }

  const Graph graph(instance.size(), links);
  std::vector<OrderIndex> parents(instance.size(), kNoOrder);
  std::vector<OrderIndex> pending;
  for (const Piece& root : emptiest) {
    pending.assign(root.order == kNoOrder ? 0 : 1, root.order);
    while (!pending.empty()) {
      const OrderIndex order = pending.back();
      pending.pop_back();
      for (const OrderIndex child : graph.neighbours(order)) {
        if (child != parents[order]) {
          parents[child] = order;
          pending.push_back(child);
        }
      }
    }
  }
  return parents;
}

Plan plan_of_forest(const Instance& instance, std::span<const OrderIndex> parents) {
  ChildLists lists(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    lists.set_parent(order, parents[order]);
  }
  PatternFiller filler(true_sizes(instance));
  Plan plan;
  Pattern tree;
  std::vector<OrderIndex> orders;
  for (OrderIndex root = 0; root < instance.size(); ++root) {
    if (parents[root] != kNoOrder) {
      continue;
    }
    tree.members.assign(1, {root});
    orders.assign(1, root);
    for (std::uint32_t place = 0; place < orders.size(); ++place) {
      lists.for_each_child(orders[place], [&](OrderIndex child) {
        tree.attach(place, {&child, 1});
        orders.push_back(child);
      });
    }
    filler.write(tree, orders, plan);
  }
  return plan;
}

std::vector<OrderIndex> leaves_first(std::span<const OrderIndex> parents) {
  std::vector<std::uint32_t> waiting(parents.size());
  for (const OrderIndex parent : parents) {
    if (parent != kNoOrder) {
      ++waiting[parent];
    }
  }
  std::vector<OrderIndex> sequence;
  sequence.reserve(parents.size());
  for (OrderIndex order = 0; order < parents.size(); ++order) {
    if (waiting[order] == 0) {
      sequence.push_back(order);
    }
  }
  for (std::size_t at = 0; at < sequence.size(); ++at) {
    const OrderIndex parent = parents[sequence[at]];
    if (parent != kNoOrder && --waiting[parent] == 0) {
      sequence.push_back(parent);
    }
  }
  return sequence;
}

}  // namespace lotpack

#include "support/instances.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>

#include "lotpack/problem_builder.hpp"
#include "util/arithmetic.hpp"

namespace lotpack::test {
namespace {

std::vector<OrderPair> random_edges(Random& random, std::uint32_t count, double density) {
  std::vector<OrderPair> edges;
  for (OrderIndex b = 0; b < count; ++b) {
    for (OrderIndex a = 0; a < b; ++a) {
      if (random.fraction() < density) {
        edges.push_back({a, b});
      }
    }
  }
  return edges;
}

Compatibility random_compatibility(Random& random, OrderIndex count) {
  Compatibility rules;
  if (random.below(4) == 0) {
    for (OrderIndex order = 0; order < count; ++order) {
      rules.classes.push_back(random.below(10) == 0 ? Compatibility::kAlone : random.below(2));
    }
  }
  while (random.below(3) == 0) {
    std::vector<Range>& ranges = rules.range_rules.emplace_back(count);
    for (Range& range : ranges) {
      range.low = random.below(10);
      range.high = range.low + random.below(8);
    }
  }
  if (random.below(5) == 0) {
    AllowRule rule{std::vector<std::uint32_t>(count),
                   std::make_shared<Graph>(4, random_edges(random, 4, 0.5))};
    std::generate(rule.values.begin(), rule.values.end(), [&] { return random.below(4); });
    rules.allow_rules.push_back(std::move(rule));
  }
  if (random.below(3) == 0) {
    rules.pairs = Graph(count, random_edges(random, count, 0.3 + 0.6 * random.fraction()));
  }
  if (random.below(4) == 0) {
    rules.conflicts = Graph(count, random_edges(random, count, 0.3));
  }
  return rules;
}

/// Gives smallest pieces of the kinds that a problem can have, and leaves every order makeable.
void restrict_cuts(Random& random, const Shape& shape, Instance& instance) {
  const Quantity least = shape.min_piece ? 1 + random.below((instance.capacity + 3) / 2) : 1;
  const double whole_share = shape.whole ? 0.5 * (1 + random.below(2)) : 0;
  for (Quantity& quantity : instance.quantities) {
    const bool whole = random.fraction() < whole_share;
    if (whole) {
      quantity = remainder_of(quantity, instance.capacity);
    }
    const Quantity smallest = whole ? quantity : std::min({least, quantity, instance.capacity});
    quantity = std::max(quantity, batches_for(quantity, instance.capacity) * smallest);
    instance.smallest_pieces.push_back(smallest);
  }
  if (std::ranges::max(instance.smallest_pieces) == 1) {
    instance.smallest_pieces.clear();
  }
}

std::vector<OrderPair> compatible_pairs(const Instance& instance) {
  std::vector<OrderPair> pairs;
  for (OrderIndex a = 0; a < instance.size(); ++a) {
    for (OrderIndex b = a + 1; b < instance.size(); ++b) {
      if (instance.compatible(a, b)) {
        pairs.push_back({a, b});
      }
    }
  }
  return pairs;
}

template <typename Cell>
Column column_of(std::string name, OrderIndex count, Cell cell) {
  std::vector<std::optional<Rational>> cells;
  cells.reserve(count);
  for (OrderIndex order = 0; order < count; ++order) {
    cells.emplace_back(cell(order));
  }
  return Column::of_numbers(std::move(name), cells);
}

std::vector<OrderPair> edges_of(const Graph& graph) {
  std::vector<OrderPair> edges;
  for (OrderIndex a = 0; a < graph.vertex_count(); ++a) {
    for (const OrderIndex b : graph.neighbours(a)) {
      edges.push_back({a, b});
    }
  }
  return edges;
}

void add_rules(ProblemBuilder& builder, const Compatibility& rules, OrderIndex count) {
  if (!rules.classes.empty()) {
    builder.same(column_of("class", count, [&](OrderIndex order) {
      const std::uint32_t value = rules.classes[order];
      return value == Compatibility::kAlone ? std::nullopt : std::optional<Rational>(value);
    }));
  }
  for (const std::vector<Range>& ranges : rules.range_rules) {
    builder.overlap(column_of("low", count, [&](OrderIndex order) { return ranges[order].low; }),
                    column_of("high", count, [&](OrderIndex order) { return ranges[order].high; }));
  }
  for (const AllowRule& rule : rules.allow_rules) {
    std::vector<std::pair<std::string, std::string>> listed;
    for (const auto [a, b] : edges_of(*rule.table)) {
      listed.emplace_back(std::to_string(a), std::to_string(b));
    }
    builder.allow(column_of("grade", count, [&](OrderIndex order) { return rule.values[order]; }),
                  listed);
  }
  if (rules.pairs) {
    builder.pairs(edges_of(*rules.pairs));
  }
  if (rules.conflicts) {
    builder.conflicts(edges_of(*rules.conflicts));
  }
}

std::string first_batch_fault(const Instance& instance, const Batch& batch) {
  if (batch.repeat < 1 || batch.pieces.empty() || batch.pieces.size() > instance.orders_per_batch) {
    return "has a bad repeat, no order, or too many";
  }
  for (std::size_t at = 0; at < batch.pieces.size(); ++at) {
    const auto [order, quantity] = batch.pieces[at];
    if (order >= instance.size() ||
        quantity < std::max<Quantity>(1, instance.smallest_piece(order))) {
      return fmt::format("holds {} of order {}, which is too little or unknown", quantity, order);
    }
    for (const Piece& other : batch.pieces.first(at)) {
      if (other.order == order || !instance.compatible(other.order, order)) {
        return fmt::format("mixes orders {} and {}", other.order, order);
      }
    }
  }
  return batch.load() > instance.capacity ? "is above the capacity" : "";
}

}  // namespace

Instance random_instance(Random& random, const Shape& shape) {
  Instance instance;
  instance.make_plain(1 + random.below(shape.most_capacity));
  instance.make_plain(std::max<Quantity>(instance.capacity, 1 + random.below(shape.most_capacity)));
  instance.orders_per_batch = shape.orders_per_batch;
  OrderIndex count = 1 + random.below(shape.most_orders);
  count = std::max(count, 1 + random.below(shape.most_orders));
  for (OrderIndex order = 0; order < count; ++order) {
    const Quantity above = random.below(5) == 0 ? instance.capacity * (1 + random.below(4) / 3) : 0;
    instance.quantities.push_back(above + 1 + random.below(instance.capacity));
  }
  instance.compatibility = random_compatibility(random, count);
  if (shape.whole || shape.min_piece) {
    restrict_cuts(random, shape, instance);
  }
  return instance;
}

ProblemBuilder to_builder(const Instance& instance) {
  ProblemBuilder builder(instance.capacity);
  builder.orders_per_batch(instance.orders_per_batch);
  Quantity least = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    builder.add_order(fmt::format("o{}", order), instance.quantities[order]);
    if (instance.cuts_freely()) {
      continue;
    }
    if (instance.smallest_piece(order) == instance.quantities[order]) {
      builder.whole(order);
    } else {
      least = std::max(least, instance.smallest_piece(order));
    }
  }
  builder.min_piece(least > 1 ? least : 0);
  add_rules(builder, instance.compatibility, instance.size());
  return builder;
}

Problem to_problem(const Instance& instance) { return to_builder(instance).build(); }

std::string first_fault(const Instance& instance, const Plan& plan) {
  std::vector<Wide> made(instance.size());
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    const Batch batch = plan[entry];
    if (const std::string fault = first_batch_fault(instance, batch); !fault.empty()) {
      return fmt::format("entry {} {}", entry, fault);
    }
    for (const Piece& piece : batch.pieces) {
      made[piece.order] += Wide{piece.quantity} * batch.repeat;
    }
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (made[order] != instance.quantities[order]) {
      return fmt::format("order {}: planned {}, ordered {}", order, made[order],
                         instance.quantities[order]);
    }
  }
  return {};
}

std::string to_text(const Instance& instance) {
  std::string text =
      fmt::format("capacity {}, k {}, quantities [{}], smallest [{}], pairs", instance.capacity,
                  instance.orders_per_batch, fmt::join(instance.quantities, " "),
                  fmt::join(instance.smallest_pieces, " "));
  constexpr OrderIndex kMostListed = 60;
  if (instance.size() > kMostListed) {
    return text + " not listed";
  }
  for (const auto [a, b] : compatible_pairs(instance)) {
    text += fmt::format(" {}-{}", a, b);
  }
  return text;
}

Instance sparse_instance(Random& random, OrderIndex count, std::uint32_t degree) {
  Instance instance{.capacity = 1000};
  std::vector<OrderPair> pairs;
  for (OrderIndex order = 0; order < count; ++order) {
    instance.quantities.push_back(100 + random.below(order % 8 == 0 ? 1900 : 900));
    for (std::uint32_t pair = 0; pair < degree / 2; ++pair) {
      pairs.push_back({order, random.below(count)});
    }
  }
  instance.compatibility.pairs = Graph(count, pairs);
  return instance;
}

}  // namespace lotpack::test

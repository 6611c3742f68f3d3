#include "problem/rules/droppable_rules.hpp"

#include <fmt/format.h>

#include "problem/loading/vessel_pools.hpp"
#include "problem/problem_data.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

template <typename Items>
void erase_at(Items& items, std::size_t place) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(place));
}

void drop_limit(ProblemData& data, std::size_t limit) {
  StatedLoads& loads = data.loads;
  erase_at(loads.limits, limit);
  erase_at(loads.limit_names, limit);
  for (StatedLoads::Container& container : loads.containers) {
    erase_at(container.limits, limit);
  }
}

void drop_step(ProblemData& data) {
  data.step = 0;
  // Units keep their rounded sizes, and locked batches their rounded pieces.
  const bool keeps_rounding = data.loads.units_column || data.locked.entry_count() > 0;
  for (OrderIndex order = 0; order < data.ids.size() && !keeps_rounding; ++order) {
    data.quantities[order] -= data.excess[order];
  }
  data.excess.clear();
}

void add_load_rules(const ProblemData& data, std::vector<DroppableRule>& rules) {
  const StatedLoads& loads = data.loads;
  // Their words follow those of the other rules, in this sequence.
  auto words = data.rule_texts.begin() + std::ssize(data.rules);
  for (std::size_t limit = 0; limit < loads.limits.size(); ++limit) {
    rules.push_back({*words++, [limit](ProblemData& copy) { drop_limit(copy, limit); }});
  }
  if (const auto choices = std::ssize(vessel_rules_in_words(data)); choices > 0) {
    rules.push_back(
        {choices == 1 ? *words : "each vessel for its own orders", [](ProblemData& copy) {
           copy.loads.kinds.clear();
           for (StatedLoads::Container& container : copy.loads.containers) {
             container.kinds.clear();
           }
         }});
    words += choices;
  }
  if (loads.units_column) {
    rules.push_back({*words++, [](ProblemData& copy) {
                       copy.loads.units_column.reset();
                       copy.loads.unit_sizes.clear();
                     }});
  }
  if (loads.most_pieces > 0) {
    rules.push_back({*words, [](ProblemData& copy) {
                       copy.loads.most_pieces = 0;
                       copy.loads.allowed_pieces.clear();
                     }});
  }
}

void add_costs_and_least_loads(const ProblemData& data, std::vector<DroppableRule>& rules) {
  if (data.loads.has_min_load()) {
    rules.push_back({min_load_in_words(data.loads), [](ProblemData& copy) {
                       copy.loads.min_load = 0;
                       for (StatedLoads::Container& container : copy.loads.containers) {
                         container.min_load = 0;
                       }
                     }});
  }
  for (std::size_t at = 0; at < data.costs.value_prices.size(); ++at) {
    rules.push_back({value_price_in_words(data, data.costs.value_prices[at]),
                     [at](ProblemData& copy) { copy.costs.value_prices[at].price = 0; }});
  }
}

/// Lifting the count of one vessel lifts that of its pool, so each pool is one rule.
void add_counts(const ProblemData& data, std::vector<DroppableRule>& rules) {
  const StatedLoads& loads = data.loads;
  if (loads.most_batches) {
    // The cost stays in the result, so that it can be compared.
    rules.push_back({most_batches_in_words(*loads.most_batches), [](ProblemData& copy) {
                       copy.loads.most_batches.reset();
                       copy.loads.batch_cost = copy.loads.batch_cost.value_or(1);
                     }});
  }
  std::vector<std::optional<Wide>> counts(loads.vessels.size(), 0);
  for (VesselIndex at = 0; at < counts.size(); ++at) {
    std::optional<Wide>& sum = counts[first_alike(data, at)];
    const std::optional<BatchCount> own = loads.vessels[at].count;
    sum = sum && own ? std::optional(*sum + *own) : std::nullopt;
  }
  for (VesselIndex at = 0; at < counts.size(); ++at) {
    if (const std::optional<Wide> count = counts[at]; count && first_alike(data, at) == at) {
      rules.push_back(
          {fmt::format("only {} of vessel {}{}", *count, printable_text(loads.vessels[at].name),
                       std::ranges::count(data.first_alike, at) > 1 ? " and those like it" : ""),
           [at](ProblemData& copy) { copy.loads.vessels[at].count.reset(); }});
    }
  }
}

}  // namespace

std::vector<DroppableRule> droppable_rules(const Problem& problem) {
  const ProblemData& data = problem.data();
  std::vector<DroppableRule> rules;
  if (const std::uint32_t most = problem.orders_per_batch(); most != kUnlimited) {
    rules.push_back({fmt::format("at most {} in a batch", counted(most, "order")),
                     [](ProblemData& copy) { copy.residual.orders_per_batch = kUnlimited; }});
  }
  for (std::size_t at = 0; at < data.rules.size(); ++at) {
    rules.push_back({data.rule_texts[at], [at](ProblemData& copy) { erase_at(copy.rules, at); }});
  }
  add_load_rules(data, rules);
  add_counts(data, rules);
  add_costs_and_least_loads(data, rules);
  // Without another rule the same groups stay bound, so that every plan stays valid.
  if (data.groups.column) {
    rules.push_back({data.rule_texts.back(), [](ProblemData& copy) { copy.groups = {}; }});
  }
  if (!data.whole.empty()) {
    rules.push_back({data.all_whole ? "no order is cut" : "the marked orders stay whole",
                     [](ProblemData& copy) {
                       copy.whole.clear();
                       copy.all_whole = false;
                     }});
  }
  if (data.min_piece > 0) {
    rules.push_back({"pieces of at least " + problem.format(data.min_piece),
                     [](ProblemData& copy) { copy.min_piece = 0; }});
  }
  if (data.step > 0) {
    rules.push_back({"pieces in steps of " + problem.format(data.step), drop_step});
  }
  if (data.locked.entry_count() > 0 && !data.rounding) {
    rules.push_back({"the locked batches stay", [](ProblemData& copy) { copy.locked = {}; }});
  }
  return rules;
}

Problem without_rule(const Problem& problem, const DroppableRule& rule) {
  const auto data = std::make_shared<ProblemData>(problem.data());
  restore_lists(*data);
  data->residual = {.orders_per_batch = problem.orders_per_batch()};
  data->rule_texts.clear();
  data->is_order_limit_stated = true;
  data->with_every_rule = {std::make_shared<const Problem>(problem), &problem.data()};
  rule.drop(*data);
  compile_rules(*data);
  derive_residual(*data);
  return Problem(data);
}

}  // namespace lotpack

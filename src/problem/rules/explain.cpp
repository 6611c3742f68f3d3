#include "lotpack/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "lotpack/error.hpp"
#include "model/compatibility/components.hpp"
#include "problem/problem_data.hpp"
#include "util/arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

OrderIndex order_named(const Problem& problem, std::string_view id) {
  if (const std::optional<OrderIndex> order = problem.find(id)) {
    return *order;
  }
  const std::string hint = problem.order_count() == 0 ? "the order book is empty"
                                                      : "ids must match exactly, and look like " +
                                                            quote_text(problem.id(0));
  throw InputError(fmt::format("there is no order {}; {}", quote_text(id), hint));
}

}  // namespace

std::vector<std::string> explain(const Problem& problem, std::string_view first,
                                 std::string_view second) {
  const OrderIndex a = order_named(problem, first);
  const OrderIndex b = order_named(problem, second);
  if (a == b) {
    return {};
  }
  std::vector<std::string> reasons = reasons_apart(problem.data(), a, b);
  if (problem.orders_per_batch() == 1) {
    reasons.emplace_back("orders per batch: limit 1");
  }
  const bool both_whole = problem.is_whole(a) && problem.is_whole(b);
  const Quantity step = problem.data().residual_unit();
  const Quantity least = std::max(batches_for(problem.min_piece(), step) * step, problem.step());
  const auto smallest = [&](OrderIndex order) {
    const Quantity quantity = problem.quantity(order);
    return problem.is_whole(order) || quantity - least < least ? quantity : least;
  };
  if (smallest(a) + smallest(b) > problem.capacity()) {
    reasons.push_back(fmt::format("capacity: {} {} and {} together are above {}",
                                  both_whole ? "the whole orders" : "the smallest pieces",
                                  problem.format(smallest(a)), problem.format(smallest(b)),
                                  problem.format(problem.capacity())));
  }
  return reasons;
}

std::vector<OrderIndex> lone_orders(const Problem& problem) {
  const ProblemData& data = problem.data();
  std::vector<OrderIndex> orders;
  std::copy_if(data.by_id.begin(), data.by_id.end(), std::back_inserter(orders),
               [&](OrderIndex order) { return data.quantities[order] > 0; });
  return find_components(data.residual.compatibility, orders).lone;
}

}  // namespace lotpack

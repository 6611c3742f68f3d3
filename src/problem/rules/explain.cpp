#include "lotpack/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "lotpack/error.hpp"
#include "model/compatibility/components.hpp"
#include "problem/check/load_faults.hpp"
#include "problem/check/piece_allowance.hpp"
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

/// Why no vessel takes both pieces. Empty if one does.
std::vector<std::string> reasons_too_large(const Problem& problem, std::span<const Piece, 2> pieces,
                                           bool both_whole) {
  const ProblemData& data = problem.data();
  const std::string_view what = both_whole ? "the whole orders" : "the smallest pieces";
  const auto [a, b] = std::pair(pieces[0], pieces[1]);
  const std::array sized{SizedOrder{a.order, problem.value(a.quantity)},
                         SizedOrder{b.order, problem.value(b.quantity)}};
  std::vector<std::string> reasons;
  for (VesselIndex vessel = 0; vessel < data.loads.containers.size(); ++vessel) {
    if (!data.loads.takes(vessel, a.order) || !data.loads.takes(vessel, b.order)) {
      continue;
    }
    const std::size_t before = reasons.size();
    const std::string where =
        problem.vessels().empty() ? "" : " in " + quote_text(problem.vessels()[vessel].name);
    if (const Quantity most = data.loads.containers[vessel].capacity;
        a.quantity + b.quantity > most) {
      reasons.push_back(fmt::format("capacity: {} {} and {} together are above {}{}", what,
                                    problem.format(a.quantity), problem.format(b.quantity),
                                    problem.format(most), where));
    }
    for (const Fault& fault : load_faults(data, vessel, sized)) {
      reasons.push_back(fmt::format("limit: a batch of {}{} {}", what, where, fault.message));
    }
    if (reasons.size() == before) {
      return {};
    }
  }
  if (reasons.empty()) {
    reasons.emplace_back("vessels: none is for both orders");
  }
  return reasons;
}

/// Why the groups that come with two pieces keep them apart. Empty if they do not.
std::string reason_of_groups(const ProblemData& data, std::span<const Piece, 2> pieces) {
  std::vector<Piece> batch;
  std::string names;
  for (const Piece& piece : pieces) {
    if (!data.groups.binds(piece.order)) {
      batch.push_back(piece);
      continue;
    }
    names += (names.empty() ? "" : " and ") + group_in_words(data, piece.order);
    for (const OrderIndex member : data.groups.bound[data.groups.of(piece.order)]) {
      batch.push_back(least_uncut_piece(data, member));
    }
  }
  if (names.empty() || data.groups.of(pieces[0].order) == data.groups.of(pieces[1].order)) {
    return {};
  }
  const std::string reason = why_no_batch(data, batch);
  return reason.empty() ? reason
                        : fmt::format("together: a batch with all of {} {}", names, reason);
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
    const Quantity unit = std::max<Quantity>(1, problem.unit_size(order));
    const Quantity piece =
        problem.has_units() ? batches_for(std::max(least, unit), unit) * unit : least;
    if (!problem.is_whole(order) && problem.data().loads.most_pieces > 0 &&
        !problem.may_leave(order) && !allows_pieces(problem.data(), order, 2)) {
      return std::max(problem.least(order), std::min(piece, quantity));
    }
    const bool is_uncut = problem.has_tolerance() || problem.may_leave(order)
                              ? quantity < piece
                              : quantity - piece < piece;
    return problem.is_whole(order) || is_uncut ? quantity : piece;
  };
  const std::array pieces{Piece{a, smallest(a)}, Piece{b, smallest(b)}};
  std::ranges::move(reasons_too_large(problem, pieces, both_whole), std::back_inserter(reasons));
  if (std::string reason = reason_of_groups(problem.data(), pieces);
      reasons.empty() && !reason.empty()) {
    reasons.push_back(std::move(reason));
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

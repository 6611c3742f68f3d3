#include "problem/groups/stated_groups.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "problem/check/distances.hpp"
#include "problem/check/load_faults.hpp"
#include "problem/problem_data.hpp"
#include "problem/rules/rule_keys.hpp"
#include "util/arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

std::string why_no_company(const ProblemData& data, std::span<const Piece> pieces) {
  if (pieces.size() > data.residual.orders_per_batch) {
    return fmt::format("holds {} orders, above the limit of {} (--orders-per-batch)", pieces.size(),
                       data.residual.orders_per_batch);
  }
  std::vector<OrderIndex> orders(pieces.size());
  std::ranges::transform(pieces, orders.begin(), &Piece::order);
  const std::vector<OrderPair> clashes = stated_clashes(data, orders);
  if (clashes.empty()) {
    return {};
  }
  const auto [a, b] = clashes.front();
  return fmt::format("mixes {} and {} ({})", quote_text(data.ids[a]), quote_text(data.ids[b]),
                     fmt::join(reasons_apart(data, a, b), "; "));
}

std::string why_no_vessel(const ProblemData& data, std::span<const Piece> pieces) {
  Wide load = 0;
  std::vector<SizedOrder> sized;
  for (const Piece& piece : pieces) {
    load += piece.quantity;
    sized.push_back({piece.order, Rational(piece.quantity, data.scale)});
  }
  std::string fault;
  std::optional<Quantity> largest;
  for (VesselIndex vessel = 0; vessel < data.loads.containers.size(); ++vessel) {
    if (!std::ranges::all_of(
            pieces, [&](const Piece& piece) { return data.loads.takes(vessel, piece.order); })) {
      continue;
    }
    const Quantity capacity = data.loads.containers[vessel].capacity;
    largest = std::max(largest.value_or(0), capacity);
    if (load <= capacity) {
      const std::vector<Fault> faults = load_faults(data, vessel, sized);
      if (faults.empty()) {
        return {};
      }
      fault = faults.front().message;
    }
  }
  if (!largest) {
    return "has no vessel that is for all of its orders";
  }
  return fault.empty() ? fmt::format("holds {}, above the capacity of {}",
                                     Rational(load, data.scale).to_string(),
                                     Rational(*largest, data.scale).to_string())
                       : fault;
}

/// By their values, so that the sequence of the rows decides nothing.
std::vector<std::vector<OrderIndex>> orders_by_value(const ProblemData& data,
                                                     const Column& column) {
  const ValueKeys keys = keys_of_column(column);
  std::vector<std::vector<OrderIndex>> groups(keys.count);
  for (const OrderIndex order : data.by_id) {
    const std::uint32_t key = keys.of_order(column, order);
    if (key != Column::kEmpty && least_amount_of(data, order) > 0) {
      groups[key].push_back(order);
    }
  }
  std::erase_if(groups, [](const std::vector<OrderIndex>& group) { return group.empty(); });
  return groups;
}

}  // namespace

Piece least_uncut_piece(const ProblemData& data, OrderIndex order) {
  const Quantity all = data.quantities[order];
  if (!data.loads.has_tolerance() || (!data.whole.empty() && data.whole[order])) {
    return {order, all};
  }
  const Quantity grid =
      data.loads.units_column ? data.loads.unit_sizes[order] : data.residual_unit();
  const Quantity least = std::max(data.loads.least[order], data.min_piece);
  return {order, std::min(all, batches_for(least, grid) * grid)};
}

std::string why_no_batch(const ProblemData& data, std::span<const Piece> pieces) {
  const std::string reason = why_no_company(data, pieces);
  return reason.empty() ? why_no_vessel(data, pieces) : reason;
}

std::string group_in_words(const ProblemData& data, OrderIndex member) {
  const Column& column = data.columns[data.groups.column.value_or(0)];
  return printable_text(column.name) + " " + quote_text(column.label(member));
}

void settle_groups(ProblemData& data) {
  constexpr std::size_t kMostWarned = 5;
  StatedGroups& groups = data.groups;
  if (!groups.column) {
    return;
  }
  const Column& column = data.columns[*groups.column];
  groups.places.assign(data.ids.size(), StatedGroups::kNoGroup);
  for (std::vector<OrderIndex>& members : orders_by_value(data, column)) {
    std::vector<Piece> pieces(members.size());
    std::ranges::transform(members, pieces.begin(),
                           [&](OrderIndex order) { return least_uncut_piece(data, order); });
    const std::string reason = why_no_batch(data, pieces);
    if (reason.empty()) {
      for (const OrderIndex order : members) {
        groups.places[order] = static_cast<std::uint32_t>(groups.bound.size());
      }
    } else if (groups.loose.size() < kMostWarned) {
      data.warnings.push_back(
          fmt::format("{} only prefers to stay together, since as one batch it {}",
                      group_in_words(data, members.front()), reason));
    }
    (reason.empty() ? groups.bound : groups.loose).push_back(std::move(members));
  }
  if (groups.loose.size() > kMostWarned) {
    data.warnings.push_back(fmt::format("in all, {} values of {} only prefer to stay together",
                                        groups.loose.size(), printable_text(column.name)));
  }
  data.rule_texts.push_back("each " + printable_text(column.name) + " in one batch");
}

void require_groups_in_locks(const ProblemData& data) {
  for (const Batch batch : data.locked) {
    for (const Piece& piece : batch.pieces) {
      if (!data.groups.binds(piece.order)) {
        continue;
      }
      const std::vector<OrderIndex>& members = data.groups.bound[data.groups.of(piece.order)];
      const bool is_cut =
          batch.repeat > 1 || piece.quantity < least_uncut_piece(data, piece.order).quantity;
      const auto lacking = std::ranges::find_if(members, [&](OrderIndex member) {
        return !std::ranges::binary_search(batch.pieces, member, {}, &Piece::order);
      });
      if (is_cut || lacking != members.end()) {
        throw InputError(
            fmt::format("{} must lie uncut in one batch, but locked batch {} holds {}; lock the "
                        "whole group or none of it, or empty its cells",
                        group_in_words(data, piece.order), batch.number,
                        is_cut ? "only a part of " + quote_text(data.ids[piece.order])
                               : quote_text(data.ids[piece.order]) + " without " +
                                     quote_text(data.ids[*lacking])),
            {"lock"});
      }
    }
  }
}

}  // namespace lotpack

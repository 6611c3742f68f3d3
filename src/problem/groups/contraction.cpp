#include "problem/groups/contraction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/batch_state.hpp"
#include "model/loading/solo.hpp"
#include "problem/groups/joined_compatibility.hpp"
#include "problem/loading/derived_loads.hpp"
#include "problem/loading/vessel_pools.hpp"
#include "problem/problem_data.hpp"

namespace lotpack {
namespace {

class GroupJoiner {
 public:
  GroupJoiner(const ProblemData& data, const Instance& apart)
      : data_(data), apart_(apart), joined_(apart), loads_(joined_.loads) {
    for (const std::vector<OrderIndex>& members : data.groups.bound) {
      // A locked group has nothing left.
      if (members.size() > 1 && apart.quantities[members.front()] > 0) {
        groups_.emplace_back(members);
      }
    }
  }

  Instance join() && {
    if (groups_.empty()) {
      return std::move(joined_);
    }
    join_amounts();
    join_compatibility(joined_.compatibility, groups_);
    for (std::size_t limit = 0; limit < loads_.limits.size(); ++limit) {
      set_rates_of_groups(data_, limit, apart_.quantities, groups_, loads_.limits[limit]);
    }
    for (DistinctRule& rule : loads_.distinct) {
      rule.further = further_values(rule.values, groups_);
    }
    for (PreferredValues& column : joined_.aims.together) {
      column.further = further_values(column.values, groups_);
    }
    if (!loads_.kinds.empty()) {
      join_kinds();
    }
    count_places();
    return std::move(joined_);
  }

 private:
  void join_amounts() {
    joined_.smallest_pieces.resize(joined_.size(), 1);
    joined_.aims.members.assign(joined_.size(), 1);
    for (const Members members : groups_) {
      Quantity sum = 0;
      for (const OrderIndex member : members) {
        sum += std::exchange(joined_.quantities[member], 0);
        joined_.smallest_pieces[member] = 0;
      }
      const OrderIndex leader = members.front();
      joined_.quantities[leader] = joined_.smallest_pieces[leader] = sum;
      joined_.aims.members[leader] = static_cast<std::uint32_t>(members.size());
      if (!loads_.steps.empty()) {
        loads_.steps[leader] = sum;
      }
      if (loads_.leaving.is_used()) {
        join_leaving(members, apart_.quantities, loads_.leaving);
      }
      for (const OrderIndex member : loads_.distances.empty() ? members.first(0) : members) {
        loads_.distances[leader] = std::max(loads_.distances[leader], loads_.distances[member]);
      }
    }
  }

  /// A group has only the vessels that all its members have, which may be a new kind.
  void join_kinds() {
    const auto takers_of = [&](std::uint32_t kind) {
      std::vector<bool> takers;
      takers.reserve(loads_.vessels.size());
      for (const VesselType& vessel : loads_.vessels) {
        takers.push_back(vessel.kinds[kind]);
      }
      return takers;
    };
    std::map<std::vector<bool>, std::uint32_t> kinds;
    for (std::uint32_t kind = 0; kind < loads_.vessels.front().kinds.size(); ++kind) {
      kinds.try_emplace(takers_of(kind), kind);
    }
    for (const Members members : groups_) {
      std::vector<bool> takers;
      for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
        takers.push_back(std::ranges::all_of(
            members, [&](OrderIndex member) { return apart_.loads.takes(vessel, member); }));
      }
      const auto [entry, is_new] = kinds.try_emplace(takers, loads_.vessels.front().kinds.size());
      for (VesselIndex vessel = 0; is_new && vessel < loads_.vessel_count(); ++vessel) {
        loads_.vessels[vessel].kinds.push_back(takers[vessel]);
      }
      loads_.kinds[members.front()] = entry->second;
    }
  }

  /// A group takes a place for each member. One that takes all places shares with none.
  void count_places() {
    const std::uint32_t places = joined_.orders_per_batch;
    bool some_share = false;
    for (const Members members : groups_) {
      if (members.size() == places) {
        joined_.compatibility.classes.resize(joined_.size());
        joined_.compatibility.classes[members.front()] = Compatibility::kAlone;
      }
      some_share = some_share || members.size() < places;
    }
    if (some_share && places < most_orders_that_fit()) {
      add_places_as_capacity();
      if (!joined_.all_whole() || !loads_.spares.empty()) {
        add_places_as_values();
      }
    }
  }

  /// By their smallest pieces alone. A limit of so many orders cannot bind.
  [[nodiscard]] std::size_t most_orders_that_fit() const {
    std::vector<Quantity> smallest;
    for (OrderIndex order = 0; order < apart_.size(); ++order) {
      if (apart_.quantities[order] > 0) {
        // Bounds must hold for pieces below one unit too.
        smallest.push_back(least_remnant(apart_, order));
      }
    }
    std::ranges::sort(smallest);
    std::size_t count = 0;
    for (Quantity room = apart_.capacity; count < smallest.size() && smallest[count] <= room;) {
      room -= smallest[count++];
    }
    return count;
  }

  /// Every bound knows a further capacity. It is exact for whole orders, but a piece takes only its
  /// share of a place.
  void add_places_as_capacity() {
    constexpr Quantity kPartsOfPlace = 720'720;
    std::vector<Rate>& rates = loads_.limits.emplace_back(joined_.size());
    for (OrderIndex order = 0; order < joined_.size(); ++order) {
      if (const Quantity most = joined_.quantities[order] + loads_.spare(order); most > 0) {
        rates[order] = Rate(kPartsOfPlace * joined_.aims.members[order], most);
      }
    }
    for (VesselType& vessel : loads_.vessels) {
      vessel.limits.push_back(kPartsOfPlace * joined_.orders_per_batch);
    }
  }

  /// Exact for pieces too: each order is a value of its own.
  void add_places_as_values() {
    std::vector<std::uint32_t> values(joined_.size());
    for (std::uint32_t rank = 0; rank < values.size(); ++rank) {
      values[data_.by_id[rank]] = rank;
    }
    std::vector<std::vector<std::uint32_t>> further = further_values(values, groups_);
    loads_.distinct.push_back({std::move(values), joined_.orders_per_batch, std::move(further)});
  }

  const ProblemData& data_;
  const Instance& apart_;
  Instance joined_;
  LoadRules& loads_;
  std::vector<Members> groups_;
};

void make_members_whole(ProblemData& data) {
  Instance& residual = data.residual;
  for (const std::vector<OrderIndex>& members : data.groups.bound) {
    for (const OrderIndex member : members) {
      const Quantity open = residual.quantities[member];
      if (open > 1 || !residual.cuts_freely()) {
        residual.smallest_pieces.resize(residual.size(), 1);
        residual.smallest_pieces[member] = open;
      }
      if (!residual.loads.spares.empty()) {
        const bool could_grow = std::exchange(residual.loads.spares[member], 0) > 0;
        data.leaving_offsets.groups_could_grow |= could_grow && data.loads.has_min_load();
      }
      if (open == 0 && data.loads.has_tolerance()) {
        data.open_quantities[member] = 0;
      }
    }
  }
}

/// The checker's sums are exact. A group that fills a limit to its last digit may not fit by the
/// rounded rates, and is then left out as `why_no_solve` describes.
void leave_out_tight_groups(ProblemData& data, Instance& joined) {
  for (const std::vector<OrderIndex>& members : data.groups.bound) {
    const OrderIndex leader = members.front();
    if (largest_hold(joined, leader) < joined.quantities[leader]) {
      data.why_no_solve = fmt::format(
          "{} keeps its limits only by more digits than lotpack can hold; round its cells under "
          "--limit",
          group_in_words(data, leader));
      joined.quantities[leader] = 0;
    }
  }
}

}  // namespace

void derive_contracted(ProblemData& data) {
  data.contracted.reset();
  find_alike_vessels(data);
  if (data.groups.bound.empty() && data.first_alike.empty()) {
    return;
  }
  make_members_whole(data);
  Instance joined = with_groups_joined(data, data.residual);
  leave_out_tight_groups(data, joined);
  pool_vessels(data, joined.loads);
  data.contracted = std::make_shared<const Instance>(std::move(joined));
}

Instance with_groups_joined(const ProblemData& data, const Instance& apart) {
  return GroupJoiner(data, apart).join();
}

Plan with_groups_joined(const ProblemData& data, const Instance& joined, const Plan& plan) {
  const StatedGroups& groups = data.groups;
  if (groups.bound.empty()) {
    return plan;
  }
  Plan result;
  std::vector<bool> is_placed(groups.bound.size());
  for (const Batch batch : plan) {
    BatchState state(joined);
    // For each group, how many of its members the batch holds.
    std::map<std::uint32_t, std::size_t> held;
    for (const Piece& piece : batch.pieces) {
      if (groups.binds(piece.order)) {
        ++held[groups.of(piece.order)];
      } else {
        state.add(piece);
      }
    }
    for (const bool complete : {true, false}) {
      for (const auto& [group, members] : held) {
        const OrderIndex leader = groups.bound[group].front();
        const Piece all{leader, joined.quantities[leader]};
        if ((members == groups.bound[group].size()) == complete && !is_placed[group] &&
            batch.repeat == 1 && all.quantity > 0 && state.fits(all, batch.vessel)) {
          state.add(all);
          is_placed[group] = true;
        }
      }
    }
    std::vector<Piece> pieces(state.pieces().begin(), state.pieces().end());
    std::ranges::sort(pieces, {}, &Piece::order);
    result.add_batch({pieces, pieces.empty() ? 0 : batch.repeat, batch.number, batch.vessel});
  }
  return result;
}

Plan with_groups_parted(const ProblemData& data, std::span<const Quantity> amounts,
                        const Plan& plan) {
  Plan result;
  std::vector<Piece> pieces;
  for (const Batch batch : plan) {
    pieces.clear();
    for (const Piece& piece : batch.pieces) {
      if (!data.groups.binds(piece.order)) {
        pieces.push_back(piece);
        continue;
      }
      for (const OrderIndex member : data.groups.bound[data.groups.of(piece.order)]) {
        pieces.push_back({member, amounts[member]});
      }
    }
    result.add_batch({pieces, batch.repeat, batch.number, batch.vessel});
  }
  return result;
}

Plan contracted_plan(const ProblemData& data, Plan plan) {
  if (data.contracted) {
    plan = with_groups_joined(data, *data.contracted, in_pools(data, plan));
  }
  return plan;
}

Plan expanded_plan(const ProblemData& data, Plan plan) {
  if (data.contracted) {
    plan = with_groups_parted(data, data.residual.quantities, in_first_vessels(data, plan));
  }
  return plan;
}

}  // namespace lotpack

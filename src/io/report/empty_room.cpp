#include "io/report/empty_room.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/report/value_groups.hpp"
#include "io/write/batch_facts.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kMostRoomShares = 7;

void add_room(RoomShare& share, const Problem& problem, const Batch& batch) {
  if (const Quantity room = io::empty_room(problem, batch); room > 0) {
    share.room += Wide{room} * batch.repeat;
    share.batches += batch.repeat;
  }
}

void drop_full_shares(std::vector<RoomShare>& shares) {
  std::erase_if(shares, [](const RoomShare& share) { return share.room == 0; });
}

void gather_small_shares(std::vector<RoomShare>& shares) {
  if (shares.size() <= kMostRoomShares) {
    return;
  }
  RoomShare rest{.label = fmt::format("{} others", shares.size() - kMostRoomShares + 1)};
  while (shares.size() >= kMostRoomShares) {
    rest.room += shares.back().room;
    rest.batches += shares.back().batches;
    shares.pop_back();
  }
  shares.push_back(rest);
}

std::vector<RoomShare> room_by_fill(const Problem& problem, const Plan& plan) {
  std::vector<RoomShare> quarters = {
      {"Under 25% full"}, {"25% to 50%"}, {"50% to 75%"}, {"75% or more"}};
  for (const Batch batch : plan) {
    const auto quarter = static_cast<std::size_t>(io::fill_in_thousandths(problem, batch) / 250);
    add_room(quarters[std::min(quarter, quarters.size() - 1)], problem, batch);
  }
  drop_full_shares(quarters);
  return quarters;
}

std::vector<RoomShare> most_room_first(std::vector<RoomShare> shares) {
  drop_full_shares(shares);
  std::ranges::stable_sort(shares, std::greater(), &RoomShare::room);
  gather_small_shares(shares);
  return shares;
}

/// Nothing if the column says little of the batches.
std::optional<std::vector<RoomShare>> room_by_value(const Problem& problem, const Plan& plan,
                                                    const Column& column) {
  const ValueGroups groups = group_values(column);
  std::vector<RoomShare> shares;
  shares.reserve(groups.names.size() + 2);
  for (const std::string_view name : groups.names) {
    shares.push_back({std::string(name)});
  }
  shares.push_back({"(empty)"});
  shares.push_back({"(mixed)"});
  const auto group_of = [&](const Piece& piece) {
    const std::uint32_t code = column.codes[piece.order];
    return code == Column::kEmpty ? groups.names.size() : groups.of_label[code];
  };
  std::size_t mixed = 0;
  for (const Batch batch : plan) {
    const auto [low, high] = std::ranges::minmax(batch.pieces, {}, group_of);
    const bool is_mixed = group_of(low) != group_of(high);
    mixed += is_mixed ? 1 : 0;
    add_room(is_mixed ? shares.back() : shares[group_of(low)], problem, batch);
  }
  const std::size_t values = groups.names.size();
  if (values < 2 || 4 * mixed > plan.entry_count() ||
      values > std::max(kMostRoomShares, plan.entry_count() / 2)) {
    return std::nullopt;
  }
  return most_room_first(std::move(shares));
}

std::vector<RoomShare> room_by_vessel(const Problem& problem, const Plan& plan) {
  std::vector<RoomShare> shares;
  for (const Vessel& vessel : problem.vessels()) {
    shares.push_back({vessel.name});
  }
  for (const Batch batch : plan) {
    add_room(shares[batch.vessel], problem, batch);
  }
  return most_room_first(std::move(shares));
}

}  // namespace

std::vector<RoomGrouping> room_groupings(const Problem& problem, const Plan& plan) {
  std::vector<RoomGrouping> groupings;
  for (const std::size_t place : io::telling_columns(problem)) {
    const Column& column = problem.columns()[place];
    if (auto shares = room_by_value(problem, plan, column)) {
      groupings.push_back({column.name, std::move(*shares)});
    }
  }
  if (problem.vessels().size() > 1) {
    groupings.push_back({"vessel", room_by_vessel(problem, plan)});
  }
  groupings.push_back({"fill", room_by_fill(problem, plan)});
  return groupings;
}

}  // namespace lotpack

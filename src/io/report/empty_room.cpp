#include "io/report/empty_room.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lotpack {
namespace {

constexpr std::size_t kMostRoomShares = 7;

void add_room(RoomShare& share, const Problem& problem, const Batch& batch) {
  if (const Quantity room = empty_room(problem, batch); room > 0) {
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

}  // namespace

Quantity empty_room(const Problem& problem, const Batch& batch) {
  return problem.capacity_of(batch) - batch.load() - problem.surplus(batch);
}

std::vector<RoomShare> room_by_fill(const Problem& problem, const Plan& plan) {
  std::vector<RoomShare> quarters = {
      {"Under 25% full"}, {"25% to 50%"}, {"50% to 75%"}, {"75% or more"}};
  for (const Batch batch : plan) {
    const auto quarter =
        static_cast<std::size_t>(Wide{batch.load()} * 4 / problem.capacity_of(batch));
    add_room(quarters[std::min(quarter, quarters.size() - 1)], problem, batch);
  }
  drop_full_shares(quarters);
  return quarters;
}

std::vector<RoomShare> room_by_value(const Problem& problem, const Plan& plan, const Column& column,
                                     const ValueGroups& groups) {
  std::vector<RoomShare> shares;
  shares.reserve(groups.names.size() + 1);
  for (const std::string_view name : groups.names) {
    shares.push_back({std::string(name)});
  }
  shares.push_back({"(empty)"});

  for (const Batch batch : plan) {
    const auto largest = std::ranges::max_element(batch.pieces, {}, &Piece::quantity);
    const std::uint32_t code = column.codes[largest->order];
    add_room(code == Column::kEmpty ? shares.back() : shares[groups.of_label[code]], problem,
             batch);
  }
  drop_full_shares(shares);
  std::stable_sort(shares.begin(), shares.end(),
                   [](const RoomShare& a, const RoomShare& b) { return a.room > b.room; });
  gather_small_shares(shares);
  return shares;
}

}  // namespace lotpack

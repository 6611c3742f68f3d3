// What the duals make each item of the knapsack worth.
#include "colgen/batches/batch_pricer.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// Rounded up.
Value share_of_value(Value value, Size share) {
  return value > 0 && share > 0 ? charge_for(share, value) + 1 : 0;
}

}  // namespace

Value BatchPricer::value_of_cut(std::uint32_t cut, const Request& request) const {
  const Value value = value_of_dual(request.duals[rows_.cut_row(cut)]);
  const PriceList* list = rows_.cuts()[cut].list;
  return list == nullptr ? value
                         : batches_for(value * list->prices[request.fare.vessel], list->full);
}

BatchPricer::RowValues BatchPricer::row_values(const Member& member, const Request& request) const {
  const auto dual = [&](RowIndex row) {
    return row == BatchRows::kNoRow ? 0 : value_of_dual(request.duals[row]);
  };
  const auto [amount, count, large, most] = rows_.of(member.type);
  RowValues values{dual(amount), dual(count), dual(large), dual(most)};
  for (std::uint32_t at = member.first_cut; at < member.end_cut; ++at) {
    values.cuts += value_of_cut(own_cuts_[at], request);
  }
  return values;
}

void BatchPricer::set_value(Knapsack::Item& item, const RowValues& values) const {
  const auto [member, shape, reach] = origins_[item.origin];
  // A minor piece's share is rounded up, so that n + 1 pieces are worth n major ones.
  const Value minor = (item.option & PieceType::kMinor) != 0 && values.count > 0
                          ? values.count / (types_[member->type].alone + 1)
                          : 0;
  item.base = values.cuts + values.count - minor - values.most +
              ((item.option & PieceType::kLarge) != 0 ? values.large : 0) +
              share_of_value(values.amount, shape->least_share);
  item.per_step = share_of_value(values.amount, shape->step_share);
  if (reach < Size{1} << kSizeBits) {
    item.per_step = share_of_value(item.per_step, reach);
  }
}

/// The items of one member lie together.
void BatchPricer::revalue(std::span<const Pick> picks, const Request& request) {
  std::vector<Knapsack::Item>& items = knapsack_.items;
  const auto member_at = [&](std::size_t item) { return origins_[items[item].origin].member; };
  for (const Pick& pick : picks) {
    const Member* member = member_at(pick.item);
    const RowValues values = row_values(*member, request);
    std::size_t item = pick.item;
    while (item > 0 && member_at(item - 1) == member) {
      --item;
    }
    for (; item < items.size() && member_at(item) == member; ++item) {
      set_value(items[item], values);
    }
  }
  steps_ += 150 + 90 * std::ssize(picks);
}

}  // namespace lotpack

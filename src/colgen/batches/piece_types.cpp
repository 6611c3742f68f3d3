#include "colgen/batches/piece_types.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "bound/load_bounds.hpp"
#include "colgen/batches/alike_orders.hpp"
#include "model/compatibility/density.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// With more units than this in a piece, rounding to them loses next to nothing.
constexpr Quantity kMostCountedUnits = 256;
/// Of an order that may be left, a major piece may lack one of so many parts of the remainder.
constexpr Quantity kGraceParts = 16;
constexpr BatchCount kMostPiecesCountedIfLeft = 4;
constexpr BatchCount kMostLimitedPieces = 1 << 16;

Quantity round_up_to(Quantity amount, Quantity step) { return batches_for(amount, step) * step; }

}  // namespace

PieceTypes::PieceTypes(const Instance& instance, Detail detail)
    : instance_(instance), detail_(detail), dimensions_(instance.loads.dimensions()) {
  // Where a batch can take a sliver of any number of orders, counting their pieces says nothing.
  constexpr double kFewPartners = 40;
  has_few_places_ =
      lacks_places() || !instance.loads.distinct.empty() || mean_partners(instance) < kFewPartners;
  is_flow_ = instance.loads.limits.empty() &&
             std::ranges::all_of(instance.loads.vessels, [](const VesselType& vessel) {
               return vessel.tariff.per_quantity.is_zero();
             });
  const std::vector<Quantity> holds = largest_holds(instance);
  std::map<std::vector<std::int64_t>, TypeIndex> known;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const PieceType own = type_for(order, holds[order]);
    needs_.push_back(own.needs);
    const bool may_join =
        detail == Detail::coarse || (own.is_whole() && !instance.compatibility.pairs);
    type_of_.push_back(may_join ? known.try_emplace(key_of(order, own), size()).first->second
                                : size());
    if (type_of_.back() < size()) {
      join(order, own);
    } else {
      types_.push_back(own);
      lightest_.insert(lightest_.end(), dimensions_, order);
    }
  }
  orders_ = all_orders(instance.size());
  std::ranges::stable_sort(orders_, {}, [&](OrderIndex order) { return type_of_[order]; });
  for (std::uint32_t start = 0; const PieceType& type : types_) {
    starts_.push_back(start);
    start += type.orders;
  }
}

PieceType PieceTypes::type_for(OrderIndex order, Quantity hold) const {
  const LoadRules& loads = instance_.loads;
  const Quantity quantity = instance_.quantities[order];
  const Quantity spare = loads.spare(order);
  const bool may_stay = loads.leaving.allows(order);
  const bool is_integral = is_flow_ || (!loads.divisible && spare == 0);
  PieceType type{.sample = order};
  if (instance_.is_whole(order) && spare == 0 && (quantity > 1 || is_integral)) {
    type.options[0] = {quantity, quantity};
    type.full = quantity;
    type.needs = {.count = 1, .count_if_left = 1};
    return type;
  }
  // A plan that makes more than the quantity shrinks to it, each piece in proportion.
  const Quantity step = spare > 0 ? 1 : loads.step(order);
  auto smallest =
      static_cast<Quantity>(Wide{least_remnant(instance_, order)} * quantity / (quantity + spare));
  const bool is_counted = is_integral && spare == 0 && hold / step <= kMostCountedUnits;
  smallest = is_counted ? std::max(smallest, step) : smallest > step ? smallest : 0;
  type.unit = is_counted && (step > 1 || !loads.limits.empty()) ? step : 0;
  const BatchCount alone = type.alone = batches_for(quantity, hold);
  const BatchCount most = may_stay ? kNoCount : loads.most_pieces_of(order);
  const Quantity remainder = remainder_of(quantity, hold);
  const Quantity grace = may_stay ? remainder / kGraceParts / step * step : 0;
  const bool counts_pieces = (has_few_places_ || smallest > step || most <= alone) &&
                             (!may_stay || (grace > 0 && alone <= kMostPiecesCountedIfLeft));
  type.needs = {quantity, counts_pieces ? alone : 0};
  if (may_stay && counts_pieces) {
    type.needs.count_if_left = batches_for(Wide{batches_for(quantity, grace)} * alone, alone + 1);
  }
  type.needs.most = most <= kMostLimitedPieces ? most : 0;
  const Quantity major_from = counts_pieces ? remainder - grace : 0;
  const Quantity least = most > alone ? smallest : std::max(smallest, remainder);
  type.full = std::max<Quantity>(
      1, std::min(hold, may_stay ? quantity : quantity - (alone - 1) * smallest));
  Quantity large_from = kQuantityLimit;
  if (most >= 2 && most <= alone + 1) {
    const Quantity last_two = quantity - (most - 2) * hold;
    large_from = is_integral ? round_up_to(batches_for(last_two, 2), step) : last_two / 2;
    type.needs.large = most - 1;
  }
  const Quantity below = is_integral ? step : 0;
  for (std::size_t option = 0; option < type.options.size(); ++option) {
    PieceRange range{least, type.full};
    const auto split_at = [&](Quantity from, bool is_above) {
      if (is_above) {
        range.least = std::max(range.least, from);
      } else {
        range.most = from > least ? std::min(range.most, from - below) : -1;
      }
    };
    split_at(major_from, (option & PieceType::kMinor) == 0);
    split_at(large_from, (option & PieceType::kLarge) != 0);
    if ((option & PieceType::kMinor) != 0 && !may_stay) {
      range.most = std::min(range.most, quantity - alone * smallest);
    }
    type.options[option] = range.exists() ? range : PieceRange{};
  }
  return type;
}

std::vector<std::int64_t> PieceTypes::key_of(OrderIndex order, const PieceType& own) const {
  // Every member is bound, so that a new rule stops the build here.
  const auto& [vessels, limits, distinct, kinds, steps, most_pieces, spares, grain, divisible,
               most_real_cost, distances, leaving] = instance_.loads;
  const Quantity quantity = instance_.quantities[order];
  std::vector<std::int64_t> key{kinds.empty() ? 0 : kinds[order],
                                distances.empty() ? 0 : distances[order],
                                leaving.allows(order) ? 1 : 0};
  if (detail_ == Detail::exact) {
    key.push_back(quantity);
    if (leaving.allows(order)) {
      key.insert(key.end(),
                 {leaving.prices[order].share_of(quantity), std::ssize(leaving.shares_of(order))});
      for (const auto& [quota, rate] : leaving.shares_of(order)) {
        key.insert(key.end(), {quota, rate.share_of(quantity)});
      }
    }
    for (const std::vector<Rate>& rates : limits) {
      key.push_back(rates[order].share_of(quantity));
      key.push_back(static_cast<std::int64_t>(rates[order].least_share_of(quantity)));
    }
    add_sharing_key(instance_, order, key);
    return key;
  }
  const Quantity classes = !limits.empty() ? 48 : instance_.is_whole(order) ? 480 : 120;
  const auto size_class = [&](Quantity amount) {
    // A half and a third of the capacity are borders, since the most turns on those.
    return batches_for(Wide{std::max<Quantity>(amount, 0)} * classes, instance_.capacity);
  };
  key.insert(key.end(),
             {std::min<BatchCount>(own.alone, 3), instance_.is_whole(order) ? 1 : 0,
              own.needs.count > 0 ? 1 : 0, own.needs.large > 0 ? 1 : 0, own.needs.most > 0 ? 1 : 0,
              size_class(quantity - (own.alone - 1) * own.full)});
  for (const std::vector<Rate>& rates : limits) {
    // By the exponent and the first digits, which is like a logarithm and the same everywhere.
    int exponent = 0;
    const double digits = std::frexp(rates[order].estimate(), &exponent);
    key.insert(key.end(),
               {exponent, static_cast<std::int64_t>(digits * (limits.size() == 1 ? 32 : 8))});
  }
  return key;
}

void PieceTypes::join(OrderIndex order, const PieceType& own) {
  PieceType& type = types_[type_of_[order]];
  ++type.orders;
  type.needs = {type.needs.amount + own.needs.amount, type.needs.count + own.needs.count,
                type.needs.large + own.needs.large,
                type.needs.count_if_left + own.needs.count_if_left,
                type.needs.most + own.needs.most};
  if (detail_ == Detail::exact) {
    return;
  }
  for (std::size_t option = 0; option < type.options.size(); ++option) {
    PieceRange& range = type.options[option];
    if (const PieceRange& other = own.options[option]; other.exists()) {
      range = range.exists()
                  ? PieceRange{std::min(range.least, other.least), std::max(range.most, other.most)}
                  : other;
    }
  }
  type.unit = 0;
  // A whole order earns nothing by its amount, so its type is as small as the smallest.
  type.options[0].most = type.is_whole() ? type.options[0].least : type.options[0].most;
  type.full = std::max(type.full, own.full);
  type.alone = std::max(type.alone, own.alone);
  for (std::size_t limit = 0; limit + 1 < dimensions_; ++limit) {
    OrderIndex& lightest = lightest_[type_of_[order] * dimensions_ + limit + 1];
    const std::vector<Rate>& rates = instance_.loads.limits[limit];
    lightest = rates[order].is_below(rates[lightest]) ? order : lightest;
  }
}

}  // namespace lotpack

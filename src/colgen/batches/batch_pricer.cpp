#include "colgen/batches/batch_pricer.hpp"

#include <cmath>

#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

constexpr Size kFullSize = Size{1} << kSizeBits;

}  // namespace

BatchPricer::BatchPricer(const BatchRows& rows, const std::vector<TypeLeft>& left, bool tests_pairs)
    : rows_(rows),
      types_(rows.types()),
      left_(left),
      tests_pairs_(tests_pairs),
      dimensions_(types_.instance().loads.dimensions()) {
  const Instance& instance = types_.instance();
  if (types_.detail() == Detail::exact && !instance.loads.distinct.empty()) {
    rules_ = instance.loads.distinct;
    grouping_ = &*std::ranges::min_element(
        rules_, {}, [](const DistinctRule& rule) { return std::pair(-rule.price, rule.most); });
    knapsack_.toll = rows.value_of_cost(grouping_->price);
    list_entry_prices();
  }
  has_further_rules_ =
      tests_pairs || rules_.size() > 1 || (grouping_ != nullptr && !grouping_->further.empty());
  entry_ = [this](TypeIndex type, std::span<const TypeIndex> chosen) {
    return admits(type, chosen) && pairs_.may_join(type, chosen)
               ? std::optional(price_of_entry(type, chosen))
               : std::nullopt;
  };
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    const Quantity largest = std::max<Quantity>(1, instance.loads.largest_in(dimension));
    const int shift =
        std::max(0, static_cast<int>(std::bit_width<std::uint64_t>(largest)) - kSizeBits);
    scales_.emplace_back(shift > 0 ? 1 : kFullSize / largest, shift);
  }
  knapsack_.capacities.assign(dimensions_ + (grouping_ != nullptr && types_.lacks_places() ? 1 : 0),
                              kFullSize);
  knapsack_.most_groups = grouping_ != nullptr ? grouping_->most : instance.orders_per_batch;
  multipliers_.assign(instance.loads.vessel_count() * knapsack_.dimensions(),
                      kBatchValue / static_cast<Value>(2 * knapsack_.dimensions()));
  for (TypeIndex type = 0; type < types_.size(); ++type) {
    first_shapes_.push_back(static_cast<std::uint32_t>(shapes_.size()));
    add_shapes(type);
  }
  first_shapes_.push_back(static_cast<std::uint32_t>(shapes_.size()));
}

Size BatchPricer::size_of(Wide amount, std::size_t dimension) const {
  const auto [factor, shift] = scales_[dimension];
  return static_cast<Size>(std::min<Wide>(amount >> shift, 4 * kFullSize / factor) * factor);
}

void BatchPricer::add_shapes(TypeIndex index) {
  const PieceType& type = types_[index];
  for (std::size_t option = 0; option < type.options.size(); ++option) {
    const auto [least, most] = type.options[option];
    if (least > most) {
      continue;
    }
    const bool is_continuous = type.unit == 0 && least < most;
    const Quantity step = type.unit > 0 ? type.unit : most - least;
    const auto share = [&](Quantity amount) {
      return batches_for(Wide{amount} * kFullSize, type.full);
    };
    shapes_.push_back({{.least = least,
                        .step_amount = step,
                        .steps = static_cast<std::int32_t>(step > 0 ? (most - least) / step : 0),
                        .is_continuous = is_continuous,
                        .option = static_cast<std::uint8_t>(option),
                        .sizes = static_cast<std::uint32_t>(shape_sizes_.size())},
                       share(least),
                       share(step)});
    for (const bool is_base : {true, false}) {
      for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
        shape_sizes_.push_back(
            size_of(types_.least_share(index, dimension, is_base ? least : step), dimension));
      }
      if (knapsack_.dimensions() > dimensions_) {
        shape_sizes_.push_back(is_base ? kFullSize / types_.instance().orders_per_batch : 0);
      }
    }
  }
}

void BatchPricer::take(std::span<const TypeIndex> types, std::span<const std::uint16_t> novelty,
                       std::span<const double> duals, bool fixes_distance) {
  members_.clear();
  novelty_ = 0;
  for (std::size_t at = 0; at < types.size(); ++at) {
    const std::uint32_t bits = novelty.empty() ? 0 : novelty[at];
    novelty_ |= bits;
    if (left_[types[at]].orders > 0) {
      members_.push_back({types[at], bits, static_cast<std::uint32_t>(members_.size())});
    }
  }
  value_count_ = static_cast<std::uint32_t>(members_.size());
  if (grouping_ != nullptr) {
    const auto value = [&](const Member& member) {
      return grouping_->values[types_[member.type].sample];
    };
    std::ranges::sort(members_, {},
                      [&](const Member& member) { return std::pair(value(member), member.type); });
    value_count_ = 0;
    for (std::size_t at = 0; at < members_.size(); ++at) {
      value_count_ += at == 0 || value(members_[at]) != value(members_[at - 1]) ? 1 : 0;
      members_[at].value = value_count_ - 1;
    }
    steps_ += 16 * std::ssize(members_);
  }
  if (const LoadRules& loads = types_.instance().loads;
      !loads.distances.empty() && !types.empty()) {
    distances_.clear();
    for (const TypeIndex type : types) {
      distances_.push_back(loads.distances[types_[type].sample]);
    }
    if (fixes_distance) {
      distances_ = {std::ranges::max(distances_)};
    }
    std::ranges::sort(distances_);
    distances_.erase(std::ranges::unique(distances_).begin(), distances_.end());
    steps_ += std::ssize(types) + 10 * std::ssize(distances_);
  }
  steps_ += 20 + 2 * std::ssize(types);
  sort_out_cuts(duals, value_count_);
}

/// The dearest cuts get bits, with which the search counts each exactly once.
void BatchPricer::sort_out_cuts(std::span<const double> duals, std::size_t groups) {
  constexpr std::size_t kBits = 64;
  bit_cuts_.clear();
  constant_cuts_.clear();
  own_cuts_.clear();
  has_assumed_cuts_ = false;
  knapsack_.common_cuts = 0;
  if (rows_.cuts().empty()) {
    return;
  }
  parts_.resize(rows_.cuts().size());
  const auto dual = [&](std::uint32_t cut) { return duals[rows_.cut_row(cut)]; };
  for (const Member& member : members_) {
    for (const std::uint32_t cut : rows_.cuts_at(member.type)) {
      if (CutPart& part = parts_[cut]; dual(cut) > 0) {
        if (part.members == 0) {
          touched_.push_back(cut);
        }
        part.members += left_[member.type].orders;
        part.groups += std::exchange(part.last_group, member.value) != member.value
                           ? (grouping_ != nullptr ? 1 : left_[member.type].orders)
                           : 0;
      }
    }
    steps_ += 3 * std::ssize(rows_.cuts_at(member.type));
  }
  if (touched_.size() > kBits) {
    std::ranges::stable_sort(touched_, std::greater{}, dual);
  }
  std::uint32_t orders = 0;
  for (const Member& member : members_) {
    orders += left_[member.type].orders;
  }
  for (const std::uint32_t cut : touched_) {
    CutPart& part = parts_[cut];
    const bool is_common =
        part.groups > 1 && part.groups * usual_groups_ >= static_cast<double>(groups);
    part.is_constant = part.members == orders || (is_common && bit_cuts_.size() == kBits);
    if (part.is_constant) {
      constant_cuts_.push_back(cut);
      has_assumed_cuts_ = has_assumed_cuts_ || part.members < orders;
    } else if (part.members > 1 && bit_cuts_.size() < kBits) {
      part.bit = std::uint64_t{1} << bit_cuts_.size();
      knapsack_.common_cuts |= is_common ? part.bit : 0;
      bit_cuts_.push_back(cut);
    }
  }
  for (Member& member : members_) {
    member.first_cut = static_cast<std::uint32_t>(own_cuts_.size());
    for (const std::uint32_t cut : rows_.cuts_at(member.type)) {
      const CutPart& part = parts_[cut];
      member.cuts |= part.bit;
      if (part.members > 0 && part.bit == 0 && !part.is_constant) {
        own_cuts_.push_back(cut);
      }
    }
    member.end_cut = static_cast<std::uint32_t>(own_cuts_.size());
  }
  for (; !touched_.empty(); touched_.pop_back()) {
    parts_[touched_.back()] = {};
  }
}

bool BatchPricer::load_item(const Member& member, const Shape& shape, const RowValues& values) {
  Knapsack& sack = knapsack_;
  const std::size_t dimensions = sack.dimensions();
  const Size* sizes = &shape_sizes_[shape.item.sizes];
  const Quantity beyond = left_[member.type].amount - shape.item.least;
  if (beyond < 0) {
    return false;
  }
  // How many of the steps there is room for. It is rounded up, which can only raise a bound.
  const Quantity all_steps = shape.item.steps * shape.item.step_amount;
  double reach = beyond < all_steps
                     ? static_cast<double>(beyond) / static_cast<double>(shape.item.step_amount)
                     : shape.item.steps;
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    const Size room = sack.capacities[dimension] - sizes[dimension];
    if (room < 0) {
      return false;
    }
    if (const Size step = sizes[dimensions + dimension]; step * shape.item.steps > room) {
      reach = std::min(reach, static_cast<double>(room) / static_cast<double>(step));
    }
  }
  Knapsack::Item& item = sack.items.emplace_back(shape.item);
  item.origin = static_cast<std::uint32_t>(origins_.size());
  Origin& origin = origins_.emplace_back(Origin{&member, &shape, kFullSize});
  item.sizes = static_cast<std::uint32_t>(sack.sizes.size());
  sack.sizes.insert(sack.sizes.end(), sizes, sizes + 2 * dimensions);
  if (values.amount == 0) {
    item.steps = 0;
    item.is_continuous = false;
  } else if (!item.is_continuous) {
    item.steps = std::min(item.steps, static_cast<std::int32_t>(reach + 1e-9));
  } else if (reach < 1) {
    origin.reach = std::min(static_cast<Size>(reach * kFullSize) + 1, kFullSize);
    item.step_amount = charge_for(origin.reach, item.step_amount);
    for (Size& size : std::span(sack.sizes).last(dimensions)) {
      size = charge_for(origin.reach, size);
    }
  }
  if (item.steps == 0) {
    std::ranges::fill(std::span(sack.sizes).last(dimensions), 0);
  }
  set_value(item, values);
  return true;
}

void BatchPricer::load_member(const Member& member, const Request& request) {
  Knapsack& sack = knapsack_;
  const RowValues values = row_values(member, request);
  // A batch may be new only by an order that brings it no more than a cut that counts for all.
  const bool is_needed = pairs_.is_tied(member.type) || (member.novelty != 0 && has_assumed_cuts_);
  if (values.amount + values.count + values.large + values.cuts == 0 && member.cuts == 0 &&
      !is_needed) {
    return;
  }
  Knapsack::Candidate candidate{.type = member.type,
                                .first_item = static_cast<std::uint32_t>(sack.items.size()),
                                .group = member.value,
                                .cuts = member.cuts,
                                .novelty = member.novelty};
  Size smallest = kFullSize;
  for (std::uint32_t at = first_shapes_[member.type]; at < first_shapes_[member.type + 1]; ++at) {
    const Shape& shape = shapes_[at];
    if (load_item(member, shape, values)) {
      const auto base = std::span(shape_sizes_).subspan(shape.item.sizes, sack.dimensions());
      candidate.is_free =
          candidate.is_free || (!needs_entry() && values.most == 0 && std::ranges::max(base) == 0);
      smallest = std::min(smallest, base[0]);
    }
  }
  candidate.end_item = static_cast<std::uint32_t>(sack.items.size());
  Size copies = candidate.first_item < candidate.end_item ? left_[member.type].orders : 0;
  if (copies > 1) {
    copies = std::min<Size>({copies, types_.instance().orders_per_batch,
                             sack.capacities[0] / std::max<Size>(smallest, 1)});
  }
  for (Size copy = 0; copy < copies; ++copy) {
    if (grouping_ == nullptr) {
      candidate.group = static_cast<std::uint32_t>(sack.groups.size());
      sack.groups.emplace_back();
    }
    sack.groups[candidate.group].cuts |= member.cuts;
    sack.candidates.push_back(candidate);
  }
}

Value BatchPricer::load(const Request& request) {
  Knapsack& sack = knapsack_;
  const LoadRules& loads = types_.instance().loads;
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    const Size size = size_of(loads.capacity_in(dimension, request.fare.vessel), dimension);
    sack.capacities[dimension] = std::max<Size>(1, size + (scales_[dimension].second > 0 ? 1 : 0));
  }
  sack.constant = 0;
  for (const std::uint32_t cut : constant_cuts_) {
    sack.constant += value_of_cut(cut, request);
  }
  sack.cut_values.clear();
  for (const std::uint32_t cut : bit_cuts_) {
    sack.cut_values.push_back(value_of_cut(cut, request));
  }
  sack.sizes.clear();
  sack.items.clear();
  origins_.assign(1, {});
  sack.candidates.clear();
  sack.groups.assign(grouping_ != nullptr ? value_count_ : 0, {});
  const Value surcharge = load_tariff(request.fare);
  const Quantity min_load = sure_min_load(loads, request.fare.vessel);
  if (min_load > 0 && heaviest_batch(request.fare) < min_load) {
    sack.constant = 0;
    return 0;
  }
  for (const Member& member : members_) {
    if (serves(request.fare, member.type)) {
      load_member(member, request);
    }
  }
  charge_for_reach(request.fare);
  for (Knapsack::Group& group : sack.groups) {
    group.bonus = sack.value_of(group.cuts & ~sack.common_cuts) - sack.toll;
  }
  steps_ += 30 + 10 * std::ssize(sack.items) + 3 * std::ssize(sack.candidates) +
            4 * std::ssize(own_cuts_) + 4 * std::ssize(constant_cuts_) + 8 * std::ssize(bit_cuts_);
  // The first group is free.
  return surcharge - sack.toll;
}

/// An empty piece stays only if it earns something.
PricedBatch BatchPricer::batch_of(std::span<const Pick> picks, VesselIndex vessel) const {
  PricedBatch batch{.vessel = vessel};
  std::uint64_t met = 0;
  for (const bool takes_empty : {false, true}) {
    for (const Pick& pick : picks) {
      const Knapsack::Item& item = knapsack_.items[pick.item];
      const double beyond = pick.steps * static_cast<double>(item.step_amount);
      const Quantity amount =
          item.least + std::min<Quantity>(std::llround(beyond), item.steps * item.step_amount);
      const bool is_empty = amount == 0 && item.base <= 0;
      if (is_empty ? takes_empty && (pick.cuts & ~met) != 0 : !takes_empty) {
        batch.pieces.push_back({pick.type, item.option, amount, pick.share});
        met |= pick.cuts;
      }
    }
  }
  return batch;
}

/// Where orders take no places and have no smallest pieces, a share of a piece is a piece too.
bool BatchPricer::is_fluid_real() const {
  return !types_.lacks_places() && grouping_ == nullptr &&
         knapsack_.items.size() == knapsack_.candidates.size() + (knapsack_.has_rebate ? 1 : 0) &&
         std::ranges::all_of(knapsack_.candidates, [](const Knapsack::Candidate& candidate) {
           return candidate.is_free && candidate.reach == 0;
         });
}

PricedBatch BatchPricer::real_fluid_batch(VesselIndex vessel) {
  std::vector<Pick> picks = fluid_.mean(steps_);
  std::vector<std::uint8_t> is_picked(knapsack_.items.size());
  for (Pick& pick : picks) {
    pick.steps *= std::exchange(pick.share, 1);
    is_picked[pick.item] = 1;
  }
  for (const Knapsack::Candidate& candidate : knapsack_.candidates) {
    if (is_picked[candidate.first_item] == 0 && candidate.cuts != 0) {
      picks.push_back({candidate.type, candidate.first_item, 0, candidate.cuts});
    }
  }
  // Such a batch can meet every cut.
  usual_groups_ = types_.instance().size();
  return batch_of(picks, vessel);
}

BatchPricer::Answer BatchPricer::search(const Request& request, Value fluid_bound, Value surcharge,
                                        const Budget& budget) {
  const Value tolerance =
      std::max(request.tolerance, request.is_rough ? (fluid_bound - request.floor) / 4 : 0);
  // An earlier set may have lacked only the worthless orders that make a batch heavy enough.
  const bool may_need_filling = sure_min_load(types_.instance().loads, request.fare.vessel) > 0;
  const KnapsackSearch::Repair repair = [&](std::span<const Pick> picks, Value value) {
    (*request.repair)(batch_of(picks, request.fare.vessel), value - surcharge);
    revalue(picks, request);
  };
  Answer answer{search_.run(
      {request.floor, request.tolerance, tolerance, request.most_nodes,
       may_need_filling ? 0 : novelty_, needs_entry() ? &entry_ : nullptr, &budget,
       request.repair != nullptr ? &repair : nullptr, pairs_.empty() ? nullptr : &pairs_},
      fluid_bound, steps_)};
  if (!search_.best().empty()) {
    answer.batch = batch_of(search_.best(), request.fare.vessel);
    answer.value = search_.best_value();
    const std::size_t groups = std::min<std::size_t>(search_.best().size(), knapsack_.most_groups);
    usual_groups_ += (static_cast<double>(groups) - usual_groups_) / 16;
  }
  return answer;
}

BatchPricer::Answer BatchPricer::price(Request request, Budget& budget) {
  const Value surcharge = load(request);
  const std::size_t dimensions = knapsack_.dimensions();
  const VesselIndex vessel = request.fare.vessel;
  request.floor += surcharge;
  const Value enough = request.floor + request.tolerance;
  Answer answer{.bound = surcharge, .value = surcharge};
  if (!knapsack_.candidates.empty()) {
    // The last guess may be for far less room.
    Value& guess = multipliers_[vessel * dimensions];
    guess = std::min(guess, knapsack_.multiplier_for(std::numeric_limits<double>::max(), 0));
    answer.bound = fluid_.bound(std::span(multipliers_).subspan(vessel * dimensions, dimensions),
                                enough, request.tolerance / 2,
                                request.is_rough || request.most_nodes == kNoSearch, steps_);
  }
  if (answer.bound > enough && request.most_nodes != kNoSearch) {
    answer = is_fluid_real() ? Answer{answer.bound, real_fluid_batch(vessel), answer.bound}
             : request.most_nodes == 0
                 ? Answer{answer.bound, batch_of(fluid_.mean(steps_), vessel), answer.bound}
                 : search(request, answer.bound, surcharge, budget);
  }
  // Any order will do for a batch that earns only what all batches do.
  const Value bare = knapsack_.constant + surcharge - least_surcharge(request.fare);
  if (knapsack_.constant > 0 &&
      (answer.batch ? answer.batch->pieces.empty() : bare > std::min(answer.bound, enough))) {
    std::optional<PricedBatch> any = any_batch(request.fare);
    answer.bound = any ? std::max(answer.bound, bare) : answer.bound;
    answer.batch = bare > enough ? std::move(any) : std::nullopt;
    answer.value = bare;
  }
  answer.bound -= surcharge;
  answer.value = answer.batch ? answer.value - surcharge : 0;
  budget.spend(std::exchange(steps_, 0) / 3);
  return answer;
}

std::optional<PricedBatch> BatchPricer::any_batch(const Fare& fare) const {
  const VesselIndex vessel = fare.vessel;
  for (const Member& member : members_) {
    const OrderIndex order = types_[member.type].sample;
    for (std::uint32_t at = first_shapes_[member.type]; at < first_shapes_[member.type + 1]; ++at) {
      const Knapsack::Item& item = shapes_[at].item;
      if (serves(fare, member.type) &&
          std::max<Quantity>(item.least, 1) <= types_.instance().loads.hold_bound(vessel, order)) {
        return PricedBatch{{{member.type, item.option, item.least}}, vessel};
      }
    }
  }
  return std::nullopt;
}

}  // namespace lotpack

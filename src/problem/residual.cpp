#include "problem/residual.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "model/loading/solo.hpp"
#include "problem/costs/money.hpp"
#include "problem/groups/contraction.hpp"
#include "problem/loading/derived_loads.hpp"
#include "problem/loading/vessel_pools.hpp"
#include "problem/problem_data.hpp"
#include "util/arithmetic.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Works out what must be planned of each order, and how it may be cut.
class OpenWork {
 public:
  explicit OpenWork(ProblemData& data)
      : data_(data),
        residual_(data.residual),
        loads_(residual_.loads),
        unit_(data.residual_unit()),
        has_spares_(data.loads.has_tolerance() &&
                    (data.min_piece > unit_ || data.loads.has_min_load())) {
    const OrderIndex count = residual_.size();
    residual_.smallest_pieces.resize(count);
    loads_.spares.resize(has_spares_ ? count : 0);
    if (data.loads.has_tolerance()) {
      data.open_quantities = residual_.quantities;
      data.open_smallest_pieces.resize(count);
    }
    if (data.loads.most_pieces > 0) {
      data.loads.allowed_pieces.resize(count);
      loads_.most_pieces.resize(count);
      for (const Batch batch : data.locked) {
        for (const Piece& piece : batch.pieces) {
          loads_.most_pieces[piece.order] -= batch.repeat;
        }
      }
    }
  }

  void derive() {
    for (const OrderIndex order : data_.by_id) {
      derive(order);
    }
    if (!oversized_.empty()) {
      throw InfeasibleError(why_oversized());
    }
    if (std::ranges::all_of(residual_.smallest_pieces, [](Quantity size) { return size <= 1; })) {
      residual_.smallest_pieces = {};
    }
  }

 private:
  static Quantity round_up(Quantity amount, Quantity step) {
    return batches_for(amount, step) * step;
  }
  [[nodiscard]] bool is_whole(OrderIndex order) const {
    return !data_.whole.empty() && data_.whole[order];
  }
  [[nodiscard]] std::string text(Quantity amount) const {
    return Rational(Wide{amount} * unit_, data_.scale).to_string();
  }

  [[nodiscard]] bool is_divisible() const { return loads_.divisible && !loads_.limits.empty(); }

  /// The fewest batches for that amount of the order, or kNoCount if no vessel takes any. `hold` is
  /// rounded down, so it only bounds the count where a plan may cut between units.
  [[nodiscard]] BatchCount batches_alone(OrderIndex order, Quantity amount, Quantity hold) const {
    BatchCount fewest = amount == 0 ? 0 : hold > 0 ? batches_for(amount, hold) : kNoCount;
    if (!is_divisible() || fewest <= batches_for(amount, hold + 2)) {
      return fewest;
    }
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      BatchCount low = batches_for(amount, loads_.vessels[vessel].capacity);
      BatchCount high = std::min(fewest, kQuantityLimit);
      const BatchCount none = high;
      while (low < high && loads_.takes(vessel, order)) {
        const BatchCount middle = low + (high - low) / 2;
        if (limits_hold(vessel, order, amount, middle)) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      fewest = high < none ? high : fewest;
    }
    return fewest;
  }

  /// Whether so many batches of the vessel have room for the amount under every limit, exactly.
  [[nodiscard]] bool limits_hold(VesselIndex vessel, OrderIndex order, Quantity amount,
                                 BatchCount batches) const {
    for (std::size_t limit = 0; limit < loads_.limits.size(); ++limit) {
      const Share share = share_of_limit(data_, limit, order, Rational(amount, data_.scale));
      const std::optional<Rational> room =
          exact_product(data_.loads.containers[vessel].limits[limit], batches);
      if (room && sum_exceeds(std::span(&share, 1), *room)) {
        return false;
      }
    }
    return true;
  }

  /// A plan may exist, but none in the problem's unit. Leaving the order out keeps bounds true, so
  /// that a plan from elsewhere can still be checked.
  void note_too_fine(OrderIndex order, Quantity smallest) {
    if (data_.why_no_solve.empty()) {
      data_.why_no_solve = fmt::format(
          "order {} keeps its limits{} only in pieces that have more digits than lotpack can hold "
          "beside the other amounts; round its cells under --limit up a little, or give --step",
          quote_text(data_.ids[order]),
          data_.loads.most_pieces > 0 ? " and --most-pieces"
          : smallest > 1              ? " and --min-piece"
                                      : "");
    }
    residual_.quantities[order] = 0;
  }

  void derive(OrderIndex order) {
    const Quantity left = residual_.quantities[order];
    const Quantity full = data_.quantities[order] / unit_;
    const Quantity step = loads_.step(order);
    const Quantity least_piece =
        round_up(std::max<Quantity>(1, batches_for(data_.min_piece, unit_)), step);
    Quantity smallest =
        left == full && (is_whole(order) || left < least_piece) ? left : least_piece;
    const Quantity hold = largest_hold(residual_, order);
    Quantity least = full;
    Quantity wanted = left;
    if (data_.loads.has_tolerance()) {
      data_.open_smallest_pieces[order] = std::max<Quantity>(1, smallest);
      least = round_up(batches_for(data_.loads.least[order], unit_), step);
      wanted = std::max<Quantity>(0, least - (full - left));
    }
    const bool is_restricted = smallest > 1 || !is_divisible();
    const BatchCount batches = batches_alone(order, wanted, hold);
    const bool is_filler =
        wanted == 0 && left > 0 && data_.loads.has_min_load() && !data_.groups.binds(order);
    const bool may_stay = is_filler || (wanted > 0 && may_stay_unplanned(data_, order));
    const bool can_be_made = batches != kNoCount &&
                             (!is_restricted || Wide{batches} * smallest <= left) &&
                             (hold >= smallest || batches_alone(order, smallest, hold) <= 1);
    const BatchCount pieces = allow_pieces(order, least, hold);
    if (may_stay && (is_filler || !can_be_made || pieces < batches)) {
      return keep_in_part(order, is_filler ? left : wanted, smallest, pieces);
    }
    if (wanted > 0 && !can_be_made) {
      return refuse(order, left, hold);
    }
    if (wanted > 0 && hold < smallest) {
      return note_too_fine(order, smallest);
    }
    // More than `batches` only where the unit is too coarse for the best cuts.
    const BatchCount in_units = wanted > 0 ? batches_for(wanted, hold) : 0;
    if (Wide{in_units} * smallest > left) {
      return note_too_fine(order, smallest);
    }
    wanted = std::max(wanted, batches * smallest);
    Quantity spare = has_spares_ && wanted > 0 ? left - wanted : 0;
    if (pieces < batches) {
      refuse_pieces(order);
    }
    if (pieces < in_units) {
      return note_too_fine(order, smallest);
    }
    if (pieces == 1) {
      smallest = may_stay ? smallest : wanted;
      spare = data_.loads.has_min_load() ? spare : 0;
    }
    residual_.quantities[order] = wanted;
    residual_.smallest_pieces[order] = std::min(smallest, wanted);
    if (has_spares_) {
      loads_.spares[order] = spare;
    }
  }

  /// For an order that may be left, and of which no plan need make all that is `wanted`.
  void keep_in_part(OrderIndex order, Quantity wanted, Quantity smallest, BatchCount pieces) {
    const Quantity left = residual_.quantities[order];
    if (pieces < 0) {
      refuse_pieces(order);
    }
    if (pieces == 0 || left < smallest) {
      data_.leaving_offsets.stranded.push_back(order);
      residual_.quantities[order] = 0;
      return;
    }
    residual_.quantities[order] = std::max(wanted, smallest);
    residual_.smallest_pieces[order] = smallest;
    if (has_spares_) {
      loads_.spares[order] = left - residual_.quantities[order];
    }
  }

  /// How many pieces the order may have beside its locked ones.
  BatchCount allow_pieces(OrderIndex order, Quantity least, Quantity hold) {
    if (data_.loads.most_pieces == 0) {
      return kNoCount;
    }
    // A problem that has lost a rule keeps what it allowed, so that its plans stay valid.
    const BatchCount alone = batches_alone(order, least, hold);
    BatchCount& allowed = data_.loads.allowed_pieces[order];
    allowed = std::max({data_.loads.most_pieces, alone == kNoCount ? 0 : alone, allowed});
    return loads_.most_pieces[order] += allowed;
  }

  [[noreturn]] void refuse_pieces(OrderIndex order) const {
    throw InfeasibleError(fmt::format(
        "with its locked batches order {} needs more than the {} that it may lie in; change the "
        "locks, or raise --most-pieces",
        quote_text(data_.ids[order]), data_.loads.allowed_pieces[order]));
  }

  /// The most that a batch takes of an order, and why.
  [[nodiscard]] std::string capacity_text(Quantity hold) const {
    if (hold < residual_.capacity) {
      return fmt::format("{:.9g} (the most of it that a batch holds)",
                         Rational(Wide{hold} * unit_, data_.scale).to_double());
    }
    return text(hold) + (hold * unit_ < data_.capacity ? " (the capacity in whole steps)" : "");
  }

  void refuse(OrderIndex order, Quantity left, Quantity hold) {
    const std::string name = "order " + quote_text(data_.ids[order]);
    bool is_taken = false;
    for (VesselIndex vessel = 0; vessel < data_.loads.containers.size(); ++vessel) {
      is_taken = is_taken || data_.loads.takes(vessel, order);
    }
    if (!is_taken) {
      const bool only_by_values =
          std::ssize(vessel_rules_in_words(data_)) == std::ssize(data_.loads.vessel_for_columns);
      throw InfeasibleError(fmt::format(
          "no vessel is for {}; {}. {} plans the other orders", name,
          only_by_values ? "add one for its value, or one with an empty cell, which takes any"
                         : fmt::format("add one, or change its cells under these rules: {}",
                                       fmt::join(vessel_rules_in_words(data_), "; ")),
          data_.costs.leave_column ? "A price for leaving it" : "--leave-rest"));
    }
    if (hold == 0) {
      throw InfeasibleError(
          fmt::format("no batch can take {} of {}; raise the capacity or its limits",
                      loads_.steps.empty() ? "any" : "one unit", name));
    }
    if (is_whole(order)) {
      return oversized_.push_back(order);
    }
    const std::string least = Rational(data_.min_piece, data_.scale).to_string();
    if (left * unit_ < data_.quantities[order]) {
      throw InfeasibleError(fmt::format(
          "the locked batches leave {} of {}, which cannot be made in pieces from {} to {}; change "
          "the locks, or lower the minimum piece",
          text(left), name, least, capacity_text(hold)));
    }
    throw InfeasibleError(
        fmt::format("{} of {} cannot be cut into pieces from {} to {}; lower the minimum piece",
                    name, text(left), least, capacity_text(hold)));
  }

  [[nodiscard]] std::string why_oversized() const {
    constexpr std::size_t kMostNamed = 5;
    const OrderIndex first = oversized_.front();
    std::vector<std::string> names;
    for (std::size_t at = 0; at < std::min(kMostNamed, oversized_.size()); ++at) {
      names.push_back(quote_text(data_.ids[oversized_[at]]));
    }
    return fmt::format(
        "order {} is kept whole, but its quantity {} is above the capacity {}; let it be cut, or "
        "raise the capacity. {}--most-pieces 1 cuts only the orders that do not fit",
        names.front(), text(residual_.quantities[first]),
        capacity_text(largest_hold(residual_, first)),
        oversized_.size() == 1 ? ""
                               : fmt::format("{} whole orders are too large: {}{}. ",
                                             oversized_.size(), fmt::join(names, ", "),
                                             oversized_.size() > kMostNamed ? " and more" : ""));
  }

  ProblemData& data_;
  Instance& residual_;
  LoadRules& loads_;
  Quantity unit_;
  bool has_spares_;
  std::vector<OrderIndex> oversized_;
};

bool has_load_rules(const ProblemData& data) {
  const StatedLoads& loads = data.loads;
  return data.has_costs() || data.costs.leaves_orders() || loads.has_min_load() ||
         data.groups.column || !loads.limits.empty() || loads.units_column ||
         loads.most_pieces > 0 || (loads.has_tolerance() && data.min_piece > 0) ||
         !data.residual.loads.distinct.empty();
}

/// Costs are added in 64 bits, with room for vessels that stand in for missing ones.
void refuse_uncountable_cost(const Instance& residual) {
  long double total = 0;
  long double volume = 0;
  for (const Quantity quantity : residual.quantities) {
    volume += static_cast<long double>(quantity);
  }
  for (VesselIndex vessel = 0; vessel < residual.loads.vessel_count(); ++vessel) {
    // No batch holds less than one unit, which settles it for a long rate sheet at once.
    if (volume * static_cast<long double>(residual.cost_of(vessel) + 1) *
            residual.loads.vessel_count() <
        0x1p56L) {
      continue;
    }
    for (OrderIndex order = 0; order < residual.size(); ++order) {
      if (const Quantity hold = residual.loads.hold(vessel, order); hold > 0) {
        total += static_cast<long double>(batches_for(residual.quantities[order], hold)) *
                 static_cast<long double>(residual.cost_of(vessel) + 1);
      }
    }
  }
  if (total >= static_cast<long double>(kQuantityLimit >> 3U)) {
    throw InputError(
        "the orders need too many batches for their cost to be counted; check that the capacities "
        "and the quantities are in the same unit, or give costs with fewer digits");
  }
}

void refuse_uncountable(const ProblemData& data) {
  Wide total = 0;
  for (const Quantity quantity : data.residual.quantities) {
    total += quantity;
  }
  if (total / data.residual.capacity + data.residual.size() + data.locked.batch_count() >=
      kQuantityLimit) {
    throw InputError(fmt::format(
        "at a capacity of {} the orders need more batches than the limit of 2^62; check that the "
        "capacity and the quantities are in the same unit",
        Rational(data.capacity, data.scale).to_string()));
  }
}

}  // namespace

void derive_residual(ProblemData& data) {
  Instance& residual = data.residual;
  residual.capacity = data.capacity / data.residual_unit();
  residual.loads.vessels = {{residual.capacity}};
  residual.quantities = data.quantities;
  data.why_no_solve.clear();
  data.leaving_offsets = {};
  for (const Batch batch : data.locked) {
    for (const Piece& piece : batch.pieces) {
      residual.quantities[piece.order] -= piece.quantity * batch.repeat;
    }
  }
  if (data.step > 1) {
    for (Quantity& quantity : residual.quantities) {
      quantity /= data.step;
    }
  }
  if (has_load_rules(data)) {
    derive_loads(data);
  }
  if (data.min_piece > 0 || !data.whole.empty() || data.loads.has_tolerance() ||
      has_load_rules(data)) {
    OpenWork(data).derive();
  }
  refuse_uncountable(data);
  if (has_load_rules(data)) {
    derive_costs(data);
    refuse_uncountable_cost(residual);
  }
  derive_aims(data);
  derive_contracted(data);
}

const Instance& residual_instance(const Problem& problem) {
  const ProblemData& data = problem.data();
  return data.contracted ? *data.contracted : data.residual;
}

std::string vessel_in_words(const Problem& problem, VesselIndex vessel) {
  const ProblemData& data = problem.data();
  if (data.loads.vessels.empty()) {
    return "the batches that --most-batches allows";
  }
  const VesselIndex first = first_of_pools(data)[vessel];
  return quote_text(data.loads.vessels[first].name) +
         (std::ranges::count(data.first_alike, first) > 1 ? " and those like it" : "");
}

std::span<const OrderIndex> orders_by_id(const Problem& problem) { return problem.data().by_id; }

Rational cost_value(const Problem& problem, Wide cost) {
  return money_product({cost, 1}, problem.data().loads.cost_unit, Side::below);
}

}  // namespace lotpack

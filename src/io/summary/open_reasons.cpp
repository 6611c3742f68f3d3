// Why a plan leaves an order. Each reason is a fact about the problem and the plan in hand, which a
// planner can verify. None rests on the plan being optimal.
#include <algorithm>
#include <array>

#include "lotpack/summary.hpp"
#include "problem/check/bill.hpp"
#include "problem/problem_data.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

struct ReasonNames {
  std::string_view name;
  std::string_view words;
};

/// In the sequence of OpenReason.
constexpr std::array<ReasonNames, 7> kReasonNames{{
    {"tolerance", "it is within its tolerance"},
    {"no_vessel", "no vessel takes it"},
    {"no_piece", "the rest can be no further piece"},
    {"vessels_ran_out", "the vessels ran out"},
    {"not_worth_it", "it costs more than it is worth"},
    {"too_light", "its load stayed too light"},
    {"not_planned", "the plan does not hold it, though a vessel is free"},
}};

class ReasonFinder {
 public:
  ReasonFinder(const Problem& problem, const Plan& plan, std::span<const Piece> open)
      : problem_(problem),
        data_(problem.data()),
        pieces_(problem.order_count()),
        open_(problem.order_count()) {
    std::vector<BatchCount> used(data_.loads.containers.size());
    for (const Batch batch : plan) {
      used[batch.vessel] += batch.repeat;
      for (const Piece& piece : batch.pieces) {
        pieces_[piece.order] += batch.repeat;
      }
    }
    for (VesselIndex vessel = 0; vessel < used.size(); ++vessel) {
      is_free_.push_back(used[vessel] + data_.made.uses_of(vessel) <
                         data_.loads.count_of(vessel).value_or(kNoCount));
    }
    for (const Piece& piece : open) {
      open_[piece.order] = piece.quantity;
    }
  }

  [[nodiscard]] OpenReason reason_for(OrderIndex order) const {
    if (lacking(order) <= 0) {
      return OpenReason::tolerance;
    }
    const Quantity smallest = smallest_piece(order);
    if (open_[order] < smallest ||
        (data_.loads.most_pieces > 0 && pieces_[order] >= data_.loads.allowed_pieces[order])) {
      return OpenReason::no_piece;
    }
    // The reason is that of the vessel that comes nearest to making a batch of it.
    constexpr std::array kNearer{OpenReason::no_vessel, OpenReason::vessels_ran_out,
                                 OpenReason::too_light, OpenReason::not_worth_it,
                                 OpenReason::not_planned};
    std::ptrdiff_t nearest = 0;
    for (VesselIndex vessel = 0; vessel < is_free_.size(); ++vessel) {
      nearest = std::max(nearest, std::ranges::find(kNearer, reason_in(vessel, order, smallest)) -
                                      kNearer.begin());
    }
    return kNearer.at(static_cast<std::size_t>(nearest));
  }

 private:
  [[nodiscard]] Quantity lacking(OrderIndex order) const {
    return problem_.least(order) - (problem_.quantity(order) - open_[order]);
  }

  [[nodiscard]] Quantity grid(OrderIndex order) const {
    return problem_.has_units() ? problem_.unit_size(order) : data_.residual_unit();
  }

  [[nodiscard]] Quantity smallest_piece(OrderIndex order) const {
    const Quantity all = problem_.quantity(order);
    const Quantity least = std::max<Quantity>(1, data_.min_piece);
    return problem_.is_whole(order) ? all
                                    : std::min(all, batches_for(least, grid(order)) * grid(order));
  }

  /// The fullest batch of the order, or of its group, that the vessel holds. Empty if there is
  /// none.
  [[nodiscard]] std::vector<Piece> own_batch(VesselIndex vessel, OrderIndex order,
                                             Quantity smallest) const {
    if (!data_.groups.binds(order)) {
      const Quantity amount =
          std::min(open_[order], data_.residual.loads.hold(vessel, order) * data_.residual_unit());
      return amount < smallest ? std::vector<Piece>() : std::vector<Piece>{{order, amount}};
    }
    std::vector<Piece> pieces;
    std::vector<SizedOrder> sized;
    for (const OrderIndex member : data_.groups.bound[data_.groups.of(order)]) {
      pieces.push_back(least_uncut_piece(data_, member));
      sized.push_back({member, problem_.value(pieces.back().quantity)});
    }
    const bool fits = Batch{pieces}.load() <= data_.loads.containers[vessel].capacity &&
                      load_faults(data_, vessel, sized).empty();
    return fits ? pieces : std::vector<Piece>();
  }

  [[nodiscard]] OpenReason reason_in(VesselIndex vessel, OrderIndex order,
                                     Quantity smallest) const {
    const std::vector<Piece> pieces = data_.loads.takes(vessel, order)
                                          ? own_batch(vessel, order, smallest)
                                          : std::vector<Piece>();
    const Batch batch{pieces, 1, 0, vessel};
    if (pieces.empty() || !is_free_[vessel]) {
      return pieces.empty() ? OpenReason::no_vessel : OpenReason::vessels_ran_out;
    }
    if (batch.load() < problem_.min_load_of(batch)) {
      return OpenReason::too_light;
    }
    if (!data_.costs.leave_column) {
      return OpenReason::not_planned;
    }
    if (pieces.size() == 1 && data_.loads.fixed_cost_of(vessel) >= leave_price_of(data_, order)) {
      return OpenReason::not_worth_it;
    }
    Bill saved(data_);
    for (const auto& [member, amount] : pieces) {
      saved.add_order(member,
                      problem_.value(problem_.least(member) - std::min(amount, lacking(member))));
    }
    return problem_.cost_of(batch) >= saved.total() ? OpenReason::not_worth_it
                                                    : OpenReason::not_planned;
  }

  const Problem& problem_;
  const ProblemData& data_;
  std::vector<BatchCount> pieces_;
  std::vector<Quantity> open_;
  std::vector<bool> is_free_;
};

}  // namespace

std::string_view to_string(OpenReason reason) {
  return kReasonNames.at(static_cast<std::size_t>(reason)).name;
}

std::string_view describe(OpenReason reason) {
  return kReasonNames.at(static_cast<std::size_t>(reason)).words;
}

std::vector<OpenReason> open_reasons(const Problem& problem, const Plan& plan,
                                     std::span<const Piece> open) {
  const ReasonFinder finder(problem, plan, open);
  std::vector<OpenReason> reasons(open.size());
  std::ranges::transform(open, reasons.begin(),
                         [&](const Piece& piece) { return finder.reason_for(piece.order); });
  return reasons;
}

}  // namespace lotpack

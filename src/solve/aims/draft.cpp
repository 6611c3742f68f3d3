#include "solve/aims/draft.hpp"

#include "model/loading/solo.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

Draft::Draft(Component& home, bool spares_old) : home_(&home) {
  const std::vector<BatchCount> kept = home.old.kept_in(home.plan);
  Plan changed;
  std::vector<std::uint32_t> entries;
  for (std::size_t entry = 0; entry < kept.size(); ++entry) {
    Batch batch = home.plan[entry];
    const BatchCount old = spares_old ? kept[entry] : 0;
    untouched_.add_batch({batch.pieces, old, 0, batch.vessel});
    if (batch.repeat -= old; batch.repeat > 0) {
      entries.push_back(static_cast<std::uint32_t>(changed.entry_count()));
      changed.add_batch(batch);
    }
  }
  const Ledger ledger(home.instance, home.plan);
  part_ = part_of(home.instance, changed, ledger, entries);
  deal_idle_vessels(ledger, 0, 1, part_);
  forbid_leaving(part_);
  Instance& own = part_.instance;
  for (const PreferredValues& column : own.aims.together) {
    own.loads.distinct.push_back({column.values, kUnlimited, column.further, 0, true});
  }
  for (OrderIndex order = 0; order < own.size(); ++order) {
    fewest_pieces_ +=
        batches_for(own.quantities[order], std::max<Quantity>(1, largest_hold(own, order)));
  }
  pieces_bound_ = fewest_pieces_ + (untouched_.entry_count() == 0 ? home.needed_cuts : 0);
}

bool Draft::lacks(Aim aim) const {
  const Instance& own = instance();
  const auto has_sliver = [&](const Batch& batch) {
    return std::ranges::any_of(batch.pieces, [&](const Piece& piece) {
      return piece.quantity < own.quantities[piece.order] &&
             BatchState::sliver_weight(own, piece.quantity) > 0;
    });
  };
  switch (aim) {
    case Aim::surplus:
      return !own.aims.fills.empty() && merit_of(own, plan()).surplus >= SecondAims::kLeastSurplus;
    case Aim::mixes:
      return !own.aims.together.empty() && plan().batch_count() > 1;
    case Aim::pieces:
      // Other vessels may need fewer batches at the same cost.
      return plan().piece_count() > pieces_bound_ ||
             ((own.loads.vessel_count() > 1 || !own.loads.has_flat_costs()) && !home_->is_lone &&
              plan().batch_count() > std::max<BatchCount>(1, home_->cheap_batch_bound));
    case Aim::evenness:
      return own.aims.even && plan().batch_count() > 1;
    default:
      return !own.aims.even && std::ranges::any_of(plan(), has_sliver);
  }
}

bool Draft::offer(const Plan& other) {
  Merit change;
  const auto count = [&](int sign) {
    for (const Batch batch : plan()) {
      change.add(instance(), batch, sign * batch.repeat);
    }
  };
  count(-1);
  part_.plan = best_of_both(instance(), plan(), other);
  count(1);
  return change.sign() < 0;
}

void Draft::write_back() const {
  home_->plan = untouched_;
  add_renumbered(home_->plan, plan(), part_.orders);
}

}  // namespace lotpack

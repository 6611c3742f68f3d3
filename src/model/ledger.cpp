#include "model/ledger.hpp"

#include "model/loading/solo.hpp"
#include "model/objective.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {

Ledger::Ledger(const Instance& instance, const Plan& plan, Outlook outlook)
    : instance_(&instance),
      outlook_(outlook),
      left_(instance.quantities),
      pieces_left_(instance.loads.most_pieces),
      stock_(vessel_stock(instance.loads)),
      quotas_left_(instance.loads.leaving.quotas) {
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (instance.loads.leaving.allows(order)) {
      book_leaving(order, 0, left_[order]);
    } else {
      shortfalls_ += left_[order] > 0 ? 1 : 0;
    }
  }
  for (const Batch batch : plan) {
    book(batch);
  }
}

void Ledger::book_leaving(OrderIndex order, Quantity before, Quantity after) {
  before = std::max<Quantity>(before, 0);
  after = std::max<Quantity>(after, 0);
  prices_ += leaving_cost(*instance_, {order, after}) - leaving_cost(*instance_, {order, before});
  for (const auto& [quota, rate] : instance_->loads.leaving.shares_of(order)) {
    shortfalls_ -= quotas_left_[quota] < 0 ? 1 : 0;
    quotas_left_[quota] -= rate.share_of(after) - rate.share_of(before);
    shortfalls_ += quotas_left_[quota] < 0 ? 1 : 0;
  }
}

Cost Ledger::cost_with_shortfalls() const {
  Wide cost = batch_costs_;
  for (OrderIndex order = 0; order < left_.size(); ++order) {
    cost += leaving_cost(*instance_, {order, left_[order]});
  }
  for (const Quantity left : quotas_left_) {
    cost += shortfall_cost(*instance_, -left);
  }
  return static_cast<Cost>(std::min<Wide>(cost, kQuantityLimit));
}

std::vector<OrderIndex> Ledger::unfinished_orders() const {
  const Leaving& leaving = instance_->loads.leaving;
  std::vector<OrderIndex> orders =
      all_orders(is_complete() && !leaving.is_used() ? 0 : instance_->size());
  std::erase_if(orders, [&](OrderIndex order) {
    return left_[order] <= 0 ||
           (leaving.allows(order) &&
            (pieces_left(order) <= 0 || left_[order] < instance_->smallest_piece(order)));
  });
  return orders;
}

void Ledger::book(const Batch& batch) {
  for (const Piece& piece : batch.pieces) {
    book_pieces(piece.order, piece.quantity * batch.repeat, batch.repeat);
  }
  book_batches(batch.vessel, batch.repeat, batch.repeat * batch_cost(*instance_, batch));
}

Quantity Ledger::sure_hold(OrderIndex order) const {
  const LoadRules& loads = instance_->loads;
  Quantity largest = 0;
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    if (!loads.vessels[vessel].is_counted() && loads.vessels[vessel].capacity > largest) {
      largest = std::max(largest, loads.hold(vessel, order));
    }
  }
  return largest;
}

bool Ledger::is_sure(OrderIndex order) const {
  return !instance_->loads.may_run_short() ||
         can_make({order, left_[order]}, sure_hold(order), pieces_left(order));
}

Quantity Ledger::hold(OrderIndex order) const {
  holds_.resize(left_.size());
  if (holds_[order] == 0) {
    holds_[order] = outlook_ == Outlook::sure_vessels && is_sure(order)
                        ? sure_hold(order)
                        : largest_hold(*instance_, order);
  }
  return std::max<Quantity>(1, holds_[order]);
}

bool Ledger::can_make(const Piece& rest, Quantity hold, BatchCount pieces) const {
  const Quantity smallest = instance_->smallest_piece(rest.order);
  if (hold < smallest) {
    return false;
  }
  const BatchCount needed = batches_for(rest.quantity, hold);
  return needed <= pieces &&
         needed * smallest <= rest.quantity + instance_->loads.spare(rest.order);
}

bool Ledger::can_finish(OrderIndex order, Quantity amount, BatchCount pieces) const {
  const Quantity rest = left_[order] - amount;
  if (rest <= 0) {
    return pieces <= pieces_left(order) && (amount == 0 || -rest <= instance_->loads.spare(order));
  }
  if (instance_->loads.leaving.allows(order)) {
    return pieces <= pieces_left(order);
  }
  return !is_restricted(order) || can_make({order, rest}, hold(order), pieces_left(order) - pieces);
}

Quantity Ledger::least_piece(OrderIndex order) const {
  const Quantity smallest = instance_->smallest_piece(order);
  if (pieces_left(order) > left_[order] || instance_->loads.leaving.allows(order)) {
    return smallest;
  }
  const Wide later = Wide{pieces_left(order) - 1} * hold(order);
  return static_cast<Quantity>(std::max<Wide>(smallest, left_[order] - later));
}

Quantity Ledger::exact_share(OrderIndex order, Quantity room, bool is_member) const {
  const Quantity left = left_[order];
  const Quantity smallest = instance_->smallest_piece(order);
  const Quantity least = is_member ? 1 : smallest;
  Quantity amount = std::max(left, least);
  const bool may_stay = instance_->loads.leaving.allows(order);
  if (left <= 0 || room < least || (may_stay && left + instance_->loads.spare(order) < least)) {
    return 0;
  }
  if (amount > room) {
    const Quantity step = instance_->loads.step(order);
    amount = step > 1 ? room - room % step : room;
    if (smallest > step) {
      // The rest keeps enough for a legal piece in each of its batches.
      const Quantity kept = batches_for(left - amount, hold(order)) * smallest;
      const Quantity most = std::min(amount, left + instance_->loads.spare(order) - kept);
      amount = may_stay && (is_member || most < least) ? amount : most - most % step;
    }
  }
  return amount >= least && can_finish(order, amount, is_member ? 0 : 1) ? amount : 0;
}

Quantity Ledger::share(OrderIndex order, Quantity room, bool is_member) const {
  const Quantity exact = exact_share(order, room, is_member);
  const Quantity grid = instance_->loads.cut_size(order);
  if (grid == 1 || exact == 0 || exact >= left_[order]) {
    return exact;
  }
  const Quantity round = exact - exact % grid;
  const bool will_do = round >= (is_member ? 1 : instance_->smallest_piece(order)) &&
                       can_finish(order, round, is_member ? 0 : 1);
  return will_do || round == 0 ? round : exact;
}

BatchCount Ledger::most_repeats(const Batch& batch) const {
  BatchCount count = batch.pieces.empty() ? 0 : std::min(batch.repeat, stock_[batch.vessel]);
  for (const auto [order, amount] : batch.pieces) {
    const bool is_legal = amount >= std::max<Quantity>(1, instance_->smallest_piece(order));
    const Quantity most = left_[order] + instance_->loads.spare(order);
    count = is_legal ? std::min(count, most / amount) : 0;
  }
  const auto can_finish_all = [&](BatchCount repeat) {
    return std::ranges::all_of(batch.pieces, [&](const Piece& piece) {
      return can_finish(piece.order, piece.quantity * repeat, repeat);
    });
  };
  if (count <= 0 || can_finish_all(count)) {
    return std::max<BatchCount>(0, count);
  }
  BatchCount good = 0;
  for (BatchCount bad = count; bad - good > 1;) {
    const BatchCount middle = good + (bad - good) / 2;
    (can_finish_all(middle) ? good : bad) = middle;
  }
  return good;
}

Instance Ledger::rest(std::span<const OrderIndex> orders) const {
  Instance rest = instance_->subset(orders);
  for (OrderIndex place = 0; place < rest.size(); ++place) {
    const OrderIndex order = orders[place];
    // Only under a tolerance can less be left than legal pieces make.
    const Quantity least = is_restricted(order) && !rest.loads.leaving.allows(place)
                               ? batches_for(left_[order], hold(order)) * rest.smallest_piece(place)
                               : 0;
    rest.quantities[place] = std::max(left_[order], least);
  }
  Leaving& leaving = rest.loads.leaving;
  leaving.quotas = quotas_left_;
  for (OrderIndex place = 0; place < leaving.shares.size(); ++place) {
    for (const auto& [quota, rate] : leaving.shares[place]) {
      leaving.quotas[quota] += rate.share_of(rest.quantities[place]);
    }
  }
  std::ranges::for_each(leaving.quotas,
                        [](Quantity& quota) { quota = std::max<Quantity>(quota, 0); });
  for (VesselIndex vessel = 0; vessel < stock_.size(); ++vessel) {
    rest.loads.vessels[vessel].count = stock_[vessel];
  }
  rest.loads.most_pieces = pieces_left_.empty() ? pieces_left_ : gather(pieces_left_, orders);
  rest.loads.spares.clear();
  return rest;
}

bool Ledger::agrees_with(const Ledger& other) const {
  return left_ == other.left_ && pieces_left_ == other.pieces_left_ && stock_ == other.stock_ &&
         batches_ == other.batches_ && batch_costs_ == other.batch_costs_ &&
         prices_ == other.prices_ && quotas_left_ == other.quotas_left_ &&
         shortfalls_ == other.shortfalls_;
}

}  // namespace lotpack

#include "colgen/batches/fixed_batches.hpp"

#include "model/loading/solo.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// How many pieces of the type there are from `first` on. Those of one type lie together.
BatchCount pieces_of_type(std::span<const PricedPiece> pieces, std::size_t first) {
  std::size_t end = first;
  while (end < pieces.size() && pieces[end].type == pieces[first].type) {
    ++end;
  }
  return static_cast<BatchCount>(end - first);
}

}  // namespace

FixedBatches::FixedBatches(const PieceTypes& types) : types_(types), instance_(types.instance()) {
  for (TypeIndex type = 0; type < types.size(); ++type) {
    const OrderIndex order = types[type].sample;
    left_.push_back({types[type].orders,
                     types[type].orders > 1 ? types[type].full : instance_.quantities[order]});
    pieces_left_.push_back(instance_.loads.most_pieces_of(order));
  }
  made_.resize(instance_.loads.vessel_count());
}

BatchCount FixedBatches::most_copies(const PricedBatch& batch) const {
  BatchCount copies = instance_.loads.vessels[batch.vessel].count - made_[batch.vessel];
  for (std::size_t at = 0; at < batch.pieces.size() && copies > 0; ++at) {
    const PricedPiece& piece = batch.pieces[at];
    const auto [orders, amount] = left_[piece.type];
    if (types_[piece.type].is_whole()) {
      copies = std::min(copies, orders / pieces_of_type(batch.pieces, at));
    } else if (orders == 0) {
      copies = 0;
    } else if (piece.amount > 0) {
      // Pricing may pass what is left by a rounding error.
      copies = std::min(copies, (amount + (amount >> 20U)) / piece.amount);
    }
  }
  return copies;
}

bool FixedBatches::has_enough_for(const PricedBatch& batch) const { return most_copies(batch) > 0; }

Quantity FixedBatches::rounded(OrderIndex order, Quantity amount, BatchCount copies) const {
  const Quantity harmless = instance_.capacity / 512 / copies;
  const Quantity step = instance_.loads.step(order);
  for (Quantity grid = instance_.loads.cut_size(order);; grid = grid % 10 == 0 ? grid / 10 : step) {
    // The linear program falls a little short of a round amount as often as it passes it.
    const Quantity down = (amount + (amount >> 26U)) / grid * grid;
    if (amount - down <= harmless || grid <= step) {
      return down;
    }
  }
}

bool FixedBatches::leaves_legal_rest(TypeIndex type, Quantity amount, BatchCount copies) const {
  const OrderIndex order = types_[type].sample;
  const Wide rest = left_[type].amount - Wide{amount} * copies;
  if (rest < 0 || amount < instance_.smallest_piece(order)) {
    return false;
  }
  if (instance_.loads.leaving.allows(order)) {
    return copies <= pieces_left_[type];
  }
  const BatchCount batches = batches_for(rest, largest_hold(instance_, order));
  return Wide{batches} * instance_.smallest_piece(order) <= rest &&
         batches <= pieces_left_[type] - copies;
}

PricedBatch FixedBatches::made_real(const PricedBatch& batch, BatchCount copies) const {
  PricedBatch real{.vessel = batch.vessel};
  BatchState state(instance_);
  for (const bool takes_whole : {true, false}) {
    for (std::size_t at = 0; at < batch.pieces.size(); ++at) {
      PricedPiece piece = batch.pieces[at];
      if (types_[piece.type].is_whole() != takes_whole) {
        continue;
      }
      // Twins are alike, so any of them stand for the ones that the batch will get.
      const OrderIndex order =
          types_.orders(piece.type)[static_cast<std::size_t>(pieces_of_type(batch.pieces, at) - 1)];
      const Quantity room = state.has_place(order) ? state.room_for(order, batch.vessel) : 0;
      const Quantity left = left_[piece.type].amount;
      if (!takes_whole) {
        const Quantity wanted = std::min(rounded(order, piece.amount, copies), left / copies);
        const Quantity grid = instance_.loads.cut_size(order);
        const std::array trials{
            left <= wanted + grid && copies == 1 ? left : 0, wanted, room - room % grid,
            copies == 1 ? left : 0,
            copies == 1 ? std::min(wanted, left - instance_.smallest_piece(order)) : 0};
        const auto found = std::ranges::find_if(trials, [&](Quantity amount) {
          return amount > 0 && wanted > 0 && amount <= room &&
                 leaves_legal_rest(piece.type, amount, copies);
        });
        piece.amount = found == trials.end() ? 0 : *found;
      }
      if (piece.amount > 0 && piece.amount <= room) {
        state.add({order, piece.amount});
        real.pieces.push_back(piece);
      }
    }
  }
  if (state.load() < instance_.loads.vessels[batch.vessel].min_load) {
    real.pieces.clear();
  }
  std::ranges::stable_sort(real.pieces, {}, &PricedPiece::type);
  return real;
}

bool FixedBatches::fix(const PricedBatch& batch, BatchCount copies) {
  copies = std::min(copies, most_copies(batch));
  const auto wanted = std::ranges::count_if(
      batch.pieces, [](const PricedPiece& piece) { return piece.amount > 0; });
  // Fewer copies may leave a rest that can be cut, where all would not.
  for (BatchCount fewer = 1; copies > 0; fewer *= 2) {
    Run run{made_real(batch, copies), copies};
    if (!run.batch.pieces.empty() && (std::ssize(run.batch.pieces) == wanted || copies == 1)) {
      take(runs_.emplace_back(std::move(run)), 1);
      return true;
    }
    copies = copies == 1 ? 0 : std::max<BatchCount>(1, copies - fewer);
  }
  return false;
}

void FixedBatches::undo() {
  take(runs_.back(), -1);
  runs_.pop_back();
}

void FixedBatches::take(const Run& run, BatchCount sign) {
  const BatchCount copies = sign * run.copies;
  made_[run.batch.vessel] += copies;
  for (const PricedPiece& piece : run.batch.pieces) {
    TypeLeft& left = left_[piece.type];
    if (types_[piece.type].is_whole()) {
      left.orders = static_cast<OrderIndex>(left.orders - copies);
    } else {
      left.amount -= piece.amount * copies;
      pieces_left_[piece.type] -= copies;
      left.orders = left.amount > 0 && pieces_left_[piece.type] > 0 ? 1 : 0;
    }
  }
}

Plan FixedBatches::plan() const {
  Plan plan;
  std::vector<OrderIndex> used(types_.size());
  std::vector<Piece> pieces;
  for (const auto& [batch, copies] : runs_) {
    // Only batches of cut orders repeat; those of twins differ in their orders.
    const bool repeats = std::ranges::none_of(
        batch.pieces, [&](const PricedPiece& piece) { return types_[piece.type].is_whole(); });
    for (BatchCount copy = 0; copy < (repeats ? 1 : copies); ++copy) {
      pieces.clear();
      for (const PricedPiece& piece : batch.pieces) {
        const OrderIndex place = types_[piece.type].is_whole() ? used[piece.type]++ : 0;
        pieces.push_back({types_.orders(piece.type)[place], piece.amount});
      }
      plan.add_batch({pieces, repeats ? copies : 1, 0, batch.vessel});
    }
  }
  return plan;
}

}  // namespace lotpack

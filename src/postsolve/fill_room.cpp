#include "postsolve/fill_room.hpp"

#include <algorithm>
#include <map>

#include "model/batch_run.hpp"
#include "model/batch_state.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/ledger.hpp"
#include "model/objective.hpp"
#include "problem/loading/vessel_pools.hpp"
#include "problem/problem_data.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// The open work in its full amounts, with the orders in the sequence of their ids, so that the
/// rows' sequence decides nothing.
Instance in_full(const ProblemData& data) {
  Instance instance = data.residual.subset(data.by_id);
  instance.quantities = gather(data.open_quantities, data.by_id);
  instance.smallest_pieces = gather(data.open_smallest_pieces, data.by_id);
  instance.loads.leaving = {};
  return instance;
}

class RoomFiller {
 public:
  RoomFiller(const ProblemData& data, const Plan& plan)
      : data_(data), instance_(in_full(data)), ledger_(instance_), ranks_(instance_.size()) {
    for (OrderIndex rank = 0; rank < instance_.size(); ++rank) {
      ranks_[data.by_id[rank]] = rank;
    }
    for (const Batch batch : plan) {
      BatchRun& run = runs_.emplace_back(BatchRun{.repeat = batch.repeat, .vessel = batch.vessel});
      for (const Piece& piece : batch.pieces) {
        run.pieces.push_back({ranks_[piece.order], piece.quantity});
      }
      ledger_.book({run.pieces, run.repeat, 0, run.vessel});
    }
  }

  Plan run(const Plan& previous) && {
    std::ranges::stable_sort(runs_, {}, [&](const BatchRun& run) {
      return std::pair(!is_light(run.load(), run.vessel), run.load());
    });
    std::vector<PartnerIndex::Entry> entries;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      if (ledger_.left(order) >= instance_.smallest_piece(order) && may_be_guest(order)) {
        entries.push_back({order, instance_.smallest_piece(order) > 1
                                      ? instance_.smallest_piece(order)
                                      : -ledger_.left(order)});
      }
    }
    open_.emplace(instance_.compatibility, instance_.size(), entries);
    restore(previous);
    // Runs that are split go to the end of the list, and have their turn there.
    for (const bool only_light : {true, false}) {
      for (const bool own : {true, false}) {
        for (std::size_t at = 0; at < runs_.size(); ++at) {
          if (!only_light || is_light(runs_[at].load(), runs_[at].vessel)) {
            own ? top_up(at) : add_guests(at);
          }
        }
      }
    }
    Plan plan;
    for (BatchRun& run : runs_) {
      std::ranges::for_each(run.pieces,
                            [&](Piece& piece) { piece.order = data_.by_id[piece.order]; });
      plan.add_batch({run.pieces, run.repeat, 0, run.vessel});
    }
    return plan;
  }

 private:
  static constexpr int kMostRefusals = 200;
  /// A new piece is at least one of this many parts of its batch's capacity.
  static constexpr Quantity kPartsAboveSliver = 20;

  /// What is left of an order stays left, and a group stays where it is.
  [[nodiscard]] bool may_be_guest(OrderIndex order) const {
    const OrderIndex own = data_.by_id[order];
    const bool is_left =
        data_.residual.loads.leaving.allows(own) && least_amount_of(data_, own) > 0 &&
        instance_.quantities[order] - ledger_.left(order) < data_.residual.quantities[own];
    return ledger_.pieces_left(order) > 0 && !is_left && !data_.groups.binds(own);
  }

  [[nodiscard]] bool is_light(Quantity load, VesselIndex vessel) const {
    return load * data_.residual_unit() < data_.loads.containers[vessel].min_fill;
  }

  /// A whole order is none, and nor is what spares the batch some surplus.
  [[nodiscard]] bool is_sliver(const BatchState& batch, VesselIndex vessel,
                               const Piece& guest) const {
    return guest.quantity < instance_.loads.vessels[vessel].capacity / kPartsAboveSliver &&
           guest.quantity < instance_.quantities[guest.order] && !is_light(batch.load(), vessel);
  }

  [[nodiscard]] bool costs_more(const BatchState& batch, VesselIndex vessel,
                                const Piece& more) const {
    BatchState fuller(instance_, batch.pieces());
    fuller.add(more);
    return batch_cost(instance_, vessel, fuller.loads()) >
           batch_cost(instance_, vessel, batch.loads());
  }

  /// The most of the order that the batch takes at no further cost.
  [[nodiscard]] Quantity gain(const BatchState& batch, VesselIndex vessel, OrderIndex order) const {
    Quantity room = std::min(batch.room_for(order, vessel), ledger_.left(order));
    if (costs_vary_ && room > 0 && costs_more(batch, vessel, {order, room})) {
      Quantity too_much = std::exchange(room, 0);
      for (Quantity trial = 1; too_much - room > 1; trial = room + (too_much - room) / 2) {
        (costs_more(batch, vessel, {order, trial}) ? too_much : room) = trial;
      }
    }
    return room == ledger_.left(order) ? room : room - room % instance_.loads.cut_size(order);
  }

  void give(std::size_t at, BatchState& batch, const Piece& piece) {
    const bool joins = !batch.contains(piece.order);
    const BatchCount count = std::min({runs_[at].repeat, ledger_.left(piece.order) / piece.quantity,
                                       joins ? ledger_.pieces_left(piece.order) : kNoCount});
    if (count < runs_[at].repeat) {
      BatchRun rest = split_off(runs_[at], runs_[at].repeat - count);
      runs_.push_back(std::move(rest));
    }
    batch.add(piece);
    runs_[at].pieces.assign(batch.pieces().begin(), batch.pieces().end());
    ledger_.book_pieces(piece.order, piece.quantity * count, joins ? count : 0);
    if (open_->contains(piece.order) &&
        (ledger_.left(piece.order) < instance_.smallest_piece(piece.order) ||
         ledger_.pieces_left(piece.order) == 0)) {
      open_->erase(piece.order);
    }
  }

  void restore(const Plan& previous) {
    std::multimap<OrderIndex, std::size_t> by_first_order;
    for (std::size_t at = 0; at < runs_.size() && previous.entry_count() > 0; ++at) {
      by_first_order.emplace(runs_[at].pieces.front().order, at);
    }
    for (const Batch old : previous) {
      BatchState wanted(instance_);
      for (const Piece& piece : old.pieces) {
        wanted.add({ranks_[piece.order], piece.quantity});
      }
      bool done = false;
      for (const Piece& member : wanted.pieces()) {
        for (auto [entry, end] = by_first_order.equal_range(member.order); entry != end && !done;
             ++entry) {
          if (runs_[entry->second].vessel == first_alike(data_, old.vessel) &&
              grow_to(entry->second, wanted)) {
            by_first_order.erase(entry);
            done = true;
            break;
          }
        }
      }
    }
  }

  bool grow_to(std::size_t at, const BatchState& wanted) {
    BatchState batch(instance_, runs_[at].pieces);
    const auto is_kept = [&](const Piece& piece) {
      return piece.quantity <= wanted.amount_of(piece.order);
    };
    const auto is_open = [&](const Piece& piece) {
      return piece.quantity - batch.amount_of(piece.order) <= ledger_.left(piece.order) &&
             (batch.contains(piece.order) || may_be_guest(piece.order));
    };
    if (!std::ranges::all_of(batch.pieces(), is_kept) ||
        !std::ranges::all_of(wanted.pieces(), is_open) ||
        batch_cost(instance_, runs_[at].vessel, wanted.loads()) >
            batch_cost(instance_, runs_[at].vessel, batch.loads())) {
      return false;
    }
    for (const auto [order, amount] : wanted.pieces()) {
      if (const Quantity more = amount - batch.amount_of(order); more > 0) {
        give(at, batch, {order, more});
      }
    }
    return true;
  }

  void top_up(std::size_t at) {
    BatchState batch(instance_, runs_[at].pieces);
    for (std::size_t place = 0; place < batch.size(); ++place) {
      const OrderIndex order = batch.pieces()[place].order;
      if (const Quantity more = ledger_.left(order) > 0 ? gain(batch, runs_[at].vessel, order) : 0;
          more > 0) {
        give(at, batch, {order, more});
      }
    }
  }

  /// Whole orders and large smallest pieces go first, since they are the hardest to place.
  void add_guests(std::size_t at) {
    BatchState batch(instance_, runs_[at].pieces);
    const VesselIndex vessel = runs_[at].vessel;
    while (batch.has_free_place()) {
      const Quantity room =
          data_.loads.containers[vessel].capacity / data_.residual_unit() - batch.load();
      int refusals = 0;
      Piece best;
      const auto accept = [&](OrderIndex order) {
        if (refusals >= kMostRefusals) {
          return true;
        }
        const Quantity amount = batch.contains(order) ? 0 : gain(batch, vessel, order);
        const bool fits = amount >= instance_.smallest_piece(order) && batch.has_place(order) &&
                          !is_sliver(batch, vessel, {order, amount});
        best = fits && amount > best.quantity ? Piece{order, amount} : best;
        refusals += fits ? 0 : 1;
        return fits;
      };
      if (room > 0) {
        const OrderIndex member = batch.pieces().front().order;
        static_cast<void>(open_->largest_if(member, {1, room}, accept));
        refusals = 0;
        static_cast<void>(open_->smallest_if(member, {PartnerIndex::kAnySize.low, 0}, accept));
      }
      if (best.quantity == 0) {
        return;
      }
      give(at, batch, best);
    }
  }

  const ProblemData& data_;
  Instance instance_;
  bool costs_vary_ = !instance_.loads.has_flat_costs();
  Ledger ledger_;
  std::vector<OrderIndex> ranks_;
  std::vector<BatchRun> runs_;
  /// The orders that can give a new piece: by smallest piece, or if they cut freely by what they
  /// have left, negated.
  std::optional<PartnerIndex> open_;
};

}  // namespace

Plan fill_room(const ProblemData& data, const Plan& plan, const Plan& previous) {
  return RoomFiller(data, plan).run(previous);
}

}  // namespace lotpack

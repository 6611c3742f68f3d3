#include <algorithm>

#include "model/batch_state.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/ledger.hpp"
#include "model/plan_order.hpp"
#include "postsolve/min_fill/min_fill.hpp"

namespace lotpack {
namespace {

class LoadLeveller {
 public:
  LoadLeveller(const Instance& instance, std::span<const Quantity> fills, const Plan& plan)
      : instance_(instance), fills_(fills), holders_(instance.size()), ledger_(instance, plan) {
    constexpr BatchCount kMostCopies = 4;
    for (const Batch batch : plan) {
      const BatchCount copies = std::min(batch.repeat, kMostCopies);
      fixed_.add_batch({batch.pieces, batch.repeat - copies, 0, batch.vessel});
      for (BatchCount copy = 0; copy < copies; ++copy) {
        for (const Piece& piece : batch.pieces) {
          holders_[piece.order].push_back(batches_.size());
        }
        batches_.emplace_back(instance, batch.pieces);
        vessels_.push_back(batch.vessel);
      }
    }
  }

  Plan run() && {
    constexpr int kMostPartners = 200;
    const PartnerIndex index(instance_.compatibility, instance_.quantities);
    for (std::size_t light = 0; light < batches_.size(); ++light) {
      for (std::size_t place = 0; place < batches_[light].size() && lack(light) > 0; ++place) {
        draw_on(batches_[light].pieces()[place].order, light);
      }
      int tried = 0;
      if (lack(light) > 0) {
        index.for_each(
            batches_[light].pieces().front().order, PartnerIndex::kAnySize, [&](OrderIndex order) {
              draw_on(order, light);
              return lack(light) > 0 && batches_[light].has_free_place() && ++tried < kMostPartners;
            });
      }
    }
    for (std::size_t at = 0; at < batches_.size(); ++at) {
      std::vector<Piece> pieces(batches_[at].pieces().begin(), batches_[at].pieces().end());
      add_sorted(fixed_, pieces, 1, 0, vessels_[at]);
    }
    return canonical_plan(fixed_, instance_.size());
  }

 private:
  [[nodiscard]] Quantity lack(std::size_t batch) const {
    return fills_[vessels_[batch]] - batches_[batch].load();
  }

  /// Moves some of the order to the light batch, from batches that can spare it.
  void draw_on(OrderIndex order, std::size_t light) {
    BatchState& taker = batches_[light];
    for (std::size_t at = 0; at < holders_[order].size() && lack(light) > 0; ++at) {
      const std::size_t full = holders_[order][at];
      const Piece held{order, batches_[full].amount_of(order)};
      const bool joins = !taker.contains(order);
      const Quantity grid = instance_.loads.cut_size(order);
      const Quantity wanted = std::max((lack(light) + grid - 1) / grid * grid,
                                       joins ? instance_.smallest_piece(order) : 0);
      const Quantity most = std::min(
          {wanted, -lack(full), taker.room_for(order, vessels_[light]), batches_[full].load() - 1});
      const Quantity amount =
          most > 0 && held.quantity > 0 ? share_within(instance_, held, most) : 0;
      const BatchCount more = (joins ? 1 : 0) - (amount == held.quantity ? 1 : 0);
      if (amount > 0 &&
          (!joins || (amount >= instance_.smallest_piece(order) && taker.has_place(order))) &&
          more <= ledger_.pieces_left(order)) {
        batches_[full].remove({order, amount});
        taker.add({order, amount});
        ledger_.book_pieces(order, 0, more);
      }
    }
  }

  const Instance& instance_;
  std::span<const Quantity> fills_;
  std::vector<BatchState> batches_;
  std::vector<VesselIndex> vessels_;
  /// For each order, the batches that held it at first.
  std::vector<std::vector<std::size_t>> holders_;
  Ledger ledger_;
  Plan fixed_;
};

}  // namespace

Plan level_loads(const Instance& instance, std::span<const Quantity> fills, const Plan& plan) {
  return LoadLeveller(instance, fills, plan).run();
}

}  // namespace lotpack

// A light batch takes a piece of a compatible order from a fuller batch, and may hand one of its
// own back to free a place. Only exchanges that lower the surplus are made. Partners come from the
// index by how much they can spare, and each batch tries a bounded number of them.
#include <algorithm>
#include <limits>

#include "model/batch_state.hpp"
#include "model/compatibility/partner_index.hpp"
#include "postsolve/min_fill/min_fill.hpp"
#include "postsolve/pooled_plan.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kNoRun = std::numeric_limits<std::size_t>::max();

class PieceExchanger {
 public:
  PieceExchanger(const Instance& instance, const FillTarget& target,
                 const std::vector<bool>& supplied, std::vector<BatchRun>& runs, Budget& budget)
      : instance_(instance),
        target_(target),
        supplied_(supplied),
        runs_(runs),
        budget_(budget),
        giver_(instance.size(), kNoRun),
        index_(instance.compatibility, instance.size(), find_givers()) {}

  bool improve_all() {
    bool changed = false;
    for (std::size_t light = 0; light < runs_.size() && !budget_.exhausted(); ++light) {
      while (runs_[light].repeat > 0 && runs_[light].load() < target_.high && improve(light)) {
        changed = true;
      }
    }
    for (BatchRun& run : runs_) {
      if (run.repeat > 0 && run.load() < target_.high && budget_.spend(kWorkPerLookUp)) {
        changed = invite_supplied(run) || changed;
      }
    }
    std::erase_if(runs_, [](const BatchRun& run) { return run.repeat == 0; });
    return changed;
  }

 private:
  static constexpr std::size_t kMostPartners = 16;
  static constexpr std::size_t kMostHandedBack = 4;
  static constexpr Work kWorkPerLookUp = 100;

  struct Exchange {
    Wide saving = 0;
    std::size_t giver = kNoRun;
    Piece taken;
    /// Nothing is handed back if its quantity is 0.
    Piece returned;
  };

  [[nodiscard]] Quantity spare_in(const BatchRun& run, const Piece& piece) const {
    return run.repeat == 0 ? 0 : std::clamp<Quantity>(run.load() - target_.low, 0, piece.quantity);
  }

  /// Notes the run that can spare most of each order, and returns the entries for the index.
  std::vector<PartnerIndex::Entry> find_givers() {
    std::vector<Quantity> spare(instance_.size());
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      const Quantity above = runs_[run].load() - target_.low;
      for (const Piece& piece : runs_[run].pieces) {
        if (std::min(above, piece.quantity) > spare[piece.order]) {
          spare[piece.order] = std::min(above, piece.quantity);
          giver_[piece.order] = run;
        }
      }
    }
    std::vector<PartnerIndex::Entry> entries;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      if (spare[order] > 0 || supplied_[order]) {
        entries.push_back({order, spare[order]});
      }
    }
    return entries;
  }

  bool improve(std::size_t light) {
    const BatchRun& run = runs_[light];
    const Quantity wanted = target_.high - run.load();
    Exchange best;
    std::size_t tried = 0;
    const auto try_partner = [&](OrderIndex partner) {
      try_order(run, partner, best);
      return best.saving < target_.surplus(run.load()) && ++tried % kMostPartners != 0;
    };
    // Either of the first two pieces may be the one that stays.
    for (const Piece& anchor :
         std::span(run.pieces).first(std::min<std::size_t>(2, run.pieces.size()))) {
      if (best.saving == target_.surplus(run.load()) || !budget_.spend(2 * kWorkPerLookUp)) {
        break;
      }
      std::optional<OrderIndex> fit = index_.smallest(anchor.order, {wanted, instance_.capacity});
      fit = fit ? fit : index_.largest(anchor.order, {1, wanted});
      if (fit && try_partner(*fit)) {
        index_.for_each(anchor.order, {1, instance_.capacity}, try_partner);
      }
    }
    if (best.saving > 0) {
      apply(light, best);
    }
    return best.saving > 0;
  }

  void try_order(const BatchRun& light, OrderIndex order, Exchange& best) {
    const BatchRun& giver = runs_[giver_[order]];
    const auto piece = std::ranges::find(giver.pieces, order, &Piece::order);
    budget_.spend(20 * static_cast<Work>(light.pieces.size() + giver.pieces.size()));
    if (piece == giver.pieces.end() || spare_in(giver, *piece) == 0) {
      index_.erase(order);
      return;
    }
    try_sizes(light, *piece, {}, best);
    for (std::size_t at = 0; at < std::min(kMostHandedBack, light.pieces.size()); ++at) {
      if (light.pieces[at].order != order) {
        try_sizes(light, *piece, light.pieces[at], best);
      }
    }
  }

  void try_sizes(const BatchRun& light, const Piece& piece, const Piece& returned,
                 Exchange& best) const {
    const BatchRun& giver = runs_[giver_[piece.order]];
    const Quantity light_load = light.load() - returned.quantity;
    const Quantity giver_load = giver.load() + returned.quantity;
    const Wide before = target_.surplus(light.load()) + target_.surplus(giver.load());
    const Quantity smallest = instance_.smallest_piece(piece.order);
    const Quantity enough = std::min(target_.high - light_load, giver_load - target_.low);
    // All of the piece comes first, since it makes no new cut.
    for (const Quantity size :
         {piece.quantity, std::max(smallest, std::min(enough, piece.quantity - smallest))}) {
      const Wide saving =
          before - target_.surplus(light_load + size) - target_.surplus(giver_load - size);
      const Piece taken{piece.order, size};
      const Piece gone = size == piece.quantity ? taken : Piece{};
      if (saving > best.saving &&
          std::max(light_load + size, giver_load - size) <= instance_.capacity &&
          (size == piece.quantity || piece.quantity - size >= smallest) &&
          has_place(light, taken, returned) && has_place(giver, returned, gone)) {
        best = {saving, giver_[piece.order], taken, returned};
      }
    }
  }

  /// Whether `joining` may be in the run once `leaving` is gone. Either may be empty.
  [[nodiscard]] bool has_place(const BatchRun& run, const Piece& joining,
                               const Piece& leaving) const {
    return joining.quantity == 0 ||
           BatchState(instance_, run.pieces)
               .has_place(joining.order, leaving.quantity == 0 ? kNoOrder : leaving.order);
  }

  void apply(std::size_t light, const Exchange& exchange) {
    const BatchCount count = std::min(runs_[light].repeat, runs_[exchange.giver].repeat);
    runs_.push_back(traded(split_off(runs_[light], count), exchange.taken, exchange.returned));
    runs_.push_back(
        traded(split_off(runs_[exchange.giver], count), exchange.returned, exchange.taken));
    for (const Piece& piece : runs_.back().pieces) {
      if (giver_[piece.order] == exchange.giver && runs_[exchange.giver].repeat == 0) {
        giver_[piece.order] = runs_.size() - 1;
      }
    }
  }

  static BatchRun traded(BatchRun run, const Piece& gained, const Piece& lost) {
    for (const Piece change : {gained, Piece{lost.order, -lost.quantity}}) {
      const auto piece = std::ranges::find(run.pieces, change.order, &Piece::order);
      if (piece == run.pieces.end()) {
        run.pieces.push_back(change);
      } else {
        piece->quantity += change.quantity;
      }
    }
    std::erase_if(run.pieces, [](const Piece& piece) { return piece.quantity == 0; });
    run.original = false;
    return run;
  }

  /// Adds an empty piece of an order whose batch can be made up from further away.
  bool invite_supplied(BatchRun& run) {
    if (run.pieces.empty() || run.pieces.size() >= instance_.orders_per_batch) {
      return false;
    }
    const std::size_t before = run.pieces.size();
    std::size_t tried = 0;
    index_.for_each(run.pieces[0].order, PartnerIndex::kAnySize, [&](OrderIndex order) {
      if (supplied_[order] && least_remnant(instance_, order) == 0 &&
          has_place(run, {order, 1}, {}) &&
          std::ranges::count(run.pieces, order, &Piece::order) == 0) {
        run.pieces.push_back({order, 0});
      }
      return run.pieces.size() == before && ++tried < kMostPartners;
    });
    return run.pieces.size() > before;
  }

  const Instance& instance_;
  const FillTarget& target_;
  const std::vector<bool>& supplied_;
  std::vector<BatchRun>& runs_;
  Budget& budget_;
  std::vector<std::size_t> giver_;
  PartnerIndex index_;
};

}  // namespace

bool exchange_pieces(const Instance& instance, const FillTarget& target,
                     const std::vector<bool>& supplied, std::vector<BatchRun>& runs,
                     Budget& budget) {
  return PieceExchanger(instance, target, supplied, runs, budget).improve_all();
}

}  // namespace lotpack

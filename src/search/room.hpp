// How spare room travels through a tree of orders, from the leaves to the root.
//
// An order pours into the room that its children offer, makes the rest in batches of its own, and
// offers the room in the last of them to its parent. Each time that the room adds up to a full
// batch, one batch is saved. A batch of three orders or more is a hub: a vertex that joins them,
// has no quantity, and pools their last batches. Room that nobody can use is waste.
//
// The count of batches alone is a flat landscape. So a tree's energy is its waste, with a discount
// that grows as the waste gathers in one place, where it may empty a batch.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "model/instance.hpp"

namespace lotpack {

/// What the flow needs to know of an order or a hub.
struct Station {
  static constexpr std::int32_t kHub = std::numeric_limits<std::int32_t>::max();

  /// The room in the last batch if the order is made alone.
  Quantity slack = 0;
  Quantity smallest_piece = 1;
  /// The batches that the order takes alone, or kHub.
  std::int32_t batches = kHub;
  /// How many more pieces than that it may be cut into.
  std::int32_t extra_pieces = 0;
  /// A share of the limit on a tree's size. Orders that are nearly full or nearly empty weigh
  /// little, since it takes many of them to save or to fill a batch.
  std::int32_t weight = 0;

  [[nodiscard]] bool is_hub() const { return batches == kHub; }
};

Station station_of(const Instance& instance, OrderIndex order);

/// Room of `carries` batches plus `room`, from `pieces` offers, with the totals of their subtrees.
struct Flow {
  Quantity room = 0;
  double energy = 0;
  std::int32_t carries = 0;
  std::int32_t pieces = 0;
  std::int32_t weight = 0;
};

struct Tune {
  double gather = 0.5, dead = 0.5, spike = 0, hot = 0.05, cold = 0.005, focus = 3, uniform = 0.1,
         swap = 0.2, fit = 0.3, cap = 512, bonus = 0, root = 0;
};
extern Tune tune;

class RoomRules {
 public:
  /// The energy of an illegal tree: above that of any legal one.
  static constexpr double kIllegal = 1e6;

  /// A move costs the size of its trees, so no tree may weigh more than `most_weight`.
  RoomRules(const Instance& instance, std::int32_t most_weight)
      : capacity_(instance.capacity),
        per_unit_(1 / static_cast<double>(instance.capacity)),
        most_weight_(most_weight),
        cuts_freely_(instance.cuts_freely()) {}

  static Flow start(const Station& station) { return {station.slack, 0, 0, 0, station.weight}; }

  void add(Flow& sum, const Flow& offer) const {
    sum.room += offer.room;
    const bool carry = sum.room >= capacity_;
    sum.room -= carry ? capacity_ : 0;
    sum.carries += carry ? 1 : 0;
    sum.energy += offer.energy;
    sum.pieces += offer.pieces;
    sum.weight += offer.weight;
  }

  [[nodiscard]] Flow without(Flow sum, const Flow& offer) const {
    sum.room -= offer.room;
    const bool borrow = sum.room < 0;
    sum.room += borrow ? capacity_ : 0;
    sum.carries -= borrow ? 1 : 0;
    sum.energy -= offer.energy;
    sum.pieces -= offer.pieces;
    sum.weight -= offer.weight;
    return sum;
  }

  /// What a station offers, given the sum of its own slack and what it was offered.
  [[nodiscard]] Flow offer(const Station& station, const Flow& sum) const {
    Flow out{sum.room, sum.energy, 0, 1, sum.weight};
    if (!is_legal(station, sum)) {
      out.energy += kIllegal;
    }
    if (sum.carries >= station.batches) {
      const double share = static_cast<double>(sum.room) * per_unit_;
      out.energy += (sum.carries - station.batches) + share - tune.dead * share * share +
                    (share > 0 ? tune.spike : 0) - tune.bonus;
      out.room = 0;
    } else if (const Quantity most = capacity_ - station.smallest_piece; out.room > most) {
      out.energy += static_cast<double>(out.room - most) * per_unit_;
      out.room = most;
    }
    return out;
  }

  /// The offer as `station` takes it. One too small for a piece ends the tree there.
  [[nodiscard]] Flow taken(const Station& station, const Flow& offer) const {
    return offer.room >= station.smallest_piece ? offer : Flow{0, closed(offer), 0, 0, 0};
  }

  /// The energy of a tree whose root makes this offer to nobody.
  [[nodiscard]] double closed(const Flow& offer) const {
    const double share = static_cast<double>(offer.room) * per_unit_;
    return offer.energy + share - tune.gather * share * share + (share > 0 ? tune.spike : 0);
  }

  static std::int32_t saved(const Station& station, const Flow& sum) {
    return std::min(sum.carries, station.batches);
  }

  /// Where pieces have a smallest size, a hub is one batch, since pooling cuts orders anywhere.
  /// No further offer makes an illegal sum legal.
  [[nodiscard]] bool is_legal(const Station& station, const Flow& sum) const {
    return sum.weight <= most_weight_ &&
           (cuts_freely_ ||
            sum.pieces - saved(station, sum) <= (station.is_hub() ? 1 : station.extra_pieces));
  }

 private:
  Quantity capacity_;
  double per_unit_;
  std::int32_t most_weight_;
  bool cuts_freely_;
};

}  // namespace lotpack

#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "model/plan_state.hpp"
#include "util/random.hpp"

namespace lotpack {

/// A few members of one lot that another would admit, with the volume of each subset and its share
/// of one further capacity, and what the lot has free under a given use.
class TradePool {
 public:
  /// `limit` is ignored where there is no further capacity.
  TradePool(const Instance& instance, const BatchState& own, const BatchState& other,
            const LotUse& use, std::size_t limit, Random& random)
      : places_(own.free_places(use.batches)) {
    const VesselType& vessel = instance.loads.vessels[use.vessel];
    const bool has_limit = !vessel.limits.empty();
    room_ = use.batches * vessel.capacity - own.load();
    share_room_ = has_limit ? vessel.limits[limit] - own.loads().shares[limit] : 0;
    volumes_[0] = shares_[0] = 0;
    const std::size_t first = random.below(own.size());
    for (; tried_ < std::min<std::size_t>(own.size(), 2 * kMost) && count_ < kMost; ++tried_) {
      const Piece piece = own.pieces()[(first + tried_) % own.size()];
      if (other.admits(piece.order) && !other.contains(piece.order)) {
        const Quantity share =
            has_limit ? instance.loads.limits[limit][piece.order].share_of(piece.quantity) : 0;
        for (unsigned set = 0; set < subsets(); ++set) {
          volumes_[subsets() + set] = volumes_[set] + piece.quantity;
          shares_[subsets() + set] = shares_[set] + share;
        }
        pieces_[count_++] = piece;
      }
    }
    is_all_ = count_ == own.size();
  }

  [[nodiscard]] Quantity room() const { return room_; }
  [[nodiscard]] Quantity share_room() const { return share_room_; }
  [[nodiscard]] std::int64_t places() const { return places_; }

  [[nodiscard]] std::size_t tried() const { return tried_; }
  [[nodiscard]] unsigned subsets() const { return 1U << count_; }
  [[nodiscard]] Quantity volume(unsigned set) const { return volumes_[set]; }
  [[nodiscard]] Quantity share(unsigned set) const { return shares_[set]; }
  [[nodiscard]] bool is_whole_lot(unsigned set) const { return is_all_ && set + 1 == subsets(); }
  void list(unsigned set, std::vector<Piece>& pieces) const {
    pieces.clear();
    for (; set != 0; set &= set - 1) {
      pieces.push_back(pieces_[std::countr_zero(set)]);
    }
  }

 private:
  static constexpr std::size_t kMost = 6;

  Quantity room_ = 0;
  Quantity share_room_ = 0;
  std::int64_t places_;
  std::array<Piece, kMost> pieces_;
  std::array<Quantity, std::size_t{1} << kMost> volumes_;
  std::array<Quantity, std::size_t{1} << kMost> shares_;
  std::size_t count_ = 0;
  std::size_t tried_ = 0;
  bool is_all_ = false;
};

}  // namespace lotpack

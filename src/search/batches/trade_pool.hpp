#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "model/batch_state.hpp"
#include "util/random.hpp"

namespace lotpack {

/// A few members of one lot that another would admit, with the volume of each subset.
class TradePool {
 public:
  TradePool(const BatchState& own, const BatchState& other, Random& random,
            std::size_t most = kMost) {
    sums_[0] = 0;
    const std::size_t first = random.below(own.size());
    for (; tried_ < std::min<std::size_t>(own.size(), 2 * most) && count_ < most; ++tried_) {
      const Piece piece = own.pieces()[(first + tried_) % own.size()];
      if (!other.contains(piece.order) && other.admits(piece.order)) {
        for (unsigned set = 0; set < subsets(); ++set) {
          sums_[subsets() + set] = sums_[set] + piece.quantity;
        }
        pieces_[count_++] = piece;
      }
    }
    is_all_ = count_ == own.size();
  }

  [[nodiscard]] std::size_t tried() const { return tried_; }
  [[nodiscard]] unsigned subsets() const { return 1U << count_; }
  [[nodiscard]] Quantity volume(unsigned set) const { return sums_[set]; }
  [[nodiscard]] bool is_whole_lot(unsigned set) const { return is_all_ && set + 1 == subsets(); }
  void list(unsigned set, std::vector<Piece>& pieces) const {
    pieces.clear();
    for (; set != 0; set &= set - 1) {
      pieces.push_back(pieces_[std::countr_zero(set)]);
    }
  }

 private:
  static constexpr std::size_t kMost = 6;

  std::array<Piece, kMost> pieces_;
  std::array<Quantity, std::size_t{1} << kMost> sums_;
  std::size_t count_ = 0;
  std::size_t tried_ = 0;
  bool is_all_ = false;
};

}  // namespace lotpack

#include "lotpack/plan.hpp"

namespace lotpack {

void Plan::add(std::span<const Piece> pieces, BatchCount repeat, BatchCount number) {
  if (repeat == 0) {
    return;
  }
  pieces_.insert(pieces_.end(), pieces.begin(), pieces.end());
  entries_.push_back({pieces_.size(), repeat, number});
  batch_count_ += repeat;
  piece_count_ += Wide{repeat} * pieces.size();
}

void Plan::reserve(std::size_t entries, std::size_t pieces) {
  entries_.reserve(entries);
  pieces_.reserve(pieces);
}

}  // namespace lotpack

#include "lotpack/plan.hpp"

namespace lotpack {

void Plan::add(std::span<const Piece> pieces, BatchCount repeat, BatchCount number) {
  add_batch({pieces, repeat, number});
}

void Plan::add_batch(const Batch& batch) {
  if (batch.repeat == 0) {
    return;
  }
  pieces_.insert(pieces_.end(), batch.pieces.begin(), batch.pieces.end());
  entries_.push_back({pieces_.size(), batch.repeat, batch.number, batch.vessel});
  batch_count_ += batch.repeat;
  piece_count_ += Wide{batch.repeat} * batch.pieces.size();
}

void Plan::reserve(std::size_t entries, std::size_t pieces) {
  entries_.reserve(entries);
  pieces_.reserve(pieces);
}

}  // namespace lotpack

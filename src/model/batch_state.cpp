#include "model/batch_state.hpp"

#include <cassert>

namespace lotpack {

BatchCount BatchState::batches_for_clique(const Instance& instance, const Totals& totals) {
  if (totals.members > 1 && (totals.least_load > 0 || instance.orders_per_batch < 2)) {
    return kImpossible;
  }
  const BatchCount batches = clique_cost(instance, totals.members, totals.load);
  return Wide{batches} * totals.least_load <= totals.load ? batches : kImpossible;
}

BatchState::BatchState(const Instance& instance, std::span<const Piece> pieces)
    : instance_(&instance) {
  pieces_.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    add(piece);
  }
}

void BatchState::add(const Piece& piece) {
  totals_.load += piece.quantity;
  if (contains(piece.order)) {
    pieces_[place_of(piece.order)].quantity += piece.quantity;
    return;
  }
  pieces_.push_back(piece);
  ++totals_.members;
  totals_.least_load += least_remnant(*instance_, piece.order);
  if (summary_) {
    summary_->add(piece.order);
  } else if (pieces_.size() > kMostScanned) {
    summary_ = std::make_unique<MemberSummary>(instance_->compatibility);
    for (const Piece& member : pieces_) {
      summary_->add(member.order);
    }
  }
}

void BatchState::remove(const Piece& piece) {
  const std::size_t place = place_of(piece.order);
  assert(place < pieces_.size() && piece.quantity <= pieces_[place].quantity);
  totals_.load -= piece.quantity;
  pieces_[place].quantity -= piece.quantity;
  if (pieces_[place].quantity == 0) {
    erase(place);
  }
}

void BatchState::pop() {
  totals_.load -= pieces_.back().quantity;
  erase(pieces_.size() - 1);
}

void BatchState::clear() {
  pieces_.clear();
  totals_ = {};
  summary_.reset();
}

void BatchState::erase(std::size_t place) {
  --totals_.members;
  totals_.least_load -= least_remnant(*instance_, pieces_[place].order);
  if (pieces_.size() <= kMostScanned / 2) {
    summary_.reset();
  } else if (summary_) {
    summary_->remove(pieces_[place].order);
  }
  pieces_[place] = pieces_.back();
  pieces_.pop_back();
}

}  // namespace lotpack

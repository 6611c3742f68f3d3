#include "model/batch_state.hpp"

#include <cassert>

namespace lotpack {

BatchState::BatchState(const Instance& instance, std::span<const Piece> pieces)
    : instance_(&instance) {
  pieces_.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    add(piece);
  }
}

void BatchState::add(const Piece& piece) {
  load_ += piece.quantity;
  if (contains(piece.order)) {
    pieces_[place_of(piece.order)].quantity += piece.quantity;
    return;
  }
  pieces_.push_back(piece);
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
  load_ -= piece.quantity;
  pieces_[place].quantity -= piece.quantity;
  if (pieces_[place].quantity == 0) {
    erase(place);
  }
}

void BatchState::pop() {
  load_ -= pieces_.back().quantity;
  erase(pieces_.size() - 1);
}

void BatchState::clear() {
  pieces_.clear();
  load_ = 0;
  summary_.reset();
}

void BatchState::erase(std::size_t place) {
  if (pieces_.size() <= kMostScanned / 2) {
    summary_.reset();
  } else if (summary_) {
    summary_->remove(pieces_[place].order);
  }
  pieces_[place] = pieces_.back();
  pieces_.pop_back();
}

}  // namespace lotpack

// The one answer to "may this piece join this batch?". Whatever builds or changes a batch asks
// here, so a new rule of a batch is added here, and in the checker, which shares no code with it.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "model/compatibility/member_summary.hpp"
#include "model/instance.hpp"

namespace lotpack {

class BatchState {
 public:
  /// `instance` must outlive the state.
  explicit BatchState(const Instance& instance, std::span<const Piece> pieces = {});

  /// One for each member.
  [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(pieces_.size()); }
  [[nodiscard]] bool empty() const { return pieces_.empty(); }
  [[nodiscard]] Quantity load() const { return load_; }
  [[nodiscard]] Quantity room() const { return instance_->capacity - load_; }
  [[nodiscard]] bool has_free_place() const { return size() < instance_->orders_per_batch; }
  [[nodiscard]] bool contains(OrderIndex order) const {
    return summary_ ? summary_->contains(order) : place_of(order) < size();
  }
  /// 0 for an order that is no member.
  [[nodiscard]] Quantity amount_of(OrderIndex order) const {
    const std::size_t place = place_of(order);
    return place < size() ? pieces_[place].quantity : 0;
  }

  /// Whether `order` is compatible with all members but itself and `leaving`.
  [[nodiscard]] bool admits(OrderIndex order, OrderIndex leaving = kNoOrder) const {
    if (summary_ && (summary_->contains(order) || summary_->admits(order))) {
      return true;
    }
    if (summary_ && leaving == kNoOrder) {
      return false;
    }
    return std::ranges::all_of(pieces_, [&](const Piece& piece) {
      return piece.order == order || piece.order == leaving ||
             instance_->compatible(order, piece.order);
    });
  }
  /// Whether `order` may be a member, whatever its amount, once the member `leaving` has gone.
  [[nodiscard]] bool has_place(OrderIndex order, OrderIndex leaving = kNoOrder) const {
    return (has_free_place() || leaving != kNoOrder || contains(order)) && admits(order, leaving);
  }
  [[nodiscard]] bool fits(const Piece& piece) const {
    return piece.quantity <= room() && has_place(piece.order);
  }

  /// A piece of a member joins the one that is there. Nothing is tested.
  void add(const Piece& piece);
  /// Takes that much of a member, which leaves if it has no more.
  void remove(const Piece& piece);
  /// Removes the member that joined last.
  void pop();
  void clear();

 private:
  /// A larger batch is tested through a summary, and a smaller one member by member.
  static constexpr std::size_t kMostScanned = 32;

  [[nodiscard]] std::size_t place_of(OrderIndex order) const {
    std::size_t place = 0;
    while (place < pieces_.size() && pieces_[place].order != order) {
      ++place;
    }
    return place;
  }
  void erase(std::size_t place);

  const Instance* instance_;
  std::vector<Piece> pieces_;
  Quantity load_ = 0;
  std::unique_ptr<MemberSummary> summary_;
};

}  // namespace lotpack

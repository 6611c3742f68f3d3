#pragma once

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// The part of one order that one batch makes.
struct Piece {
  OrderIndex order = 0;
  Quantity quantity = 0;

  friend bool operator==(const Piece&, const Piece&) = default;
};

/// A view of `repeat` identical batches. It lasts until its plan changes.
struct Batch {
  std::span<const Piece> pieces;
  BatchCount repeat = 1;
  /// The first batch's number, which the others follow; 0 until the plan is numbered.
  BatchCount number = 0;
  VesselIndex vessel = 0;

  /// The ordered quantity in one of these batches.
  [[nodiscard]] Quantity load() const {
    Quantity sum = 0;
    for (const Piece& piece : pieces) {
      sum += piece.quantity;
    }
    return sum;
  }
};

/// A list of batches. Identical ones are stored once, so no cost grows with their count.
class Plan {
 public:
  class Iterator {
   public:
    using value_type = Batch;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    Iterator(const Plan* plan, std::size_t at) : plan_(plan), at_(at) {}
    Batch operator*() const { return (*plan_)[at_]; }
    Iterator& operator++() {
      ++at_;
      return *this;
    }
    Iterator operator++(int) { return {plan_, at_++}; }
    friend bool operator==(const Iterator&, const Iterator&) = default;

   private:
    const Plan* plan_ = nullptr;
    std::size_t at_ = 0;
  };

  /// Appends `repeat` identical batches; none if `repeat` is 0.
  void add(std::span<const Piece> pieces, BatchCount repeat = 1, BatchCount number = 0);
  void add(std::initializer_list<Piece> pieces, BatchCount repeat = 1, BatchCount number = 0) {
    add(std::span(pieces.begin(), pieces.size()), repeat, number);
  }
  /// The same for a batch with a vessel. Its pieces are not those of this plan.
  void add_batch(const Batch& batch);
  void reserve(std::size_t entries, std::size_t pieces);

  /// The number of batches, repeats included.
  [[nodiscard]] BatchCount batch_count() const { return batch_count_; }
  /// The number of pieces, repeats included.
  [[nodiscard]] Wide piece_count() const { return piece_count_; }

  /// The number of stored entries; each stands for one or more batches.
  [[nodiscard]] std::size_t entry_count() const { return entries_.size(); }
  [[nodiscard]] Batch operator[](std::size_t entry) const {
    const std::size_t first = entry == 0 ? 0 : entries_[entry - 1].end;
    const Entry& stored = entries_[entry];
    return {std::span(pieces_).subspan(first, stored.end - first), stored.repeat, stored.number,
            stored.vessel};
  }
  [[nodiscard]] Iterator begin() const { return {this, 0}; }
  [[nodiscard]] Iterator end() const { return {this, entries_.size()}; }

  friend bool operator==(const Plan&, const Plan&) = default;

 private:
  struct Entry {
    std::size_t end = 0;
    BatchCount repeat = 0;
    BatchCount number = 0;
    VesselIndex vessel = 0;

    friend bool operator==(const Entry&, const Entry&) = default;
  };

  std::vector<Piece> pieces_;
  std::vector<Entry> entries_;
  BatchCount batch_count_ = 0;
  Wide piece_count_ = 0;
};

}  // namespace lotpack

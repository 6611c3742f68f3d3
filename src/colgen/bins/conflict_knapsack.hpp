// The most valuable single batch of whole orders: a knapsack with conflicts and a limit on orders,
// by depth-first search in whole numbers. A branch is cut by the least of three bounds: a table for
// the knapsack without conflicts, a cover of the candidates by sets of mutual conflict, each of
// which gives one item at most, and the places that are left.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "colgen/bins/type_matrix.hpp"

namespace lotpack {

class ConflictKnapsack {
 public:
  using Worth = std::int64_t;
  /// The worth that pays for one batch.
  static constexpr Worth kUnit = Worth{1} << 30;

  struct Item {
    TypeIndex type = 0;
    Quantity size = 0;
    Worth worth = 0;
    /// The places that it takes in a batch.
    std::uint32_t orders = 1;
    /// How many such items there are.
    std::uint32_t copies = 1;
  };

  /// `matrix` must outlive the knapsack, and may change between searches.
  ConflictKnapsack(const Instance& instance, const TypeMatrix& matrix);

  /// One item for each type at most. Those with no worth are left out.
  void load(std::span<const Item> items, Budget& budget);
  /// Lowers an item's worth until the next load.
  void cheapen(TypeIndex type, Worth by);
  /// Starts a search for batches worth more than `floor`; with `first` in them, unless that is
  /// kNoOrder.
  void begin(Worth floor, TypeIndex first = kNoOrder);
  /// Returns whether the search has ended. If not, another call goes on from there.
  bool search(Budget& budget);

  /// Once the search has ended, no batch is worth more.
  [[nodiscard]] Worth best_worth() const { return best_; }
  /// The types in each batch that was the best so far.
  [[nodiscard]] const std::vector<std::vector<TypeIndex>>& found() const { return found_; }

 private:
  struct Candidate {
    std::uint32_t item = 0;
    /// On what this candidate and those after it can add.
    Worth bound = 0;
  };
  /// A batch so far, with the candidates from `next` to the next frame's start or the end.
  struct Frame {
    TypeIndex last = kNoOrder;
    std::size_t start = 0;
    std::size_t next = 0;
    Worth worth = 0;
    Quantity room = 0;
    std::uint32_t grid_room = 0;
    std::uint32_t places = 0;
  };

  void fill_table();
  [[nodiscard]] Worth table_bound(std::uint32_t item, std::uint32_t grid_room) const;
  void push(std::uint32_t item, std::size_t from, std::size_t to);
  void bound_candidates(const Frame& frame);

  const TypeMatrix* matrix_;
  Quantity capacity_;
  std::uint32_t places_;
  /// With each copy by itself, the most worth for its size first.
  std::vector<Item> items_;
  std::vector<std::uint32_t> first_item_;
  std::uint32_t grid_ = 0;
  std::vector<std::uint32_t> grid_sizes_;
  std::vector<Worth> table_;

  std::vector<Frame> frames_;
  std::vector<Candidate> candidates_;
  Worth best_ = 0;
  std::vector<std::vector<TypeIndex>> found_;
  Work work_ = 0;
  /// For each set of the cover: the types that are compatible with some member, and its worth.
  std::vector<std::uint64_t> set_partners_;
  std::vector<Worth> set_worths_;
};

}  // namespace lotpack

// Turns a forest into batches, from the leaves up, by the rules of forest_energy.hpp.
#include <cassert>

#include "search/forest/child_lists.hpp"
#include "search/forest/forest.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

class ForestPourer {
 public:
  ForestPourer(const Instance& instance, std::span<const Vertex> parents)
      : instance_(instance), parents_(parents), open_(parents.size()) {
    lists_.resize(static_cast<Vertex>(parents.size()));
  }

  Plan pour() {
    for (const Vertex vertex : leaves_first(parents_)) {
      lists_.set_parent(vertex, parents_[vertex]);
      vertex < instance_.size() ? pour_order(vertex) : pour_hub(vertex);
      if (parents_[vertex] == kNoVertex) {
        close(vertex, {});
      }
    }
    return std::move(plan_);
  }

 private:
  /// A vertex's last batch, which waits for the parent's piece.
  struct OpenBatch {
    std::size_t begin = 0;
    std::size_t end = 0;
    Quantity room = 0;
  };

  void close(Vertex vertex, Piece last) {
    const OpenBatch& open = open_[vertex];
    batch_.assign(waiting_.data() + open.begin, waiting_.data() + open.end);
    if (last.quantity > 0) {
      batch_.push_back(last);
    }
    plan_.add(batch_, batch_.empty() ? 0 : 1);
  }

  void pour_order(OrderIndex order) {
    const Quantity capacity = instance_.capacity;
    const Quantity smallest = instance_.cuts_freely() ? 0 : instance_.smallest_piece(order);
    Wide left = instance_.quantities[order];
    lists_.for_each_child(order, [&](Vertex child) { left -= open_[child].room; });
    Quantity pure = 0;
    if (left > 0) {
      const Quantity last = remainder_of(static_cast<Quantity>(left), capacity);
      const Quantity piece = std::max(last, smallest);
      pure = static_cast<Quantity>(left) - last;
      left = last - piece;
      open_[order] = {waiting_.size(), waiting_.size() + 1, capacity - piece};
      waiting_.push_back({order, piece});
    }
    // Any overshoot comes off the children's pieces first, and then off the pure batches.
    lists_.for_each_child(order, [&](Vertex child) {
      assert(open_[child].room >= smallest);
      const Wide back = std::min<Wide>(-left, open_[child].room - smallest);
      left += back;
      close(child, {order, open_[child].room - static_cast<Quantity>(back)});
    });
    add_pure_batches(plan_, order, pure + static_cast<Quantity>(left), capacity, smallest);
  }

  void pour_hub(Vertex hub) {
    OpenBatch& open = open_[hub];
    open = {waiting_.size(), waiting_.size(), instance_.capacity};
    lists_.for_each_child(hub, [&](Vertex child) {
      Piece piece = waiting_[open_[child].begin];
      if (piece.quantity > open.room) {
        close(hub, {piece.order, open.room});
        piece.quantity -= open.room;
        open = {open.end, open.end, instance_.capacity};
      }
      waiting_.push_back(piece);
      open.room -= piece.quantity;
      ++open.end;
    });
  }

  const Instance& instance_;
  std::span<const Vertex> parents_;
  ChildLists lists_;
  std::vector<OpenBatch> open_;
  std::vector<Piece> waiting_;
  std::vector<Piece> batch_;
  Plan plan_;
};

}  // namespace

Plan plan_of_forest(const Instance& instance, std::span<const Vertex> parents) {
  return ForestPourer(instance, parents).pour();
}

}  // namespace lotpack

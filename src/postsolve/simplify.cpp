// Undoes the mixes and cuts that save no batch. The one tool is a push: place an amount of an order
// in batches that hold it already, and make room there by pushing their other orders on. It gives
// three moves, each of which removes a batch or a piece and adds neither:
//   - push away an order's part-filled pure batch;
//   - push away a piece;
//   - give a piece a batch of its own, if a pure batch nearby can then be pushed away.
// A move that fails is undone, so a plan with nothing to gain comes back as it was. Each try looks
// at a bounded part of the plan, and the whole takes linear time.
#include <algorithm>
#include <numeric>

#include "postsolve/pooled_plan.hpp"
#include "postsolve/tidy.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

class Simplifier {
 public:
  Simplifier(const Instance& instance, PooledPlan& pooled, Budget& budget)
      : instance_(instance),
        pooled_(pooled),
        budget_(budget),
        first_of_order_(instance.size() + 1),
        pieces_by_order_(pooled.pieces.size()),
        rooms_(pooled.batch_count(), instance.capacity),
        sizes_(pooled.batch_count()),
        busy_(instance.size() + pooled.batch_count()) {
    for (const Piece& piece : pooled.pieces) {
      ++first_of_order_[piece.order];
    }
    std::partial_sum(first_of_order_.begin(), first_of_order_.end(), first_of_order_.begin());
    for (auto at = static_cast<std::uint32_t>(pooled.pieces.size()); at-- > 0;) {
      pieces_by_order_[--first_of_order_[pooled.pieces[at].order]] = at;
      rooms_[pooled.batch_of[at]] -= pooled.pieces[at].quantity;
      sizes_[pooled.batch_of[at]] += pooled.pieces[at].quantity > 0 ? 1 : 0;
    }
  }

  /// Tries each move once, and returns whether any worked. Giving a piece its own batch costs by
  /// far the most.
  bool sweep(bool all_moves) {
    bool gained = false;
    for (OrderIndex order = 0; order < instance_.size() && budget_.spend(2); ++order) {
      gained = settle(drop_pure_batch(order)) || gained;
    }
    for (std::uint32_t at = 0; at < pooled_.pieces.size() && budget_.spend(2); ++at) {
      if (pooled_.pieces[at].quantity > 0) {
        gained = settle(drop_piece(at)) || (all_moves && settle(move_piece_out(at))) || gained;
      }
    }
    return gained;
  }

 private:
  static constexpr int kStepsPerPush = 96;
  static constexpr int kStepsPerSurvey = 48;

  struct Change {
    Quantity* value = nullptr;
    Quantity before = 0;
  };

  bool drop_pure_batch(OrderIndex order) {
    if (pooled_.pools[order] == 0 || pieces_of(order).empty()) {
      return false;
    }
    const Quantity last = remainder_of(pooled_.pools[order], instance_.capacity);
    add(pooled_.pools[order], -last);
    return push_all(order, last);
  }

  bool drop_piece(std::uint32_t at) {
    const Piece piece = pooled_.pieces[at];
    if (piece.quantity == instance_.quantities[piece.order]) {
      return false;
    }
    resize(at, -piece.quantity);
    return push_all(piece.order, piece.quantity);
  }

  bool move_piece_out(std::uint32_t at) {
    const Piece piece = pooled_.pieces[at];
    resize(at, -piece.quantity);
    add(pooled_.pools[piece.order], piece.quantity);
    nearby_.clear();
    steps_ = kStepsPerSurvey;
    survey(pooled_.batch_of[at], kNoOrder);
    const std::size_t mark = changes_.size();
    return std::any_of(nearby_.begin(), nearby_.end(), [&](OrderIndex order) {
      undo_to(mark);
      return drop_pure_batch(order);
    });
  }

  /// Lists the orders with a pure batch that could pass something on to `batch`.
  void survey(std::uint32_t batch, OrderIndex from) {
    for (const Piece& piece : pooled_.batch(batch)) {
      if (--steps_ < 0) {
        return;
      }
      if (piece.quantity == 0 || piece.order == from) {
        continue;
      }
      if (pooled_.pools[piece.order] > 0) {
        nearby_.push_back(piece.order);
      }
      for (const std::uint32_t at : pieces_of(piece.order)) {
        if (--steps_ < 0) {
          return;
        }
        if (pooled_.batch_of[at] != batch && pooled_.pieces[at].quantity > 0) {
          survey(pooled_.batch_of[at], piece.order);
        }
      }
    }
  }

  bool push_all(OrderIndex order, Quantity amount) {
    steps_ = kStepsPerPush;
    const bool placed = push(order, amount) == amount;
    budget_.spend(2 + kStepsPerPush - steps_);
    return placed;
  }

  /// Places up to `amount` more of the order with no new piece, and returns how much.
  Quantity push(OrderIndex order, Quantity amount) {
    Quantity& pool = pooled_.pools[order];
    Quantity placed =
        pool == 0 ? 0
                  : std::min(amount, instance_.capacity - remainder_of(pool, instance_.capacity));
    add(pool, placed);
    busy_[order] = 1;
    for (const std::uint32_t at : pieces_of(order)) {
      if (placed == amount || --steps_ < 0) {
        break;
      }
      const std::uint32_t batch = pooled_.batch_of[at];
      if (pooled_.pieces[at].quantity > 0 && busy_[instance_.size() + batch] == 0) {
        make_room(batch, amount - placed);
        const Quantity part = std::min(amount - placed, rooms_[batch]);
        resize(at, part);
        placed += part;
      }
    }
    busy_[order] = 0;
    return placed;
  }

  void make_room(std::uint32_t batch, Quantity wanted) {
    busy_[instance_.size() + batch] = 1;
    for (std::uint32_t at = pooled_.starts[batch];
         at < pooled_.starts[batch + 1] && rooms_[batch] < wanted && --steps_ >= 0; ++at) {
      const Piece& piece = pooled_.pieces[at];
      const Quantity movable = piece.quantity - least_remnant(instance_, piece.order);
      if (movable > 0 && busy_[piece.order] == 0) {
        resize(at, -push(piece.order, std::min(movable, wanted - rooms_[batch])));
      }
    }
    busy_[instance_.size() + batch] = 0;
  }

  void resize(std::uint32_t at, Quantity gain) {
    if (gain == 0) {
      return;
    }
    const std::uint32_t batch = pooled_.batch_of[at];
    add(pooled_.pieces[at].quantity, gain);
    add(rooms_[batch], -gain);
    if (pooled_.pieces[at].quantity == 0) {
      add(sizes_[batch], -1);
      thinned_.push_back(batch);
    }
  }

  void add(Quantity& value, Quantity gain) {
    if (gain != 0) {
      changes_.push_back({&value, value});
      value += gain;
    }
  }

  void undo_to(std::size_t mark) {
    for (; changes_.size() > mark; changes_.pop_back()) {
      *changes_.back().value = changes_.back().before;
    }
  }

  /// Keeps the changes of a move that worked, and undoes those of one that did not.
  bool settle(bool worked) {
    if (!worked) {
      undo_to(0);
    }
    for (const std::uint32_t batch : thinned_) {
      if (sizes_[batch] == 1) {
        pooled_.pool_batch(batch);
        sizes_[batch] = 0;
      }
    }
    changes_.clear();
    thinned_.clear();
    return worked;
  }

  [[nodiscard]] std::span<const std::uint32_t> pieces_of(OrderIndex order) const {
    return {pieces_by_order_.data() + first_of_order_[order],
            pieces_by_order_.data() + first_of_order_[order + 1]};
  }

  const Instance& instance_;
  PooledPlan& pooled_;
  Budget& budget_;
  std::vector<std::uint32_t> first_of_order_;
  std::vector<std::uint32_t> pieces_by_order_;
  std::vector<Quantity> rooms_;
  /// How many pieces each batch has left.
  std::vector<Quantity> sizes_;
  /// The orders, and then the batches, that the current push has come through.
  std::vector<std::uint8_t> busy_;
  std::vector<Change> changes_;
  std::vector<std::uint32_t> thinned_;
  std::vector<OrderIndex> nearby_;
  int steps_ = 0;
};

}  // namespace

Plan simplify_plan(const Instance& instance, const Plan& plan, Budget budget) {
  constexpr int kMostSweeps = 8;
  PooledPlan pooled(instance, plan);
  break_cycles(instance, pooled);
  Simplifier simplifier(instance, pooled, budget);
  simplifier.sweep(false);
  int sweeps = 1;
  while (simplifier.sweep(true) && sweeps < kMostSweeps) {
    ++sweeps;
  }
  return pooled.to_plan(instance);
}

}  // namespace lotpack

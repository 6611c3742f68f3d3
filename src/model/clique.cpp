// With the orders by size, the lowest window of k that fills a batch makes one, and only its
// largest is cut. That takes one batch off both terms of the cost. Fewer than k fill a batch only
// where volume decides the cost, and a full batch lowers that too.
#include "model/clique.hpp"

#include <iterator>
#include <set>
#include <utility>
#include <vector>

namespace lotpack {
namespace {

class CliqueLayout {
 public:
  CliqueLayout(const Instance& instance, std::span<const Piece> amounts, Plan& plan)
      : instance_(instance), plan_(plan) {
    for (const Piece& piece : amounts) {
      left_.emplace(piece.quantity, piece.order);
    }
  }

  void run() {
    for (auto near = left_.begin(); !left_.empty();) {
      near = make_batch(lowest_window(near));
    }
  }

 private:
  using Amounts = std::set<std::pair<Quantity, OrderIndex>>;

  /// Whether at most k orders from `first` on fill a batch, or are all that there is.
  [[nodiscard]] bool is_enough(Amounts::iterator first) const {
    Quantity sum = 0;
    for (std::uint32_t count = 0; count < instance_.orders_per_batch && sum < instance_.capacity;
         ++count) {
      sum += first->first;
      if (++first == left_.end()) {
        return true;
      }
    }
    return sum >= instance_.capacity;
  }

  /// Each window lies close to the one before, so the search starts there.
  [[nodiscard]] Amounts::iterator lowest_window(Amounts::iterator near) const {
    near = near == left_.end() ? std::prev(near) : near;
    while (!is_enough(near)) {
      ++near;
    }
    while (near != left_.begin() && is_enough(std::prev(near))) {
      --near;
    }
    return near;
  }

  /// Returns a place next to where the window was.
  Amounts::iterator make_batch(Amounts::iterator next) {
    pieces_.clear();
    Quantity room = instance_.capacity;
    Piece rest;
    while (next != left_.end() && room > 0 && pieces_.size() < instance_.orders_per_batch) {
      const auto [quantity, order] = *next;
      next = left_.erase(next);
      pieces_.push_back({order, std::min(quantity, room)});
      room -= pieces_.back().quantity;
      rest = {order, quantity - pieces_.back().quantity};
    }
    const BatchCount more = pieces_.size() == 1 ? rest.quantity / instance_.capacity : 0;
    plan_.add(pieces_, 1 + more);
    rest.quantity -= more * instance_.capacity;
    if (rest.quantity > 0) {
      left_.emplace(rest.quantity, rest.order);
    }
    return next;
  }

  const Instance& instance_;
  Plan& plan_;
  Amounts left_;
  std::vector<Piece> pieces_;
};

}  // namespace

void lay_out_clique(const Instance& instance, std::span<const Piece> amounts, Plan& plan) {
  Wide volume = 0;
  for (const Piece& piece : amounts) {
    volume += piece.quantity;
  }
  if (amounts.size() == 1) {
    const auto [order, quantity] = amounts.front();
    add_pure_batches(plan, order, quantity, instance.capacity, instance.smallest_piece(order));
  } else if (volume <= instance.capacity && amounts.size() <= instance.orders_per_batch) {
    plan.add(amounts, amounts.empty() ? 0 : 1);
  } else {
    CliqueLayout(instance, amounts, plan).run();
  }
}

}  // namespace lotpack

// Some batch holds the first unfinished order, so trying every legal batch that holds it tries
// every plan. Answers are remembered by the quantities that remain.
#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "support/instances.hpp"
#include "util/arithmetic.hpp"

namespace lotpack::test {
namespace {

class BruteForce {
 public:
  BruteForce(const Instance& instance, Quantity min_fill, Quantity unit)
      : instance_(instance), min_fill_(min_fill), unit_(unit), left_(instance.quantities) {}

  Optimum best() {
    const auto first =
        std::find_if(left_.begin(), left_.end(), [](Quantity left) { return left > 0; });
    if (first == left_.end()) {
      return {};
    }
    if (const auto known = memo_.find(left_); known != memo_.end()) {
      return known->second;
    }
    Choice choice;
    const Quantity total = std::accumulate(left_.begin(), left_.end(), Quantity{0});
    const auto orders =
        std::count_if(left_.begin(), left_.end(), [](Quantity left) { return left > 0; });
    choice.floor.batches = std::max(batches_for(total, instance_.capacity),
                                    batches_for(Quantity{orders}, instance_.orders_per_batch));
    choice.floor.surplus = std::max<Quantity>(0, choice.floor.batches * min_fill_ - total * unit_);
    add_piece(choice, static_cast<OrderIndex>(first - left_.begin()), 0);
    memo_.emplace(left_, choice.best);
    return choice.best;
  }

 private:
  struct Choice {
    std::vector<OrderIndex> members;
    /// Nothing beats this, so the search stops on reaching it.
    Optimum floor;
    Optimum best{std::numeric_limits<BatchCount>::max() / 2, 0};
  };

  void add_piece(Choice& choice, OrderIndex order, Quantity load) {
    const Quantity smallest = instance_.smallest_piece(order);
    const Quantity before = left_[order];
    choice.members.push_back(order);
    for (Quantity size = std::min(before, instance_.capacity - load);
         size >= smallest && choice.best != choice.floor; --size) {
      left_[order] = before - size;
      if (left_[order] == 0 || left_[order] >= smallest) {
        extend(choice, load + size);
      }
    }
    left_[order] = before;
    choice.members.pop_back();
  }

  void extend(Choice& choice, Quantity load) {
    for (OrderIndex next = choice.members.back() + 1;
         next < instance_.size() && choice.members.size() < instance_.orders_per_batch; ++next) {
      const auto shares = [&](OrderIndex member) { return instance_.compatible(member, next); };
      if (left_[next] > 0 && std::all_of(choice.members.begin(), choice.members.end(), shares)) {
        add_piece(choice, next, load);
      }
    }
    if (choice.best != choice.floor) {
      const Optimum rest = best();
      const Quantity surplus = std::max<Quantity>(0, min_fill_ - load * unit_);
      choice.best = std::min(choice.best, {rest.batches + 1, rest.surplus + surplus});
    }
  }

  const Instance& instance_;
  Quantity min_fill_;
  Quantity unit_;
  std::vector<Quantity> left_;
  std::map<std::vector<Quantity>, Optimum> memo_;
};

}  // namespace

BatchCount brute_force_optimum(const Instance& instance) {
  return brute_force_fill(instance, 0).batches;
}

Optimum brute_force_fill(const Instance& instance, Quantity min_fill, Quantity unit) {
  return BruteForce(instance, min_fill, unit).best();
}

}  // namespace lotpack::test

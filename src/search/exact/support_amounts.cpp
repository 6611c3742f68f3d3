#include "search/exact/support_amounts.hpp"

#include <algorithm>
#include <cmath>

#include "model/batch_state.hpp"
#include "model/ledger.hpp"
#include "model/plan_order.hpp"

namespace lotpack {
namespace {

class AmountSearch {
 public:
  AmountSearch(const Instance& instance, std::span<const Support> batches,
               std::span<const Quantity> least, Cost incumbent, Budget& budget)
      : instance_(instance),
        loads_(instance.loads),
        batches_(batches),
        budget_(budget),
        work_at_start_(budget.spent()),
        program_(instance, batches, least, {}, budget),
        slots_(program_.slots()),
        best_(incumbent) {}

  SupportAmounts run() && {
    Cost least = 0;
    for (const Support& support : batches_) {
      least += support.cost;
    }
    if (AmountProgram::suits(instance_, batches_)) {
      branch(least);
    } else {
      give_up(least);
    }
    return std::move(result_);
  }

 private:
  /// The branching cannot pause, so it gives up after either of these.
  static constexpr int kMostNodes = 5000;
  static constexpr Work kMostWork = 50 * kWorkPerMillisecond;
  static constexpr double kTolerance = 1e-9;

  void give_up(Cost bound) { result_.unresolved = std::min(result_.unresolved, bound); }

  /// Rounds the order's amounts to `grid`. Its largest piece makes up the difference to all of it,
  /// or to what the program plans of it. Returns false if that makes too much.
  bool round_pieces(OrderIndex order, Quantity grid, std::span<std::vector<Piece>> pieces) const {
    const std::span<const std::size_t> places = program_.slots_of(order);
    if (places.empty()) {
      return true;
    }
    const Quantity size = std::max(grid, loads_.step(order));
    const auto rounded = [&](double amount) {
      return std::llround(amount / static_cast<double>(size)) * size;
    };
    const std::size_t largest =
        std::ranges::max(places, {}, [&](std::size_t at) { return program_.amount(at); });
    double planned = 0;
    for (const std::size_t at : places) {
      planned += program_.amount(at);
    }
    Quantity left = instance_.quantities[order];
    if (loads_.leaving.allows(order) && planned + 0.5 < static_cast<double>(left)) {
      left = std::min<Quantity>(left, rounded(planned));
    }
    Quantity excess = -instance_.quantities[order];
    for (const std::size_t at : places) {
      const Quantity amount = std::max<Quantity>(slots_[at].low, rounded(program_.amount(at)));
      if (at != largest) {
        pieces[slots_[at].batch].push_back({order, amount});
        left -= amount;
        excess += amount;
      }
    }
    left = std::max(left, slots_[largest].low);
    pieces[slots_[largest].batch].push_back({order, left});
    return excess + left <= (slots_[largest].low > 0 ? loads_.spare(order) : 0);
  }

  /// Keeps the plan with amounts on that grid, if it is the best. Returns whether it meets `bound`.
  bool accept(Quantity grid, Cost bound) {
    std::vector<std::vector<Piece>> pieces(batches_.size());
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      if (!round_pieces(order, grid, pieces)) {
        return false;
      }
    }
    budget_.spend(20 * std::ssize(slots_));
    Plan plan;
    for (std::size_t at = 0; at < batches_.size(); ++at) {
      std::erase_if(pieces[at], [](const Piece& piece) { return piece.quantity == 0; });
      const Batch batch{pieces[at], 1, 0, batches_[at].vessel};
      if (!pieces[at].empty() && (!BatchState::is_legal(instance_, batch) ||
                                  batch.load() < loads_.vessels[batch.vessel].min_load)) {
        return false;
      }
      add_sorted(plan, pieces[at], 1, 0, batch.vessel);
    }
    if (const Ledger ledger(instance_, plan); ledger.is_complete() && ledger.cost() < best_) {
      best_ = ledger.cost();
      result_.plan = std::move(plan);
    }
    return best_ <= bound;
  }

  /// Amounts with few digits are tried first. Those need a margin, unless the vertex has them.
  bool accept_divisible(Cost bound) {
    const Quantity grain = loads_.grain;
    if (accept(grain, bound) || (loads_.limits.empty() && grain > 1 && accept(1, bound))) {
      return true;
    }
    for (const double margin : {4e-3, 1e-4, 1e-6}) {
      if (program_.solve_within(margin) &&
          (accept(grain, bound) || accept(grain / 10, bound) || accept(grain / 1000, bound))) {
        return true;
      }
    }
    return program_.solve_within(0) && accept(1, bound);
  }

  void branch(Cost bound) {
    if (bound >= best_) {
      return;
    }
    if (++nodes_ > kMostNodes || budget_.spent() - work_at_start_ > kMostWork || budget_.halted()) {
      return give_up(bound);
    }
    bound = std::max(bound, program_.solve());
    // Bounds on single pieces are no part of a refusal's set, so after a branch any order may be.
    if (bound == AmountProgram::kNever && nodes_ == 1 && program_.needy() != 0) {
      result_.needy = program_.needy();
    }
    if (bound >= best_) {
      return;
    }
    if (!program_.places_all()) {
      return give_up(bound);
    }
    if (loads_.divisible ? accept_divisible(bound) : accept(1, bound)) {
      return;
    }
    std::size_t worst = 0;
    double distance = 0;
    const auto steps_of = [&](std::size_t at) {
      return program_.amount(at) / static_cast<double>(loads_.step(slots_[at].order));
    };
    for (std::size_t at = 0; at < slots_.size() && !loads_.divisible; ++at) {
      if (const double off = std::abs(steps_of(at) - std::round(steps_of(at))); off > distance) {
        distance = off;
        worst = at;
      }
    }
    if (distance < kTolerance) {
      return give_up(bound);
    }
    const AmountSlot before = slots_[worst];
    const Quantity step = loads_.step(before.order);
    const Quantity below = static_cast<Quantity>(steps_of(worst)) * step;
    if (below < before.low || below + step > before.high) {
      return give_up(bound);
    }
    slots_[worst].low = below + step;
    branch(bound);
    slots_[worst] = {before.batch, before.order, before.low, below};
    branch(bound);
    slots_[worst] = before;
  }

  const Instance& instance_;
  const LoadRules& loads_;
  std::span<const Support> batches_;
  Budget& budget_;
  Work work_at_start_;
  AmountProgram program_;
  std::span<AmountSlot> slots_;
  Cost best_;
  SupportAmounts result_;
  int nodes_ = 0;
};

}  // namespace

SupportAmounts find_amounts(const Instance& instance, std::span<const Support> batches,
                            std::span<const Quantity> least, Cost incumbent, Budget& budget) {
  return AmountSearch(instance, batches, least, incumbent, budget).run();
}

}  // namespace lotpack

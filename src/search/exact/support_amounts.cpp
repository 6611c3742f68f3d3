#include "search/exact/support_amounts.hpp"

#include <algorithm>
#include <cmath>

#include "model/batch_state.hpp"
#include "model/plan_order.hpp"
#include "util/small_program.hpp"

namespace lotpack {
namespace {

class AmountSearch {
 public:
  AmountSearch(const Instance& instance, std::span<const Support> batches,
               std::span<const Quantity> least, Budget& budget)
      : instance_(instance),
        loads_(instance.loads),
        batches_(batches),
        budget_(budget),
        work_at_start_(budget.spent()),
        places_(instance.size()) {
    for (std::size_t batch = 0; batch < batches.size(); ++batch) {
      for_each_in(batches[batch].orders, [&](OrderIndex order) {
        const Quantity most = std::min(loads_.hold_bound(batches[batch].vessel, order),
                                       std::max(instance.quantities[order], least[order]));
        places_[order].push_back(slots_.size());
        slots_.push_back({batch, order, least[order], most});
      });
    }
  }

  SupportAmounts run() && {
    branch();
    // Bounds on single pieces are no part of a certificate's set, so any order may be the one.
    if (nodes_ > 1 || !result_.is_proof || result_.needy == 0) {
      result_.needy = ~OrderMask{0};
    }
    return std::move(result_);
  }

 private:
  /// The branching cannot pause, so it gives up after either of these.
  static constexpr int kMostNodes = 5000;
  static constexpr Work kMostWork = 50 * kWorkPerMillisecond;
  static constexpr double kTolerance = 1e-9;

  struct Slot {
    std::size_t batch = 0;
    OrderIndex order = 0;
    Quantity low = 0;
    Quantity high = 0;
  };

  [[nodiscard]] std::size_t row_of(std::size_t batch, std::size_t dimension) const {
    return instance_.size() + batch * loads_.dimensions() + dimension;
  }
  [[nodiscard]] Quantity capacity(std::size_t batch, std::size_t dimension) const {
    return loads_.capacity_in(dimension, batches_[batch].vessel);
  }
  /// What the order lacks once each piece has its lower bound.
  [[nodiscard]] Quantity lack(OrderIndex order) const {
    Quantity left = instance_.quantities[order];
    for (const std::size_t slot : places_[order]) {
      left = std::max<Quantity>(0, left - slots_[slot].low);
    }
    return left;
  }

  /// Places as much as it can beyond the lower bounds, with each capacity cut by `margin`. Returns
  /// whether that is all. Variables are shares of the orders' quantities.
  bool solve(double margin) {
    program_.reset(row_of(batches_.size(), 0), slots_.size());
    for (std::size_t row = instance_.size(); row < row_of(batches_.size(), 0); ++row) {
      program_.limit(row) = 1 - margin;
    }
    double wanted = 0;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      wanted += program_.limit(order) =
          static_cast<double>(lack(order)) / static_cast<double>(instance_.quantities[order]);
    }
    for (std::size_t at = 0; at < slots_.size(); ++at) {
      const auto [batch, order, low, high] = slots_[at];
      const auto quantity = static_cast<double>(instance_.quantities[order]);
      program_.set_variable(at, 1, static_cast<double>(high - low) / quantity);
      program_.entry(order, at) = 1;
      for (std::size_t dimension = 0; dimension < loads_.dimensions(); ++dimension) {
        const double rate = (dimension == 0 ? 1 : loads_.limits[dimension - 1][order].estimate()) /
                            static_cast<double>(capacity(batch, dimension));
        program_.entry(row_of(batch, dimension), at) = rate * quantity;
        program_.limit(row_of(batch, dimension)) -= rate * static_cast<double>(low);
      }
    }
    const double placed = program_.maximise();
    budget_.spend(program_.steps() / 10);
    return placed >= wanted - kTolerance;
  }

  [[nodiscard]] double amount(std::size_t slot) const {
    return static_cast<double>(slots_[slot].low) +
           program_.value(slot) * static_cast<double>(instance_.quantities[slots_[slot].order]);
  }

  [[nodiscard]] bool lower_bounds_overflow() const {
    std::vector<Wide> loads(row_of(batches_.size(), 0));
    for (const auto& [batch, order, low, high] : slots_) {
      for (std::size_t dimension = 0; dimension < loads_.dimensions(); ++dimension) {
        Wide& load = loads[row_of(batch, dimension)];
        load += loads_.least_share(dimension, order, low);
        if (load > capacity(batch, dimension)) {
          return true;
        }
      }
    }
    return false;
  }

  /// At the duals' prices for room, even the cheapest way to place each order costs more than all
  /// room is worth. A convex function lies above each of its tangents, so for each order any price
  /// of its own gives a bound on that way, with no sorting.
  bool refute() {
    constexpr int kBits = 40;
    const auto in_units = [](double dual) {
      return static_cast<Wide>(std::ldexp(std::clamp(dual, 0.0, 1e6), kBits));
    };
    Wide balance = 0;
    for (std::size_t row = instance_.size(); row < row_of(batches_.size(), 0); ++row) {
      balance -= in_units(program_.dual(row));
    }
    const auto price_of = [&](const Slot& slot, Quantity size) {
      Wide price = 0;
      for (std::size_t dimension = 0; dimension < loads_.dimensions(); ++dimension) {
        const Wide share =
            std::min<Wide>(loads_.least_share(dimension, slot.order, size), Wide{1} << 62U);
        price += in_units(program_.dual(row_of(slot.batch, dimension))) * share /
                 capacity(slot.batch, dimension);
      }
      return price;
    };
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      const Quantity quantity = instance_.quantities[order];
      const Wide worth = in_units(1 - program_.dual(order));
      balance += worth * lack(order) / quantity;
      for (const std::size_t at : places_[order]) {
        const Slot& slot = slots_[at];
        const Wide gain = (worth * (slot.high - slot.low) + quantity - 1) / quantity -
                          price_of(slot, slot.high - slot.low);
        balance += price_of(slot, slot.low) - std::max<Wide>(gain, 0);
      }
      result_.needy |= worth > 0 ? mask_of(order) : 0;
    }
    return balance > 0;
  }

  /// Rounds the amounts to `grid`, and lets each order's largest piece make up the difference.
  bool accept(Quantity grid) {
    std::vector<std::vector<Piece>> pieces(batches_.size());
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      const Quantity size = std::max(grid, loads_.step(order));
      const std::size_t largest =
          std::ranges::max(places_[order], {}, [&](std::size_t at) { return amount(at); });
      Quantity left = instance_.quantities[order];
      for (const std::size_t at : places_[order]) {
        const Quantity rounded = std::max<Quantity>(
            slots_[at].low, std::llround(amount(at) / static_cast<double>(size)) * size);
        if (at != largest && rounded > 0) {
          pieces[slots_[at].batch].push_back({order, rounded});
          left -= rounded;
        }
      }
      if (left < 0 && slots_[largest].low == 0) {
        return false;
      }
      pieces[slots_[largest].batch].push_back({order, std::max(left, slots_[largest].low)});
      if (std::max<Quantity>(0, slots_[largest].low - left) > loads_.spare(order)) {
        return false;
      }
    }
    Plan plan;
    for (std::size_t batch = 0; batch < batches_.size(); ++batch) {
      std::erase_if(pieces[batch], [](const Piece& piece) { return piece.quantity == 0; });
      if (!BatchState::is_legal(instance_, {pieces[batch], 1, 0, batches_[batch].vessel})) {
        return false;
      }
      add_sorted(plan, pieces[batch], 1, 0, batches_[batch].vessel);
    }
    result_.plan = std::move(plan);
    return true;
  }

  /// Amounts with few digits are tried first. Those need a margin, unless the vertex has them.
  bool accept_divisible() {
    if (accept(loads_.grain)) {
      return true;
    }
    for (const double margin : {4e-3, 1e-4, 1e-6}) {
      if (solve(margin) &&
          (accept(loads_.grain) || accept(loads_.grain / 10) || accept(loads_.grain / 1000))) {
        return true;
      }
    }
    return solve(0) && accept(1);
  }

  void branch() {
    if (++nodes_ > kMostNodes || budget_.spent() - work_at_start_ > kMostWork || budget_.halted()) {
      result_.is_proof = false;
      return;
    }
    if (lower_bounds_overflow()) {
      return;
    }
    if (!solve(0)) {
      result_.is_proof = refute() && result_.is_proof;
      return;
    }
    if (loads_.divisible ? accept_divisible() : accept(1)) {
      return;
    }
    std::size_t worst = 0;
    double distance = 0;
    for (std::size_t at = 0; at < slots_.size() && !loads_.divisible; ++at) {
      const double steps = amount(at) / static_cast<double>(loads_.step(slots_[at].order));
      if (const double off = std::abs(steps - std::round(steps)); off > distance) {
        distance = off;
        worst = at;
      }
    }
    const Slot before = slots_[worst];
    const Quantity step = loads_.step(before.order);
    const Quantity below = static_cast<Quantity>(amount(worst) / static_cast<double>(step)) * step;
    if (distance < kTolerance || below < before.low || below + step > before.high) {
      result_.is_proof = false;
      return;
    }
    slots_[worst].low = below + step;
    branch();
    slots_[worst] = {before.batch, before.order, before.low, below};
    if (!result_.plan) {
      branch();
    }
    slots_[worst] = before;
  }

  const Instance& instance_;
  const LoadRules& loads_;
  std::span<const Support> batches_;
  Budget& budget_;
  Work work_at_start_;
  std::vector<Slot> slots_;
  /// The slots of each order.
  std::vector<std::vector<std::size_t>> places_;
  SmallProgram program_;
  SupportAmounts result_;
  int nodes_ = 0;
};

}  // namespace

SupportAmounts find_amounts(const Instance& instance, std::span<const Support> batches,
                            std::span<const Quantity> least, Budget& budget) {
  // The tableau is dense.
  constexpr std::size_t kMostRows = 300;
  if (batches.size() * instance.loads.dimensions() > kMostRows) {
    return {std::nullopt, ~OrderMask{0}, false};
  }
  return AmountSearch(instance, batches, least, budget).run();
}

}  // namespace lotpack

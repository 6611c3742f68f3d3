#include "search/ejection/ejection.hpp"

#include <algorithm>
#include <utility>

namespace lotpack {
namespace {

/// The first penalty of an order that fills a batch. Smaller orders start lower.
constexpr std::int64_t kFullPenalty = 1000;
constexpr std::size_t kWaitersTried = 4;
/// Pairs to eject are looked for only in batches this small.
constexpr std::size_t kMostForPairs = 12;

}  // namespace

EjectionSearch::EjectionSearch(const Instance& instance, const Plan& plan, std::uint64_t seed)
    : instance_(instance),
      random_(seed),
      penalties_(instance.size()),
      safe_until_(instance.size()),
      conflicts_(instance.size()),
      record_(plan.batch_count()) {
  for (const Batch batch : plan) {
    Bin& bin = bins_.emplace_back();
    bin.load = batch.load();
    for (const Piece& piece : batch.pieces) {
      bin.orders.push_back(piece.order);
    }
  }
}

std::optional<Plan> EjectionSearch::run(BatchCount enough, Budget& budget) {
  std::optional<Plan> best;
  while (record_ > std::max<BatchCount>(enough, 1) && budget.spend(std::exchange(work_, 0))) {
    waiting_.empty() ? empty_a_bin() : step();
    if (waiting_.empty()) {
      best = plan();
      record_ = best->batch_count();
    }
  }
  return best;
}

void EjectionSearch::empty_a_bin() {
  const auto lightest = std::ranges::min_element(bins_, {}, &Bin::load);
  waiting_ = std::move(lightest->orders);
  bins_.erase(lightest);
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    const Wide share = Wide{instance_.quantities[order]} * kFullPenalty / instance_.capacity;
    penalties_[order] = 1 + static_cast<Penalty>(share);
  }
  work_ += Work{instance_.size()} * 4;
}

void EjectionSearch::step() {
  ++steps_;
  Placing best;
  const std::size_t first = random_.below(waiting_.size());
  for (std::size_t tried = 0; tried < std::min(waiting_.size(), kWaitersTried); ++tried) {
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
      consider((first + tried) % waiting_.size(), bin, best);
    }
    work_ += static_cast<Work>(instance_.size() / 4 + bins_.size());
  }
  if (best.ties > 0) {
    apply(best);
  }
  if (best.ties == 0 || best.cost >= 0) {
    for (const OrderIndex order : waiting_) {
      ++penalties_[order];
    }
  }
}

void EjectionSearch::consider(std::size_t waiter, std::size_t bin, Placing& best) {
  const OrderIndex order = waiting_[waiter];
  const std::vector<std::uint8_t>& conflicts = conflicts_of(order);
  Penalty cost = -penalties_[order];
  Quantity room = instance_.capacity - bins_[bin].load - instance_.quantities[order];
  std::size_t staying = 0;
  movable_.clear();
  for (const OrderIndex member : bins_[bin].orders) {
    const bool safe = safe_until_[member] > steps_;
    if (conflicts[member] == 0) {
      ++staying;
      if (!safe) {
        movable_.push_back(member);
      }
      continue;
    }
    cost += penalties_[member];
    room += instance_.quantities[member];
    if (safe || (best.ties > 0 && cost > best.cost)) {
      return;
    }
  }
  const auto offer = [&](std::array<OrderIndex, 2> also, Penalty total, Quantity left) {
    if (best.ties == 0 || total < best.cost) {
      best = {waiter, bin, also, total, left, 1};
    } else if (total == best.cost && random_.below(++best.ties) == 0) {
      best = {waiter, bin, also, total, left, best.ties};
    }
  };
  if (room >= 0 && staying < instance_.orders_per_batch) {
    offer({kNoOrder, kNoOrder}, cost, room);
    return;
  }
  for (std::size_t at = 0; at < movable_.size(); ++at) {
    const OrderIndex first = movable_[at];
    const Penalty with_first = cost + penalties_[first];
    const Quantity room_after = room + instance_.quantities[first];
    if (room_after >= 0) {
      offer({first, kNoOrder}, with_first, room_after);
    } else if (movable_.size() <= kMostForPairs && (best.ties == 0 || with_first < best.cost)) {
      for (const OrderIndex second : std::span(movable_).subspan(at + 1)) {
        if (const Quantity left = room_after + instance_.quantities[second]; left >= 0) {
          offer({first, second}, with_first + penalties_[second], left);
        }
      }
    }
  }
  work_ += static_cast<Work>(movable_.size());
}

void EjectionSearch::apply(const Placing& placing) {
  const OrderIndex order = waiting_[placing.waiter];
  waiting_[placing.waiter] = waiting_.back();
  waiting_.pop_back();
  Bin& bin = bins_[placing.bin];
  const std::vector<std::uint8_t>& conflicts = conflicts_of(order);
  std::erase_if(bin.orders, [&](OrderIndex member) {
    const bool leaves =
        conflicts[member] != 0 || member == placing.also[0] || member == placing.also[1];
    if (leaves) {
      waiting_.push_back(member);
    }
    return leaves;
  });
  bin.orders.push_back(order);
  bin.load = instance_.capacity - placing.room_left;
  safe_until_[order] = steps_ + 2 + random_.below(4);
}

const std::vector<std::uint8_t>& EjectionSearch::conflicts_of(OrderIndex order) {
  std::vector<std::uint8_t>& row = conflicts_[order];
  if (row.empty()) {
    row.resize(instance_.size());
    for (OrderIndex other = 0; other < instance_.size(); ++other) {
      row[other] = other != order && !instance_.compatible(order, other) ? 1 : 0;
    }
    work_ += Work{instance_.size()} * 2;
  }
  return row;
}

Plan EjectionSearch::plan() const {
  Plan plan;
  std::vector<Piece> pieces;
  for (const Bin& bin : bins_) {
    pieces.clear();
    for (const OrderIndex order : bin.orders) {
      pieces.push_back({order, instance_.quantities[order]});
    }
    plan.add(pieces);
  }
  return plan;
}

}  // namespace lotpack

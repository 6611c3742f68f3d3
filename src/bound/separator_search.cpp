#include "bound/separator_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/arithmetic.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kLargestIsland = 5;

}  // namespace

SeparatorSearch::SeparatorSearch(const Instance& instance, Graph graph)
    : instance_(instance),
      graph_(std::move(graph)),
      next_(instance.size(), kNoOrder),
      shore_(instance.size()) {
  for (const Quantity quantity : instance.quantities) {
    volumes_.push_back(static_cast<double>(quantity) / static_cast<double>(instance.capacity));
  }
}

std::int64_t SeparatorSearch::try_move(double temperature, Random& random) {
  raised_.clear();
  sunk_.clear();
  sunk_sizes_.clear();
  gain_ = 0;
  const OrderIndex first = random.below(instance_.size());
  if (next_[first] != kNoOrder && random.below(2) == 0) {
    evict(first);
  } else {
    grow_island(first, random);
    for (const OrderIndex order : raised_) {
      evict(order);
      for (const OrderIndex partner : graph_.neighbours(order)) {
        evict(partner);
      }
    }
    gain_ += raise(raised_);
  }
  if (gain_ < temperature * std::log(1 - random.fraction())) {
    sink(raised_);
    std::span<const OrderIndex> rest = sunk_;
    for (const std::size_t size : sunk_sizes_) {
      raise(rest.first(size));
      rest = rest.subspan(size);
    }
  }
  return std::exchange(visits_, 0);
}

/// Takes in the partners that would cost most as shore.
void SeparatorSearch::grow_island(OrderIndex first, Random& random) {
  const std::size_t size = 1 + std::min(random.below(kLargestIsland), random.below(kLargestIsland));
  for (OrderIndex next = first; next != kNoOrder;) {
    raised_.push_back(std::exchange(next, kNoOrder));
    if (raised_.size() == size) {
      return;
    }
    double dearest = 0;
    for (const OrderIndex order : raised_) {
      for (const OrderIndex partner : graph_.neighbours(order)) {
        const double cost =
            volumes_[partner] * (shore_[partner] > 0 ? 0.3 : 1) * (0.2 + random.fraction());
        if (cost > dearest && std::ranges::find(raised_, partner) == raised_.end()) {
          dearest = cost;
          next = partner;
        }
        ++visits_;
      }
    }
  }
}

void SeparatorSearch::evict(OrderIndex order) {
  if (next_[order] == kNoOrder) {
    return;
  }
  const std::size_t start = sunk_.size();
  sunk_.push_back(order);
  while (next_[sunk_.back()] != order) {
    sunk_.push_back(next_[sunk_.back()]);
  }
  sunk_sizes_.push_back(sunk_.size() - start);
  gain_ += sink(std::span(sunk_).subspan(start));
}

double SeparatorSearch::raise(std::span<const OrderIndex> island) {
  for (std::size_t at = 0; at < island.size(); ++at) {
    next_[island[at]] = island[at + 1 < island.size() ? at + 1 : 0];
  }
  double gain = room_of(island);
  for (const OrderIndex order : island) {
    for (const OrderIndex partner : graph_.neighbours(order)) {
      gain -= next_[partner] == kNoOrder && shore_[partner]++ == 0 ? volumes_[partner] : 0;
      ++visits_;
    }
  }
  return gain;
}

double SeparatorSearch::sink(std::span<const OrderIndex> island) {
  double gain = -room_of(island);
  for (const OrderIndex order : island) {
    for (const OrderIndex partner : graph_.neighbours(order)) {
      gain += next_[partner] == kNoOrder && --shore_[partner] == 0 ? volumes_[partner] : 0;
      ++visits_;
    }
  }
  for (const OrderIndex order : island) {
    next_[order] = kNoOrder;
  }
  return gain;
}

double SeparatorSearch::room_of(std::span<const OrderIndex> island) const {
  double volume = 0;
  for (const OrderIndex order : island) {
    volume += volumes_[order];
  }
  return std::ceil(volume - 1e-9) - volume;
}

BatchCount SeparatorSearch::bound() const {
  std::vector<std::uint32_t> taken = shore_;
  std::vector<OrderIndex> waiting;
  BatchCount bound = 0;
  for (OrderIndex first = 0; first < instance_.size(); ++first) {
    Wide total = 0;
    for (waiting.assign(1, first); !waiting.empty();) {
      const OrderIndex order = waiting.back();
      waiting.pop_back();
      if (std::exchange(taken[order], 1) == 0) {
        total += instance_.quantities[order];
        const std::span<const OrderIndex> partners = graph_.neighbours(order);
        waiting.insert(waiting.end(), partners.begin(), partners.end());
      }
    }
    bound += batches_for(total, instance_.capacity);
  }
  return bound;
}

}  // namespace lotpack

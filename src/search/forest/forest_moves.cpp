#include "search/forest/forest_moves.hpp"

#include <cassert>

#include "search/annealer.hpp"

namespace lotpack {

ForestMoves::ForestMoves(const Instance& instance, const Plan& plan, std::uint64_t seed,
                         Work planned)
    : instance_(instance),
      random_(seed),
      partners_(instance, planned),
      energy_(instance),
      lists_(instance.size()) {
  assert(instance.orders_per_batch == 2);
  const std::vector<OrderIndex> parents = forest_of_plan(instance, plan);
  for (const OrderIndex order : leaves_first(parents)) {
    if (parents[order] != kNoOrder) {
      attach(order, parents[order]);
      end_trial(energy_.rise() < ForestEnergy::kIllegal / 2);
    }
  }
}

Work ForestMoves::walk(int count, double temperature, BatchCount record) {
  for (; count > 0 && energy_.batches() >= record; --count) {
    propose(random_.below(instance_.size()));
    work_ += 12 + static_cast<Work>(energy_.steps() * 5 / 4);
    end_trial(accepts_rise(energy_.rise(), temperature, random_));
  }
  return std::exchange(work_, 0) + partners_.take_work();
}

void ForestMoves::propose(OrderIndex order) {
  const std::uint32_t kind = random_.below(16);
  if (kind < 4) {
    displace(order);
  } else if (kind < 10) {
    move_stretch(order, 0, true);
  } else if (energy_.parent(order) != kNoOrder) {
    // Among many partners an order would seldom draw its own parent, and so never leave it.
    const bool joins = kind < 15 || !partners_.has_choice(order);
    const std::uint32_t length = random_.below(1U << random_.below(4));
    move_stretch(order, length + (joins || random_.below(2) == 0 ? 1 : 0), joins);
  }
}

void ForestMoves::move_stretch(OrderIndex order, std::uint32_t length, bool joins) {
  stretch_.assign(1, order);
  while (stretch_.size() <= length && energy_.parent(stretch_.back()) != kNoOrder) {
    stretch_.push_back(energy_.parent(stretch_.back()));
  }
  const OrderIndex top = stretch_.back();
  const OrderIndex host = joins ? draw_partner(order) : energy_.parent(order);
  const bool leaves_alone = host == energy_.parent(order);
  if (host == kNoOrder || (!leaves_alone && energy_.is_under(host, top))) {
    return;
  }
  detach(top);
  for (std::size_t at = stretch_.size() - 1; at > 0; --at) {
    detach(stretch_[at - 1]);
    attach(stretch_[at], stretch_[at - 1]);
  }
  if (!leaves_alone) {
    attach(order, host);
  }
}

void ForestMoves::displace(OrderIndex order) {
  const OrderIndex home = energy_.parent(order);
  const OrderIndex rival = draw_rival(order);
  const OrderIndex host = rival == kNoOrder ? kNoOrder : energy_.parent(rival);
  if (host == kNoOrder || host == home || energy_.is_under(host, order)) {
    return;
  }
  detach(order);
  detach(rival);
  attach(order, host);
  const OrderIndex next = may_link(rival, home) ? home : partners_.any(rival, random_);
  if (next != kNoOrder && next != host && !energy_.is_under(next, rival)) {
    attach(rival, next);
  }
}

OrderIndex ForestMoves::draw_partner(OrderIndex order) {
  if (partners_.has_choice(order) && random_.below(4) == 0) {
    return partners_.fitting(order, instance_.capacity - energy_.room(order), random_);
  }
  return partners_.any(order, random_);
}

OrderIndex ForestMoves::draw_rival(OrderIndex order) {
  if (partners_.has_choice(order) && random_.below(2) == 0) {
    // Trading with an order of about the same size moves a little room from tree to tree.
    const OrderIndex rival = partners_.fitting(order, energy_.room(order), random_);
    return rival != kNoOrder && may_link(order, energy_.parent(rival)) ? rival : kNoOrder;
  }
  OrderIndex rival = kNoOrder;
  if (const OrderIndex host = draw_partner(order); host != kNoOrder) {
    std::uint32_t count = 0;
    lists_.for_each_child(host, [&](OrderIndex child) {
      rival = ++count == 1 || random_.below(count) == 0 ? child : rival;
    });
    work_ += count;
  }
  return rival;
}

void ForestMoves::attach(OrderIndex child, OrderIndex parent) {
  energy_.attach(child, parent);
  moved_.push_back(child);
}

void ForestMoves::detach(OrderIndex child) {
  energy_.detach(child);
  moved_.push_back(child);
}

void ForestMoves::end_trial(bool keeps) {
  if (keeps) {
    energy_.keep();
    for (const OrderIndex order : moved_) {
      if (lists_.parent(order) != energy_.parent(order)) {
        lists_.set_parent(order, energy_.parent(order));
      }
    }
  } else {
    energy_.undo();
  }
  moved_.clear();
}

}  // namespace lotpack

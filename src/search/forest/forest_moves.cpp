#include "search/forest/forest_moves.hpp"

#include "search/annealer.hpp"

namespace lotpack {

ForestMoves::ForestMoves(const Instance& instance, const Plan& plan, std::uint64_t seed,
                         Work planned)
    : instance_(instance),
      has_hubs_(needs_hubs(instance)),
      random_(seed),
      partners_(instance, planned),
      energy_(instance) {
  const std::vector<Vertex> parents = forest_of_plan(instance, plan);
  while (energy_.size() < parents.size()) {
    doubtful_hubs_.push_back(energy_.add_hub());
  }
  lists_.resize(energy_.size());
  is_free_.resize(energy_.size());
  for (const Vertex vertex : leaves_first(parents)) {
    if (parents[vertex] != kNoVertex) {
      attach(vertex, parents[vertex]);
      energy_.rise() < ForestEnergy::kIllegal / 2 ? keep() : energy_.undo();
      moved_.clear();
    }
  }
  release_idle_hubs();
}

Work ForestMoves::walk(int count, double temperature, BatchCount record) {
  for (; count > 0 && energy_.batches() >= record; --count) {
    propose(random_.below(instance_.size()));
    work_ += 12 + static_cast<Work>(energy_.steps() * 5 / 4);
    if (accepts_rise(energy_.rise(), temperature, random_)) {
      keep();
    } else {
      energy_.undo();
    }
    moved_.clear();
    if (has_hubs_) {
      release_idle_hubs();
    }
  }
  return std::exchange(work_, 0) + partners_.take_work();
}

void ForestMoves::propose(OrderIndex order) {
  const std::uint32_t kind = random_.below(16);
  if (kind < 4) {
    displace(order);
  } else if (kind < 6 && is_hub(energy_.parent(order))) {
    move_hub(order);
  } else if (kind < 10) {
    move_stretch(order, 0, true);
  } else if (energy_.parent(order) != kNoVertex) {
    // Among many partners an order would seldom draw its own parent, and so never leave it.
    const bool joins = kind < 15 || !partners_.has_choice(order);
    const std::uint32_t length = random_.below((has_hubs_ ? 2U : 1U) << random_.below(4));
    move_stretch(order, length + (joins || random_.below(2) == 0 ? 1 : 0), joins);
  }
}

void ForestMoves::move_stretch(OrderIndex order, std::uint32_t length, bool joins) {
  stretch_.assign(1, order);
  while (stretch_.size() <= length && energy_.parent(stretch_.back()) != kNoVertex) {
    stretch_.push_back(energy_.parent(stretch_.back()));
  }
  const Vertex top = stretch_.back();
  Place place;
  if (joins) {
    place = place_beside(order, draw_partner(order), false);
    if (place.host == kNoVertex) {
      return;
    }
    if (place.host == energy_.parent(order)) {
      place = {};
    } else if (energy_.is_under(place.host, top)) {
      return;
    }
  }
  detach(top);
  for (std::size_t at = stretch_.size() - 1; at > 0; --at) {
    detach(stretch_[at - 1]);
    attach(stretch_[at], stretch_[at - 1]);
  }
  if (place.host != kNoVertex) {
    settle(order, place);
  }
}

void ForestMoves::displace(OrderIndex order) {
  const Vertex home = energy_.parent(order);
  Place place;
  if (partners_.has_choice(order) && random_.below(2) == 0) {
    // Trading with an order of about the same size moves a little room from tree to tree.
    const OrderIndex rival = partners_.fitting(order, energy_.room(order), random_);
    if (rival != kNoOrder && fits(order, energy_.parent(rival), rival)) {
      place = {energy_.parent(rival), rival};
    }
  } else {
    place = place_beside(order, draw_partner(order), true);
  }
  if (place.host == kNoVertex || place.host == home || energy_.is_under(place.host, order)) {
    return;
  }
  detach(order);
  settle(order, place);
  const Vertex leaver = place.leaver;
  if (leaver == kNoVertex || leaver == lists_.parent(place.host)) {
    return;
  }
  const Place next = fits(leaver, home, order)
                         ? Place{home}
                         : place_beside(leaver, partners_.any(leaver, random_), false);
  if (next.host != kNoVertex && next.host != place.host && next.leaver == kNoVertex &&
      !energy_.is_under(next.host, leaver)) {
    attach(leaver, next.host);
  }
}

/// The order's batch gives its room to another parent.
void ForestMoves::move_hub(OrderIndex order) {
  const Vertex hub = energy_.parent(order);
  const OrderIndex partner = draw_partner(order);
  if (partner == energy_.parent(hub)) {
    detach(hub);
  } else if (partner != kNoOrder && !energy_.is_under(partner, hub) &&
             fits(partner, hub, energy_.parent(hub))) {
    detach(hub);
    attach(hub, partner);
  }
}

void ForestMoves::settle(OrderIndex order, Place place) {
  if (place.leaver != kNoVertex) {
    if (place.leaver == energy_.parent(place.host)) {
      detach(place.host);
    } else if (energy_.parent(place.leaver) == place.host) {
      detach(place.leaver);
    }
  }
  attach(order, place.host);
}

OrderIndex ForestMoves::draw_partner(OrderIndex order) {
  if (partners_.has_choice(order) && random_.below(4) == 0) {
    return partners_.fitting(order, instance_.capacity - energy_.room(order), random_);
  }
  return partners_.any(order, random_);
}

Vertex ForestMoves::draw_child(Vertex vertex) {
  Vertex drawn = kNoVertex;
  std::uint32_t count = 0;
  lists_.for_each_child(vertex, [&](Vertex child) {
    drawn = ++count == 1 || random_.below(count) == 0 ? child : drawn;
  });
  work_ += count;
  return drawn;
}

ForestMoves::Place ForestMoves::place_beside(OrderIndex order, OrderIndex partner, bool displaces) {
  if (partner == kNoOrder) {
    return {};
  }
  if (!has_hubs_) {
    const Vertex leaver = displaces ? draw_child(partner) : kNoVertex;
    return displaces && leaver == kNoVertex ? Place{} : Place{partner, leaver};
  }
  Vertex hub = kNoVertex;
  std::uint32_t hubs = 0;
  lists_.for_each_neighbour(partner,
                            [&](Vertex next) { hub = random_.below(++hubs) == 0 ? next : hub; });
  work_ += 2 + hubs;
  if (hub != kNoVertex && hub == lists_.parent(order)) {
    return {hub};
  }
  if (hub != kNoVertex && (displaces || random_.below(hubs + 2) > 0)) {
    return place_in_hub(order, hub, displaces ? draw_child(hub) : kNoVertex);
  }
  if (displaces || energy_.is_under(partner, order)) {
    return {};
  }
  hub = take_hub();
  attach(hub, partner);
  return {hub};
}

ForestMoves::Place ForestMoves::place_in_hub(OrderIndex order, Vertex hub, Vertex leaver) {
  Vertex clash = kNoVertex;
  std::uint32_t members = 0;
  std::uint32_t clashes = 0;
  lists_.for_each_neighbour(hub, [&](Vertex member) {
    ++members;
    if (member == order) {
      clashes = 2;
    } else if (clashes < 2 && !instance_.compatible(order, member)) {
      clash = member;
      ++clashes;
    }
  });
  work_ += Work{members} * 2;
  if (clashes > 0) {
    return clashes == 1 ? Place{hub, clash} : Place{};
  }
  const bool full = members >= instance_.orders_per_batch;
  return {hub, full && leaver == kNoVertex ? draw_child(hub) : leaver};
}

/// Whether `order` may join `host` once `leaver`, who may be nobody, has gone.
bool ForestMoves::fits(OrderIndex order, Vertex host, Vertex leaver) {
  if (!is_hub(host)) {
    return host != kNoVertex && host != order && instance_.compatible(order, host);
  }
  const Place place = place_in_hub(order, host, leaver);
  return place.host != kNoVertex && place.leaver == leaver;
}

void ForestMoves::attach(Vertex child, Vertex parent) {
  energy_.attach(child, parent);
  moved_.push_back(child);
}

void ForestMoves::detach(Vertex child) {
  if (has_hubs_ && energy_.parent(child) != kNoVertex) {
    doubtful_hubs_.push_back(is_hub(child) ? child : energy_.parent(child));
  }
  energy_.detach(child);
  moved_.push_back(child);
}

Vertex ForestMoves::take_hub() {
  if (free_hubs_.empty()) {
    free_hubs_.push_back(energy_.add_hub());
    lists_.resize(energy_.size());
    is_free_.push_back(1);
  }
  const Vertex hub = free_hubs_.back();
  free_hubs_.pop_back();
  is_free_[hub] = 0;
  doubtful_hubs_.push_back(hub);
  return hub;
}

void ForestMoves::keep() {
  energy_.keep();
  for (const Vertex vertex : moved_) {
    if (lists_.parent(vertex) != energy_.parent(vertex)) {
      lists_.set_parent(vertex, energy_.parent(vertex));
    }
  }
}

/// A hub with one member changes no energy.
void ForestMoves::release_idle_hubs() {
  for (const Vertex hub : doubtful_hubs_) {
    const Vertex child = lists_.first_child(hub);
    const bool idle = child == kNoVertex ||
                      (lists_.next_sibling(child) == kNoVertex && lists_.parent(hub) == kNoVertex);
    if (idle && is_free_[hub] == 0) {
      const Vertex linked = child == kNoVertex ? hub : child;
      energy_.detach(linked);
      energy_.keep();
      lists_.set_parent(linked, kNoVertex);
      is_free_[hub] = 1;
      free_hubs_.push_back(hub);
    }
  }
  doubtful_hubs_.clear();
}

}  // namespace lotpack

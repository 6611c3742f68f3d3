// A trial copy of a few trees of a forest, linked in a new way.
//
// A move seeds the draft with the vertices whose links change; the rest of their trees follows
// them. Two passes over the draft then price every way to cut it in two, so one move costs the size
// of the trees that it touches, and tries as many candidates.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "search/forest.hpp"

namespace lotpack {

class Draft {
 public:
  using Place = std::uint32_t;
  static constexpr Place kNoPlace = std::numeric_limits<Place>::max();

  struct Item {
    Vertex vertex = kNoVertex;
    /// An earlier place, until the draft is committed.
    Place parent = kNoPlace;
    /// Own slack and the children's offers.
    Flow sum;
    Flow offer;
    /// Whether the item is in the tree of the first seed.
    bool in_first_tree = false;
  };

  /// A tree that the draft wrote into the forest.
  struct Tree {
    double energy = 0;
    Quantity waste = 0;
    std::int32_t saved = 0;
  };

  Draft(Forest& forest, const RoomRules& rules) : forest_(forest), rules_(rules) {}

  void reset() {
    size_ = 0;
    ++visit_;
  }

  Place seed(Vertex vertex, Place parent) {
    if (size_ == items_.size()) {
      items_.resize(2 * items_.size() + 16);
    }
    Item& item = items_[size_];
    item.vertex = vertex;
    item.parent = parent;
    item.in_first_tree = size_ == 0 || (parent != kNoPlace && items_[parent].in_first_tree);
    forest_[vertex].visit = visit_;
    return size_++;
  }

  /// Adds every vertex that the forest links to a seed. Links between seeds are left out.
  void grow() {
    for (Place at = 0; at < size_; ++at) {
      forest_.for_each_neighbour(items_[at].vertex, [&](Vertex next) {
        if (forest_[next].visit != visit_) {
          seed(next, at);
        }
      });
    }
  }

  /// Lets two vertices trade all their links.
  void exchange(Place a, Place b) { std::swap(items_[a].vertex, items_[b].vertex); }

  /// The energy of the draft as it stands.
  double price() {
    start_sums();
    double energy = 0;
    for (Place at = size_; at-- > 0;) {
      Item& item = items_[at];
      item.offer = rules_.offer(station(at), item.sum);
      if (item.parent != kNoPlace) {
        rules_.add(items_[item.parent].sum, rules_.taken(station(item.parent), item.offer));
      } else {
        other_trees_ = energy;
        energy += rules_.closed(item.offer);
      }
    }
    return energy;
  }

  /// After `price`, calls `visit(place, energy)` for each link of the first tree, with the draft's
  /// energy if the link above `place` is cut and its two ends become the roots. Afterwards each
  /// item's sum holds the offers from all sides.
  template <typename Visit>
  void price_cuts(Visit&& visit) {
    for (Place at = 1; at < size_; ++at) {
      Item& item = items_[at];
      if (!item.in_first_tree) {
        continue;
      }
      const Station& above = station(item.parent);
      const Flow down = rules_.offer(
          above, rules_.without(items_[item.parent].sum, rules_.taken(above, item.offer)));
      rules_.add(item.sum, rules_.taken(station(at), down));
      visit(at, other_trees_ + rules_.closed(item.offer) + rules_.closed(down));
    }
  }

  /// After `price_cuts`, the first tree's energy with `place` as its root.
  [[nodiscard]] double energy_from(Place place) const {
    return rules_.closed(rules_.offer(station(place), items_[place].sum));
  }

  /// Cuts the link above `place`, and returns the place that was above it.
  Place cut(Place place) { return std::exchange(items_[place].parent, kNoPlace); }

  /// Writes the draft into the forest, with `root` as the first tree's root, and the record of each
  /// tree into `trees` under its root. Links that carry no room, or are illegal, are dropped.
  void commit(Place root, std::vector<Tree>& trees);

  [[nodiscard]] std::span<const Item> items() const { return {items_.data(), size_}; }

 private:
  [[nodiscard]] const Station& station(Place at) const {
    return forest_[items_[at].vertex].station;
  }

  void start_sums() {
    for (Place at = 0; at < size_; ++at) {
      items_[at].sum = RoomRules::start(station(at));
    }
  }

  void make_root(Place root);
  void drop_idle_links();
  void write_links(std::vector<Tree>& trees);

  Forest& forest_;
  const RoomRules& rules_;
  std::vector<Item> items_;
  Place size_ = 0;
  std::uint64_t visit_ = 0;
  double other_trees_ = 0;
  /// The places with parents before children, once a new root has upset their sequence.
  std::vector<Place> sequence_;
};

}  // namespace lotpack

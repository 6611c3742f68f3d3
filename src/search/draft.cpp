#include "search/draft.hpp"

namespace lotpack {

void Draft::commit(Place root, std::vector<Tree>& trees) {
  make_root(root);
  drop_idle_links();
  trees.resize(forest_.size());
  write_links(trees);
}

void Draft::make_root(Place root) {
  sequence_.clear();
  for (Place at = root, below = kNoPlace; at != kNoPlace;) {
    sequence_.push_back(at);
    const Place above = std::exchange(items_[at].parent, below);
    below = std::exchange(at, above);
  }
  // The reversed path is in falling order, so its places are met from its end.
  std::size_t on_path = sequence_.size();
  for (Place at = 0; at < size_; ++at) {
    if (on_path > 0 && sequence_[on_path - 1] == at) {
      --on_path;
    } else {
      sequence_.push_back(at);
    }
  }
}

void Draft::drop_idle_links() {
  start_sums();
  for (std::size_t step = size_; step-- > 0;) {
    Item& item = items_[sequence_[step]];
    forest_.clear(item.vertex);
    item.offer = rules_.offer(station(sequence_[step]), item.sum);
    if (item.parent == kNoPlace) {
      continue;
    }
    const Station& above = station(item.parent);
    Flow sum = items_[item.parent].sum;
    rules_.add(sum, item.offer);
    if (item.offer.room >= above.smallest_piece && rules_.is_legal(above, sum)) {
      items_[item.parent].sum = sum;
    } else {
      item.parent = kNoPlace;
    }
  }
}

void Draft::write_links(std::vector<Tree>& trees) {
  const auto is_idle_hub = [&](Place at) {
    return station(at).is_hub() && items_[at].parent == kNoPlace && items_[at].sum.pieces < 2;
  };
  for (const Place at : sequence_) {
    const Item& item = items_[at];
    Forest::Node& node = forest_[item.vertex];
    if (item.parent == kNoPlace || is_idle_hub(item.parent)) {
      node.root = item.vertex;
      trees[item.vertex] = {rules_.closed(item.offer), item.sum.room, 0};
    } else {
      forest_.link(item.vertex, items_[item.parent].vertex);
      node.root = forest_[node.parent].root;
    }
    trees[node.root].saved += RoomRules::saved(node.station, item.sum);
    if (is_idle_hub(at)) {
      trees[item.vertex] = {};
      forest_.release_hub(item.vertex);
    }
  }
}

}  // namespace lotpack

#include "colgen/bins/conflict_knapsack.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace lotpack {

ConflictKnapsack::ConflictKnapsack(const Instance& instance, const TypeMatrix& matrix)
    : matrix_(&matrix), capacity_(instance.capacity), places_(instance.orders_per_batch) {}

void ConflictKnapsack::load(std::span<const Item> items, Budget& budget) {
  items_.clear();
  Wide total_size = 0;
  for (const Item& item : items) {
    if (item.worth > 0) {
      const auto copies = std::min<Quantity>({item.copies, places_, capacity_ / item.size});
      items_.insert(items_.end(), static_cast<std::size_t>(copies), item);
      total_size += Wide{item.size} * copies;
    }
  }
  const bool size_matters = total_size > capacity_;
  std::sort(items_.begin(), items_.end(), [&](const Item& a, const Item& b) {
    const Wide mine = Wide{a.worth} * (size_matters ? b.size : 1);
    const Wide theirs = Wide{b.worth} * (size_matters ? a.size : 1);
    return mine != theirs ? mine > theirs : a.type < b.type;
  });
  first_item_.assign(64 * matrix_->words_per_row(), kNoOrder);
  for (auto at = static_cast<std::uint32_t>(items_.size()); at-- > 0;) {
    first_item_[items_[at].type] = at;
  }
  const auto finest =
      static_cast<Quantity>(std::min<std::size_t>(600'000 / (items_.size() + 1), 1024));
  grid_ = size_matters ? static_cast<std::uint32_t>(std::min(capacity_, finest)) : 0;
  fill_table();
  budget.spend(static_cast<Work>(15 * items_.size() + table_.size() / 7));
}

/// Sizes are rounded down to the grid, so the table never understates.
void ConflictKnapsack::fill_table() {
  const std::size_t width = grid_ + 1;
  table_.resize((items_.size() + 1) * width);
  std::fill_n(&table_[items_.size() * width], width, 0);
  grid_sizes_.resize(items_.size());
  for (std::size_t item = items_.size(); item-- > 0;) {
    const auto size = static_cast<std::uint32_t>(Wide{items_[item].size} * grid_ / capacity_);
    const Worth worth = items_[item].worth;
    grid_sizes_[item] = size;
    Worth* row = &table_[item * width];
    const Worth* later = row + width;
    std::copy_n(later, size, row);
    for (std::size_t room = size; room < width; ++room) {
      row[room] = std::max(later[room], later[room - size] + worth);
    }
  }
}

ConflictKnapsack::Worth ConflictKnapsack::table_bound(std::uint32_t item,
                                                      std::uint32_t grid_room) const {
  return table_[std::size_t{item} * (grid_ + 1) + grid_room];
}

void ConflictKnapsack::cheapen(TypeIndex type, Worth by) {
  for (std::size_t at = first_item_[type]; at < items_.size() && items_[at].type == type; ++at) {
    items_[at].worth = std::max<Worth>(0, items_[at].worth - by);
  }
}

void ConflictKnapsack::begin(Worth floor, TypeIndex first) {
  best_ = floor;
  found_.clear();
  candidates_.clear();
  frames_.clear();
  const std::uint32_t first_item = first == kNoOrder ? kNoOrder : first_item_[first];
  if (first != kNoOrder && first_item == kNoOrder) {
    return;
  }
  frames_.push_back({.room = capacity_, .grid_room = grid_, .places = places_});
  for (std::uint32_t item = 0; item < items_.size(); ++item) {
    if (item != first_item) {
      candidates_.push_back({item});
    }
  }
  work_ += static_cast<Work>(items_.size() / 4);
  if (first == kNoOrder) {
    bound_candidates(frames_.back());
  } else {
    frames_.back().next = candidates_.size();
    push(first_item, 0, candidates_.size());
  }
}

/// Adds the item to the batch, and keeps those candidates in the range that can still join it.
void ConflictKnapsack::push(std::uint32_t item, std::size_t from, std::size_t to) {
  const Item& added = items_[item];
  const Frame& old = frames_.back();
  const Frame frame{added.type,
                    candidates_.size(),
                    candidates_.size(),
                    old.worth + added.worth,
                    old.room - added.size,
                    old.grid_room - grid_sizes_[item],
                    old.places - added.orders};
  frames_.push_back(frame);
  if (frame.worth > best_) {
    best_ = frame.worth;
    std::vector<TypeIndex>& batch = found_.emplace_back();
    for (std::size_t at = 1; at < frames_.size(); ++at) {
      batch.push_back(frames_[at].last);
    }
  }
  const std::span<const std::uint64_t> partners = matrix_->row(added.type);
  for (std::size_t at = from; at < to && frame.places > 0; ++at) {
    const std::uint32_t next = candidates_[at].item;
    const Item& other = items_[next];
    if (other.size <= frame.room && other.orders <= frame.places &&
        TypeMatrix::has(partners, other.type)) {
      candidates_.push_back({next});
    }
  }
  work_ += 4 + static_cast<Work>((to - from) / 3);
  bound_candidates(frame);
}

void ConflictKnapsack::bound_candidates(const Frame& frame) {
  const bool cover = matrix_->density() < 0.85 || grid_ == 0;
  const std::size_t words = matrix_->words_per_row();
  set_partners_.clear();
  set_worths_.clear();
  Worth total = 0;
  Worth most = 0;
  std::size_t steps = 0;
  for (std::size_t at = candidates_.size(); at-- > frame.start;) {
    const Item& item = items_[candidates_[at].item];
    most = std::max(most, item.worth);
    if (cover) {
      std::size_t set = 0;
      while (set < set_worths_.size() &&
             TypeMatrix::has(std::span(set_partners_).subspan(set * words), item.type)) {
        ++set;
      }
      if (set == set_worths_.size()) {
        set_worths_.push_back(0);
        set_partners_.resize(set_partners_.size() + words, 0);
      }
      total += std::max<Worth>(0, item.worth - set_worths_[set]);
      set_worths_[set] = std::max(set_worths_[set], item.worth);
      const std::span<const std::uint64_t> partners = matrix_->row(item.type);
      for (std::size_t word = 0; word < words; ++word) {
        set_partners_[set * words + word] |= partners[word];
      }
      steps += 10 + set + words;
    } else {
      total += item.worth;
    }
    steps += 3;
    candidates_[at].bound = static_cast<Worth>(std::min<Wide>(total, Wide{most} * frame.places));
  }
  work_ += static_cast<Work>(steps / 8);
}

bool ConflictKnapsack::search(Budget& budget) {
  while (!frames_.empty()) {
    Frame& frame = frames_.back();
    const std::size_t end = candidates_.size();
    if (frame.next == end ||
        frame.worth + std::min(candidates_[frame.next].bound,
                               table_bound(candidates_[frame.next].item, frame.grid_room)) <=
            best_) {
      candidates_.resize(frame.start);
      frames_.pop_back();
      continue;
    }
    const std::size_t at = frame.next;
    const std::uint32_t item = candidates_[at].item;
    // Leaving an item out leaves out its later copies too.
    while (frame.next < end && items_[candidates_[frame.next].item].type == items_[item].type) {
      ++frame.next;
    }
    ++work_;
    if (frame.worth + items_[item].worth +
            table_bound(item + 1, frame.grid_room - grid_sizes_[item]) >
        best_) {
      push(item, at + 1, end);
      if (!budget.spend(std::exchange(work_, 0))) {
        return false;
      }
    }
  }
  budget.spend(std::exchange(work_, 0));
  return true;
}

}  // namespace lotpack

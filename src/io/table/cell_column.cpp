#include "io/table/cell_column.hpp"

#include <algorithm>
#include <utility>

namespace lotpack::io {

std::uint32_t CellColumn::code_of(const Cell& cell) {
  const auto fresh = static_cast<std::uint32_t>(spellings.size());
  if (most_shared_ > 0) {
    const auto hash = static_cast<std::uint32_t>(cell.hash());
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    for (; slots_[at].code != Column::kEmpty; at = (at + 1) & mask) {
      if (slots_[at].hash == hash && spellings[slots_[at].code] == cell) {
        return slots_[at].code;
      }
    }
    if (fresh < most_shared_) {
      slots_[at] = {hash, fresh};
      if (fresh > mask / 2) {
        grow();
      }
    }
  }
  spellings.push_back(cell);
  return fresh;
}

void CellColumn::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.code != Column::kEmpty) {
      std::size_t at = slot.hash & mask;
      while (slots_[at].code != Column::kEmpty) {
        at = (at + 1) & mask;
      }
      slots_[at] = slot;
    }
  }
}

void CellColumn::remove_rows(const std::vector<bool>& removed) {
  CellColumn kept(most_shared_);
  for (std::size_t row = 0; row < codes.size(); ++row) {
    if (!removed[row]) {
      kept.add((*this)[row]);
    }
  }
  *this = std::move(kept);
}

std::size_t CellColumn::first_row(std::size_t code) const {
  return std::find(codes.begin(), codes.end(), code) - codes.begin();
}

}  // namespace lotpack::io

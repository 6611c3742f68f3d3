#include "io/table/cell_column.hpp"

#include <algorithm>
#include <utility>

namespace lotpack::io {

namespace {

/// Marks a key that other cells may have too.
constexpr std::uint64_t kHashedKey = std::uint64_t{1} << 63U;

/// Short text is its own key, which saves a look at the first cell that was spelled so.
std::uint64_t key_of_cell(const Cell& cell) {
  const std::string_view text = cell.view();
  if (cell.type() != Cell::Type::text || text.size() > 7) {
    return cell.hash() | kHashedKey;
  }
  std::uint64_t key = 1;
  for (const char c : text) {
    key = (key << 8U) | static_cast<unsigned char>(c);
  }
  return key;
}

std::size_t home_of_key(std::uint64_t key) { return (key * 0x9e3779b97f4a7c15U) >> 32U; }

}  // namespace

std::uint32_t CellColumn::code_of(const Cell& cell) {
  const auto fresh = static_cast<std::uint32_t>(spellings.size());
  if (most_shared_ > 0) {
    const std::uint64_t key = key_of_cell(cell);
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = home_of_key(key) & mask;
    for (; slots_[at].code != Column::kEmpty; at = (at + 1) & mask) {
      if (slots_[at].key == key && (key < kHashedKey || spellings[slots_[at].code] == cell)) {
        return slots_[at].code;
      }
    }
    if (fresh < most_shared_) {
      slots_[at] = {key, fresh};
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
      std::size_t at = home_of_key(slot.key) & mask;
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

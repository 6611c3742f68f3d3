#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace lotpack {

/// Numbers keys from 0 as they are added. Its cost grows with their count, not with their range,
/// so that taking many small subsets of a large instance stays linear.
class IndexMap {
 public:
  static constexpr std::uint32_t kAbsent = std::numeric_limits<std::uint32_t>::max();

  /// For at most `most` keys, each below `limit`.
  IndexMap(std::size_t most, std::size_t limit)
      : direct_(limit <= 8 * most),
        numbers_(direct_ ? limit : std::bit_ceil(2 * most + 2), kAbsent),
        keys_(direct_ ? 0 : numbers_.size()) {}

  /// The key's number, new or old.
  std::uint32_t add(std::uint32_t key) {
    const std::size_t slot = slot_of(key);
    if (numbers_[slot] == kAbsent) {
      numbers_[slot] = size_++;
      if (!direct_) {
        keys_[slot] = key;
      }
    }
    return numbers_[slot];
  }

  [[nodiscard]] std::uint32_t find(std::uint32_t key) const { return numbers_[slot_of(key)]; }
  [[nodiscard]] std::uint32_t size() const { return size_; }

 private:
  [[nodiscard]] std::size_t slot_of(std::uint32_t key) const {
    if (direct_) {
      return key;
    }
    const std::size_t mask = numbers_.size() - 1;
    std::size_t slot = ((key * 0x9e3779b97f4a7c15U) >> 32U) & mask;
    while (numbers_[slot] != kAbsent && keys_[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  bool direct_;
  std::vector<std::uint32_t> numbers_;
  std::vector<std::uint32_t> keys_;
  std::uint32_t size_ = 0;
};

}  // namespace lotpack

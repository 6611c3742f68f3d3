#include "problem/id_table.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace lotpack {
namespace {

std::uint32_t hash_of_id(std::string_view id) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(id));
}

bool id_precedes(std::string_view a, std::string_view b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

/// A number that never falls along the sequence of ids, all of which share `prefix` bytes.
std::uint64_t sort_key_of_id(std::string_view id, std::size_t prefix) {
  constexpr std::size_t kLongest = 255;
  std::uint64_t key = std::min(id.size(), kLongest);
  for (std::size_t at = prefix; at < prefix + 7; ++at) {
    const bool counts = at < id.size() && id.size() < kLongest;
    key = (key << 8U) | (counts ? static_cast<unsigned char>(id[at]) : 0U);
  }
  return key;
}

}  // namespace

bool IdTable::add(std::string_view id) {
  rising_ = follows_all(id);
  if (!rising_ && find(id)) {
    return false;
  }
  text_.append(id);
  starts_.push_back(text_.size());
  if (slots_.empty()) {
    return true;
  }
  if (2 * starts_.size() > slots_.size()) {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.order != kNoOrder) {
        place(slot);
      }
    }
  }
  place({hash_of_id(id), size() - 1});
  return true;
}

std::optional<OrderIndex> IdTable::find(std::string_view id) const {
  if (follows_all(id)) {
    return std::nullopt;
  }
  std::call_once(first_lookup_, [this] { build_slots(); });
  const std::uint32_t hash = hash_of_id(id);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask; slots_[at].order != kNoOrder; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && (*this)[slots_[at].order] == id) {
      return slots_[at].order;
    }
  }
  return std::nullopt;
}

std::vector<OrderIndex> IdTable::sorted() const {
  std::vector<OrderIndex> orders(size());
  std::iota(orders.begin(), orders.end(), 0);
  if (rising_) {
    return orders;
  }
  std::string_view prefix = (*this)[0];
  for (const OrderIndex order : orders) {
    while (!(*this)[order].starts_with(prefix)) {
      prefix.remove_suffix(1);
    }
  }
  std::vector<std::pair<std::uint64_t, OrderIndex>> keyed;
  keyed.reserve(size());
  for (const OrderIndex order : orders) {
    keyed.emplace_back(sort_key_of_id((*this)[order], prefix.size()), order);
  }
  std::sort(keyed.begin(), keyed.end(), [this](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first
                              : id_precedes((*this)[a.second], (*this)[b.second]);
  });
  std::transform(keyed.begin(), keyed.end(), orders.begin(),
                 [](const auto& entry) { return entry.second; });
  return orders;
}

bool IdTable::follows_all(std::string_view id) const {
  return rising_ && (size() == 0 || id_precedes((*this)[size() - 1], id));
}

void IdTable::build_slots() const {
  slots_.resize(std::bit_ceil(2 * starts_.capacity()));
  for (OrderIndex order = 0; order < size(); ++order) {
    place({hash_of_id((*this)[order]), order});
  }
}

void IdTable::place(Slot slot) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = slot.hash & mask;
  while (slots_[at].order != kNoOrder) {
    at = (at + 1) & mask;
  }
  slots_[at] = slot;
}

}  // namespace lotpack

// The orders' ids, end to end in one string. Most books list their ids in rising sequence, where
// none can repeat, so the hash table is built only when a look-up first needs it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

class IdTable {
 public:
  IdTable() = default;
  /// The copy builds its own hash table, since another thread may be building that of `other`.
  IdTable(const IdTable& other)
      : text_(other.text_), starts_(other.starts_), rising_(other.rising_) {}
  IdTable& operator=(const IdTable&) = delete;
  ~IdTable() = default;

  void reserve(std::size_t count) { starts_.reserve(count + 1); }
  /// Returns false, and adds nothing, if the id is there already.
  bool add(std::string_view id);

  [[nodiscard]] OrderIndex size() const { return static_cast<OrderIndex>(starts_.size() - 1); }
  [[nodiscard]] std::string_view operator[](OrderIndex order) const {
    return {text_.data() + starts_[order], starts_[order + 1] - starts_[order]};
  }
  /// Safe to call from several threads.
  [[nodiscard]] std::optional<OrderIndex> find(std::string_view id) const;

  /// All orders, shorter ids first and then by their bytes.
  [[nodiscard]] std::vector<OrderIndex> sorted() const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    OrderIndex order = kNoOrder;
  };

  [[nodiscard]] bool follows_all(std::string_view id) const;
  void build_slots() const;
  void place(Slot slot) const;

  std::string text_;
  std::vector<std::size_t> starts_{0};
  bool rising_ = true;
  mutable std::once_flag first_lookup_;
  mutable std::vector<Slot> slots_;
};

}  // namespace lotpack

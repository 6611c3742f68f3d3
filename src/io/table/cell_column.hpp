#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "io/table/cell.hpp"
#include "lotpack/column.hpp"

namespace lotpack::io {

/// One column's cells, with each spelling stored once so that it is parsed once.
class CellColumn {
 public:
  /// Past `most_shared` spellings, new ones are stored without being remembered. That keeps the
  /// hash table in the cache for a column that hardly repeats.
  explicit CellColumn(std::size_t most_shared) : most_shared_(most_shared) {}

  void add(const Cell& cell) { codes.push_back(cell.empty() ? Column::kEmpty : code_of(cell)); }

  [[nodiscard]] Cell operator[](std::size_t row) const {
    return codes[row] == Column::kEmpty ? Cell() : spellings[codes[row]];
  }

  [[nodiscard]] bool has_empty() const {
    return std::ranges::find(codes, Column::kEmpty) != codes.end();
  }

  /// Removes the marked rows, and the spellings that only they used.
  void remove_rows(const std::vector<bool>& removed);

  /// The first row with this spelling.
  [[nodiscard]] std::size_t first_row(std::size_t code) const;

  /// For each row, an index into `spellings`, or Column::kEmpty.
  std::vector<std::uint32_t> codes;
  std::vector<Cell> spellings;

 private:
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t code = Column::kEmpty;
  };

  std::uint32_t code_of(const Cell& cell);
  void grow();

  std::size_t most_shared_;
  std::vector<Slot> slots_ = std::vector<Slot>(64);
};

/// Removes the marked entries, keeping the order of the others.
template <typename T>
void remove_marked(std::vector<T>& entries, const std::vector<bool>& removed) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < entries.size(); ++at) {
    if (!removed[at]) {
      entries[kept++] = entries[at];
    }
  }
  entries.resize(kept);
}

}  // namespace lotpack::io

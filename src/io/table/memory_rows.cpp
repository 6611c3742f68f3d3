#include "io/table/memory_rows.hpp"

#include <cmath>
#include <utility>
#include <vector>

#include "io/limits.hpp"
#include "io/messages.hpp"

namespace lotpack::io {
namespace {

template <typename Cells>
auto values_of(const Cells& cells) {
  if constexpr (std::is_same_v<Cells, Table::Numbers>) {
    return std::span(cells.cells);
  } else if constexpr (std::is_same_v<Cells, Table::Times>) {
    return std::span(cells.ticks);
  } else if constexpr (std::is_same_v<Cells, Table::Packed>) {
    return std::span(cells.offsets).subspan(cells.offsets.empty() ? 0 : 1);
  } else {
    return std::span(cells);
  }
}

struct CellAt {
  std::size_t row;

  Cell operator()(const Table::Texts& cells) const { return Cell::of_text(cells[row]); }
  Cell operator()(const Table::Packed& cells) const {
    const char* text = cells.text.data();
    return Cell::of_text({text + cells.offsets[row], text + cells.offsets[row + 1]});
  }
  Cell operator()(const Table::Integers& cells) const { return Cell::of_integer(cells[row]); }
  Cell operator()(const Table::Doubles& cells) const {
    // Adding zero turns -0 into 0.
    return std::isnan(cells[row]) ? Cell() : Cell::of_real(cells[row] + 0.0);
  }
  Cell operator()(const Table::Numbers& numbers) const {
    return Cell::of_text(numbers.cells[row], Cell::Type::number);
  }
  Cell operator()(const Table::Times& times) const {
    const std::int64_t ticks = times.ticks[row];
    return ticks == Table::Times::kEmpty ? Cell() : Cell::of_time(ticks, times.ticks_per_second);
  }
};

class MemoryRows final : public Rows {
 public:
  explicit MemoryRows(Source source)
      : source_(std::move(source)),
        columns_(source_.columns()->columns),
        length_(columns_.empty() ? 0 : length_of(columns_.front())),
        cells_(columns_.size()) {}

  bool next(Row& row) override {
    if (at_ == length_) {
      return false;
    }
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      cells_[column] = std::visit(CellAt{at_}, columns_[column].cells);
      if (cells_[column].view().size() > kMostCellBytes) {
        fail({.file = source_.name(), .row = at_ + 1, .column = columns_[column].name},
             "the cell is longer than the limit of 64 KB");
      }
    }
    row = {static_cast<std::uint32_t>(++at_), cells_};
    return true;
  }
  void rewind() override { at_ = 0; }
  [[nodiscard]] std::size_t most_rows() const override { return length_; }

 private:
  Source source_;
  std::span<const Table::Column> columns_;
  std::size_t length_;
  std::vector<Cell> cells_;
  std::size_t at_ = 0;
};

}  // namespace

std::size_t length_of(const Table::Column& column) {
  return std::visit([](const auto& cells) { return values_of(cells).size(); }, column.cells);
}

std::unique_ptr<Rows> memory_rows(const Source& source) {
  return std::make_unique<MemoryRows>(source);
}

}  // namespace lotpack::io

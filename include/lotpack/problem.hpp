#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/column.hpp"
#include "lotpack/plan.hpp"
#include "lotpack/rational.hpp"

namespace lotpack {

/// Where a problem came from, for summaries.
struct Origin {
  struct SkippedRow {
    std::uint64_t line = 0;
    std::string id;
    std::string reason;
  };

  /// A title may also be a note, a footer or a repeat of the header, and a total an average.
  enum class RowKind : std::uint8_t { total, title, other_table, filtered };
  /// Rows that hold no order, by their numbers in the file. None of them is blank.
  struct RowRange {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    RowKind kind = RowKind::title;
  };

  std::string file;
  std::string sheet;
  /// Empty where orders are named by their row numbers.
  std::vector<std::string> id_columns;
  std::string quantity_column;
  /// The unit written after every quantity, or that they were converted to, if any.
  std::string unit;
  std::vector<SkippedRow> skipped;
  /// In the order of the file. Every other row is the header, blank, an order or skipped.
  std::vector<RowRange> left_out = {};
};

struct ProblemData;

/// A valid order book with its rules, made by ProblemBuilder. Immutable, and cheap to copy.
class Problem {
 public:
  explicit Problem(std::shared_ptr<const ProblemData> data);

  [[nodiscard]] OrderIndex order_count() const;
  [[nodiscard]] std::string_view id(OrderIndex order) const;
  [[nodiscard]] std::optional<OrderIndex> find(std::string_view id) const;

  /// What a plan must make of the order: the ordered quantity, rounded up to a step.
  [[nodiscard]] Quantity quantity(OrderIndex order) const;
  /// What that rounding added.
  [[nodiscard]] Quantity excess(OrderIndex order) const;
  [[nodiscard]] bool is_whole(OrderIndex order) const;

  [[nodiscard]] Quantity capacity() const;
  /// kUnlimited for no limit.
  [[nodiscard]] std::uint32_t orders_per_batch() const;
  /// These three are 0 where the rule is not used.
  [[nodiscard]] Quantity step() const;
  [[nodiscard]] Quantity min_piece() const;
  [[nodiscard]] Quantity min_fill() const;
  /// What tops the batch up to the minimum fill.
  [[nodiscard]] Quantity surplus(const Batch& batch) const;

  /// The batches that every plan keeps, with their numbers.
  [[nodiscard]] const Plan& locked() const;
  [[nodiscard]] bool is_locked(const Batch& batch) const;

  /// Whether the compatibility rules let two different orders share a batch.
  [[nodiscard]] bool compatible(OrderIndex a, OrderIndex b) const;

  /// A quantity or a sum of quantities, in the user's own terms.
  [[nodiscard]] Rational value(Wide amount) const;
  [[nodiscard]] std::string format(Wide amount) const;

  /// The columns that the rules read, each once.
  [[nodiscard]] std::span<const Column> columns() const;
  /// Each rule in words, such as "width at most 100 apart".
  [[nodiscard]] std::span<const std::string> rules() const;
  [[nodiscard]] std::span<const std::string> warnings() const;
  [[nodiscard]] const Origin& origin() const;

  /// For the library's own use.
  [[nodiscard]] const ProblemData& data() const { return *data_; }

 private:
  std::shared_ptr<const ProblemData> data_;
};

}  // namespace lotpack

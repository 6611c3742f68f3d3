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
#include "lotpack/costs.hpp"
#include "lotpack/plan.hpp"
#include "lotpack/rational.hpp"
#include "lotpack/vessel.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

namespace io {
class KeptBook;
}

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
  /// The rows of the orders of zero, which are in no batch.
  std::vector<std::uint64_t> zero_rows = {};
  /// For the library's own use. Null for a long book, and for one that was not read from a table.
  std::shared_ptr<const io::KeptBook> book = {};
};

struct ProblemData;

/// A valid order book with its rules, made by ProblemBuilder. Immutable, and cheap to copy.
class Problem {
 public:
  explicit Problem(std::shared_ptr<const ProblemData> data);

  [[nodiscard]] OrderIndex order_count() const;
  [[nodiscard]] std::string_view id(OrderIndex order) const;
  [[nodiscard]] std::optional<OrderIndex> find(std::string_view id) const;

  /// The ordered quantity, rounded up to a step.
  [[nodiscard]] Quantity quantity(OrderIndex order) const;
  /// What that rounding added.
  [[nodiscard]] Quantity excess(OrderIndex order) const;
  /// What a plan must make of the order: all of it, unless `at_least` was set.
  [[nodiscard]] Quantity least(OrderIndex order) const;
  [[nodiscard]] bool has_tolerance() const;
  /// The size of one of the order's units; 0 unless `units` was set.
  [[nodiscard]] Quantity unit_size(OrderIndex order) const;
  [[nodiscard]] bool has_units() const;
  [[nodiscard]] bool is_whole(OrderIndex order) const;

  /// That of the largest vessel, where there are several.
  [[nodiscard]] Quantity capacity() const;
  [[nodiscard]] Quantity capacity_of(const Batch& batch) const;
  /// With their names, costs, minimum fills and limits filled in. Empty where there is one
  /// capacity.
  [[nodiscard]] std::span<const Vessel> vessels() const;
  /// With the price of what the plan leaves. The count of batches, where no cost was given.
  [[nodiscard]] Rational cost(const Plan& plan) const;
  /// The same by its causes.
  [[nodiscard]] std::vector<CostPart> costs(const Plan& plan) const;
  /// Of one of these batches.
  [[nodiscard]] Rational cost_of(const Batch& batch) const;
  /// Whether results have a cost: with vessels, any price or a limit on batches.
  [[nodiscard]] bool has_costs() const;

  /// Whether `leave_cost`, `leave_rest` or `priority` was set.
  [[nodiscard]] bool leaves_orders() const;
  /// Whether a plan may make less of the order than its least amount.
  [[nodiscard]] bool may_leave(OrderIndex order) const;
  /// Where orders are left by rank: a cell of each rank, the most urgent first. That of the empty
  /// cells, and the only one of `leave_rest`, is empty.
  [[nodiscard]] std::span<const std::string> rank_names() const;
  [[nodiscard]] std::uint32_t rank(OrderIndex order) const;
  /// 0 where the rule is not used.
  [[nodiscard]] Quantity min_load_of(const Batch& batch) const;

  /// The columns that have further capacities.
  [[nodiscard]] std::span<const std::string> limit_names() const;
  [[nodiscard]] Rational limit_of(std::size_t limit, const Batch& batch) const;
  /// What the piece takes of a further capacity. For display only.
  [[nodiscard]] double share(std::size_t limit, const Piece& piece) const;

  /// kUnlimited for no limit.
  [[nodiscard]] std::uint32_t orders_per_batch() const;
  /// These three are 0 where the rule is not used.
  [[nodiscard]] Quantity step() const;
  [[nodiscard]] Quantity min_piece() const;
  [[nodiscard]] Quantity min_fill() const;
  /// Whether the problem or any of its vessels has a minimum fill.
  [[nodiscard]] bool has_min_fill() const;
  /// What tops the batch up to the minimum fill.
  [[nodiscard]] Quantity surplus(const Batch& batch) const;

  /// The batches that every plan keeps, with their numbers.
  [[nodiscard]] const Plan& locked() const;
  [[nodiscard]] bool is_locked(const Batch& batch) const;
  /// The batches that are done, and whose amounts are no longer among the orders.
  [[nodiscard]] const WrittenPlan& made() const;

  /// Whether the compatibility rules let two different orders share a batch.
  [[nodiscard]] bool compatible(OrderIndex a, OrderIndex b) const;

  /// A quantity or a sum of quantities, in the user's own terms.
  [[nodiscard]] Rational value(Wide amount) const;
  [[nodiscard]] std::string format(Wide amount) const;

  /// The columns that the rules read or that are shown, each once.
  [[nodiscard]] std::span<const Column> columns() const;
  /// The places there of those that are shown.
  [[nodiscard]] std::span<const std::size_t> shown_columns() const;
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

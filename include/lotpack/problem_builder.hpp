#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

/// Collects orders and rules, and validates them. Rules repeat, and must all hold.
/// Any call may throw InputError; `build` may also throw InfeasibleError.
class ProblemBuilder {
 public:
  explicit ProblemBuilder(Rational capacity);
  /// For the plan of least cost. Names must differ from each other.
  static ProblemBuilder with_vessels(std::vector<Vessel> vessels);
  /// For questions about the rules alone: the capacity becomes one that any two orders fit.
  static ProblemBuilder without_capacity();
  ProblemBuilder(ProblemBuilder&&) noexcept;
  ProblemBuilder& operator=(ProblemBuilder&&) noexcept;
  ProblemBuilder(const ProblemBuilder&) = delete;
  ProblemBuilder& operator=(const ProblemBuilder&) = delete;
  ~ProblemBuilder();

  void reserve(std::size_t orders);
  /// Ids must differ from each other.
  OrderIndex add_order(std::string_view id, Rational quantity);
  [[nodiscard]] std::optional<OrderIndex> find(std::string_view id) const;

  /// 2 unless set; kUnlimited for no limit.
  ProblemBuilder& orders_per_batch(std::uint32_t limit);

  /// Equal values, whatever their letter case and outer spaces.
  ProblemBuilder& same(Column column);
  /// Values at most `limit` apart; in seconds for times.
  ProblemBuilder& within(Column column, Rational limit);
  /// Closed ranges that meet. An empty end is open.
  ProblemBuilder& overlap(Column low, Column high);
  /// Equal values, or two values that are listed together.
  ProblemBuilder& allow(Column column, std::vector<std::pair<std::string, std::string>> listed);
  /// Only the listed orders may share. `source` names the list in explanations.
  ProblemBuilder& pairs(std::vector<OrderPair> listed, std::string source = {});
  /// The listed orders may not share.
  ProblemBuilder& conflicts(std::vector<OrderPair> listed, std::string source = {});
  /// Places, in degrees, at most `metres` apart on a sphere of 6,371 km.
  ProblemBuilder& near(Column latitude, Column longitude, Rational metres);
  /// Orders with one value lie uncut in one batch. An empty cell binds nothing. A group that no one
  /// batch could be gets a warning, and only prefers to stay together.
  ProblemBuilder& together(Column column);

  /// At most `most` different values in a batch. They compare as in `same`.
  ProblemBuilder& distinct(Column column, std::uint32_t most);
  /// A further capacity: the column adds up to at most `most` in a batch, and a piece carries its
  /// share. A vessel's own limit replaces `most`.
  ProblemBuilder& limit(Column column, std::optional<Rational> most = {});
  /// The column that vessels name in `only_for`.
  ProblemBuilder& vessel_for(Column column);
  /// A vessel with a `date` takes only orders whose closed range holds it. An empty end is open.
  ProblemBuilder& vessel_when(std::optional<Column> from, std::optional<Column> until);
  /// Each cell lists the vessels that its order may use, as "van, truck". An empty one means any.
  ProblemBuilder& vessel_among(Column names);
  /// With one capacity: what a batch costs. 1 unless set.
  ProblemBuilder& batch_cost(Rational cost);
  /// With one capacity: how many batches there can be, locked and made ones included.
  ProblemBuilder& most_batches(BatchCount most);

  /// A vessel's cost per distance is paid on the largest of these in a batch.
  ProblemBuilder& farthest(Column distances);
  /// Each value in a batch after the first costs `price`. An empty cell is a value too. May repeat.
  ProblemBuilder& cost_per(Column column, Rational price);
  /// An order may be left at its price, and a part of it at its share. An empty cell means that it
  /// must be planned. This excludes the next two.
  ProblemBuilder& leave_cost(Column prices);
  /// Leaves as little quantity as can be, and then seeks the least cost.
  ProblemBuilder& leave_rest();
  /// The same rank by rank: the smallest value, or the first of `words`, is left least. Empty cells
  /// rank last.
  ProblemBuilder& priority(Column column, std::vector<std::string> words = {});
  /// No batch is lighter. Unlike `min_fill`, it adds no surplus.
  ProblemBuilder& min_load(Rational load);
  /// The same as a share of each vessel's capacity, from 0 to 1.
  ProblemBuilder& min_load_share(Rational share);

  /// Each order is that many equal units, which are never cut. Its quantity, and its cell in each
  /// column of a `limit`, are those of one unit. A `limit` on this same column counts the units.
  ProblemBuilder& units(Column counts);
  /// With `units`: an order's quantity and its cells of a `limit` are those of all its units.
  ProblemBuilder& totals();
  /// An order lies in at most `most` batches, or in as many as it needs alone if that is more.
  ProblemBuilder& most_pieces(BatchCount most);
  /// An order is complete at this share of its quantity, from 0 to 1. The rest only fills room.
  ProblemBuilder& at_least(Rational share);
  /// The same at these amounts. An empty cell means the whole quantity, and one whose label ends in
  /// "%" is that many per cent of it.
  ProblemBuilder& at_least(Column amounts);
  /// An order may fall short by this share, from 0 to 1. This and `at_least` replace each other.
  ProblemBuilder& tolerance(Rational share);
  /// The same by so many per cent. An empty cell means none.
  ProblemBuilder& tolerance(Column percentages);
  /// Never cut any order.
  ProblemBuilder& whole();
  /// Never cut this order.
  ProblemBuilder& whole(OrderIndex order);
  /// No piece below `size`, unless it is the whole order.
  ProblemBuilder& min_piece(Rational size);
  /// Pieces are multiples of `size`, and quantities round up to one.
  ProblemBuilder& step(Rational size);
  /// A batch lighter than `load` is topped up with surplus.
  ProblemBuilder& min_fill(Rational load);
  /// These batches stay as they are, with their numbers.
  ProblemBuilder& lock(WrittenPlan batches);
  /// These batches are done, and the orders no longer hold their amounts. They are in no new plan,
  /// but keep their numbers and use up the counts of their vessels.
  ProblemBuilder& made(WrittenPlan batches);

  /// At equal cost, prefers fewer different values in each batch. May repeat.
  ProblemBuilder& prefer_together(Column column);
  /// At equal cost, prefers a lighter fullest batch, and then the next.
  ProblemBuilder& even();
  /// Numbers new batches by the smallest value in each. Empty cells come last.
  ProblemBuilder& number_by(Column column);

  /// Makes the problem's unit fine enough for the pieces of this plan, as `evaluate` needs.
  ProblemBuilder& fit_unit_to(const WrittenPlan& plan);
  /// Carries the column into every form of the plan.
  ProblemBuilder& show(Column column);
  ProblemBuilder& origin(Origin origin);
  ProblemBuilder& warn(std::string warning);

  /// Leaves the builder without orders or rules.
  [[nodiscard]] Problem build();

 private:
  struct Draft;
  std::unique_ptr<Draft> draft_;
};

}  // namespace lotpack

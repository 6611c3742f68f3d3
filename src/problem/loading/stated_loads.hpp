// Vessels, further capacities, units, pieces and tolerance as the user stated them, which is what
// the checker reads. derived_loads.hpp turns them into what the algorithms plan.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lotpack/plan.hpp"
#include "lotpack/vessel.hpp"
#include "util/share_sum.hpp"

namespace lotpack {

struct ProblemData;
struct StatedAmounts;

/// Columns are named by their places among the problem's.
struct StatedLoads {
  struct Limit {
    std::size_t column = 0;
    std::optional<Rational> most;
    /// Whether its column is that of the units, so that each unit takes 1 of it.
    bool counts_units = false;
  };
  /// What holds for a batch in one vessel, or for every batch where there is one capacity.
  struct Container {
    Quantity capacity = 1;
    Quantity min_fill = 0;
    Quantity min_load = 0;
    std::vector<Rational> limits;
    /// Whether it takes each kind of order. Empty if it takes all.
    std::vector<bool> kinds;
  };

  std::vector<Vessel> vessels;
  /// By folded name.
  std::unordered_map<std::string, VesselIndex> vessel_places;
  std::vector<Container> containers;
  std::vector<std::size_t> vessel_for_columns;
  /// The ends of the range in which a vessel's date must lie.
  std::optional<std::size_t> from_column;
  std::optional<std::size_t> until_column;
  std::optional<std::size_t> among_column;
  /// Of each order, where vessels differ in what they take.
  std::vector<std::uint32_t> kinds;
  /// In which the algorithms count costs.
  Rational cost_unit = 1;
  /// Where those are flat: that of each vessel, times `cost_scale`.
  std::vector<std::int64_t> costs{1};
  Wide cost_scale = 1;
  /// Whether some vessel has a cost by quantity or distance, or a minimum cost.
  bool has_tariffs = false;
  /// Whether there are vessels and none was given a cost, so that their capacities stand in.
  bool cost_is_capacity = false;
  /// Where there is one capacity.
  std::optional<Rational> batch_cost;
  std::optional<BatchCount> most_batches;
  /// An amount, or a share of each vessel's capacity. 0 where the rule is not used.
  Rational min_load;
  bool min_load_is_share = false;

  std::vector<Limit> limits;
  std::vector<std::string> limit_names;
  /// Where there are limits: each order's quantity as it was listed, to which its cells belong.
  std::vector<Rational> listed;

  std::optional<std::size_t> units_column;
  /// Whether the listed amounts are those of all of an order's units, and not of one.
  bool lists_totals = false;
  std::vector<Quantity> unit_sizes;

  /// 0 where the rule is not used.
  BatchCount most_pieces = 0;
  /// Then, for each order, the more of that and what it needs alone.
  std::vector<BatchCount> allowed_pieces;

  std::optional<Rational> least_share;
  std::optional<std::size_t> least_column;
  /// Whether that column gives the per cent by which an order may fall short.
  bool least_column_is_tolerance = false;
  /// Of each order, where either is set.
  std::vector<Quantity> least;

  [[nodiscard]] bool has_tolerance() const { return least_share || least_column; }
  [[nodiscard]] bool has_min_load() const { return min_load > 0; }
  /// What each batch in the vessel costs, apart from its load.
  [[nodiscard]] Rational fixed_cost_of(VesselIndex vessel) const {
    return vessels.empty() ? batch_cost.value_or(1) : vessels.at(vessel).cost.value_or(0);
  }
  /// How many batches the vessel, or the one capacity, can make in all.
  [[nodiscard]] std::optional<BatchCount> count_of(VesselIndex vessel) const {
    return vessels.empty() ? most_batches : vessels[vessel].count;
  }
  [[nodiscard]] bool takes(VesselIndex vessel, OrderIndex order) const {
    return containers[vessel].kinds.empty() || containers[vessel].kinds[kinds[order]];
  }
  /// An empty name does where there is no choice, and any name where there is one capacity.
  [[nodiscard]] std::optional<VesselIndex> find_vessel(std::string_view name) const;
};

/// Fills in each vessel's name and cost, and throws InputError for one that makes no sense.
void validate_vessels(StatedLoads& loads);

/// Sets the containers, their limits, and which orders they take.
void settle_vessels(ProblemData& data, const StatedAmounts& amounts);

/// Sets which orders each vessel takes, under the rules that choose vessels.
void sort_into_kinds(ProblemData& data);

/// Each of those rules in words.
std::vector<std::string> vessel_rules_in_words(const ProblemData& data);

/// Validates the columns, and adds the amounts that need the problem's unit. Quantities of one unit
/// become totals.
void state_load_amounts(ProblemData& data, StatedAmounts& amounts);

/// Takes those amounts back, in the problem's unit.
void take_load_amounts(ProblemData& data, std::span<const Quantity> amounts);

/// Each of these rules in words.
void describe_loads(ProblemData& data);
std::string most_batches_in_words(BatchCount most);
std::string min_load_in_words(const StatedLoads& loads);

/// What that amount of the order takes of a further capacity.
Share share_of_limit(const ProblemData& data, std::size_t limit, OrderIndex order,
                     const Rational& amount);

}  // namespace lotpack

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/table/read_options.hpp"
#include "lotpack/column.hpp"
#include "lotpack/settings.hpp"
#include "lotpack/vessel.hpp"

namespace lotpack::io {

/// What a table of vessels must agree with in the order book.
struct VesselContext {
  /// The name of its quantities, and their unit if it states one.
  std::string quantity;
  std::string unit;
  /// Its names for the columns of --limit, and their units likewise.
  std::vector<std::string> limits;
  std::vector<std::string> limit_units;
  std::vector<std::string> vessel_for;
  /// With --vessel-when: whether the orders have dates or numbers there. Text if they have neither.
  std::optional<Column::Kind> dates = {};
  /// With --farthest: the unit of its distances, which is empty if they state none.
  std::optional<std::string> distance_unit = {};
};

/// Reads `settings.vessels`, under the flags that start with --vessel. Throws InputError with the
/// row.
std::vector<Vessel> read_vessels(const ProblemSettings& settings, const ReadOptions& hints,
                                 const VesselContext& context, std::vector<std::string>& warnings);

}  // namespace lotpack::io

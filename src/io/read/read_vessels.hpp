#pragma once

#include <string>
#include <vector>

#include "io/table/read_options.hpp"
#include "lotpack/table.hpp"
#include "lotpack/vessel.hpp"

namespace lotpack::io {

/// What a table of vessels must agree with.
struct VesselContext {
  /// The order book's names for the columns of --limit, and for those of --vessel-for.
  std::vector<std::string> limits;
  std::vector<std::string> vessel_for;
  /// Of its quantities, if it states one.
  std::string unit;
};

/// Throws InputError with the row.
std::vector<Vessel> read_vessels(const Source& source, const ReadOptions& hints,
                                 const VesselContext& context, std::vector<std::string>& warnings);

}  // namespace lotpack::io

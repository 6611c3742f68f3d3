// Which column of a fleet has which role: the one that --vessel-column names, else the one with the
// role's own name, else the one with a usual name.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/column_sample.hpp"
#include "io/read/fleet/read_vessels.hpp"

namespace lotpack::io {

/// The methods are called in the order given here.
class FleetColumns {
 public:
  /// `given` are the values of --vessel-column. Throws InputError if one is malformed.
  FleetColumns(const std::vector<std::string>& given, const VesselContext& context);

  FleetColumns(const FleetColumns&) = delete;
  FleetColumns& operator=(const FleetColumns&) = delete;
  ~FleetColumns() = default;

  /// What shows the header.
  [[nodiscard]] Wanted wanted() const;
  /// Throws InputError if there is no capacity, or two columns are equally likely for a role.
  void find(const OpenTable& table, const ColumnSample& sample);

  /// Of "vessel", "capacity", "count", "min fill", one of the costs or, with --vessel-when, "date".
  [[nodiscard]] std::optional<std::size_t> of(std::string_view role) const;
  /// By their places in the context.
  [[nodiscard]] std::optional<std::size_t> of_limit(std::size_t at) const;
  [[nodiscard]] std::optional<std::size_t> of_vessel_for(std::size_t at) const;
  [[nodiscard]] std::vector<std::size_t> all() const;

  /// Says which columns were taken by a usual name, and which are not among the `used`.
  void warn_of_choices(OpenTable& table, const std::vector<std::size_t>& used) const;

 private:
  struct Role {
    std::string name;
    std::function<int(std::string_view)> rank = [](std::string_view) { return 0; };
    bool holds_numbers = true;
    std::string other_name = {};
    /// By --vessel-column, where an empty name means that no column has the role.
    std::optional<std::string> given = {};
    std::optional<std::size_t> column = {};
    bool is_guessed = false;
  };

  void guess(Role& role, const OpenTable& table, const ColumnSample& sample) const;

  std::vector<Role> roles_;
  std::size_t first_limit_ = 0;
  std::size_t first_vessel_for_ = 0;
};

}  // namespace lotpack::io

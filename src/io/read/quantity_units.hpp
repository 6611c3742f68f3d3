// The unit of each row's quantity, and what follows where those differ.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/read/invalid_rows.hpp"

namespace lotpack::io {

/// A row's unit is the one after its number, or else the one in the column of units.
class RowUnits {
 public:
  /// `amounts` were read in any units.
  RowUnits(const ColumnView& quantity, const Values& amounts, std::optional<std::size_t> column);

  /// The weights of the rows in each sum that a total may be: of the bare numbers, and where units
  /// are mixed, of each unit alone and of all converted.
  [[nodiscard]] std::vector<std::vector<double>> ways_to_add_up() const;

  /// The unit of the first row that has one; empty if none has.
  [[nodiscard]] std::string first() const { return uses_.empty() ? "" : uses_.front().unit; }

  /// Throws an InputError that cites two rows, if they differ in their units.
  void require_one() const;
  /// Warns if the one unit is not the `stated` one.
  void compare_with(const std::string& stated, OpenTable& table) const;

  /// Each row's quantity in the `target` unit. `stated` is the header's unit, which holds where no
  /// row has one. Throws InputError if a unit cannot be converted.
  [[nodiscard]] std::vector<Rational> converted(const std::string& target,
                                                const std::string& stated,
                                                InvalidRows& invalid) const;

 private:
  struct Use {
    std::string unit;
    std::size_t first_row = 0;
    /// Where that row spells it.
    std::size_t column = 0;
  };

  /// One more than its index in `uses_`, to which it is added if it is new.
  std::uint32_t code_of(const std::string& unit, std::size_t row, std::size_t column);
  [[nodiscard]] std::string cite(const Use& use) const;
  [[nodiscard]] Place place_of(const Use& use) const;

  ColumnView quantity_;
  const Values& amounts_;
  std::vector<Use> uses_;
  /// For each row, 0 if it has no unit. Empty if none has.
  std::vector<std::uint32_t> codes_;
};

/// Throws InputError unless --convert-to names a unit of known size.
void require_known_unit(const std::string& target);

}  // namespace lotpack::io

// What a spreadsheet's number format, such as `"SO-"0000` or `0.0%`, says about a cell's value.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::io {

/// Only what adds to a number counts. Rounding and thousands marks do not, so no digit is lost.
struct NumberFormat {
  enum class Kind : std::uint8_t { number, date, clock };

  Kind kind = Kind::number;
  std::string prefix;
  /// A 0 or # for each digit before the point, with any text between them, as in "000-00".
  std::string places;
  std::size_t least_decimals = 0;
  std::string suffix;
  /// The text beside the number, if it could be a unit.
  std::string unit;
  /// The number is shown times ten to this power: 2 for a percentage, -3 for thousands.
  int power = 0;

  /// Whether a whole number is shown as just its digits.
  [[nodiscard]] bool is_plain() const {
    return prefix.empty() && suffix.empty() && places.empty() && power == 0;
  }
  /// `decimal` is a number such as "-12.5", to which `power` has been applied.
  [[nodiscard]] std::string show(std::string_view decimal) const;
};

/// A format's code, whose conditions may give each number another format, as in
/// `[<=99999]00000;00000-0000`. Cheap to copy.
class FormatCode {
 public:
  /// The format General.
  FormatCode() = default;
  explicit FormatCode(std::string_view code);
  /// The codes that xlsx and xls files refer to by number alone.
  static FormatCode built_in(std::uint64_t id);

  /// Zero and negative numbers get a format for positive ones, which drops their brackets and
  /// dashes.
  [[nodiscard]] const NumberFormat& format_of(double value) const;

 private:
  struct Section;

  std::shared_ptr<const std::vector<Section>> sections_;
};

}  // namespace lotpack::io

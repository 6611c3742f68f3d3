#pragma once

#include <cstdint>
#include <vector>

#include "io/read/rows/raw_rows.hpp"

namespace lotpack::io {

/// A row's id, beside those of the other rows.
enum class IdForm : std::uint8_t {
  /// Shaped as usual, with a digit, and not that of a neighbour.
  own,
  /// As `own`, but a number so small that it may be a count of rows.
  small_number,
  /// The ids are words, or there are none.
  name,
  /// As in the row above or below.
  repeated,
  /// Shaped as few others are.
  unlike,
  /// A word or a phrase among codes.
  wordy,
  missing,
};

constexpr bool is_no_id(IdForm form) { return form == IdForm::wordy || form == IdForm::missing; }

std::vector<IdForm> id_forms(const RawRows& rows);

}  // namespace lotpack::io

// A header of two rows, as where "Width" stands above "min" and "max".
#pragma once

#include <string>
#include <vector>

#include "io/table/header.hpp"

namespace lotpack::io {

/// Two rows of words, one directly above the other, with data below them.
class TwoRows {
 public:
  TwoRows(std::vector<std::string> upper, std::vector<std::string> lower);

  /// Whether the lower row, which could be a first order, names columns that the upper leaves open.
  [[nodiscard]] bool lower_completes_upper() const;
  /// Whether the upper row, which could be a title, tells the lower row's columns apart, or
  /// `adds_wanted_name`.
  [[nodiscard]] bool upper_completes_lower(bool adds_wanted_name) const;

  /// Sets the header's names and other names.
  void name_columns(Header& header) const;

 private:
  /// Whether two names stand below one, and whether one stands for both rows, as when merged.
  [[nodiscard]] bool splits_a_name() const;
  [[nodiscard]] bool shares_a_name() const;

  std::vector<std::string> upper_;
  std::vector<std::string> lower_;
};

}  // namespace lotpack::io

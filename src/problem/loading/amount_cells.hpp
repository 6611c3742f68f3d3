#pragma once

#include <fmt/format.h>

#include <string>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "util/text.hpp"

namespace lotpack {

/// The cells of a column that a rule reads as amounts.
class AmountCells {
 public:
  AmountCells(const ProblemData& data, std::size_t column, std::string flag)
      : data_(data), column_(data.columns[column]), flag_(std::move(flag)) {
    if (column_.kind != Column::Kind::number && !column_.labels.empty()) {
      throw InputError(
          fmt::format("column {} holds cells such as {}; --{} needs numbers",
                      quote_text(column_.name), quote_text(column_.labels.front()), flag_),
          {flag_, "", 0, column_.name});
    }
  }

  [[nodiscard]] bool is_empty(OrderIndex order) const {
    return column_.codes[order] == Column::kEmpty;
  }
  [[nodiscard]] bool is_percentage(OrderIndex order) const {
    return trim_text(column_.label(order)).ends_with('%');
  }
  [[nodiscard]] const Rational& at(OrderIndex order) const {
    if (is_empty(order) || column_.values[column_.codes[order]] < 0) {
      refuse(order, "it needs a number, 0 or more");
    }
    return column_.values[column_.codes[order]];
  }
  [[noreturn]] void refuse(OrderIndex order, const std::string& remedy) const {
    throw InputError(
        fmt::format("order {} has {} in column {}; {}", quote_text(data_.ids[order]),
                    is_empty(order) ? "an empty cell" : quote_text(column_.label(order)),
                    quote_text(column_.name), remedy),
        {flag_, "", 0, column_.name});
  }

 private:
  const ProblemData& data_;
  const Column& column_;
  std::string flag_;
};

}  // namespace lotpack

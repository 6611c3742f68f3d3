#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/columns/values.hpp"

namespace lotpack::io {

/// One value of --where, such as "status!=done" or "due<=2027-01-25".
class Condition {
 public:
  /// Throws InputError, naming the flag, if the text has no sign after a name.
  Condition(std::string flag, std::string text);

  /// A column's name may hold a sign too, so only the table shows where the name ends. Throws
  /// InputError if there is no such column.
  void find_column(const OpenTable& table);

  [[nodiscard]] std::string name() const { return text_.substr(0, sign_at_); }
  [[nodiscard]] std::string value() const { return text_.substr(sign_at_ + sign().size()); }
  [[nodiscard]] std::size_t column() const { return column_; }
  [[nodiscard]] bool is_negated() const { return sign() == "!="; }
  [[nodiscard]] bool is_comparison() const { return sign() != "=" && !is_negated(); }

  /// Marks the rows that fail a comparison, among those that are not marked yet. Throws InputError
  /// at a cell or a value that is no number or date.
  void compare(OpenTable& table, const Body& body, std::vector<bool>& is_out) const;

 private:
  [[nodiscard]] std::string_view sign() const;
  [[nodiscard]] Rational number_in_value() const;
  [[nodiscard]] Rational time_in_value(const ReadOptions& options) const;

  std::string flag_;
  std::string text_;
  std::size_t sign_at_ = 0;
  std::size_t column_ = 0;
};

}  // namespace lotpack::io

#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/read/invalid_rows.hpp"
#include "io/read/problem_flags.hpp"
#include "io/read/rule_field.hpp"

namespace lotpack::io {

/// The rules that read columns of the order book. The methods are called in the order given here.
class ColumnRules {
 public:
  /// Throws InputError if a flag is malformed.
  explicit ColumnRules(const ProblemSettings& settings);

  /// The column names in the flags.
  [[nodiscard]] std::vector<std::string> names() const;
  /// Finds the columns, and asks for them. Throws InputError if one is missing.
  void request(const OpenTable& table, BodyRequest& request);
  /// Reads the cells, and adds the rows that cannot be read to `invalid`.
  void read(OpenTable& table, const Body& body, InvalidRows& invalid);
  /// Adds the rules, once `builder` holds an order for each row that is not invalid.
  void add_to(ProblemBuilder& builder, OpenTable& table, const Body& body,
              const InvalidRows& invalid) const;

  /// What the columns of --vessel-when hold, if it was given; text where all their cells are empty.
  [[nodiscard]] std::optional<Column::Kind> kind_of_vessel_dates() const;
  /// Whether --same keeps the values of this column apart.
  [[nodiscard]] bool separates(std::size_t column) const;

 private:
  using Field = RuleField;

  const ProblemSettings& settings_;
  std::vector<WithinFlag> within_flags_;
  std::vector<NearFlag> near_flags_;
  std::vector<Field> same_;
  std::vector<Field> within_;
  /// Each low end, and then its high end.
  std::vector<Field> overlap_;
  std::vector<Field> allow_;
  std::vector<Field> whole_if_;
  /// Each latitude, and then its longitude.
  std::vector<Field> near_;
  /// The ends of --vessel-when that were given.
  std::vector<Field> when_;
  bool when_has_start_ = false;
  bool when_has_end_ = false;
  std::vector<Field> prefer_together_;
  /// At most one each.
  std::vector<Field> together_;
  std::vector<Field> among_;
  std::vector<Field> number_by_;
};

}  // namespace lotpack::io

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

  /// Whether --same keeps the values of this column apart.
  [[nodiscard]] bool separates(std::size_t column) const;

 private:
  using Field = RuleField;

  const ProblemSettings& settings_;
  std::vector<WithinFlag> within_flags_;
  std::vector<Field> same_;
  std::vector<Field> within_;
  /// Each low end, and then its high end.
  std::vector<Field> overlap_;
  std::vector<Field> allow_;
  std::vector<Field> whole_if_;
};

}  // namespace lotpack::io

#pragma once

#include "io/read/rule_field.hpp"
#include "lotpack/problem_builder.hpp"
#include "lotpack/settings.hpp"

namespace lotpack::io {

/// The columns of distances, priced values, prices of leaving and priorities. Used as ColumnRules
/// is.
class CostColumns {
 public:
  explicit CostColumns(const ProblemSettings& settings);

  [[nodiscard]] std::vector<std::string> names() const;
  void request(const OpenTable& table, BodyRequest& request);
  void read(OpenTable& table, const Body& body, InvalidRows& invalid);
  void add_to(ProblemBuilder& builder, const OpenTable& table, const Body& body,
              const InvalidRows& invalid) const;

  /// With --farthest: that of the distances, which is empty if they state none.
  [[nodiscard]] std::optional<std::string> distance_unit(const OpenTable& table) const;

 private:
  struct ValuePrice {
    std::string column;
    Rational price;
    RuleField field = {};
  };

  void read_priorities(OpenTable& table, const Body& body, InvalidRows& invalid);

  const ProblemSettings& settings_;
  std::vector<ValuePrice> value_prices_;
  std::string priority_name_;
  std::vector<std::string> priority_words_;
  std::optional<RuleField> farthest_;
  std::optional<RuleField> leave_cost_;
  std::optional<RuleField> priority_;
};

}  // namespace lotpack::io

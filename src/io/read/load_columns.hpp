#pragma once

#include <functional>

#include "io/read/problem_flags.hpp"
#include "io/read/rule_field.hpp"

namespace lotpack::io {

/// The columns of the rules on loads, and those that are only shown. Used as ColumnRules is.
class LoadColumns {
 public:
  /// A valid row's quantity, as it is written.
  using QuantityOf = std::function<Rational(std::size_t row)>;

  explicit LoadColumns(const ProblemSettings& settings);

  [[nodiscard]] std::vector<std::string> names() const;
  void request(const OpenTable& table, BodyRequest& request);
  void read(OpenTable& table, const Body& body, const QuantityOf& quantity_of,
            InvalidRows& invalid);
  /// Warns if the quantities look like those of whole rows, where they are taken for one unit's.
  void warn_of_totals(OpenTable& table, const Body& body, std::size_t quantity,
                      const Values& amounts, const InvalidRows& invalid) const;
  /// Whether the row, which is valid, counts 0 units.
  [[nodiscard]] bool has_no_units(const Body& body, std::size_t row) const;
  void add_to(ProblemBuilder& builder, const OpenTable& table, const Body& body,
              const InvalidRows& invalid) const;

  /// What the order book calls the columns of --limit, and those of --vessel-for.
  [[nodiscard]] std::vector<std::string> limit_labels(const OpenTable& table) const;
  [[nodiscard]] std::vector<std::string> vessel_for_labels(const OpenTable& table) const;
  /// The unit of each column of --limit; empty where it states none.
  [[nodiscard]] std::vector<std::string> limit_units(const OpenTable& table) const;

 private:
  void read_least(OpenTable& table, const Body& body, const QuantityOf& quantity_of,
                  InvalidRows& invalid);

  const ProblemSettings& settings_;
  std::string least_name_;
  std::vector<LimitFlag> limit_flags_;
  std::vector<DistinctFlag> distinct_flags_;
  std::vector<RuleField> limits_;
  std::vector<RuleField> distinct_;
  std::vector<RuleField> vessel_for_;
  std::vector<RuleField> shown_;
  std::optional<RuleField> units_;
  std::optional<RuleField> least_;
};

}  // namespace lotpack::io

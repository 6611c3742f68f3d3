// The master problem, for every kind of instance: pack patterns into the demand for the most gain.
// A column is a pattern, a row is a type, and an order that no pattern takes is made alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "colgen/master/packing_program.hpp"
#include "colgen/pattern.hpp"

namespace lotpack {

class PatternMaster {
 public:
  struct Column {
    Pattern pattern;
    double gain = 0;
    bool allowed = true;
    /// In the last solution.
    double amount = 0;
    /// The solves since it was last of use.
    std::uint32_t age = 0;
    std::uint64_t key = 0;
  };
  /// Gives a pattern's gain, or nothing to hold it at zero. It may change the saving.
  using Appraiser = std::function<std::optional<double>(Pattern&)>;

  /// Has rows only for the types with a demand.
  explicit PatternMaster(const Demand& demand);

  /// Returns false if the column is there already.
  bool add(Pattern pattern, double gain);
  void appraise(const Appraiser& appraiser);
  /// Lowers a demand.
  void set_demand(TypeIndex type, std::uint32_t demand);

  /// Returns false if the budget ran out first; another call goes on from there.
  bool solve(Budget& budget);

  [[nodiscard]] std::size_t row_count() const { return types_.size(); }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// The places of the columns in use, largest amount first.
  [[nodiscard]] std::vector<std::uint32_t> support() const;
  [[nodiscard]] double gain() const { return gain_; }
  /// One for each type, none negative.
  [[nodiscard]] const std::vector<double>& duals() const { return duals_; }
  /// Whether the last solution would improve with this column.
  [[nodiscard]] bool wants(const Pattern& pattern, double gain) const;

 private:
  void drop_old_columns();

  std::vector<TypeIndex> types_;
  std::vector<std::uint32_t> row_of_;
  std::unique_ptr<PackingProgram> program_;
  std::vector<Column> columns_;
  std::unordered_set<std::uint64_t> keys_;
  std::vector<double> duals_;
  double gain_ = 0;
  std::vector<std::uint32_t> rows_;
};

}  // namespace lotpack

// The master problem, for every kind of instance: pack groups into the demand for the most gain.
// A column is a group, a row is a type, and an order that no group takes is made alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "colgen/group.hpp"
#include "colgen/master/packing_program.hpp"

namespace lotpack {

class Master {
 public:
  struct Column {
    Group group;
    double gain = 0;
    bool allowed = true;
    /// In the last solution.
    double amount = 0;
    /// The solves since it was last of use.
    std::uint32_t age = 0;
    std::uint64_t key = 0;
  };
  /// Gives a group's gain, or nothing to hold it at zero. It may change the saving.
  using Appraiser = std::function<std::optional<double>(Group&)>;

  /// Has rows only for the types with a demand.
  explicit Master(const Demand& demand);

  /// Returns false if the column is there already.
  bool add(Group group, double gain);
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
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  /// Whether the last solution would improve with this column.
  [[nodiscard]] bool wants(const Group& group, double gain) const;

 private:
  void drop_old_columns();

  std::vector<TypeIndex> types_;
  std::vector<std::uint32_t> row_of_;
  std::unique_ptr<PackingProgram> program_;
  std::vector<Column> columns_;
  std::unordered_set<std::uint64_t> keys_;
  std::vector<double> prices_;
  double gain_ = 0;
  std::vector<std::uint32_t> rows_;
};

}  // namespace lotpack

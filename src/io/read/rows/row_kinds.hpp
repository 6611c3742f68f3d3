// Odd rows that look alike are judged together. One row may equal a sum by chance, as 20 does after
// 10 and 10; that every row of one look does so, and no other order is left over, is no chance.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "io/read/rows/ledger.hpp"
#include "io/read/rows/row_roles.hpp"

namespace lotpack::io {

enum class Verdict : std::uint8_t {
  order,
  /// Adds up, but is planned unless another total shows that it is one too.
  likely_order,
  doubt,
  total,
};

/// The rows with a quantity that fill the same cells, and have the same form of id and label.
struct RowKind {
  struct Member {
    const OddRow* odd = nullptr;
    /// What it is the sum or a statistic of.
    std::optional<Block> block = {};
    bool is_statistic = false;
  };

  std::uint64_t filled = 0;
  IdForm id = IdForm::name;
  Label label = Label::none;
  /// How many columns it leaves empty that all ordinary rows fill.
  int lacking = 0;
  std::vector<std::size_t> rows;
  std::vector<Member> members;
  Verdict verdict = Verdict::order;

  /// Whether its label and its look together say that it is no order, whatever it adds up to.
  bool is_declared = false;

  [[nodiscard]] std::size_t count_adding_up() const;
};

/// The kinds that could be totals, by their first rows.
std::vector<RowKind> kinds_of_rows(const RawRows& rows, const Survey& survey,
                                   const RowRoles& roles);

/// Weighs how unlike an order the kind looks against how unlikely its sums are by chance. `covers`
/// says that its blocks leave out no ordinary row.
Verdict weigh_kind(const RawRows& rows, const RowKind& kind, bool covers);

}  // namespace lotpack::io

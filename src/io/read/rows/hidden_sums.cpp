#include "io/read/rows/hidden_sums.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

long double planned_amount(const RawRows& rows, const RowRoles& roles, std::size_t row) {
  return rows.amount(row) == nullptr || roles.is_left_out(row) ? 0 : approximate(*rows.amount(row));
}

bool are_equal_sums(long double a, long double b) {
  return std::abs(a - b) <= std::abs(a) * 1e-12L;
}

void suspect_groups(const RawRows& rows, RowRoles& roles, bool upwards) {
  std::vector<std::size_t> sums;
  std::size_t count = 0;
  std::size_t long_groups = 0;
  long double group = 0;
  long double all_groups = 0;
  for (std::size_t at = 0; at < rows.body.size(); ++at) {
    const std::size_t row = upwards ? rows.body.size() - 1 - at : at;
    const long double amount = planned_amount(rows, roles, row);
    if (amount != 0 && are_equal_sums(amount, group)) {
      sums.push_back(row);
      long_groups += count > 1 ? 1 : 0;
      all_groups += group;
      group = 0;
      count = 0;
    } else if (amount != 0) {
      group += amount;
      ++count;
    }
  }
  // One row may be left over, as the grand total.
  if (long_groups > 1 && (count == 0 || (count == 1 && are_equal_sums(group, all_groups)))) {
    roles.suspect.try_emplace(upwards ? sums.back() : sums.front(),
                              fmt::format("and {} more each equal the sum of the rows {} them",
                                          sums.size() - 1, upwards ? "below" : "above"));
  }
}

void suspect_summary(const RawRows& rows, RowRoles& roles) {
  std::size_t start = rows.body.size();
  long double closing = 0;
  const auto is_apart = [&](std::size_t row) {
    return rows.follows_gap(row) || (rows.key_at(row).empty() && !rows.key_at(row - 1).empty());
  };
  while (start > 1 && (start == rows.body.size() || !is_apart(start))) {
    closing += planned_amount(rows, roles, --start);
  }
  long double above = 0;
  for (std::size_t row = 0; row < start; ++row) {
    above += planned_amount(rows, roles, row);
  }
  const std::size_t count = rows.body.size() - start;
  if (count > 1 && count < start && above > 0 && are_equal_sums(above, closing)) {
    roles.suspect.try_emplace(start, "and those below it add up to all rows above");
  }
}

}  // namespace

void suspect_hidden_sums(const RawRows& rows, RowRoles& roles) {
  suspect_groups(rows, roles, false);
  suspect_groups(rows, roles, true);
  suspect_summary(rows, roles);
}

}  // namespace lotpack::io

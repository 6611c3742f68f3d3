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

/// The first row may be the sum of all others, and so may the last row, or all that stand apart.
void suspect_ends(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  const auto is_apart = [&](std::size_t row) {
    return rows.follows_gap(row) || (is_no_id(survey.ids[row]) && !is_no_id(survey.ids[row - 1]));
  };
  long double all = 0;
  std::size_t count = 0;
  for (std::size_t row = 0; row < rows.body.size(); ++row) {
    const long double amount = planned_amount(rows, roles, row);
    all += amount;
    count += amount != 0 ? 1 : 0;
  }
  long double above = 0;
  std::size_t passed = 0;
  for (std::size_t row = 0; row < rows.body.size() && count > 3; ++row) {
    const long double amount = planned_amount(rows, roles, row);
    const bool is_end = passed == 0 || passed + 1 == count;
    if (amount != 0 && is_end && are_equal_sums(all, 2 * amount)) {
      const bool has_own_id = survey.ids[row] == IdForm::own && rows.key_names_orders;
      const std::string equation = "equals the sum of all other rows";
      roles.suspect.try_emplace(row, equation);
      if (count > kRowsAgainstAnOrder && !has_own_id) {
        roles.in_doubt.try_emplace(
            row, fmt::format("the row may be a total: it {}. {}", equation, kHowToSettle));
      }
    } else if (amount != 0 && passed * 2 > count && are_equal_sums(all, 2 * above) &&
               is_apart(row)) {
      roles.suspect.try_emplace(row, "and those below it add up to all rows above");
    }
    above += amount;
    passed += amount != 0 ? 1 : 0;
  }
}

}  // namespace

void suspect_hidden_sums(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  suspect_groups(rows, roles, false);
  suspect_groups(rows, roles, true);
  suspect_ends(rows, survey, roles);
}

}  // namespace lotpack::io

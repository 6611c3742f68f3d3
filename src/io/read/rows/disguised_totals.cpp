#include "io/read/rows/disguised_totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/read/rows/ledger.hpp"
#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

struct SummedGroup {
  std::size_t total_row = 0;
  std::size_t count = 0;
  long double sum = 0;
};

/// A place where a group may start: after the sum of a group that starts at such a place.
struct GroupStart {
  /// Of the rows before it, sums included.
  long double running = 0;
  std::size_t passed = 0;
  std::size_t previous = 0;
  SummedGroup ended;
};

/// The groups, each followed by its sum, or read `upwards`, each headed by it. A grand total may
/// close the table. Empty if there are none, which in a book of orders shows within a few rows.
std::vector<SummedGroup> groups_with_sums(const RawRows& rows, const RowRoles& roles,
                                          long double largest, bool upwards) {
  const long double slack = largest * 1e-12L;
  std::vector<GroupStart> starts(1);
  long double running = 0;
  std::size_t passed = 0;
  bool is_closed = false;
  bool has_addition = false;
  for (std::size_t at = 0; at < rows.body.size(); ++at) {
    const std::size_t row = upwards ? rows.body.size() - 1 - at : at;
    if (rows.amount(row) == nullptr || roles.is_left_out(row)) {
      continue;
    }
    const long double amount = approximate(*rows.amount(row));
    if (amount < 0 || running - starts.back().running > largest + slack ||
        (passed > kSampleRows * kSampleRows && !has_addition)) {
      return {};
    }
    const auto start =
        std::ranges::lower_bound(starts, running - amount - slack, {}, &GroupStart::running);
    const bool is_sum = start != starts.end() && start->passed < passed &&
                        start->running <= running - amount + slack;
    const bool is_grand_total = starts.size() > 2 && starts.back().passed == passed &&
                                std::abs(2 * amount - running) <= slack;
    running += amount;
    ++passed;
    is_closed = is_sum || is_grand_total;
    if (is_sum && !is_grand_total) {
      const SummedGroup group{row, passed - 1 - start->passed, amount};
      has_addition |= group.count > 1;
      starts.push_back({running, passed, static_cast<std::size_t>(start - starts.begin()), group});
    }
  }
  std::vector<SummedGroup> groups;
  for (std::size_t at = starts.size() - 1; is_closed && at > 0; at = starts[at].previous) {
    groups.push_back(starts[at].ended);
  }
  std::ranges::sort(groups, {}, &SummedGroup::total_row);
  return groups;
}

/// In how many ways all the sums differ from all other rows: by the letters of their ids, by the
/// cells that they fill, and by a label.
int differences_of_sums(const RawRows& rows, const Survey& survey, const RowRoles& roles,
                        const std::vector<SummedGroup>& groups) {
  const auto is_sum = [&](std::size_t row) {
    return std::ranges::binary_search(groups, row, {}, &SummedGroup::total_row);
  };
  const auto letters_of = [&](std::size_t row) {
    std::string letters = rows.key_at(row).to_string();
    std::erase_if(letters, is_digit);
    return letters;
  };
  std::set<std::string> letters;
  std::uint64_t filled = 0;
  for (const SummedGroup& group : groups) {
    letters.insert(letters_of(group.total_row));
    filled |= rows.body.filled[group.total_row];
  }
  std::set<std::string> other_letters;
  std::uint64_t always_filled = ~std::uint64_t{0};
  for (std::size_t row = 0; row < rows.body.size(); ++row) {
    if (rows.amount(row) != nullptr && !roles.is_left_out(row) && !is_sum(row)) {
      other_letters.insert(letters_of(row));
      always_filled &= rows.body.filled[row];
    }
  }
  const bool by_id = other_letters.size() == 1 && !letters.contains(*other_letters.begin());
  const bool by_label = std::ranges::any_of(
      survey.odd, [&](const OddRow& odd) { return odd.label == Label::total && is_sum(odd.row); });
  return (by_id ? 1 : 0) + ((always_filled & ~filled) != 0 ? 1 : 0) + (by_label ? 1 : 0);
}

/// Ids such as A, B and C have no digit, but no label is as short.
bool has_own_id(const RawRows& rows, const Survey& survey, std::size_t row) {
  const IdForm id = survey.ids[row];
  const std::string_view text = rows.key_at(row).view();
  return id == IdForm::own || id == IdForm::small_number ||
         (id == IdForm::name && rows.key_is_id && !text.empty() && text.size() <= 2);
}

void judge_groups(const RawRows& rows, const Survey& survey, const std::vector<SummedGroup>& groups,
                  std::string_view side, RowRoles& roles) {
  const long double grain = grain_of(rows);
  std::size_t additions = 0;
  std::size_t rare_sums = 0;
  bool has_own_ids = true;
  for (const SummedGroup& group : groups) {
    additions += group.count - 1;
    rare_sums += group.count > 1 && group.sum >= kGrainsOfRareSum * grain ? 1 : 0;
    has_own_ids &= has_own_id(rows, survey, group.total_row);
  }
  if (rare_sums == 0) {
    return;
  }
  // A row that is in no group can only be the sum of all.
  std::size_t amounts = 0;
  for (std::size_t row = 0; row < rows.body.size(); ++row) {
    amounts += rows.amount(row) != nullptr && !roles.is_left_out(row) ? 1 : 0;
  }
  const bool has_grand_total = amounts > additions + 2 * groups.size();
  const int differences = differences_of_sums(rows, survey, roles, groups);
  const bool is_unlikely =
      additions > 1 && (groups.size() == 1 || has_grand_total || rare_sums > 1 || additions > 3);
  const std::string equation =
      groups.size() == 1 ? fmt::format("equals the sum of all rows {} it", side)
                         : fmt::format("and {} more each equal the sum of the rows {} them",
                                       groups.size() - 1, side);
  if (differences > 1 || (is_unlikely && (differences > 0 || !has_own_ids || has_grand_total))) {
    for (const SummedGroup& group : groups) {
      roles.in_doubt.try_emplace(group.total_row, fmt::format("the row may be a total: it {}. {}",
                                                              equation, kHowToSettle));
    }
  } else if (is_unlikely || differences > 0) {
    roles.suspect.try_emplace(groups.front().total_row, equation);
  }
}

}  // namespace

void doubt_disguised_totals(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  if (!roles.in_doubt.empty()) {
    return;
  }
  double largest = 0;
  for (const Rational& value : rows.amounts.values) {
    largest = std::max(largest, value.to_double());
  }
  for (const bool upwards : {false, true}) {
    if (const auto groups = groups_with_sums(rows, roles, largest, upwards); !groups.empty()) {
      judge_groups(rows, survey, groups, upwards ? "below" : "above", roles);
    }
  }
}

}  // namespace lotpack::io

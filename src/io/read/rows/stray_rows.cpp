#include "io/read/rows/stray_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/read/rows/ledger.hpp"
#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

/// What the rows with an id have together.
struct NamedOrders {
  std::size_t count = 0;
  long double sum = 0;
  std::uint64_t always_filled = ~std::uint64_t{0};
  /// The row after the last of them.
  std::size_t end = 0;

  NamedOrders(const RawRows& rows, const Survey& survey, const RowRoles& roles) {
    for (std::size_t row = 0; row < rows.body.size(); ++row) {
      if (rows.amount(row) != nullptr && !is_no_id(survey.ids[row]) && !roles.is_left_out(row)) {
        ++count;
        sum += approximate(*rows.amount(row));
        always_filled &= rows.body.filled[row];
        end = row + 1;
      }
    }
  }

  [[nodiscard]] bool have_mean(const Rational& amount) const {
    return count > 1 && is_rounding_of(amount, sum / static_cast<long double>(count));
  }
};

std::vector<const OddRow*> wordy_rows(const RawRows& rows, const Survey& survey,
                                      const RowRoles& roles) {
  std::vector<const OddRow*> found;
  for (const OddRow& odd : survey.odd) {
    if (survey.ids[odd.row] == IdForm::wordy && rows.amount(odd.row) != nullptr && odd.texts <= 1 &&
        !roles.is_left_out(odd.row) && !roles.in_doubt.contains(odd.row)) {
      found.push_back(&odd);
    }
  }
  return found;
}

bool stands_above_header(const RowRoles& roles, std::size_t row) {
  auto below = roles.left_out.find(row + 1);
  for (; below != roles.left_out.end() && below->first == ++row; ++below) {
    if (below->second == RowRole::header || below->second == RowRole::total) {
      return below->second == RowRole::header;
    }
  }
  return false;
}

/// The rows above the last total are counted in by a total, which shows that they are orders.
std::size_t row_of_last_total(const RawRows& rows, const RowRoles& roles) {
  std::size_t last = 0;
  for (const auto& [row, role] : roles.left_out) {
    last = role == RowRole::total && rows.amount(row) != nullptr ? row : last;
  }
  return last;
}

}  // namespace

void find_statistics_at_foot(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  std::vector<const OddRow*> foot = wordy_rows(rows, survey, roles);
  if (foot.size() < 2) {
    return;
  }
  const NamedOrders orders(rows, survey, roles);
  std::erase_if(foot, [&](const OddRow* odd) { return odd->row < orders.end; });
  const auto total = std::ranges::find_if(foot, [&](const OddRow* odd) {
    return std::abs(approximate(*rows.amount(odd->row)) - orders.sum) <= orders.sum * 1e-12L;
  });
  if (total == foot.end() || orders.count < 2 ||
      ((*total)->label < Label::mentions_total && orders.sum < kGrainsOfRareSum * grain_of(rows))) {
    return;
  }
  for (const OddRow* odd : std::span(foot.begin(), total)) {
    if (*rows.amount(odd->row) == orders.count || orders.have_mean(*rows.amount(odd->row))) {
      roles.leave_out(odd->row, RowRole::statistic);
    }
  }
}

void judge_stray_rows(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  const std::vector<const OddRow*> strays = wordy_rows(rows, survey, roles);
  if (strays.empty()) {
    return;
  }
  const NamedOrders orders(rows, survey, roles);
  const std::size_t last_total = row_of_last_total(rows, roles);
  std::map<std::string, std::size_t> uses;
  for (const OddRow* odd : strays) {
    ++uses[rows.key_at(odd->row).to_string()];
  }
  for (const OddRow* odd : strays) {
    const std::size_t row = odd->row;
    const std::string key = rows.key_at(row).to_string();
    const bool lacks_cells = (orders.always_filled & ~rows.body.filled[row]) != 0;
    const bool at_foot = row >= orders.end;
    const bool is_last_on_page = stands_above_header(roles, row);
    std::string_view doubt;
    if (at_foot && orders.count > 2 && *rows.amount(row) == orders.count) {
      doubt = "a count of the orders";
    } else if (at_foot && lacks_cells && orders.have_mean(*rows.amount(row))) {
      doubt = "the average of the orders";
    } else if (key.ends_with(':') || (is_last_on_page && (lacks_cells || uses[key] > 1)) ||
               (lacks_cells && (uses[key] > 1 || odd->label == Label::page))) {
      doubt = "a title or a footer";
    }
    if (!doubt.empty() && row >= last_total) {
      roles.in_doubt[row] = fmt::format("the row may be {}. {}", doubt, kHowToSettle);
    } else if (lacks_cells || is_last_on_page) {
      roles.suspect.try_emplace(row, "has a word for an id, and little else");
    }
  }
}

}  // namespace lotpack::io

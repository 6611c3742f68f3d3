#include "io/read/rows/closing_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "io/text/number_text.hpp"

namespace lotpack::io {

void doubt_closing_rows(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  const auto is_order = [&](std::size_t row) {
    return rows.amount(row) != nullptr && !roles.is_left_out(row);
  };
  std::size_t start = roles.left_out.empty() ? 0 : roles.left_out.rbegin()->first + 1;
  for (std::size_t row = start; row < rows.body.size(); ++row) {
    start = rows.follows_gap(row) ? row : start;
  }
  // With nothing to set them apart, the last rows may still lack the ids that all others have.
  const auto unnamed = std::ranges::find_if(survey.ids, is_no_id);
  const bool is_apart = start > 0;
  if (!is_apart && survey.ids.end() - unnamed > 1 &&
      std::all_of(unnamed, survey.ids.end(), is_no_id)) {
    start = static_cast<std::size_t>(unnamed - survey.ids.begin());
  }
  std::uint64_t always_filled = ~std::uint64_t{0};
  long double excess = 0;
  std::size_t above = 0;
  bool all_wordy = true;
  bool all_lacking = true;
  std::vector<std::size_t> closing;
  for (std::size_t row = 0; start > 0 && start < rows.body.size() && row < rows.body.size();
       ++row) {
    if (is_order(row)) {
      excess += approximate(*rows.amount(row)) * (row < start ? 1 : -1);
      all_wordy &= (survey.ids[row] == IdForm::wordy) == (row >= start);
      if (row < start) {
        always_filled &= rows.body.filled[row];
        ++above;
      } else {
        all_lacking &= (always_filled & ~rows.body.filled[row]) != 0;
        closing.push_back(row);
      }
    }
  }
  const bool sums_up = all_lacking && above > closing.size() && std::abs(excess) < 1e-9L;
  const bool is_footer =
      is_apart && all_wordy && (all_lacking || std::popcount(always_filled) == 2);
  for (const std::size_t row : closing) {
    if (above > 1 && (sums_up || is_footer)) {
      roles.in_doubt.try_emplace(
          row, fmt::format("the row stands apart below the orders, and may be {}. {}",
                           sums_up ? "part of a table of their totals" : "a footer or a total",
                           kHowToSettle));
    }
  }
}

}  // namespace lotpack::io

#include "io/read/rows/footers.hpp"

#include <algorithm>
#include <bit>
#include <span>

namespace lotpack::io {
namespace {

bool lacks_usual_cells(const RawRows& rows, const Survey& survey, std::size_t row) {
  return (survey.always_filled & ~rows.body.filled[row]) != 0;
}

/// Whether the row has no id, and at most one text.
bool is_word_and_number(const RawRows& rows, const Survey& survey, const OddRow& odd) {
  const IdForm id = survey.ids[odd.row];
  return rows.amount(odd.row) != nullptr && odd.texts <= 1 &&
         (is_no_id(id) || (id == IdForm::name && lacks_usual_cells(rows, survey, odd.row)));
}

}  // namespace

void find_page_breaks(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  const OddRow* foot = nullptr;
  // Of the rows since `foot`: how many are titles, and whether one is the header.
  std::size_t titles = 0;
  bool has_header = false;
  for (const OddRow& odd : survey.odd) {
    const std::size_t row = odd.row;
    const bool is_apart = rows.follows_gap(row) || roles.is_left_out(row + 1);
    const bool may_close_page = is_word_and_number(rows, survey, odd);
    if (may_close_page && is_apart && odd.label == Label::page && odd.label_is_id &&
        !odd.label_says_more && std::popcount(rows.body.filled[row]) == 2) {
      roles.leave_out(row, RowRole::page);
    }
    if (const auto role = roles.left_out.find(row); role != roles.left_out.end()) {
      ++titles;
      has_header |= role->second == RowRole::header;
      continue;
    }
    const bool may_carry = may_close_page && odd.texts == 1;
    if (may_carry && foot != nullptr && has_header && foot->row + titles + 1 == row &&
        *rows.amount(foot->row) == *rows.amount(row) &&
        rows.body.filled[foot->row] == rows.body.filled[row] &&
        (survey.ids[row] == IdForm::wordy || odd.label == Label::total)) {
      roles.leave_out(foot->row, RowRole::total);
      roles.leave_out(row, RowRole::total);
    }
    foot = may_carry ? &odd : nullptr;
    titles = 0;
    has_header = false;
  }
}

void find_closing_notes(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  // The rows at the end that are left out, or have only a word and a number.
  auto first = survey.odd.end();
  for (std::size_t row = rows.body.size(); first != survey.odd.begin(); --first) {
    const OddRow& odd = first[-1];
    if (odd.row != --row || row == 0 ||
        !(roles.is_left_out(row) || is_word_and_number(rows, survey, odd))) {
      break;
    }
  }
  bool is_below_total = false;
  bool is_apart = false;
  for (const OddRow& odd : std::span(first, survey.odd.end())) {
    const std::size_t row = odd.row;
    const bool is_wordy = survey.ids[row] == IdForm::wordy;
    is_apart |= rows.follows_gap(row);
    if (const auto role = roles.left_out.find(row); role != roles.left_out.end()) {
      is_below_total |= role->second == RowRole::total && rows.amount(row) != nullptr &&
                        (odd.label != Label::none || is_no_id(survey.ids[row]));
    } else if (is_below_total && lacks_usual_cells(rows, survey, row)) {
      roles.in_doubt.erase(row);
      roles.leave_out(row, RowRole::title);
    } else if (is_below_total || is_apart ||
               (is_wordy && (survey.odd.end() - first > 1 || *rows.amount(row) == row ||
                             rows.key_at(row).view().ends_with(':')))) {
      roles.suspect.try_emplace(row, "has only a word and a number, and may be a footer");
    }
  }
}

}  // namespace lotpack::io

#include "io/read/rows/carried_sums.hpp"

namespace lotpack::io {

void find_carried_sums(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  const OddRow* foot = nullptr;
  // Of the rows since `foot`: how many are titles, and whether one is the header.
  std::size_t titles = 0;
  bool has_header = false;
  for (const OddRow& head : survey.odd) {
    if (const auto role = roles.left_out.find(head.row); role != roles.left_out.end()) {
      ++titles;
      has_header |= role->second == RowRole::header;
      continue;
    }
    const bool may_carry = rows.amount(head.row) != nullptr && is_no_id(survey.ids[head.row]);
    if (may_carry && foot != nullptr && has_header && foot->row + titles + 1 == head.row &&
        *rows.amount(foot->row) == *rows.amount(head.row) &&
        rows.body.filled[foot->row] == rows.body.filled[head.row] && foot->row > 0 &&
        !rows.is_less(foot->row, foot->row - 1) &&
        (survey.ids[head.row] == IdForm::wordy || head.own_texts == 0) && head.texts > 0) {
      roles.leave_out(foot->row, RowRole::total);
      roles.leave_out(head.row, RowRole::total);
    }
    foot = may_carry ? &head : nullptr;
    titles = 0;
    has_header = false;
  }
}

}  // namespace lotpack::io

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "io/limits.hpp"
#include "io/table/open_formats.hpp"
#include "io/table/workbook.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

const Workbook::Tab& named_tab(const Workbook& book, const OpenTable& table) {
  const std::string& name = table.options.sheet;
  for (const Workbook::Tab& tab : book.tabs()) {
    if (fold_text(tab.name) == fold_text(name)) {
      return tab;
    }
  }
  fail({.flag = "sheet", .file = table.file},
       fmt::format("there is no sheet {} for --sheet.{} The sheets are {}", quote_text(name),
                   suggestion(name, table.sheets), listed_in_quotes(table.sheets)));
}

/// The first visible sheet with the table that is wanted, or else the one that comes nearest.
const Workbook::Tab& likeliest_tab(Workbook& book, const OpenTable& table, const Wanted& wanted) {
  const auto named = std::ranges::find(book.tabs(), wanted.sheet, &Workbook::Tab::name);
  if (named != book.tabs().end() || book.tabs().size() == 1) {
    return named != book.tabs().end() ? *named : book.tabs().front();
  }
  const Workbook::Tab* found = &book.tabs().front();
  std::tuple<bool, int, bool> best;
  for (const Workbook::Tab& tab : book.tabs()) {
    const Header header =
        find_header(*book.read(tab, kSampleRows).rows, wanted, table.options.header_row);
    // A sheet of notes may mention a quantity, but in one column or beside its value.
    const bool is_table =
        header.filled > 1 && header.rows_below > 0 && (!header.has_value || wanted.enough == 0);
    if (is_table && header.score >= wanted.enough && !tab.hidden) {
      return tab;
    }
    if (const std::tuple merit(!tab.hidden && header.row != 0, header.score, is_table);
        merit > best) {
      best = merit;
      found = &tab;
    }
  }
  return *found;
}

}  // namespace

void open_workbook(OpenTable& table, Content bytes, const Wanted& wanted) {
  Workbook book(std::move(bytes), table.file);
  table.format = OpenTable::Format::workbook;
  for (const Workbook::Tab& tab : book.tabs()) {
    table.sheets.push_back(tab.name);
  }
  const Workbook::Tab& tab =
      table.options.sheet.empty() ? likeliest_tab(book, table, wanted) : named_tab(book, table);
  SheetCells cells = book.read(tab, kMostSheetRows);
  table.sheet = tab.name;
  table.rows = std::move(cells.rows);
  table.header = find_header(*table.rows, wanted, table.options.header_row);
  if (cells.hidden_rows > 0) {
    table.warn({},
               fmt::format("the sheet has {}, read like the others; delete rows to leave them out",
                           counted(cells.hidden_rows, "hidden row")));
  }
}

}  // namespace lotpack::io

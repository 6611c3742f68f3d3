#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/limits.hpp"
#include "io/table/open_formats.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/value_words.hpp"
#include "io/workbook/compound_file.hpp"
#include "io/workbook/workbook.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

std::unique_ptr<Workbook> workbook_of(Content bytes, const OpenTable& table) {
  const std::string& file = table.file;
  if (!is_zip(bytes.text)) {
    return open_xls(bytes.text, {file, table.options.encoding, table.options.only_hints});
  }
  const std::size_t size = bytes.text.size();
  Archive archive(std::move(bytes), file);
  if (!archive.has("content.xml")) {
    return open_xlsx(std::move(archive), size);
  }
  if (archive.has("META-INF/manifest.xml")) {
    ElementHandler manifest([&](std::string_view name, XmlAttributes) {
      if (name == "encryption-data") {
        fail({.file = file}, kEncryptedWorkbook);
      }
    });
    archive.parse("META-INF/manifest.xml", manifest);
  }
  const ParsePart none = [](XmlHandler&) {};
  return open_ods(archive.has("styles.xml") ? archive.parser_of("styles.xml") : none,
                  archive.parser_of("content.xml"), file, size);
}

std::size_t named_tab(const OpenTable& table) {
  const std::string& name = table.options.sheet;
  const auto found = std::ranges::find(table.sheets, fold_text(name), fold_text);
  if (found == table.sheets.end()) {
    fail({.flag = "sheet", .file = table.file},
         fmt::format("there is no sheet {} for --sheet.{} The sheets are {}", quote_text(name),
                     suggestion(name, table.sheets), listed_in_quotes(table.sheets)));
  }
  return found - table.sheets.begin();
}

/// Whether a sheet only sums up another. It has a pivot table's headings, such as "Sum of qty", or
/// some of the other's columns and not its ids.
bool is_summary_of(const Header& summary, const Header& other) {
  const auto is_in_other = [&](const std::string& name) {
    return name.empty() || !columns_named(name, other.names).empty();
  };
  const auto is_pivot_heading = [&](const std::string& name) {
    const std::vector<std::string> words = words_of(name);
    return words.size() > 1 && !is_in_other(name) &&
           std::ranges::any_of(words, [](const auto& word) { return is_among(word, kPivotWords); });
  };
  return std::ranges::any_of(summary.names, is_pivot_heading) ||
         (summary.score < other.score && std::ranges::all_of(summary.names, is_in_other));
}

/// The first visible sheet with the table that is wanted, or else the one that comes nearest.
std::size_t likeliest_tab(Workbook& book, OpenTable& table, const Wanted& wanted) {
  const auto named = std::ranges::find(table.sheets, wanted.sheet);
  if (named != table.sheets.end() || table.sheets.size() == 1) {
    return named != table.sheets.end() ? named - table.sheets.begin() : 0;
  }
  std::vector<Header> headers;
  std::vector<std::size_t> fitting;
  std::size_t nearest = 0;
  std::tuple<bool, int, bool> best;
  for (std::size_t tab = 0; tab < table.sheets.size(); ++tab) {
    Grid start(book.texts(), book.read(tab, kSampleRows).cells);
    const Header& header =
        headers.emplace_back(find_header(start, wanted, table.options.header_row));
    const bool is_visible = !book.tabs()[tab].hidden;
    // A sheet of notes may mention a quantity, but in one column or beside its value.
    const bool is_table =
        header.filled > 1 && header.rows_below > 0 && (!header.has_value || wanted.enough == 0);
    if (is_table && header.score >= wanted.enough && is_visible) {
      fitting.push_back(tab);
    }
    if (const std::tuple merit(is_visible && header.row != 0, header.score, is_table);
        merit > best) {
      best = merit;
      nearest = tab;
    }
  }
  if (fitting.empty()) {
    return nearest;
  }
  std::size_t chosen = fitting.front();
  for (const std::size_t tab : fitting) {
    if (is_summary_of(headers[chosen], headers[tab]) &&
        !is_summary_of(headers[tab], headers[chosen])) {
      chosen = tab;
    }
  }
  // Any table would do for a list of pairs, so only one with the same header is a rival.
  std::vector<std::string> rivals;
  for (const std::size_t tab : fitting) {
    if (tab != chosen && (wanted.enough > 0 || headers[tab].names == headers[chosen].names)) {
      rivals.push_back(table.sheets[tab]);
    }
  }
  if (!rivals.empty()) {
    table.warn({}, fmt::format("only the sheet {} was read, though such a table is also on {}. {}",
                               quote_text(table.sheets[chosen]), listed_in_quotes(rivals, 5),
                               table.options.only_hints ? "Put all rows on one sheet"
                                                        : "--sheet chooses one"));
  }
  return chosen;
}

}  // namespace

bool is_workbook(std::string_view bytes) {
  // A bare first record of an .xls file: its type is 0x0009 to 0x0809, and its length is small.
  const bool is_bare_xls = bytes.size() > 8 && (little_endian(bytes, 0, 2) & 0xF1FFU) == 0x0009 &&
                           is_among(std::to_string(little_endian(bytes, 2, 2)), "4 6 8 16");
  return is_zip(bytes) || bytes.starts_with(kCompoundFileSignature) || is_bare_xls;
}

void open_workbook(OpenTable& table, Content bytes, const Wanted& wanted) {
  const std::unique_ptr<Workbook> book = workbook_of(std::move(bytes), table);
  if (book->tabs().empty()) {
    fail({.file = table.file}, "the file has no worksheet; give a workbook or CSV");
  }
  table.format = OpenTable::Format::workbook;
  for (const Workbook::Tab& tab : book->tabs()) {
    table.sheets.push_back(tab.name);
  }
  const std::size_t tab =
      table.options.sheet.empty() ? likeliest_tab(*book, table, wanted) : named_tab(table);
  table.sheet = table.sheets[tab];
  Sheet sheet = book->read(tab, kMostSheetRows);
  if (sheet.fault) {
    fail({.file = table.file, .row = sheet.fault->row}, sheet.fault->message);
  }
  if (const std::string guessed = book->guessed_encoding(); !guessed.empty()) {
    note_guessed_encoding(table, guessed);
  }
  auto grid = std::make_unique<Grid>(book->texts(), std::move(sheet.cells));
  table.header = find_header(*grid, wanted, table.options.header_row);
  if (!sheet.merged.empty()) {
    sheet.cells = std::move(*grid).release();
    fill_merged_cells(sheet, table.header.row, table.header.names, table.file);
    grid = std::make_unique<Grid>(book->texts(), std::move(sheet.cells));
  }
  table.rows = std::move(grid);
  table.merged = std::move(sheet.merged);
  table.hidden_columns = std::move(sheet.hidden_columns);
  table.column_notes = std::move(sheet.column_notes);
  if (sheet.hidden_rows > 0) {
    table.warn({},
               fmt::format("the sheet has {}, read like the others; delete rows to leave them out",
                           counted(sheet.hidden_rows, "hidden row")));
  }
}

}  // namespace lotpack::io

#include "io/write/workbook_writer.hpp"

#include <fmt/format.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ostream>
#include <vector>

#include "io/table/file_content.hpp"
#include "io/text/characters.hpp"
#include "io/text/date_text.hpp"
#include "io/workbook/archive.hpp"
#include "io/write/spare_name.hpp"
#include "lotpack/error.hpp"
#include "system/system.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// An amount's look is `whole` plus its count of decimals, since no one format has thousands marks
/// and drops a needless point.
enum class CellLook : std::uint8_t { text, number, date, time, share, whole };
constexpr std::array kLookFormats{"@",        "General", "yyyy-mm-dd", "yyyy-mm-dd hh:mm:ss",
                                  "0.0%",     "#,##0",   "#,##0.0",    "#,##0.00",
                                  "#,##0.000"};

/// In points: a row, and what A4 has within the margins.
constexpr double kRowHeight = 15;
constexpr double kShortSide = 595;
constexpr double kLongSide = 842;
constexpr double kSideMargins = 54;
constexpr double kEndMargins = 108;
/// Of a column: 5.3 in Calibri, and this in the font that stands in where that is missing.
constexpr double kWidestCharacter = 7.4;
constexpr std::size_t kNoteWidth = 76;
/// The 11 pt of a cell print at 8.25.
constexpr std::uint16_t kLeastScale = 75;
constexpr std::size_t kMostPageBreaks = 1023;
constexpr std::string_view kZipName = "plan.xlsx";

bool starts_sheet_escape(std::string_view text) {
  return text.size() >= 7 && text.starts_with("_x") && text[6] == '_';
}

/// What XML cannot hold is written as _xHHHH_, and so is the start of text that looks like that.
std::string with_sheet_escapes(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const bool lookalike = starts_sheet_escape(text);
    const std::int32_t code = take_character(text);
    if (lookalike || (code >= 0 && code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE ||
        code == 0xFFFF) {
      escaped += fmt::format("_x{:04X}_", code);
    } else {
      append_character(escaped, code < 0 ? 0xFFFD : code);
    }
  }
  return escaped;
}

/// The title on the left, as far as it fits, and the sheet's name on the right.
std::string page_header_for(std::string_view title) {
  constexpr std::size_t kMostTitleBytes = 100;
  constexpr std::size_t kMostHeaderBytes = 250;
  std::string header;
  for (std::size_t bytes = kMostTitleBytes; header.empty() || header.size() > kMostHeaderBytes;
       --bytes) {
    header = "&L";
    // An ampersand starts a code, unless it is doubled.
    for (const char c : with_sheet_escapes(cut_to(title, bytes))) {
      header.append(c == '&' ? 2 : 1, c);
    }
    header += "&R&A";
  }
  return header;
}

bool fits_a_sheet_number(std::string_view exact) {
  constexpr std::size_t kSheetDigits = 15;
  exact.remove_prefix(std::min(exact.find_first_not_of("-0."), exact.size()));
  return exact.find('/') == std::string_view::npos &&
         exact.size() - (exact.find('.') == std::string_view::npos ? 0 : 1) <= kSheetDigits;
}

/// The least width at which a heading takes two lines at most.
std::size_t heading_width(std::string_view name) {
  std::size_t least = display_width(name);
  for (std::size_t at = name.find(' '); at != std::string_view::npos; at = name.find(' ', at + 1)) {
    least = std::min(
        least, std::max(display_width(name.substr(0, at)), display_width(name.substr(at + 1))));
  }
  return least;
}

std::error_code make_private_folder(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::create_directory(path, error)) {
    return error ? error : make_error_code(std::errc::file_exists);
  }
  // Some file systems have no modes.
  std::filesystem::permissions(path, std::filesystem::perms::owner_all, error);
  return {};
}

}  // namespace

struct WorkbookWriter::State {
  /// libxlsxwriter prints numbers with the thread's decimal mark, which the host may have changed.
  std::shared_ptr<void> locale = system::use_plain_locale();
  system::TemporaryFolder temporary = system::temporary_folder();
  /// For the library's own files, and for the workbook, which this version writes only to a path.
  SpareName folder;
  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book{nullptr, lxw_workbook_free};
  std::vector<lxw_worksheet*> sheets;

  /// Without and with a line above.
  std::array<std::array<lxw_format*, kLookFormats.size()>, 2> looks{};
  lxw_format* heading = nullptr;
  lxw_format* text_heading = nullptr;
  std::string page_header;
  /// Of the table in hand: the rows of a printed page below its header, if known, and where pages
  /// begin.
  std::size_t page_rows = 0;
  lxw_row_t page_start = 1;
  std::vector<lxw_row_t> page_breaks;
  lxw_format* label = nullptr;
  lxw_format* note = nullptr;
  lxw_format* wrapped = nullptr;

  bool in_notes = false;
  bool ruled = false;
  std::size_t lines = 1;
  lxw_row_t rows = 0;
  lxw_col_t column = 0;

  void require(bool success) const {
    if (!success) {
      throw SystemError(fmt::format(
          "cannot put the workbook together in {}. Make room there, or name another folder in {}",
          printable_text(temporary.path.string()), temporary.variable));
    }
  }
  void check(lxw_error error) const { require(error == LXW_NO_ERROR); }

  [[nodiscard]] lxw_format* new_format() const {
    lxw_format* format = workbook_add_format(book.get());
    require(format != nullptr);
    return format;
  }

  [[nodiscard]] lxw_format* format_for(CellLook look) const {
    if (in_notes) {
      return column == 0 ? label : note;
    }
    return looks.at(ruled ? 1 : 0).at(static_cast<std::size_t>(look));
  }

  void end_sheet() {
    if (!page_breaks.empty()) {
      page_breaks.push_back(0);
      check(worksheet_set_h_pagebreaks(sheets.back(), page_breaks.data()));
    }
    page_breaks.clear();
    page_start = 1;
  }

  lxw_worksheet* add_sheet(std::string_view name) {
    constexpr std::uint8_t kA4 = 9;
    end_sheet();
    sheets.push_back(workbook_add_worksheet(book.get(), std::string(name).c_str()));
    require(sheets.back() != nullptr);
    rows = 0;
    worksheet_set_paper(sheets.back(), kA4);
    worksheet_set_margins(sheets.back(), kSideMargins / 144, kSideMargins / 144, kEndMargins / 144,
                          kEndMargins / 144);
    // The library seeks "&G" and "&[Picture]" with no regard for a doubled ampersand, and then
    // frees the header twice. So it only gets to make the room.
    check(worksheet_set_header(sheets.back(), std::string(page_header.size(), ' ').c_str()));
    std::ranges::copy(page_header, sheets.back()->header);
    check(worksheet_set_footer(sheets.back(), "&LPrinted &D&RPage &P of &N"));
    return sheets.back();
  }

  /// For a table that is so many characters wide.
  void lay_out_pages(double width, std::size_t heading_lines, std::size_t key_columns) {
    lxw_worksheet* sheet = sheets.back();
    const bool is_wide = width * kWidestCharacter * kLeastScale / 100 > kShortSide - kSideMargins;
    if (is_wide) {
      worksheet_set_landscape(sheet);
    }
    const double across = (is_wide ? kLongSide : kShortSide) - kSideMargins;
    const double sure_scale = 100 * across / (width * kWidestCharacter);
    if (sure_scale >= kLeastScale && sure_scale < 100) {
      // The font then decides how many rows fill a page, so the program must break them.
      worksheet_fit_to_pages(sheet, 1, 0);
      page_rows = 0;
      return;
    }
    const double scale = sure_scale < kLeastScale ? kLeastScale : 100;
    worksheet_set_print_scale(sheet, static_cast<std::uint16_t>(scale));
    check(worksheet_repeat_columns(sheet, 0, static_cast<lxw_col_t>(key_columns - 1)));
    // Programs differ a little in how they scale, so a page is not quite filled.
    page_rows = static_cast<std::size_t>(96 * ((is_wide ? kShortSide : kLongSide) - kEndMargins) /
                                         scale / kRowHeight) -
                heading_lines;
  }

  /// Heightens the row for a wrapped text, which LibreOffice would print over the next.
  void make_room(std::size_t characters, std::size_t width) {
    // Wrapping at words wastes some of each line.
    lines = std::max(lines, 1 + characters / (width - 4));
    check(worksheet_set_row(sheets.back(), rows - 1,
                            std::min(400.0, 3 + kRowHeight * static_cast<double>(lines)), nullptr));
  }

  void put(std::string_view text, lxw_format* format) {
    const lxw_error error = worksheet_write_string(sheets.back(), rows - 1, column,
                                                   with_sheet_escapes(text).c_str(), format);
    if (error == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED) {
      throw InputError(
          fmt::format("{} is longer than the 32767 characters of a cell in xlsx. Write "
                      "the plan as CSV or JSON",
                      quote_text(text)),
          {.flag = "output"});
    }
    check(error);
    ++column;
  }

  void put(double value, CellLook look) {
    check(worksheet_write_number(sheets.back(), rows - 1, column, value, format_for(look)));
    ++column;
  }
};

WorkbookWriter::WorkbookWriter(std::string_view title) : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.page_header = page_header_for(title);
  state.require(!state.folder.take(state.temporary.path, make_private_folder));
  std::string folder = system::name_for_c(state.folder.path());
  lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = folder.data()};
  state.book.reset(workbook_new_opt(fmt::format("{}/{}", folder, kZipName).c_str(), &options));
  state.require(state.book != nullptr);

  for (std::size_t look = 0; look < kLookFormats.size(); ++look) {
    for (auto& formats : state.looks) {
      formats.at(look) = state.new_format();
      format_set_num_format(formats.at(look), kLookFormats.at(look));
      format_set_align(formats.at(look), LXW_ALIGN_VERTICAL_TOP);
      // Or a number and the text to its right would print as one.
      if (look == static_cast<std::size_t>(CellLook::text)) {
        format_set_align(formats.at(look), LXW_ALIGN_LEFT);
        format_set_indent(formats.at(look), 1);
      }
    }
    format_set_top(state.looks[1].at(look), LXW_BORDER_HAIR);
  }
  for (lxw_format** heading : {&state.heading, &state.text_heading}) {
    *heading = state.new_format();
    format_set_bold(*heading);
    format_set_text_wrap(*heading);
    format_set_bg_color(*heading, 0xE4E9F0);
    format_set_align(*heading, heading == &state.heading ? LXW_ALIGN_RIGHT : LXW_ALIGN_LEFT);
    // On the right, this keeps a name clear of its filter's button.
    format_set_indent(*heading, heading == &state.heading ? 2 : 1);
  }
  state.label = state.new_format();
  format_set_bold(state.label);
  format_set_align(state.label, LXW_ALIGN_VERTICAL_TOP);
  state.note = state.new_format();
  format_set_text_wrap(state.note);
  format_set_align(state.note, LXW_ALIGN_LEFT);
  format_set_align(state.note, LXW_ALIGN_VERTICAL_TOP);
  state.wrapped = state.new_format();
  format_set_num_format(state.wrapped, kLookFormats.at(static_cast<std::size_t>(CellLook::text)));
  format_set_text_wrap(state.wrapped);
  format_set_align(state.wrapped, LXW_ALIGN_VERTICAL_TOP);
  format_set_align(state.wrapped, LXW_ALIGN_LEFT);
  format_set_indent(state.wrapped, 1);
}

WorkbookWriter::~WorkbookWriter() {
  // The library closes these only when it packs the workbook.
  for (lxw_worksheet* sheet : state_->sheets) {
    if (sheet != nullptr) {
      std::fclose(sheet->optimize_tmpfile);
    }
  }
}

void WorkbookWriter::start_notes(std::string_view name) {
  lxw_worksheet* sheet = state_->add_sheet(name);
  state_->in_notes = true;
  worksheet_fit_to_pages(sheet, 1, 0);
  worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
  state_->check(worksheet_set_column(sheet, 0, 0, 20, nullptr));
  state_->check(worksheet_set_column(sheet, 1, 1, kNoteWidth, nullptr));
}

void WorkbookWriter::start_table(std::string_view name, std::span<const Heading> headings,
                                 std::size_t rows, std::size_t key_columns) {
  constexpr std::size_t kFilterButton = 4;
  constexpr std::size_t kWidest = 60;
  lxw_worksheet* sheet = state_->add_sheet(name);
  state_->in_notes = false;
  start_row();
  double total_width = 0;
  std::size_t heading_lines = 1;
  for (const Heading& heading : headings) {
    const std::size_t width =
        std::min(kWidest, std::max(heading.width + 2, heading_width(heading.name) + kFilterButton));
    heading_lines = display_width(heading.name) + kFilterButton > width ? 2 : heading_lines;
    state_->check(worksheet_set_column(sheet, state_->column, state_->column,
                                       static_cast<double>(width), nullptr));
    state_->check(worksheet_write_string(sheet, 0, state_->column++,
                                         with_sheet_escapes(heading.name).c_str(),
                                         heading.is_text ? state_->text_heading : state_->heading));
    total_width += static_cast<double>(width);
  }
  state_->check(
      worksheet_set_row(sheet, 0, kRowHeight * static_cast<double>(heading_lines), nullptr));
  state_->lay_out_pages(total_width, heading_lines, key_columns);
  worksheet_freeze_panes(sheet, 1, 0);
  state_->check(worksheet_repeat_rows(sheet, 0, 0));
  state_->check(worksheet_autofilter(sheet, 0, 0, static_cast<lxw_row_t>(rows),
                                     static_cast<lxw_col_t>(headings.size() - 1)));
  // Otherwise Excel offers to turn the id 007 into 7.
  state_->check(worksheet_ignore_errors(sheet, LXW_IGNORE_NUMBER_STORED_AS_TEXT, "A1:XFD1048576"));
}

void WorkbookWriter::start_row(bool ruled) {
  ++state_->rows;
  state_->column = 0;
  state_->ruled = ruled;
  state_->lines = 1;
}

void WorkbookWriter::start_note(std::size_t width) {
  start_row();
  state_->make_room(width, kNoteWidth);
}

void WorkbookWriter::keep_together(std::size_t rows) {
  State& state = *state_;
  const std::size_t used = state.rows - state.page_start;
  // A long batch is parted sooner than leave more than a sixth of a page empty.
  if (state.page_rows > 0 && used + rows > state.page_rows && 6 * used >= 5 * state.page_rows &&
      state.page_breaks.size() < kMostPageBreaks) {
    state.page_breaks.push_back(state.page_start = state.rows);
  }
}

void WorkbookWriter::amount(std::string_view exact) {
  const std::size_t decimals = exact.size() - std::min(exact.find('.'), exact.size() - 1) - 1;
  const std::size_t look = static_cast<std::size_t>(CellLook::whole) + decimals;
  if (exact.empty() || !fits_a_sheet_number(exact) || look >= kLookFormats.size()) {
    return number(exact);
  }
  state_->put(std::strtod(std::string(exact).c_str(), nullptr), static_cast<CellLook>(look));
}

void WorkbookWriter::text(std::string_view text) {
  state_->put(text, state_->format_for(CellLook::text));
}

void WorkbookWriter::wrapped_text(std::string_view text, std::size_t width) {
  state_->put(text, state_->wrapped);
  if (display_width(text) > width) {
    state_->make_room(display_width(text), width);
  }
}

void WorkbookWriter::number(std::string_view exact) {
  if (!exact.empty() && fits_a_sheet_number(exact)) {
    state_->put(std::strtod(std::string(exact).c_str(), nullptr), CellLook::number);
  } else {
    text(exact);
  }
}

void WorkbookWriter::time(const Rational& seconds, std::string_view label) {
  constexpr Wide kDay = 86'400;
  // Spreadsheets disagree before March 1900, and end with the year 9999.
  constexpr double kFirstSerial = 61;
  constexpr double kEndSerial = 2'958'466;
  const double serial = double{kSerialOf1970} + seconds.to_double() / static_cast<double>(kDay);
  // A duration, such as "25:30" or "90s", counts from the same zero as a date, but is none.
  constexpr double kSerialOf2000 = 36'526;
  const bool is_duration =
      serial < kSerialOf2000 && (label.ends_with('s') || read_date(label).form == DateForm::clock);
  if (serial < kFirstSerial || serial >= kEndSerial || is_duration) {
    return text(label);
  }
  const bool midnight = seconds.numerator() % seconds.denominator() == 0 &&
                        seconds.numerator() / seconds.denominator() % kDay == 0;
  state_->put(serial, midnight ? CellLook::date : CellLook::time);
}

void WorkbookWriter::share(double value) { state_->put(value, CellLook::share); }

void WorkbookWriter::finish(std::ostream& out) {
  State& state = *state_;
  state.end_sheet();
  // The library does not notice a full disk, and would pack what is left of its temporary files.
  std::vector<std::string> parts{
      "[Content_Types].xml", "_rels/.rels",   "docProps/app.xml",    "docProps/core.xml",
      "xl/workbook.xml",     "xl/styles.xml", "xl/theme/theme1.xml", "xl/_rels/workbook.xml.rels"};
  for (std::size_t at = 0; at < state.sheets.size(); ++at) {
    std::FILE* rows = state.sheets[at]->optimize_tmpfile;
    state.require(std::fflush(rows) == 0 && std::ferror(rows) == 0);
    parts.push_back(fmt::format("xl/worksheets/sheet{}.xml", at + 1));
  }
  state.sheets.clear();
  state.check(workbook_close(state.book.release()));

  Content bytes;
  try {
    bytes = content_of(Source::file(state.folder.path() / kZipName));
    const Archive archive(bytes, "");
    XmlHandler any_document;
    for (const std::string& part : parts) {
      archive.parse(part, any_document);
    }
  } catch (const InputError&) {
    state.require(false);
  }
  out.write(bytes.text.data(), static_cast<std::streamsize>(bytes.text.size()));
}

}  // namespace lotpack::io

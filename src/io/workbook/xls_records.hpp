// An .xls workbook is a sequence of records, each a type, a length and its bytes (BIFF, as in
// Microsoft's [MS-XLS]).
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace lotpack::io {

enum class XlsRecord : std::uint16_t {
  formula = 0x0006,
  end = 0x000A,
  date_mode = 0x0022,
  password = 0x002F,
  continued = 0x003C,
  code_page = 0x0042,
  uncalculated = 0x005E,
  columns = 0x007D,
  sheet = 0x0085,
  short_numbers = 0x00BD,
  rich_text = 0x00D6,
  style = 0x00E0,
  merged_cells = 0x00E5,
  shared_strings = 0x00FC,
  shared_text = 0x00FD,
  calculated_by = 0x01C1,
  number = 0x0203,
  text = 0x0204,
  truth_or_error = 0x0205,
  formula_of_excel_3 = 0x0206,
  formula_text = 0x0207,
  row = 0x0208,
  short_number = 0x027E,
  formula_of_excel_4 = 0x0406,
  format = 0x041E,
  begin = 0x0809,
};

/// Reads records field by field. Throws InputError, naming `file`, on reading past an end.
class XlsRecords {
 public:
  XlsRecords(std::string_view stream, const std::string& file) : stream_(stream), file_(file) {}

  XlsRecord next();

  std::uint64_t number(std::size_t bytes);
  void skip(std::uint64_t bytes);
  /// A string whose length takes `length_bytes`, as UTF-8.
  std::string text(std::size_t length_bytes);
  /// What is left of the record, without those that continue it.
  [[nodiscard]] std::size_t left() const { return record_.size(); }
  [[nodiscard]] bool exhausted() const;

  /// Before Excel 97, text is in this code page. Empty means Unicode.
  std::string code_page;
  /// Whether any text so far has depended on the code page.
  bool has_used_code_page = false;

 private:
  /// Goes on in the next record, if this one is used up. Returns whether it did.
  bool refill();
  std::string_view take_up_to(std::uint64_t bytes);
  [[nodiscard]] std::string decoded(std::string_view bytes, const std::string& encoding) const;

  std::string_view stream_;
  std::string_view record_;
  const std::string& file_;
};

}  // namespace lotpack::io

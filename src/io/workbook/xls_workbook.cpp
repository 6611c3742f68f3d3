// The workbooks of Excel 5 to 2003. FreeXL is not used, since it returns the results of formulas,
// truth values and errors as empty cells, and knows neither number formats nor merged ranges.
#include <fmt/format.h>

#include <bit>
#include <map>

#include "io/messages.hpp"
#include "io/workbook/compound_file.hpp"
#include "io/workbook/workbook.hpp"
#include "io/workbook/xls_records.hpp"

namespace lotpack::io {
namespace {

/// A number in four bytes: an integer or the top of a double, perhaps in hundredths.
double short_number(std::uint64_t bits) {
  const std::uint64_t top = bits & ~std::uint64_t{3};
  const double value = (bits & 2U) != 0 ? static_cast<double>(static_cast<std::int32_t>(top)) / 4
                                        : std::bit_cast<double>(top << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

Cell truth_or_error(std::uint64_t code, bool is_error) {
  if (!is_error) {
    return Cell::of_text(code != 0 ? "TRUE" : "FALSE");
  }
  static const std::map<std::uint64_t, std::string_view> errors{
      {0, "#NULL!"}, {7, "#DIV/0!"}, {15, "#VALUE!"}, {23, "#REF!"}, {29, "#NAME?"}, {36, "#NUM!"}};
  return Cell::of_text(errors.contains(code) ? errors.at(code) : "#N/A", Cell::Type::error);
}

constexpr std::string_view kUsualCodePage = "windows-1252";

/// iconv's name for one of Microsoft's numbers.
std::string code_page_name(std::uint64_t number) {
  constexpr std::uint64_t kBeforeIso8859 = 28'590;
  static const std::map<std::uint64_t, std::string_view> names{
      {367, kUsualCodePage},    {1200, kUsualCodePage},
      {10'000, "macintosh"},    {10'001, "cp932"},
      {10'002, "cp950"},        {10'003, "cp949"},
      {10'007, "mac-cyrillic"}, {10'008, "cp936"},
      {10'017, "mac-uk"},       {10'029, "mac-centraleurope"},
      {10'079, "mac-is"},       {20'127, kUsualCodePage},
      {20'866, "koi8-r"},       {21'866, "koi8-u"},
      {32'768, "macintosh"},    {32'769, kUsualCodePage},
      {54'936, "gb18030"},      {65'001, "utf-8"}};
  if (number > kBeforeIso8859 && number <= kBeforeIso8859 + 16) {
    return fmt::format("iso-8859-{}", number - kBeforeIso8859);
  }
  return names.contains(number) ? std::string(names.at(number)) : fmt::format("cp{}", number);
}

class XlsSheetReader {
 public:
  XlsSheetReader(XlsRecords& records, SheetContext& context)
      : records_(records), context_(context), builder_(context) {}

  Sheet read(std::size_t enough_rows) {
    // A chart's records lie between a beginning and an end of their own.
    for (int depth = 1; depth > 0 && builder_.row_count() <= enough_rows;) {
      const XlsRecord type = records_.next();
      depth += (type == XlsRecord::begin ? 1 : 0) - (type == XlsRecord::end ? 1 : 0);
      if (depth == 1) {
        read_cell(type);
        read_layout(type);
      }
    }
    return builder_.finish();
  }

 private:
  void read_position() {
    row_ = records_.number(2) + 1;
    column_ = static_cast<std::size_t>(records_.number(2));
    style_ = records_.number(2);
  }

  void add(const Cell& cell, bool calculated = false) {
    builder_.add(row_, column_, cell, calculated);
  }

  void add_number(double value, bool calculated = false) {
    add(builder_.number(value, context_.style(style_), column_, calculated), calculated);
  }

  void read_cell(XlsRecord type) {
    if (type == XlsRecord::number) {
      read_position();
      add_number(std::bit_cast<double>(records_.number(8)));
    } else if (type == XlsRecord::short_number || type == XlsRecord::short_numbers) {
      read_position();
      add_number(short_number(records_.number(4)));
      while (records_.left() >= 6) {
        ++column_;
        style_ = records_.number(2);
        add_number(short_number(records_.number(4)));
      }
    } else if (type == XlsRecord::shared_text) {
      read_position();
      const std::uint64_t index = records_.number(4);
      if (index >= context_.strings.size()) {
        return builder_.give_up(
            row_, "a cell's text is missing from the workbook; export or save it again");
      }
      add(context_.strings[static_cast<std::size_t>(index)]);
    } else if (type == XlsRecord::text || type == XlsRecord::rich_text) {
      read_position();
      add(context_.kept(records_.text(2)));
    } else if (type == XlsRecord::truth_or_error) {
      read_position();
      const std::uint64_t code = records_.number(1);
      add(truth_or_error(code, records_.number(1) != 0));
    } else if (type == XlsRecord::uncalculated) {
      builder_.doubt_results();
    } else if (type == XlsRecord::formula || type == XlsRecord::formula_of_excel_3 ||
               type == XlsRecord::formula_of_excel_4) {
      // Some programs write the older numbers on records of the newer form.
      read_position();
      read_result(records_.number(8));
    } else if (type == XlsRecord::formula_text && row_ > 0) {
      add(context_.kept(records_.text(2)), true);
    }
  }

  /// A result that is no number has its kind in the first byte. Text follows as a record.
  void read_result(std::uint64_t bits) {
    const std::uint64_t kind = bits & 0xFFU;
    if (bits >> 48U != 0xFFFF) {
      add_number(std::bit_cast<double>(bits), true);
    } else if (kind != 0) {
      add(kind == 3 ? Cell() : truth_or_error((bits >> 16U) & 0xFFU, kind == 2), true);
    }
  }

  void read_layout(XlsRecord type) {
    const auto index = [&] { return static_cast<std::uint32_t>(records_.number(2)); };
    if (type == XlsRecord::row) {
      const std::uint32_t row = index() + 1;
      records_.skip(10);
      if ((records_.number(1) & 0x20U) != 0) {
        builder_.hide_row(row);
      }
    } else if (type == XlsRecord::columns) {
      const std::uint32_t first = index();
      const std::uint32_t last = index();
      records_.skip(4);
      if ((records_.number(1) & 1U) != 0) {
        builder_.hide_columns(first, last);
      }
    } else if (type == XlsRecord::merged_cells) {
      for (records_.skip(2); records_.left() >= 8;) {
        builder_.merge({index() + 1, index() + 1, index(), index()});
      }
    }
  }

  XlsRecords& records_;
  SheetContext& context_;
  SheetBuilder builder_;
  std::uint64_t row_ = 0;
  std::size_t column_ = 0;
  std::uint64_t style_ = 0;
};

class XlsWorkbook final : public Workbook {
 public:
  XlsWorkbook(std::string stream, const DecodeRequest& request)
      : Workbook(request.file, stream.size()),
        stream_(std::move(stream)),
        is_code_page_fixed_(!request.encoding.empty() && !request.only_a_hint),
        is_code_page_known_(!request.encoding.empty()) {
    constexpr std::uint64_t kExcel97 = 0x0600;
    constexpr std::uint64_t kLoneSheet = 0x10;
    XlsRecords records(stream_, context_.file);
    if (records.next() != XlsRecord::begin) {
      fail({.file = context_.file}, "this is a workbook of Excel 4 or older; save it as .xlsx");
    }
    if (records.number(2) != kExcel97) {
      records.code_page = is_code_page_known_ ? request.encoding : kUsualCodePage;
    }
    if (records.number(2) == kLoneSheet) {
      tabs_.push_back({"Sheet1"});
      starts_.push_back(0);
    }
    context_.may_be_uncalculated = true;
    for (XlsRecord type = records.next(); type != XlsRecord::end; type = records.next()) {
      read_global(type, records);
    }
    code_page_ = records.code_page;
    has_used_code_page_ = records.has_used_code_page;
  }

  [[nodiscard]] std::string guessed_encoding() const override {
    return has_used_code_page_ && !is_code_page_known_ ? code_page_ : "";
  }

  Sheet read(std::size_t tab, std::size_t enough_rows) override {
    XlsRecords records(std::string_view(stream_).substr(std::min(starts_[tab], stream_.size())),
                       context_.file);
    records.code_page = code_page_;
    if (records.next() != XlsRecord::begin) {
      fail_damaged(context_.file, "a sheet is not where it is listed");
    }
    Sheet sheet = XlsSheetReader(records, context_).read(enough_rows);
    has_used_code_page_ |= records.has_used_code_page;
    return sheet;
  }

 private:
  void read_global(XlsRecord type, XlsRecords& records) {
    if (type == XlsRecord::password) {
      fail({.file = context_.file}, kEncryptedWorkbook);
    } else if (type == XlsRecord::code_page && !records.code_page.empty()) {
      if (const std::uint64_t number = records.number(2); number != 0 && !is_code_page_fixed_) {
        records.code_page = code_page_name(number);
        is_code_page_known_ = true;
      }
    } else if (type == XlsRecord::date_mode) {
      context_.dates_from_1904 = records.number(2) == 1;
    } else if (type == XlsRecord::calculated_by) {
      // It names the version of Excel that calculated the formulas, or 0 for none.
      context_.may_be_uncalculated = records.left() >= 8 && records.number(8) >> 32U == 0;
    } else if (type == XlsRecord::format) {
      const std::uint64_t id = records.number(2);
      formats_[id] = FormatCode(records.text(records.code_page.empty() ? 2 : 1));
    } else if (type == XlsRecord::style) {
      const std::uint64_t id = records.number(4) >> 16U;
      context_.styles.push_back(formats_.contains(id) ? formats_[id] : FormatCode::built_in(id));
    } else if (type == XlsRecord::sheet) {
      const auto start = static_cast<std::size_t>(records.number(4));
      const bool hidden = (records.number(1) & 3U) != 0;
      if (const bool is_worksheet = records.number(1) == 0; is_worksheet) {
        tabs_.push_back({records.text(1), hidden});
        starts_.push_back(start);
      }
    } else if (type == XlsRecord::shared_strings) {
      const std::uint64_t count = records.number(8) >> 32U;
      while (context_.strings.size() < count && !records.exhausted()) {
        context_.strings.push_back(context_.kept(records.text(2)));
      }
    }
  }

  std::string stream_;
  std::string code_page_;
  /// The user's word for this file counts above the file's own.
  bool is_code_page_fixed_;
  bool is_code_page_known_;
  bool has_used_code_page_ = false;
  std::map<std::uint64_t, FormatCode> formats_;
  /// Where each tab's records start.
  std::vector<std::size_t> starts_;
};

std::string workbook_stream(std::string_view bytes, const std::string& file) {
  if (!bytes.starts_with(kCompoundFileSignature)) {
    return std::string(bytes);  // Many exporters write the records with no container.
  }
  const CompoundFile container(bytes, file);
  for (const std::string_view name : {"workbook", "book"}) {
    if (std::optional<std::string> stream = container.stream(name)) {
      return std::move(*stream);
    }
  }
  fail({.file = file},
       container.stream("encryptioninfo")
           ? kEncryptedWorkbook
           : "this is an Office file but no workbook; give CSV, JSON or a workbook");
}

}  // namespace

std::unique_ptr<Workbook> open_xls(std::string_view bytes, const DecodeRequest& request) {
  return std::make_unique<XlsWorkbook>(workbook_stream(bytes, request.file), request);
}

}  // namespace lotpack::io

// A date in a workbook is a number with a date's format, so the formats must be read to tell them.
#include <map>

#include "io/table/sheet_parts.hpp"
#include "io/text/characters.hpp"

namespace lotpack::io {
namespace {

/// The second and last ranges are the dates of East Asian locales.
bool is_built_in_date(std::uint64_t id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58);
}

CellStyle style_of_format(std::string_view code) {
  constexpr std::size_t kMostPadding = 30;
  if (code.size() <= kMostPadding && code.find_first_not_of('0') == std::string_view::npos) {
    return {.least_digits = code.size()};
  }
  bool date_letter = false;
  bool digit_place = false;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') {
      at = std::min(code.size(), code.find(c == '"' ? '"' : ']', at + 1));
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else if (c == '0' || c == '#') {
      digit_place |= !date_letter;
    } else {
      date_letter |= std::string_view("dmyhsDMYHS").find(c) != std::string_view::npos;
    }
  }
  return {.is_date = date_letter && !digit_place};
}

class StylesHandler final : public XmlHandler {
 public:
  explicit StylesHandler(std::vector<CellStyle>& styles) : styles_(styles) {}

  void open(std::string_view name, XmlAttributes attributes) override {
    const std::uint64_t id = parse_count(attributes["numFmtId"]).value_or(0);
    if (name == "numFmt") {
      formats_.emplace(id, style_of_format(attributes["formatCode"]));
    } else if (name == "cellXfs") {
      in_cell_styles_ = true;
    } else if (name == "xf" && in_cell_styles_) {
      const auto own = formats_.find(id);
      styles_.push_back(own != formats_.end() ? own->second : CellStyle{is_built_in_date(id)});
    }
  }
  void close(std::string_view name) override { in_cell_styles_ &= name != "cellXfs"; }

 private:
  std::vector<CellStyle>& styles_;
  std::map<std::uint64_t, CellStyle> formats_;
  bool in_cell_styles_ = false;
};

}  // namespace

void read_styles(const ParsePart& parse, SheetContext& context) {
  StylesHandler handler(context.styles);
  parse(handler);
}

}  // namespace lotpack::io

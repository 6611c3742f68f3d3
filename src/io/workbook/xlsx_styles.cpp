// A date in a workbook is a number with a date's format, so the formats must be read to tell them.
#include <map>

#include "io/text/characters.hpp"
#include "io/workbook/xlsx_parts.hpp"

namespace lotpack::io {
namespace {

class StylesHandler final : public XmlHandler {
 public:
  explicit StylesHandler(std::vector<FormatCode>& styles) : styles_(styles) {}

  void open(std::string_view name, XmlAttributes attributes) override {
    const std::uint64_t id = parse_count(attributes["numFmtId"]).value_or(0);
    if (name == "numFmt") {
      formats_.emplace(id, FormatCode(attributes["formatCode"]));
    } else if (name == "cellXfs") {
      in_cell_styles_ = true;
    } else if (name == "xf" && in_cell_styles_) {
      const auto own = formats_.find(id);
      styles_.push_back(own != formats_.end() ? own->second : FormatCode::built_in(id));
    }
  }
  void close(std::string_view name) override { in_cell_styles_ &= name != "cellXfs"; }

 private:
  std::vector<FormatCode>& styles_;
  std::map<std::uint64_t, FormatCode> formats_;
  bool in_cell_styles_ = false;
};

}  // namespace

void read_styles(const ParsePart& parse, SheetContext& context) {
  StylesHandler handler(context.styles);
  parse(handler);
}

}  // namespace lotpack::io

#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/workbook/number_format.hpp"
#include "io/workbook/xml.hpp"

namespace lotpack::io {

/// The styles of an OpenDocument file. It spells a number format as elements, which become a code
/// such as `0.00" kg"` here.
class OdsStyles final : public XmlHandler {
 public:
  void open(std::string_view name, XmlAttributes attributes) override;
  void close(std::string_view name) override;
  void text(std::string_view text) override;

  const FormatCode& code_of(const std::string& cell_style);
  [[nodiscard]] bool hides(std::string_view table_style) const {
    return hidden_.contains(table_style);
  }

 private:
  struct Style {
    std::string parent;
    std::string number_style;
  };
  struct NumberStyle {
    std::string code;
    /// Conditions such as ">=0", each with the style that then takes its place.
    std::vector<std::pair<std::string, std::string>> others;
  };

  void open_in_number_style(std::string_view name, XmlAttributes attributes);
  void add_digits(XmlAttributes attributes);
  [[nodiscard]] std::string with_sections(const NumberStyle& style) const;

  std::map<std::string, Style> styles_;
  std::map<std::string, NumberStyle> number_styles_;
  std::map<std::string, FormatCode> codes_;
  std::set<std::string, std::less<>> hidden_;
  std::string style_name_;
  NumberStyle* number_style_ = nullptr;
  bool is_percentage_ = false;
  /// Where the code's first digit and its point stand, and where text is going; npos if nowhere.
  std::size_t first_digit_ = 0;
  std::size_t point_ = 0;
  std::size_t text_at_ = std::string::npos;
};

}  // namespace lotpack::io

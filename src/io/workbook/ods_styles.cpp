#include "io/workbook/ods_styles.hpp"

#include <algorithm>

#include "io/limits.hpp"
#include "io/text/characters.hpp"

namespace lotpack::io {
namespace {

/// A format with a section for text is a style of text, which refers to the others.
constexpr std::string_view kNumberStyles =
    "number-style percentage-style currency-style text-style";

std::size_t count_of_places(std::string_view text) {
  constexpr std::uint64_t kMostPlaces = 30;
  return static_cast<std::size_t>(std::min(parse_count(text).value_or(0), kMostPlaces));
}

}  // namespace

void OdsStyles::open(std::string_view name, XmlAttributes attributes) {
  if (number_style_ != nullptr) {
    open_in_number_style(name, attributes);
  } else if (name == "style") {
    style_name_ = attributes["name"];
    if (attributes["family"] == "table-cell") {
      styles_[style_name_] = {std::string(attributes["parent-style-name"]),
                              std::string(attributes["data-style-name"])};
    }
  } else if (name == "table-properties" && attributes["display"] == "false") {
    hidden_.insert(style_name_);
  } else if (is_among(name, kNumberStyles)) {
    number_style_ = &(number_styles_[std::string(attributes["name"])] = {});
    is_percentage_ = name == "percentage-style";
    first_digit_ = point_ = 0;
  }
}

void OdsStyles::open_in_number_style(std::string_view name, XmlAttributes attributes) {
  std::string& code = number_style_->code;
  if (is_among(name, "number scientific-number fraction")) {
    add_digits(attributes);
  } else if (name == "text" || name == "currency-symbol") {
    text_at_ = code.size();
  } else if (name == "embedded-text") {
    // Its position counts digits back from the point. Text is escaped, two bytes to a character.
    text_at_ = point_;
    for (std::size_t left = count_of_places(attributes["position"]);
         left > 0 && text_at_ > first_digit_;) {
      const bool is_text = text_at_ > first_digit_ + 1 && code[text_at_ - 2] == '\\';
      text_at_ -= is_text ? 2 : 1;
      left -= is_text ? 0 : 1;
    }
  } else if (name == "map") {
    constexpr std::size_t kMostConditions = 3;
    if (std::string_view condition = attributes["condition"];
        take(condition, "value()") && number_style_->others.size() < kMostConditions) {
      number_style_->others.emplace_back(take(condition, "!=") ? "<>" : "",
                                         attributes["apply-style-name"]);
      number_style_->others.back().first += condition;
    }
  }
}

void OdsStyles::add_digits(XmlAttributes attributes) {
  std::string& code = number_style_->code;
  first_digit_ = code.size();
  code.append("#").append(count_of_places(attributes["min-integer-digits"]), '0');
  point_ = code.size();
  const std::string_view least = attributes["min-decimal-places"];
  code.append(".").append(count_of_places(least.empty() ? attributes["decimal-places"] : least),
                          '0');
  const std::uint64_t factor = parse_count(attributes["display-factor"]).value_or(1);
  for (std::uint64_t left = factor; left >= 1000; left /= 1000) {
    code += ',';
  }
}

void OdsStyles::text(std::string_view text) {
  if (text_at_ == std::string::npos || number_style_->code.size() > kMostCellBytes) {
    return;
  }
  std::string escaped;
  for (const char c : text) {
    escaped.append(is_ascii(c) && !(is_percentage_ && c == '%') ? 1 : 0, '\\') += c;
  }
  number_style_->code.insert(text_at_, escaped);
  point_ += text_at_ < point_ ? escaped.size() : 0;
  text_at_ += escaped.size();
}

void OdsStyles::close(std::string_view name) {
  text_at_ = std::string::npos;
  if (is_among(name, kNumberStyles)) {
    number_style_ = nullptr;
  }
}

std::string OdsStyles::with_sections(const NumberStyle& style) const {
  std::string code;
  for (const auto& [condition, name] : style.others) {
    if (const auto other = number_styles_.find(name); other != number_styles_.end()) {
      code.append("[").append(condition).append("]").append(other->second.code).append(";");
    }
  }
  return code + style.code;
}

const FormatCode& OdsStyles::code_of(const std::string& cell_style) {
  const auto [known, is_new] = codes_.try_emplace(cell_style);
  if (is_new) {
    Style style{.parent = cell_style};
    for (std::size_t depth = 0; depth < kMostNesting && style.number_style.empty(); ++depth) {
      const auto parent = styles_.find(style.parent);
      style = parent == styles_.end() ? Style{} : parent->second;
    }
    if (const auto own = number_styles_.find(style.number_style); own != number_styles_.end()) {
      known->second = FormatCode(with_sections(own->second));
    }
  }
  return known->second;
}

}  // namespace lotpack::io

#include "io/workbook/number_format.hpp"

#include <algorithm>

#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Reads a code's first section, which is the one for positive numbers.
class FormatParser {
 public:
  explicit FormatParser(std::string_view code) : rest_(code) {
    while (!rest_.empty() && rest_.front() != ';') {
      step();
    }
  }

  NumberFormat result() {
    const auto has = [&](char letter) { return letters_.find(letter) != std::string::npos; };
    // Days and hours with no year may be a duration.
    if (has('y') || ((has('d') || letters_ == "m") && !has('h') && !elapsed_)) {
      return {.kind = NumberFormat::Kind::date};
    }
    if (!letters_.empty() || elapsed_) {
      return {.kind = NumberFormat::Kind::clock};
    }
    // With a condition, the text and the scale differ from one number to the next.
    if (!has_digits_ || conditional_) {
      return {};
    }
    format_.suffix = trim_text(text_).empty() ? "" : text_;
    format_.prefix = trim_text(format_.prefix).empty() ? "" : format_.prefix;
    format_.unit = trim_text(format_.suffix.empty() ? format_.prefix : format_.suffix);
    if (format_.power < 0 && is_among(format_.unit, "k K M")) {
      return {};  // "60k" is the stored number itself.
    }
    if (!can_be_unit(format_.unit)) {
      format_.unit.clear();
    }
    if (irregular_) {
      format_.least_decimals = 0;
    }
    std::string& places = format_.places;
    // Where the locale has no such thousands mark, a format spells it out, as in "# ##0".
    if (places.find_last_of(" '") < places.find('0')) {
      std::erase_if(places, [](char c) { return c == ' ' || c == '\''; });
    }
    if (irregular_ || (places.find_first_not_of("0#") == std::string::npos &&
                       std::ranges::count(places, '0') < 2)) {
      places.clear();
    }
    return format_;
  }

 private:
  std::string_view take_until(char end) {
    const std::string_view inside = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(std::min(rest_.size(), inside.size() + 1));
    return inside;
  }

  std::string_view take_one() {
    const std::string_view before = rest_;
    if (!rest_.empty()) {
      take_character(rest_);
    }
    return before.substr(0, before.size() - rest_.size());
  }

  void step() {
    if (take(rest_, "General") || take(rest_, "GENERAL") || take(rest_, "general")) {
      return digit('#');
    }
    if (has_digits_ && (take(rest_, "E+") || take(rest_, "E-") || take(rest_, "e+"))) {
      irregular_ = true;
      return;
    }
    const std::string_view character = take_one();
    const char c = character.front();
    if (c == '"') {
      text_ += take_until('"');
    } else if (c == '\\') {
      text_ += take_one();
    } else if (c == '_' || c == '*') {
      take_one();  // Padding.
    } else if (c == '[') {
      bracket(take_until(']'));
    } else if (c == '0' || c == '#' || c == '?' || (irregular_ && is_digit(c))) {
      digit(c == '0' ? '0' : '#');
    } else if (c == ',' && has_digits_ && text_.empty()) {
      format_.power -= rest_.find_first_of("0#?") == 0 ? 0 : 3;
    } else if (c == '.' && text_.empty() && !in_decimals_) {
      in_decimals_ = true;
    } else if (c == '/' && has_digits_ && rest_.find_first_of("?#123456789") == 0) {
      irregular_ = true;
    } else {
      other(character);
    }
  }

  void other(std::string_view character) {
    const char letter = static_cast<char>(character.front() | ' ');
    if (!has_digits_ && is_letter(character.front()) &&
        std::string_view("dmyhs").find(letter) != std::string_view::npos &&
        letters_.find(letter) == std::string::npos) {
      letters_ += letter;
    }
    format_.power += character == "%" ? 2 : 0;
    text_ += character;
  }

  void digit(char place) {
    if (!has_digits_) {
      format_.prefix = text_;
    } else if (!in_decimals_) {
      format_.places += text_;
    }
    text_.clear();
    has_digits_ = true;
    if (in_decimals_) {
      format_.least_decimals += place == '0' ? 1 : 0;
    } else {
      format_.places += place;
    }
  }

  /// A colour, a condition, elapsed time, or a currency with its locale.
  void bracket(std::string_view inside) {
    if (take(inside, "$")) {
      text_ += inside.substr(0, inside.find('-'));
    } else if (inside.find_first_of("<=>") == 0) {
      conditional_ = true;
    } else if (!inside.empty() && inside.find_first_not_of("hmsHMS") == std::string_view::npos) {
      elapsed_ = true;
    }
  }

  std::string_view rest_;
  NumberFormat format_;
  /// The text since the last digit.
  std::string text_;
  /// Which of a date's letters occur.
  std::string letters_;
  bool has_digits_ = false;
  bool in_decimals_ = false;
  bool elapsed_ = false;
  bool conditional_ = false;
  /// A fraction or an exponent, whose digits are not those of the decimal number.
  bool irregular_ = false;
};

/// Fills the places from the right. Digits that are left over go in front.
std::string in_places(std::string_view digits, std::string_view places) {
  std::string filled(places);
  for (std::size_t at = filled.size(); at-- > 0 && !digits.empty();) {
    if (filled[at] == '0' || filled[at] == '#') {
      filled[at] = digits.back();
      digits.remove_suffix(1);
    }
  }
  std::erase(filled, '#');
  return std::string(digits) + filled;
}

}  // namespace

std::string NumberFormat::show(std::string_view decimal) const {
  std::string text = take(decimal, "-") ? "-" : "";
  const std::size_t point = std::min(decimal.find('.'), decimal.size());
  text += prefix + in_places(decimal.substr(0, point), places);
  std::string decimals(decimal.substr(std::min(point + 1, decimal.size())));
  decimals.resize(std::max(decimals.size(), least_decimals), '0');
  return text + (decimals.empty() ? "" : ".") + decimals + suffix;
}

NumberFormat parse_number_format(std::string_view code) {
  constexpr std::size_t kLongestCode = 255;  // Excel's own limit.
  return FormatParser(cut_to(code, kLongestCode)).result();
}

NumberFormat built_in_format(std::uint64_t id) {
  if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) {
    return {.kind = NumberFormat::Kind::clock};
  }
  // The second and third ranges are the dates of East Asian locales.
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
    return {.kind = NumberFormat::Kind::date};
  }
  if (id == 9 || id == 10) {
    return parse_number_format(id == 9 ? "0%" : "0.00%");
  }
  return {.least_decimals = id == 2 || id == 4 || id == 39 || id == 40 ? 2U : 0U};
}

}  // namespace lotpack::io

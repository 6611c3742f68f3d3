#include "io/workbook/number_format.hpp"

#include <algorithm>
#include <optional>

#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {

/// Such as `[>=100]`. It holds for any number unless one is stated.
struct FormatCondition {
  bool below = true;
  bool at = true;
  bool above = true;
  double limit = 0;

  [[nodiscard]] bool holds_for(double value) const {
    return value == limit ? at : (value < limit ? below : above);
  }
  [[nodiscard]] bool holds_for_some_positive() const { return above || limit > 0; }
  [[nodiscard]] bool holds_for_all_positive() const { return above && limit <= 0; }
};

namespace {

/// Reads a code's first section.
class FormatParser {
 public:
  explicit FormatParser(std::string_view code) : rest_(code) {
    while (!rest_.empty() && rest_.front() != ';') {
      step();
    }
  }

  /// How many bytes of the code follow the section.
  [[nodiscard]] std::size_t unread() const { return rest_.size(); }
  [[nodiscard]] const std::optional<FormatCondition>& condition() const { return condition_; }
  /// Whether it shows the number at all, and not only words.
  [[nodiscard]] bool shows_value() const { return has_digits_ || !letters_.empty() || elapsed_; }

  NumberFormat result() {
    const auto has = [&](char letter) { return letters_.find(letter) != std::string::npos; };
    // Days and hours with no year may be a duration.
    if (has('y') || ((has('d') || letters_ == "m") && !has('h') && !elapsed_)) {
      return {.kind = NumberFormat::Kind::date};
    }
    if (!letters_.empty() || elapsed_) {
      return {.kind = NumberFormat::Kind::clock};
    }
    if (!has_digits_) {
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
      const std::string_view signs = inside.substr(0, inside.find_first_not_of("<=>"));
      const auto has = [&](char sign) { return signs.find(sign) != std::string_view::npos; };
      condition_ = {has('<'), has('='), has('>'),
                    parse_double(trim_text(inside.substr(signs.size()))).value_or(0)};
    } else if (!inside.empty() && inside.find_first_not_of("hmsHMS") == std::string_view::npos) {
      elapsed_ = true;
    }
  }

  std::string_view rest_;
  NumberFormat format_;
  std::optional<FormatCondition> condition_;
  /// The text since the last digit.
  std::string text_;
  /// Which of a date's letters occur.
  std::string letters_;
  bool has_digits_ = false;
  bool in_decimals_ = false;
  bool elapsed_ = false;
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

struct FormatCode::Section {
  FormatCondition condition;
  NumberFormat format;
};

FormatCode::FormatCode(std::string_view code) {
  constexpr std::size_t kLongestSection = 255;  // Excel's limit for the whole code.
  constexpr int kNumberSections = 3;            // A fourth is for text.
  std::vector<Section> sections;
  for (int place = 0; place < kNumberSections && !code.empty(); ++place) {
    const std::string_view start = cut_to(code, kLongestSection);
    FormatParser parser(start);
    code.remove_prefix(start.size() - parser.unread());
    const bool has_next = take(code, ";");
    // The second of three is for negative numbers, unless it says otherwise.
    const FormatCondition usual{.at = place != 1 || !has_next, .above = place != 1 || !has_next};
    const FormatCondition condition = parser.condition().value_or(usual);
    if (parser.shows_value() && condition.holds_for_some_positive()) {
      sections.push_back({condition, parser.result()});
    }
    if (!has_next || condition.holds_for_all_positive()) {
      break;
    }
  }
  // Where small numbers are shown in kg and large ones in t, only the stored ones have one unit.
  const auto differ = [](const Section& a, const Section& b) {
    return a.format.power != b.format.power || a.format.unit != b.format.unit;
  };
  if (!sections.empty() && std::ranges::adjacent_find(sections, differ) == sections.end()) {
    sections_ = std::make_shared<const std::vector<Section>>(std::move(sections));
  }
}

FormatCode FormatCode::built_in(std::uint64_t id) {
  static const FormatCode clock("h:mm");
  static const FormatCode date("yyyy-mm-dd");
  static const FormatCode percentage("0%");
  static const FormatCode fine_percentage("0.00%");
  static const FormatCode two_decimals("0.00");
  if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) {
    return clock;
  }
  // The second and third ranges are the dates of East Asian locales.
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
    return date;
  }
  if (id == 9 || id == 10) {
    return id == 9 ? percentage : fine_percentage;
  }
  return id == 2 || id == 4 || id == 39 || id == 40 ? two_decimals : FormatCode();
}

const NumberFormat& FormatCode::format_of(double value) const {
  static const NumberFormat general;
  if (!sections_) {
    return general;
  }
  const auto found = std::ranges::find_if(
      *sections_, [&](const Section& section) { return section.condition.holds_for(value); });
  return (found == sections_->end() ? sections_->front() : *found).format;
}

}  // namespace lotpack::io

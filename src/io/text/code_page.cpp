// Tells a legacy code page. An order book is mostly digits, with a handful of words that are not
// ASCII, which is too few for uchardet alone. So those words are decoded in each code page and
// priced, in rough bits, by how unlike a language they look. uchardet's choice earns a discount,
// and so do column names that make sense. Only a sample of the words is priced.
#include "io/text/code_page.hpp"

#include <uchardet.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <set>
#include <utility>

#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/convert.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

struct CodePage {
  std::string_view name;
  /// What uchardet calls it and its near relations.
  std::string_view detected_as;
  /// For a script of two bytes a character, the ranges of first bytes of everyday characters.
  std::string_view common_leads;
  /// For other scripts, the letters beyond ASCII of each language, with spaces between languages.
  std::u32string_view alphabets;
  /// The price of a rare code page.
  int surcharge = 0;
};

constexpr std::u32string_view kWestern =
    U"äöüßé àâçéèêëîïôùûœ áéíñóúü áàâãçéêíóôõú àèéìòù åäöé æøåé áéíóúýþæöð";
constexpr std::u32string_view kCentral =
    U"ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž áéíóöőúüű ăâîşţ čćđšž";
constexpr std::u32string_view kCyrillic =
    U"абвгдеёжзийклмнопрстуфхцчшщъыьэюя абвгдеєжзиіїйклмнопрстуфхцчшщьюя";

constexpr std::array<CodePage, 13> kCodePages{{
    {"windows-1252", "windows-1252 iso-8859-1 iso-8859-15", "", kWestern},
    {"windows-1250", "windows-1250", "", kCentral, 1},
    {"windows-1251", "windows-1251", "", kCyrillic},
    {"cp949", "uhc euc-kr", "\xB0\xC8"},
    {"gb18030", "gb18030", "\xB0\xD7"},
    {"cp932", "shift_jis", "\x82\x83\x88\x98"},
    {"cp950", "big5", "\xA4\xC6", U"", 6},
    {"euc-jp", "euc-jp", "\xA4\xA5\xB0\xCF", U"", 8},
    {"iso-8859-2", "iso-8859-2", "", kCentral, 4},
    {"koi8-r", "koi8-r", "", kCyrillic, 8},
    {"cp866", "ibm866", "", kCyrillic, 8},
    {"cp850", "", "", kWestern, 10},
    {"macintosh", "", "", kWestern, 10},
}};

/// Distinct words with a byte beyond ASCII. No byte below '0' is ever half of a character.
std::set<std::string_view> foreign_words(std::string_view bytes) {
  constexpr std::size_t kMostWords = 400;
  constexpr std::size_t kLongestWord = 400;
  const auto ends_word = [](char c) { return is_ascii(c) && (c < '0' || c == ';'); };
  std::set<std::string_view> words;
  const auto* start = bytes.begin();
  while (start != bytes.end() && words.size() < kMostWords) {
    const auto* end = std::find_if(start, bytes.end(), ends_word);
    const std::string_view word(start, end);
    if (word.size() <= kLongestWord && !std::all_of(start, end, is_ascii)) {
      words.insert(word);
    }
    start = std::find_if_not(end, bytes.end(), ends_word);
  }
  return words;
}

bool is_ascii_letter(std::int32_t code) {
  return code < 0x80 && is_letter(static_cast<char>(code));
}

bool is_any_letter(std::int32_t code) {
  const auto category = utf8proc_category(code);
  return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL;
}

int letter_price(std::int32_t before, std::int32_t code, std::int32_t after,
                 std::u32string_view alphabet) {
  constexpr std::u32string_view kSigns = U"\u00a0°µ²³€£–—“”„’«»×Øø±§№®™½¼¾º";
  const std::int32_t lower = utf8proc_tolower(code);
  if (alphabet.find(static_cast<char32_t>(lower)) == std::u32string_view::npos) {
    if (kSigns.find(static_cast<char32_t>(code)) != std::u32string_view::npos) {
      return is_any_letter(before) && is_any_letter(after) ? 15 : 7;
    }
    return is_any_letter(code) ? 12 : 18;
  }
  const bool by_ascii = is_ascii_letter(before) || is_ascii_letter(after);
  const int broken_case = lower != code && utf8proc_islower(before) != 0 ? 8 : 0;
  if (code >= 0x400) {
    return broken_case + (by_ascii ? 14 : (lower == code ? 4 : 5));
  }
  return broken_case + (by_ascii ? 4 : 9);
}

int alphabet_price(std::string_view text, std::u32string_view alphabets) {
  std::vector<std::int32_t> codes{' '};
  while (!text.empty()) {
    codes.push_back(std::max(0, take_character(text)));
  }
  codes.push_back(' ');
  int least = std::numeric_limits<int>::max();
  while (!alphabets.empty()) {
    const std::u32string_view alphabet = alphabets.substr(0, alphabets.find(U' '));
    alphabets.remove_prefix(std::min(alphabets.size(), alphabet.size() + 1));
    int price = 0;
    for (std::size_t at = 1; at + 1 < codes.size(); ++at) {
      price +=
          codes[at] < 0x80 ? 0 : letter_price(codes[at - 1], codes[at], codes[at + 1], alphabet);
    }
    least = std::min(least, price);
  }
  return least;
}

int double_byte_price(std::string_view bytes, const CodePage& page) {
  const bool shift_jis = page.name == "cp932";
  const bool low_trails = shift_jis || page.name == "cp950";
  int price = 0;
  for (std::size_t at = 0; at + 1 < bytes.size(); ++at) {
    const char lead = bytes[at];
    if (is_ascii(lead)) {
      continue;
    }
    if (shift_jis && lead >= '\xA1' && lead <= '\xDF') {
      price += 8;  // Half-width kana take one byte.
      continue;
    }
    bool common = false;
    for (std::size_t range = 0; range < page.common_leads.size(); range += 2) {
      common |= lead >= page.common_leads[range] && lead <= page.common_leads[range + 1];
    }
    common &= low_trails || static_cast<unsigned char>(bytes[at + 1]) >= 0xA1U;
    const bool in_latin_word = (at > 0 && price == 0 && is_lower(bytes[at - 1])) ||
                               (at + 2 < bytes.size() && is_lower(bytes[at + 2]));
    // Hangul fills fewer rows than the Chinese characters that share its codes.
    price += (common ? (page.name == "cp949" ? 9 : 10) : 19) + (in_latin_word ? 6 : 0);
    ++at;
  }
  return price;
}

int discount_for_names(std::string_view text, std::span<const std::string> expected) {
  const std::string folded = fold_text(text);
  int discount = mentions_usual_name(folded) ? 30 : 0;
  for (const std::string& name : expected) {
    for (const std::string& word : words_of(name)) {
      const bool foreign = !std::all_of(word.begin(), word.end(), is_ascii);
      discount += foreign && folded.find(word) != std::string::npos ? 200 : 0;
    }
  }
  return discount;
}

std::string uchardet_choice(std::string_view sample) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       &uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  return fold_text(uchardet_get_charset(detector.get()));
}

}  // namespace

std::vector<std::string> likely_code_pages(std::string_view bytes,
                                           std::span<const std::string> expected) {
  std::string sample;
  for (const std::string_view word : foreign_words(bytes)) {
    sample.append(word).push_back(' ');
  }
  const std::string detected = uchardet_choice(sample);
  std::vector<std::pair<int, std::size_t>> prices;
  for (std::size_t at = 0; at < kCodePages.size(); ++at) {
    const CodePage& page = kCodePages[at];
    const auto decoded = convert_to_utf8(sample, std::string(page.name));
    if (!decoded || !decoded->complete) {
      continue;
    }
    int price = page.alphabets.empty() ? double_byte_price(sample, page)
                                       : alphabet_price(decoded->text, page.alphabets);
    price -= is_among(detected, page.detected_as) ? price / 6 : 0;
    prices.emplace_back(price + page.surcharge - discount_for_names(decoded->text, expected), at);
  }
  std::sort(prices.begin(), prices.end());
  std::vector<std::string> names;
  names.reserve(prices.size());
  for (const auto& [price, at] : prices) {
    names.emplace_back(kCodePages[at].name);
  }
  return names;
}

}  // namespace lotpack::io

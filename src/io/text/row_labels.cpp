#include "io/text/row_labels.hpp"

#include <algorithm>

#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/units.hpp"
#include "io/text/vocabulary.hpp"

namespace lotpack::io {
namespace {

/// As "Number of orders" and "Records" do.
bool names_a_count(std::span<const std::string> words) {
  return has_term(words, Term::counted) && std::ranges::all_of(words, [](const std::string& word) {
           return is_term(word, Term::counted) || is_term(word, Term::id_qualifier) || word == "of";
         });
}

/// "Report" and "Transport" are also things to order, but "Carried forward" and "A reporter" are
/// not.
bool names_a_total(std::span<const std::string> words) {
  const auto is_part = [](const std::string& word) {
    return is_term(word, Term::weak_total) || is_term(word, Term::total_qualifier) ||
           is_term(word, Term::counted);
  };
  return has_term(words, Term::total) || (words.size() > 1 && has_term(words, Term::weak_total) &&
                                          std::ranges::all_of(words, is_part));
}

bool ends_in_count(std::string_view text) {
  const std::size_t open = text.rfind(" (");
  return open != std::string_view::npos && text.ends_with(')') &&
         all_digits(text.substr(open + 2, text.size() - open - 3));
}

}  // namespace

LabelText read_label(std::string_view text) {
  constexpr std::size_t kLongestLabel = 80;
  if (text.empty() || text.size() > kLongestLabel) {
    return {};
  }
  // SAP marks the level of a total with stars.
  if (text.find_first_not_of("* ") == std::string_view::npos) {
    return {Label::total};
  }
  const bool has_stars = text.starts_with("* ") || text.starts_with("** ");
  const bool ends_in_stars = text.ends_with(" *") || text.ends_with(" **");
  if (!has_stars && !ends_in_stars && !ends_in_count(text) &&
      std::ranges::none_of(text, [](char c) { return is_letter(c) || !is_ascii(c); })) {
    return {};
  }
  std::vector<std::string> words = words_of(text);
  const bool total = has_stars || names_a_total(words);
  if (!total && ends_in_count(text)) {
    return {Label::group};
  }
  // A star after an id may as well point to a footnote.
  if (ends_in_stars && !total) {
    return {Label::none, std::move(words), Label::total};
  }
  if (words.size() == 1 && is_term(words.front(), Term::extreme)) {
    return {Label::extreme};
  }
  if (names_a_count(words)) {
    return {Label::statistic};
  }
  if (!total && !has_term(words, Term::statistic)) {
    if (words.empty() || !is_term(words.front(), Term::page)) {
      return {};
    }
    std::erase_if(words, [](const std::string& word) {
      return is_term(word, Term::page) || is_term(word, Term::total_qualifier) || all_digits(word);
    });
    return {Label::page, std::move(words), Label::page};
  }
  // A count, as in "Total: 4 orders" or "Total (4)", is told from an id such as "SUM-4".
  const bool may_count = text.find_first_of(":(") != std::string_view::npos || words.size() > 2;
  std::erase_if(words, [&](const std::string& word) {
    return is_term(word, Term::total) || is_term(word, Term::weak_total) ||
           is_term(word, Term::statistic) || is_term(word, Term::total_qualifier) ||
           is_term(word, Term::counted) || is_term(word, Term::quantity) ||
           find_unit(word) != nullptr || (may_count && all_digits(word));
  });
  const Label pure = total ? Label::total : Label::statistic;
  if (words.empty()) {
    return {pure};
  }
  return {total ? Label::mentions_total : Label::none, std::move(words), pure};
}

}  // namespace lotpack::io

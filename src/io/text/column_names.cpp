#include "io/text/column_names.hpp"

#include <algorithm>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/text/units.hpp"
#include "io/text/vocabulary.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::string without_brackets(std::string_view name) {
  std::string plain = with_ascii_forms(name);
  const std::size_t open = plain.find_first_of("([");
  const std::size_t close = plain.find_last_of(")]");
  if (open == 0 || close == std::string::npos || open > close) {
    return plain;
  }
  return plain.substr(0, open) + ' ' + plain.substr(close + 1);
}

template <typename Key>
std::vector<std::size_t> columns_with_key(std::string_view wanted,
                                          std::span<const std::string> names, Key key) {
  const std::string wanted_key = key(wanted);
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at < names.size() && !wanted_key.empty(); ++at) {
    if (key(names[at]) == wanted_key) {
      found.push_back(at);
    }
  }
  return found;
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  constexpr std::size_t kLongestName = 200;
  std::vector<std::string> words;
  std::string word;
  for (const char c : with_ascii_forms(cut_to(name, kLongestName)) + ' ') {
    const bool inside = !is_ascii(c) || is_letter(c) || is_digit(c);
    if (!word.empty() && (!inside || (is_upper(c) && is_lower(word.back())))) {
      words.push_back(fold_text(word));
      word.clear();
    }
    word.append(inside ? 1 : 0, c);
  }
  return words;
}

std::optional<std::size_t> column_position(std::string_view wanted) {
  wanted = trim_text(wanted);
  const std::uint64_t number = take(wanted, "#") ? parse_count(wanted).value_or(0) : 0;
  return number == 0 ? std::nullopt : std::optional<std::size_t>(number - 1);
}

std::vector<std::size_t> columns_named(std::string_view wanted,
                                       std::span<const std::string> names) {
  const auto letters = [](std::string_view name) { return joined(words_of(name), ""); };
  auto found = columns_with_key(wanted, names,
                                [](std::string_view name) { return std::string(trim_text(name)); });
  if (found.empty()) {
    found = columns_with_key(wanted, names, fold_text);
  }
  if (const auto position = column_position(wanted); found.empty() && position) {
    return *position < names.size() ? std::vector{*position} : found;
  }
  if (found.empty()) {
    found = columns_with_key(wanted, names, letters);
  }
  if (found.empty() && wanted.find_first_of("([") == std::string_view::npos) {
    found = columns_with_key(
        wanted, names, [&](std::string_view name) { return letters(without_brackets(name)); });
  }
  return found;
}

int quantity_rank(std::string_view name) {
  std::vector<std::string> words = words_of(without_brackets(name));
  // Odoo's product_uom_qty is the quantity in the product's unit of measure.
  if (words.size() > 1 && is_term(words.back(), Term::quantity)) {
    std::erase(words, "uom");
  }
  if (words.empty() || has_term(words, Term::not_quantity) ||
      unit_column_rank(joined(words, " ")) > 0) {
    return 0;
  }
  const bool plain = std::ranges::all_of(words, [](const std::string& word) {
    return is_term(word, Term::quantity) || is_term(word, Term::weak_quantity) ||
           is_term(word, Term::quantity_qualifier) || find_unit(word) != nullptr;
  });
  if (has_term(words, Term::quantity)) {
    if (plain) {
      return kPlainQuantity;
    }
    return has_term(words, Term::already_done) ? 1 : 2;
  }
  const Unit* unit = find_unit(words.back());
  const bool is_weight =
      unit != nullptr && unit->dimension == Dimension::mass && !is_among(words.back(), "to g gr");
  return plain && (has_term(words, Term::weak_quantity) || is_weight) ? 2 : 0;
}

bool names_weight(std::string_view name) {
  return std::ranges::any_of(words_of(name), [](const std::string& word) {
    const Unit* unit = is_among(word, "to g gr") ? nullptr : find_unit(word);
    return is_term(word, Term::weight) || (unit != nullptr && unit->dimension == Dimension::mass);
  });
}

bool names_amount_of_one(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const auto is_one = [](const std::string& word) {
    return is_term(word, Term::per_piece) || is_term(word, Term::package);
  };
  const std::size_t slash = name.rfind('/');
  if (const std::vector<std::string> below = words_of(name.substr(slash + 1));
      slash != std::string_view::npos && !below.empty() &&
      (is_term(below[0], Term::package) || (below.size() == 1 && is_one(below[0])))) {
    return true;
  }
  // "Pallet quantity" counts pallets, so only a weight is that of one for naming a pack.
  return names_weight(name) && !has_term(words, Term::whole_row) &&
         std::ranges::any_of(words, is_one);
}

IdRank id_rank(std::string_view name) {
  std::vector<std::string> words = words_of(without_brackets(name));
  if (words.size() == 1 && (words[0] == "id" || is_term(words[0], Term::number))) {
    return words[0] == "id" ? IdRank::id : IdRank::item;
  }
  std::erase_if(words, [](const std::string& word) { return is_term(word, Term::id_qualifier); });
  if (words.size() == 2 && is_term(words[0], Term::order) && is_term(words[1], Term::item)) {
    return IdRank::item;
  }
  for (const auto& [term, rank] : {std::pair{Term::order, IdRank::order},
                                   {Term::document, IdRank::document},
                                   {Term::delivery, IdRank::delivery},
                                   {Term::item, IdRank::item},
                                   {Term::product, IdRank::product}}) {
    if (words.size() == 1 && is_term(words[0], term)) {
      return rank;
    }
  }
  return IdRank::none;
}

int unit_column_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(without_brackets(name));
  if (words.empty() || is_term(words.back(), Term::quantity)) {
    return 0;
  }
  // Several words may spell the term, as "Base Unit of Measure" and "UoM" do.
  for (std::size_t first = 0; first < words.size(); ++first) {
    std::string run;
    for (const std::string& word : std::span(words).subspan(first)) {
      run += word;
      if (is_term(run, Term::unit_of_measure)) {
        return 2;
      }
    }
  }
  return words.back() != "units" && is_term(words.back(), Term::unit_column) ? 1 : 0;
}

}  // namespace lotpack::io

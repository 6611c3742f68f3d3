#include "io/read/fleet/fleet_names.hpp"

#include <algorithm>
#include <initializer_list>

#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/units.hpp"

namespace lotpack::io {
namespace {

enum class Measure : std::uint8_t { unknown, weight, volume, length, area, pallets, metres, other };

Measure measure_of(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  // Pallets and loading metres come first, since they have a length or a count as their unit.
  for (const auto& [term, measure] : {std::pair{Term::loading_metres, Measure::metres},
                                      {Term::weight, Measure::weight},
                                      {Term::volume, Measure::volume},
                                      {Term::length, Measure::length},
                                      {Term::breadth, Measure::other}}) {
    if (has_term(words, term)) {
      return measure;
    }
  }
  const Unit* unit = find_unit(unit_among_words(name));
  if (unit == nullptr || unit->dimension == Dimension::count) {
    return has_term(words, Term::pallets) ? Measure::pallets : Measure::unknown;
  }
  switch (unit->dimension) {
    case Dimension::mass:
      return Measure::weight;
    case Dimension::volume:
      return Measure::volume;
    case Dimension::length:
      return Measure::length;
    default:
      return Measure::area;
  }
}

Measure measure_of_orders(std::string_view quantity, std::string_view unit) {
  const Measure of_unit = measure_of(unit);
  return of_unit == Measure::unknown ? measure_of(quantity) : of_unit;
}

/// Whether the name speaks of what the orders measure. Where they do not say, that is a weight.
bool measures_orders(std::string_view name, std::string_view quantity, std::string_view unit) {
  const Measure own = measure_of(name);
  const Measure wanted = measure_of_orders(quantity, unit);
  return own == Measure::unknown ? has_term(words_of(name), Term::quantity)
                                 : own == (wanted == Measure::unknown ? Measure::weight : wanted);
}

bool is_any_term(const std::string& word, std::initializer_list<Term> terms) {
  return std::ranges::any_of(terms, [&](Term term) { return is_term(word, term); });
}

/// Whether the words are about something that no load fills, such as the tare or a price.
bool is_no_room(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const bool is_price = has_term(words, Term::cost) && !has_term(words, Term::capacity) &&
                        !has_term(words, Term::load);
  return is_price || has_term(words, Term::not_capacity) || has_term(words, Term::least) ||
         has_term(words, Term::from) || std::ranges::count(words, "gross") > 0 ||
         unit_column_rank(name) > 0;
}

}  // namespace

std::string_view unit_among_words(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  for (std::size_t at = words.size(); at-- > 0;) {
    // "In" and "to" are mostly plain words, and a single letter is a unit only at the end.
    const bool is_last = at + 1 == words.size();
    const bool is_plain_word = is_among(words[at], "unit in") ||
                               (!is_last && (words[at].size() == 1 || words[at] == "to"));
    const Unit* unit = at > 0 ? find_unit(words[at - 1] + ' ' + words[at]) : nullptr;
    unit = unit != nullptr || is_plain_word ? unit : find_unit(words[at]);
    if (unit != nullptr) {
      return unit->spellings.substr(0, unit->spellings.find(' '));
    }
  }
  return {};
}

int capacity_rank(std::string_view name, std::string_view quantity, std::string_view unit) {
  const std::vector<std::string> words = words_of(name);
  const Measure own = measure_of(name);
  const Measure wanted = measure_of_orders(quantity, unit);
  if (is_no_room(name) || own == Measure::other ||
      (own != Measure::unknown && wanted != Measure::unknown && own != wanted)) {
    return 0;
  }
  if (has_term(words, Term::capacity)) {
    return 3;
  }
  const bool says_most = has_term(words, Term::most);
  if (own == Measure::unknown) {
    const bool says_load = has_term(words, Term::load) || has_term(words, Term::weak_quantity);
    if (says_most && (says_load || has_term(words, Term::quantity))) {
      return 2;
    }
    return words.size() == 1 && is_among(words[0], "size load") ? 1 : 0;
  }
  // Where the order book does not say what it measures, that is most often a weight.
  if (own != wanted && own != Measure::weight) {
    return says_most ? 1 : 0;
  }
  return says_most ? 2 : 1;
}

int limit_rank(std::string_view name, std::string_view limited) {
  if (is_no_room(name)) {
    return 0;
  }
  const auto telling_words = [](std::string_view text) {
    std::vector<std::string> words = words_of(text);
    std::erase_if(words, [](const std::string& word) {
      return is_any_term(word, {Term::capacity, Term::most, Term::whole_row, Term::per_piece}) ||
             find_unit(word) != nullptr;
    });
    return words;
  };
  const Measure own = measure_of(name);
  const Measure wanted = measure_of(limited);
  const std::vector<std::string> words = words_of(name);
  const bool is_payload = own == Measure::unknown && wanted == Measure::weight &&
                          has_term(words, Term::capacity) && telling_words(name).empty();
  const bool has_same_words =
      !telling_words(name).empty() && telling_words(name) == telling_words(limited);
  if (!has_same_words && !is_payload &&
      (own != wanted || own == Measure::unknown || own == Measure::other)) {
    return 0;
  }
  return 1 + (has_term(words, Term::capacity) || has_term(words, Term::most) ? 2 : 0) +
         (has_same_words ? 1 : 0);
}

int cost_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  if (!has_term(words, Term::cost) || has_term(words, Term::not_cost_of_batch) ||
      has_term(words, Term::distance) || measure_of(name) != Measure::unknown) {
    return 0;
  }
  return 1;
}

int cost_per_quantity_rank(std::string_view name, std::string_view quantity,
                           std::string_view unit) {
  const std::vector<std::string> words = words_of(name);
  const bool is_price = has_term(words, Term::cost) && !has_term(words, Term::capacity) &&
                        !has_term(words, Term::least) && !has_term(words, Term::most);
  // "Charge (kg)" and "Freight weight" may be loads.
  const bool is_per = name.find('/') != std::string_view::npos ||
                      std::ranges::any_of(words, [](const std::string& word) {
                        return is_among(word, "per pro je por par rate");
                      });
  return is_price && is_per && !has_term(words, Term::distance) &&
                 measures_orders(name, quantity, unit)
             ? 1
             : 0;
}

int cost_per_distance_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return has_term(words, Term::cost) && has_term(words, Term::distance) &&
                 !has_term(words, Term::least) && measure_of(name) != Measure::weight
             ? 1
             : 0;
}

int minimum_cost_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  // In French, "charge minimale" is a load.
  if (!has_term(words, Term::cost) || words.front() == "charge" ||
      measure_of(name) != Measure::unknown) {
    return 0;
  }
  return has_term(words, Term::least) || words.front().starts_with("mindest") ? 1 : 0;
}

int band_start_rank(std::string_view name, std::string_view quantity, std::string_view unit) {
  const std::vector<std::string> words = words_of(name);
  return (has_term(words, Term::least) || has_term(words, Term::from)) &&
                 !has_term(words, Term::cost) && !has_term(words, Term::load) &&
                 measures_orders(name, quantity, unit)
             ? 1
             : 0;
}

PricedAmount priced_amount_in(std::string_view text) {
  PricedAmount priced{.unit = unit_among_words(text)};
  for (const std::string& word : words_of(text)) {
    // Elsewhere these two letters are more often a code than a unit.
    priced.unit = word == "mi" ? "mile" : priced.unit;
    if (!priced.unit.empty() && is_among(word, "10 100 1000")) {
      priced.count = Rational(word);
    }
  }
  return priced;
}

int count_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const bool is_plain = !words.empty() && std::ranges::all_of(words, [](const std::string& word) {
    return is_any_term(word, {Term::count, Term::count_qualifier, Term::vessel});
  });
  // "Number of trucks" counts them, and "Truck number" names one.
  const auto has = [&](std::string_view word) { return std::ranges::count(words, word) > 0; };
  const bool says_how_many = has_term(words, Term::count) || has("of") ||
                             (has("fleet") && has("size")) ||
                             std::ranges::any_of(words, [](const std::string& word) {
                               return is_term(word, Term::vessel) && word.ends_with('s');
                             });
  if (!is_plain || !says_how_many ||
      (has_term(words, Term::most) && !has_term(words, Term::vessel))) {
    return 0;
  }
  return 1;
}

int min_fill_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  // A minimum load is not taken for it, since that forbids the batch that a minimum fill tops up.
  return has_term(words, Term::least) && has_term(words, Term::fill) ? 1 : 0;
}

int vessel_name_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const bool is_plain = !words.empty() && std::ranges::all_of(words, [](const std::string& word) {
    return is_any_term(word, {Term::vessel, Term::kind_of_vessel, Term::id_qualifier}) ||
           is_among(word, "of do da del unit fleet");
  });
  if (has_term(words, Term::plate)) {
    return 3;
  }
  if (!is_plain) {
    return 0;
  }
  return has_term(words, Term::kind_of_vessel) ? 1 : 2;
}

}  // namespace lotpack::io

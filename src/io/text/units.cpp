#include "io/text/units.hpp"

#include <map>
#include <vector>

#include "io/messages.hpp"
#include "io/text/column_names.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::map<std::string, const Unit*> units_by_spelling() {
  std::map<std::string, const Unit*> units;
  for (const Unit& unit : known_units()) {
    for (std::string& spelling : split_words(fold_text(unit.spellings))) {
      units.emplace(std::move(spelling), &unit);
    }
  }
  return units;
}

}  // namespace

const Unit* find_unit(std::string_view text) {
  constexpr std::size_t kLongestSpelling = 30;
  static const std::map<std::string, const Unit*> units = units_by_spelling();
  if (text.size() > kLongestSpelling) {
    return nullptr;
  }
  std::vector<std::string> words = words_of(text);
  if (words.size() > 1 && words.front() == "in") {
    words.erase(words.begin());
  }
  if (words.size() > 1 && words.back() == "s") {
    words.pop_back();
  }
  const auto found = units.find(joined(words, ""));
  return found == units.end() ? nullptr : found->second;
}

std::string unit_in_name(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  // "Weight unit" names a column of units, and "Qty in" what came in.
  return !words.empty() && words.back() != "unit" && words.back() != "in" &&
                 find_unit(words.back()) != nullptr
             ? words.back()
             : "";
}

bool is_same_unit(std::string_view a, std::string_view b) {
  if (a == b) {
    return true;
  }
  const auto plain = [](std::string_view unit) {
    return fold_text(unit.substr(0, unit.find('.')));
  };
  const Unit* first = find_unit(a);
  return plain(a) == plain(b) || (first != nullptr && first == find_unit(b));
}

std::optional<Rational> conversion_factor(std::string_view from, std::string_view to) {
  if (is_same_unit(from, to)) {
    return 1;
  }
  const Unit* source = find_unit(from);
  const Unit* target = find_unit(to);
  if (source == nullptr || target == nullptr || source->dimension != target->dimension ||
      source->size.empty() || target->size.empty()) {
    return std::nullopt;
  }
  const Rational above(source->size);
  const Rational below(target->size);
  return lowest_terms(
      {above.numerator() * below.denominator(), above.denominator() * below.numerator()});
}

}  // namespace lotpack::io

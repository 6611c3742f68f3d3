#include "io/read/unit_column.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <tuple>

#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/units.hpp"

namespace lotpack::io {
namespace {

/// What a name says that its column measures: "weight", a word such as "width", or else nothing.
std::string measure_in_name(std::string_view name) {
  for (const std::string& word : words_of(name)) {
    if (is_term(word, Term::other_measure)) {
      return word;
    }
    if (is_term(word, Term::weight)) {
      return "weight";
    }
  }
  return "";
}

/// What a column's first cells say for its being one of units.
struct UnitEvidence {
  std::size_t spellings = 0;
  std::size_t units = 0;
  /// Whether nearly all cells are units, as where the others are titles.
  bool fills_the_column = false;
  /// A single capital may as well be a size or a grade, and IN a country.
  bool has_clear_unit = false;
  /// Of a weight or a volume. In capitals, KG and MT are also countries.
  bool has_bulk_unit = false;
  bool has_unmistakable_unit = false;
  std::size_t most_words = 0;
  std::set<Dimension> dimensions;

  explicit UnitEvidence(const std::vector<Cell>& cells) {
    std::map<std::string, std::size_t> counts;
    for (const Cell& cell : cells) {
      ++counts[cell.to_string()];
    }
    std::size_t unit_cells = 0;
    for (const auto& [text, count] : counts) {
      most_words = std::max(most_words, words_of(text).size());
      if (const Unit* unit = find_unit(text)) {
        const bool is_bulk =
            (unit->dimension == Dimension::mass || unit->dimension == Dimension::volume) &&
            (text.size() > 1 || text == "t");
        has_bulk_unit |= is_bulk;
        has_unmistakable_unit |=
            is_bulk && text != "to" && (text.size() > 2 || !is_upper(text.front()));
        ++units;
        unit_cells += count;
        has_clear_unit |= (text.size() > 1 && text != "IN") || text == "t";
        dimensions.insert(unit->dimension);
      }
    }
    spellings = counts.size();
    fills_the_column = unit_cells * 5 >= cells.size() * 3 && spellings <= units + 4 &&
                       (units > 1 || counts.contains("t"));
  }

  [[nodiscard]] bool shows_units(int name_rank, bool follows_quantity) const {
    if (name_rank > 0) {
      return name_rank > 1 || units * 3 >= spellings || fills_the_column;
    }
    // The few other spellings beside a clear one are units that are not known.
    if (spellings <= units + 2 && most_words <= 2 &&
        (has_unmistakable_unit || (has_bulk_unit && follows_quantity))) {
      return true;
    }
    return has_clear_unit && (units * 3 >= spellings * 2 || fills_the_column);
  }
};

class UnitColumnFinder {
 public:
  UnitColumnFinder(const OpenTable& table, const ColumnSample& sample, std::size_t quantity)
      : names_(table.header.names),
        sample_(sample),
        quantity_(quantity),
        measure_(measure_in_name(names_[quantity])),
        stated_(find_unit(unit_in_name(names_[quantity]))) {}

  [[nodiscard]] std::optional<std::size_t> find() const {
    std::optional<std::size_t> found;
    std::tuple<bool, bool, bool, std::ptrdiff_t> best;
    for (std::size_t at = 0; at < names_.size(); ++at) {
      const UnitEvidence evidence(sample_.cells(at));
      if (at == quantity_ ||
          !evidence.shows_units(unit_column_rank(names_[at]), at == quantity_ + 1) ||
          (unit_column_rank(names_[at]) == 0 &&
           has_term(words_of(names_[at]), Term::not_unit_column)) ||
          belongs_to_another(at, evidence)) {
        continue;
      }
      const std::tuple merit(!measure_.empty() && measure_in_name(names_[at]) == measure_,
                             at == quantity_ + 1, evidence.units > 0,
                             -std::abs(static_cast<std::ptrdiff_t>(at - quantity_)));
      if (!found || merit > best) {
        found = at;
        best = merit;
      }
    }
    return found;
  }

 private:
  [[nodiscard]] bool belongs_to_another(std::size_t column, const UnitEvidence& evidence) const {
    if (stated_ != nullptr && !evidence.dimensions.contains(stated_->dimension)) {
      return true;
    }
    const std::string own = measure_in_name(names_[column]);
    if (!own.empty() && own == measure_) {
      return false;
    }
    if (!own.empty() && (own != "weight" || has_other_amount(own))) {
      return true;
    }
    if (column == quantity_ + 1) {
      return false;
    }
    // A price is per unit of the quantity, so it claims no column.
    const std::string left = column == 0 ? "" : measure_in_name(names_[column - 1]);
    if (!left.empty() && left != measure_ && !is_among(left, "price preis prix") &&
        unit_in_name(names_[column - 1]).empty() && sample_.has_numbers(column - 1)) {
      return true;
    }
    return (stated_ != nullptr || !measure_.empty()) && has_other_amount("");
  }

  /// Whether another quantity of this measure states no unit in its name.
  [[nodiscard]] bool has_other_amount(const std::string& measure) const {
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if (at != quantity_ && quantity_rank(names_[at]) > 0 && sample_.has_numbers(at) &&
          measure_in_name(names_[at]) == measure && unit_in_name(names_[at]).empty()) {
        return true;
      }
    }
    return false;
  }

  const std::vector<std::string>& names_;
  const ColumnSample& sample_;
  std::size_t quantity_;
  std::string measure_;
  /// The unit in the quantity's name, or null.
  const Unit* stated_;
};

}  // namespace

std::optional<std::size_t> unit_column(const OpenTable& table, const ColumnSample& sample,
                                       std::size_t quantity) {
  return UnitColumnFinder(table, sample, quantity).find();
}

}  // namespace lotpack::io

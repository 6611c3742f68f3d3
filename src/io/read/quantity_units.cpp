#include "io/read/quantity_units.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/units.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// More than a book can have. Past that, they are not told apart.
constexpr std::size_t kMostUnits = 32;
constexpr std::uint32_t kNotLookedUp = Column::kEmpty;

std::optional<Rational> converted_amount(const Rational& amount, const Rational& factor) {
  Wide above = 0;
  Wide below = 0;
  if (__builtin_mul_overflow(amount.numerator(), factor.numerator(), &above) ||
      __builtin_mul_overflow(amount.denominator(), factor.denominator(), &below)) {
    return std::nullopt;
  }
  return lowest_terms({above, below});
}

}  // namespace

RowUnits::RowUnits(const ColumnView& quantity, const Values& amounts,
                   std::optional<std::size_t> column)
    : quantity_(quantity), amounts_(amounts) {
  if (amounts.unit.empty() && !column) {
    return;
  }
  const CellColumn& numbers = quantity.cells();
  const CellColumn* units = column ? &quantity.body.columns.at(*column) : nullptr;
  std::vector<std::uint32_t> of_number(numbers.spellings.size(),
                                       amounts.unit.empty() ? 0 : kNotLookedUp);
  std::vector<std::uint32_t> of_cell(column ? units->spellings.size() : 0, kNotLookedUp);
  codes_.resize(numbers.codes.size());
  for (std::size_t row = 0; row < codes_.size(); ++row) {
    const std::uint32_t number = numbers.codes[row];
    if (number == Column::kEmpty || amounts.unreadable[number]) {
      continue;
    }
    if (of_number[number] == kNotLookedUp) {
      of_number[number] = code_of(unit_of(numbers[row]), row, quantity.index);
    }
    codes_[row] = of_number[number];
    if (codes_[row] == 0 && column && units->codes[row] != Column::kEmpty) {
      std::uint32_t& code = of_cell[units->codes[row]];
      code = code == kNotLookedUp ? code_of((*units)[row].to_string(), row, *column) : code;
      codes_[row] = code;
    }
  }
}

std::uint32_t RowUnits::code_of(const std::string& unit, std::size_t row, std::size_t column) {
  if (unit.empty() || is_term(fold_text(unit), Term::no)) {
    return 0;
  }
  auto known =
      std::ranges::find_if(uses_, [&](const Use& use) { return is_same_unit(use.unit, unit); });
  if (known == uses_.end()) {
    known = uses_.size() < kMostUnits ? uses_.insert(known, {unit, row, column}) : known - 1;
  }
  return static_cast<std::uint32_t>(known - uses_.begin()) + 1;
}

std::vector<std::vector<double>> RowUnits::ways_to_add_up() const {
  constexpr std::size_t kMostSummedApart = 6;
  std::vector<std::vector<double>> ways(1, std::vector<double>(quantity_.body.size(), 1));
  const auto add_way = [&](auto weight_of_use) {
    std::vector<double> by_code(1);
    std::ranges::transform(uses_, std::back_inserter(by_code), weight_of_use);
    std::ranges::transform(codes_, ways.emplace_back(codes_.size()).begin(),
                           [&](std::uint32_t code) { return by_code[code]; });
  };
  if (uses_.size() > 1) {
    for (const Use& one : std::span(uses_).first(std::min(uses_.size(), kMostSummedApart))) {
      add_way([&](const Use& use) { return &use == &one ? 1.0 : 0.0; });
    }
    add_way([&](const Use& use) {
      return conversion_factor(use.unit, uses_.front().unit).value_or(0).to_double();
    });
  }
  return ways;
}

std::string RowUnits::cite(const Use& use) const {
  const Body& body = quantity_.body;
  return fmt::format("{} in row {}",
                     quote_text(body.columns.at(use.column)[use.first_row].to_string()),
                     body.numbers[use.first_row]);
}

Place RowUnits::place_of(const Use& use) const {
  return quantity_.table.place(quantity_.body.numbers[use.first_row], use.column, "convert-to");
}

void RowUnits::require_one() const {
  if (uses_.size() < 2) {
    return;
  }
  const Use& first = uses_.front();
  const auto apart = std::ranges::find_if(
      uses_, [&](const Use& use) { return !conversion_factor(use.unit, first.unit); });
  const Use& second = apart == uses_.end() ? uses_[1] : *apart;
  const std::string how_to_part =
      second.column == quantity_.index
          ? "plan each unit's rows apart"
          : "keep the units apart with --same " + quote_text(quantity_.table.label(second.column));
  fail(place_of(second),
       fmt::format("the units are mixed: {} and {}. {}", cite(first), cite(second),
                   apart == uses_.end()
                       ? "Give the unit of the capacity with --convert-to, and all are converted"
                       : "No exact factor lies between them, so --convert-to cannot help; write "
                         "them in one unit, or " +
                             how_to_part));
}

void RowUnits::compare_with(const std::string& stated, OpenTable& table) const {
  if (uses_.size() == 1 && conversion_factor(uses_.front().unit, stated).value_or(1) != 1) {
    table.warn({},
               fmt::format("the header gives the unit {}, but the rows have {}. The capacity is "
                           "taken to be in theirs, unless --convert-to names its unit",
                           quote_text(stated), quote_text(uses_.front().unit)));
  }
}

std::vector<Rational> RowUnits::converted(const std::string& target, const std::string& stated,
                                          InvalidRows& invalid) const {
  const auto factor_from = [&](const std::string& unit, const Place& place) {
    const std::optional<Rational> factor = conversion_factor(unit, target);
    const Unit* known = find_unit(unit);
    if (!factor) {
      fail(place, fmt::format("the unit {} cannot be converted to {}, since {}; write those rows "
                              "in another unit",
                              quote_text(unit), quote_text(target),
                              known == nullptr      ? "it is not known"
                              : known->size.empty() ? "it has no one size"
                                                    : "it measures something else"));
    }
    return factor;
  };
  const Place header = quantity_.table.place(0, quantity_.index, "convert-to");
  if (uses_.empty() && stated.empty() && quantity_.body.size() > 0) {
    fail(header,
         "no unit is given after the numbers, in a column of units or in this column's "
         "name, so there is none to convert from");
  }
  std::vector<std::optional<Rational>> factors(1);
  if (uses_.empty() && !stated.empty()) {
    factors.front() = factor_from(stated, header);
  }
  for (const Use& use : uses_) {
    factors.push_back(factor_from(use.unit, place_of(use)));
  }
  const std::vector<std::uint32_t>& numbers = quantity_.cells().codes;
  std::vector<Rational> quantities(numbers.size());
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (invalid.has(row) || amounts_.values[numbers[row]] == 0) {
      continue;
    }
    const std::optional<Rational>& factor = factors[codes_.empty() ? 0 : codes_[row]];
    const auto quantity =
        factor ? converted_amount(amounts_.values[numbers[row]], *factor) : std::nullopt;
    if (!quantity) {
      invalid.add(row, quantity_.index,
                  factor ? "the number has too many digits to be converted"
                         : "the row gives no unit, and other rows do");
    }
    quantities[row] = quantity.value_or(0);
  }
  return quantities;
}

void require_known_unit(const std::string& target) {
  const Unit* unit = find_unit(target);
  if (unit == nullptr || unit->size.empty()) {
    fail_flag("convert-to", target,
              "give a unit of mass, volume or length that has one size, such as t, kg, lb, "
              "short ton, m3, l, US gal, m or ft");
  }
}

}  // namespace lotpack::io

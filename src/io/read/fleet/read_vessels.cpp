// A fleet is read as an order book is, with titles and totals left out. Its amounts are brought to
// the order book's units.
#include "io/read/fleet/read_vessels.hpp"

#include <fmt/format.h>

#include <map>

#include "io/columns/column_notes.hpp"
#include "io/read/fleet/fleet_columns.hpp"
#include "io/read/fleet/fleet_names.hpp"
#include "io/read/fleet/repeated_vessels.hpp"
#include "io/read/rows/order_rows.hpp"
#include "io/read/rule_field.hpp"
#include "io/read/unit_column.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/units.hpp"
#include "problem/costs/stated_costs.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::optional<BatchCount> parse_vessel_count(const std::string& text) {
  const std::optional<std::uint64_t> count = parse_count(trim_text(text));
  if (!text.empty() && count.value_or(0) == 0) {
    fail_flag("vessel-count", text, "give a whole number from 1");
  }
  return count ? std::optional(
                     static_cast<BatchCount>(std::min<std::uint64_t>(*count, kQuantityLimit)))
               : std::nullopt;
}

/// The unit that amounts are brought to.
struct TargetUnit {
  std::string name;
  /// Whether the order book states it. If not, it is the first one that the fleet gives.
  bool is_stated = !name.empty();
};

class VesselReader {
 public:
  VesselReader(OpenTable& table, const FleetColumns& columns, const VesselContext& context)
      : table_(table), columns_(columns), context_(context), capacity_(*columns.of("capacity")) {}

  void read_rows(const ColumnSample& sample, RowFilter& filter) {
    BodyRequest request{.most_rows = 10'000, .limit = "10,000 vessels"};
    std::vector<std::size_t> used = columns_.all();
    for (const std::size_t column : used) {
      request.keep(column, kShareAll);
    }
    OrderColumns roles{.quantity = capacity_, .lists_vessels = true};
    const auto take_unit_column = [&](std::size_t amounts, bool anywhere) {
      const std::optional<std::size_t> unit = unit_column(table_, sample, amounts);
      if (unit && (anywhere || unit == amounts + 1) && std::ranges::count(used, *unit) == 0) {
        request.keep(unit_columns_[amounts] = used.emplace_back(*unit), kShareAll);
      }
    };
    for (std::size_t at = 0; at < context_.limits.size(); ++at) {
      if (const std::optional<std::size_t> column = columns_.of_limit(at)) {
        take_unit_column(*column, false);
      }
    }
    take_unit_column(capacity_, true);
    if (unit_columns_.contains(capacity_)) {
      roles.unit = unit_columns_.at(capacity_);
    }
    if (const std::optional<std::size_t> name = columns_.of("vessel")) {
      roles.ids = {*name};
    }
    OrderRows rows = read_order_rows(table_, roles, filter, std::move(request));
    body_ = std::move(rows.body);
    decimal_ = rows.amounts.decimal;
    capacity_unit_ = unit_among_words(table_.header.names[capacity_]);
    capacity_unit_ = capacity_unit_.empty() ? rows.stated_unit : capacity_unit_;
    std::ranges::copy(filter.columns(), std::back_inserter(used));
    columns_.warn_of_choices(table_, used);
    if (body_.size() == 0) {
      fail({.flag = "vessels", .file = table_.file}, "there are no vessels below the header");
    }
  }

  std::vector<Vessel> read_cells() && {
    InvalidRows& invalid = invalid_.emplace(table_, body_);
    vessels_.resize(body_.size());
    read_capacities();
    read_costs();
    each_number(columns_.of("count"), CellUnits::same, [&](std::size_t row, const Rational& count) {
      const Rational whole = lowest_terms(count);
      vessels_[row].count =
          static_cast<BatchCount>(std::clamp<Wide>(whole.numerator(), 0, kQuantityLimit));
      return whole < 0 || whole.denominator() != 1
                 ? "is not a count; give a whole number from 0, or leave it empty"
                 : "";
    });
    const std::optional<std::size_t> min_fill = columns_.of("min fill");
    each_number(min_fill, CellUnits::any, [&](std::size_t row, const Rational& listed) {
      const std::string own = unit_at(row, *min_fill);
      const Rational fill =
          in_unit(unit_, listed, own.empty() ? unit_at(row, capacity_) : own, row, *min_fill);
      vessels_[row].min_fill = fill;
      return fill < 0 || fill > vessels_[row].capacity ? "is not from 0 to the vessel's capacity"
                                                       : "";
    });
    for (std::size_t at = 0; at < context_.limits.size(); ++at) {
      const std::optional<std::size_t> column = columns_.of_limit(at);
      TargetUnit unit{context_.limit_units[at]};
      each_number(column, CellUnits::any, [&](std::size_t row, const Rational& most) {
        vessels_[row].limits[context_.limits[at]] =
            in_unit(unit, most, unit_at(row, *column), row, *column);
        return most <= 0 ? "is no limit; give a number above 0" : "";
      });
    }
    for (std::size_t at = 0; at < context_.vessel_for.size(); ++at) {
      each_text(columns_.of_vessel_for(at), [&](Vessel& vessel, std::string text) {
        vessel.only_for[context_.vessel_for[at]] = std::move(text);
      });
    }
    if (context_.dates) {
      read_dates(*context_.dates);
    }
    each_text(columns_.of("vessel"),
              [](Vessel& vessel, std::string name) { vessel.name = std::move(name); });
    invalid.require_none("--vessel-where leaves out the rows that are no vessels");
    return std::move(vessels_);
  }

 private:
  /// `take(row, value)` is called for each cell that is filled, and returns its fault, if any.
  template <typename Take>
  void each_number(std::optional<std::size_t> column, CellUnits units, Take take) {
    if (!column) {
      return;
    }
    const ColumnView view{table_, body_, *column};
    RuleField field{*column};
    const auto decimal = column == capacity_ ? std::optional(decimal_) : std::nullopt;
    field.store(table_, body_, read_numbers(view, decimal, units), *invalid_);
    for (std::size_t row = 0; row < body_.size(); ++row) {
      const std::uint32_t code = view.cells().codes[row];
      if (field.values.has_value(code) && !invalid_->has(row)) {
        const std::string fault = unit_of(view.cells()[row]) == "%"
                                      ? "is a percentage; give an amount"
                                      : take(row, field.values.values[code]);
        if (!fault.empty()) {
          invalid_->add(row, *column, quote_text(view.cells()[row].to_string()) + " " + fault);
        }
      }
    }
  }

  template <typename Take>
  void each_text(std::optional<std::size_t> column, Take take) {
    if (!column) {
      return;
    }
    const ColumnView view{table_, body_, *column};
    RuleField field{*column};
    field.store(table_, body_, read_texts(view, "a name or a value"), *invalid_);
    for (std::size_t row = 0; row < body_.size(); ++row) {
      if (field.values.has_value(view.cells().codes[row])) {
        take(vessels_[row], field.values.label_of(view.cells()[row]));
      }
    }
  }

  /// The one after the number, else the one in its column of units, else the header's.
  [[nodiscard]] std::string unit_at(std::size_t row, std::size_t column) const {
    if (std::string own = unit_of(body_.columns.at(column)[row]); !own.empty()) {
      return own;
    }
    const auto units = unit_columns_.find(column);
    if (units != unit_columns_.end() && !body_.columns.at(units->second)[row].empty()) {
      return body_.columns.at(units->second)[row].to_string();
    }
    return column == capacity_ ? capacity_unit_
                               : std::string(unit_among_words(table_.header.names[column]));
  }

  /// Converts the amount in that cell from its `own` unit, if it has one.
  Rational in_unit(TargetUnit& target, const Rational& amount, const std::string& own,
                   std::size_t row, std::size_t column) const {
    const std::string& unit = target.name = target.name.empty() ? own : target.name;
    const std::optional<Rational> factor = own.empty() ? 1 : conversion_factor(own, unit);
    const Place place = table_.place(body_.numbers[row], column, "vessels");
    if (!target.is_stated && factor != Rational(1)) {
      fail(place, fmt::format("the units are mixed: {} and {}. Write them in the orders' unit, or "
                              "give that in the order book's header, as in \"Weight (kg)\"",
                              quote_text(unit), quote_text(own)));
    }
    const std::optional<Rational> converted = factor ? exact_product(amount, *factor) : factor;
    if (!converted) {
      fail(place, fmt::format("this is in {0}, which cannot be converted to the orders' {1}; state "
                              "it in {1}, or name another column with --vessel-column",
                              printable_text(own), printable_text(unit)));
    }
    return *converted;
  }

  void read_costs() {
    read_price("cost", &Vessel::cost);
    read_price("minimum cost", &Vessel::minimum_cost);
    read_price("cost per quantity", &Vessel::cost_per_quantity, unit_.name);
    read_price("cost per distance", &Vessel::cost_per_distance, context_.distance_unit);
  }

  /// A price for an amount is brought to one of the orders' `unit`.
  void read_price(std::string_view role, std::optional<Rational> Vessel::*price,
                  const std::optional<std::string>& unit = {}) {
    const std::optional<std::size_t> column = columns_.of(role);
    if (column && price != &Vessel::cost) {
      std::ranges::for_each(vessels_, [&](Vessel& vessel) { vessel.*price = 0; });
    }
    std::optional<Rational> factor;
    each_number(column, CellUnits::money, [&](std::size_t row, const Rational& cost) {
      factor = factor ? factor : unit ? factor_of_price(row, column.value_or(0), *unit) : 1;
      vessels_[row].*price = exact_product(cost, *factor).value_or(cost);
      return cost < 0                                      ? "is negative; a cost must be 0 or more"
             : price != &Vessel::cost && cost > kMostPrice ? "is above the limit of 1e15"
                                                           : "";
    });
  }

  /// What makes the price in that cell one for a single `unit`.
  Rational factor_of_price(std::size_t row, std::size_t column, const std::string& unit) {
    const std::string in_cell = unit_of(body_.columns.at(column)[row]);
    PricedAmount priced = priced_amount_in(in_cell);
    priced = priced.unit.empty() ? priced_amount_in(table_.header.names[column]) : priced;
    if (!priced.unit.empty() && unit.empty()) {
      table_.warn({.column = table_.label(column)},
                  fmt::format("the price is by the {0}, and the orders name no unit, so they are "
                              "taken to be in {0}",
                              priced.unit));
    }
    const std::optional<Rational> units =
        priced.unit.empty() || unit.empty() ? 1 : conversion_factor(unit, priced.unit);
    if (!units) {
      fail(table_.place(body_.numbers[row], column, "vessels"),
           fmt::format("this is a price by the {}, which cannot be converted to the orders' {}; "
                       "restate it, or name another column with --vessel-column",
                       priced.unit, printable_text(unit)));
    }
    return exact_quotient(*units, priced.count).value_or(1);
  }

  void read_dates(Column::Kind of_orders) {
    const std::optional<std::size_t> column = columns_.of("date");
    if (!column) {
      fail({.flag = "vessel-column", .file = table_.file},
           "--vessel-when needs a column \"date\" among the vessels; name another, as in "
           "--vessel-column date=Shift. " +
               table_.describe_columns());
    }
    const ColumnView view{table_, body_, *column};
    const Column::Kind own = kind_of(view.cells());
    if (of_orders == Column::Kind::number && own == Column::Kind::time) {
      fail(view.place_of(0, "vessel-when"),
           "this is a date, but the orders' columns of --vessel-when hold numbers; give both as "
           "dates, or both as numbers");
    }
    RuleField field{*column};
    const bool dated = of_orders == Column::Kind::time || own == Column::Kind::time;
    field.store(table_, body_, dated ? read_times(view) : read_numbers(view), *invalid_);
    for (std::size_t row = 0; row < body_.size(); ++row) {
      if (const std::uint32_t code = view.cells().codes[row]; field.values.has_value(code)) {
        vessels_[row].date = field.values.values[code];
      }
    }
  }

  void read_capacities() {
    each_number(capacity_, CellUnits::any, [&](std::size_t row, const Rational& capacity) {
      vessels_[row].capacity = in_unit(unit_, capacity, unit_at(row, capacity_), row, capacity_);
      return capacity <= 0 ? "is no capacity; give a number above 0" : "";
    });
    for (std::size_t row = 0; row < body_.size(); ++row) {
      if (vessels_[row].capacity == 0 && !invalid_->has(row)) {
        invalid_->add(row, capacity_, "the cell is empty; every vessel needs a capacity");
      }
    }
    if (!unit_.is_stated && !unit_.name.empty()) {
      table_.warn({}, fmt::format("the capacities are in {0}, and the orders name no unit, so they "
                                  "are taken to be in {0} too",
                                  printable_text(unit_.name)));
    }
  }

  OpenTable& table_;
  const FleetColumns& columns_;
  const VesselContext& context_;
  std::size_t capacity_;
  TargetUnit unit_{context_.unit};
  /// For a column of amounts, the column of their units.
  std::map<std::size_t, std::size_t> unit_columns_;
  /// That of the header, or of a row of units.
  std::string capacity_unit_;
  char decimal_ = '.';
  Body body_;
  std::optional<InvalidRows> invalid_;
  std::vector<Vessel> vessels_;
};

/// A list of sizes to choose from is short, and names each once. A rate sheet lists no vessels.
bool may_list_single_vessels(const OpenTable& table, const FleetColumns& columns, std::size_t rows,
                             std::size_t distinct) {
  constexpr std::size_t kLongList = 8;
  const std::optional<std::size_t> name = columns.of("vessel");
  return (!columns.of("cost per quantity") && (rows >= kLongList || distinct < rows)) ||
         (name && has_term(words_of(table.header.names[*name]), Term::plate));
}

}  // namespace

std::vector<Vessel> read_vessels(const ProblemSettings& settings, const ReadOptions& hints,
                                 const VesselContext& context, std::vector<std::string>& warnings) {
  FleetColumns columns(settings.vessel_column, context);
  RowFilter filter("vessel-where", settings.vessel_where);
  const std::optional<BatchCount> usual_count = parse_vessel_count(settings.vessel_count);
  OpenTable table = open_table(*settings.vessels, hints, columns.wanted());
  if (table.header.data_above != 0) {
    fail({.flag = "vessels", .file = table.file, .row = table.header.data_above},
         "this row is above the header, as after sorting; move the header to the top");
  }
  const ColumnSample sample(table);
  columns.find(table, sample);
  VesselReader reader(table, columns, context);
  reader.read_rows(sample, filter);
  std::vector<Vessel> vessels = std::move(reader).read_cells();
  for (Vessel& vessel : vessels) {
    vessel.count = vessel.count ? vessel.count : usual_count;
  }
  const std::size_t rows = vessels.size();
  const bool has_counts =
      std::ranges::any_of(vessels, [](const Vessel& one) { return one.count.has_value(); });
  vessels = with_distinct_names(std::move(vessels));
  if (!has_counts && may_list_single_vessels(table, columns, rows, vessels.size())) {
    table.warn({},
               "no row gives a count, so each vessel may be used any number of times. If each "
               "row is one vessel, give --vessel-count 1");
  }
  std::ranges::move(table.warnings, std::back_inserter(warnings));
  return vessels;
}

}  // namespace lotpack::io

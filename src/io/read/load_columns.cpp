#include "io/read/load_columns.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/columns/column_notes.hpp"
#include "io/text/column_names.hpp"
#include "io/text/units.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::optional<Rational> amount_in(const RuleField& field, const Body& body, std::size_t row) {
  const std::uint32_t code = body.columns.at(field.index).codes[row];
  return field.values.has_value(code) ? std::optional(field.values.values[code]) : std::nullopt;
}

/// Reads numbers from 0 up. `fault_in(row, amount)` says what else is wrong with one, if anything.
template <typename FaultIn>
void read_amounts(RuleField& field, OpenTable& table, const Body& body, InvalidRows& invalid,
                  FaultIn fault_in, CellUnits units = CellUnits::same) {
  const ColumnView view{table, body, field.index};
  require_unmerged(view);
  field.kind = Column::Kind::number;
  field.store(table, body, read_numbers(view, {}, units), invalid);
  for (std::size_t row = 0; row < body.size(); ++row) {
    if (invalid.has(row)) {
      continue;
    }
    const std::optional<Rational> amount = amount_in(field, body, row);
    if (const std::string fault =
            amount.value_or(0) < 0 ? "is negative; it must be 0 or more" : fault_in(row, amount);
        !fault.empty()) {
      invalid.add(row, field.index,
                  (amount ? quote_text(view.cells()[row].to_string()) : "the cell") + " " + fault);
    }
  }
}

/// The sum of the squares of the values' distances from their mean.
double scatter_of(std::span<const double> values) {
  double sum = 0;
  double squares = 0;
  for (const double value : values) {
    sum += value;
    squares += value * value;
  }
  return values.empty() ? 0 : squares - sum * sum / static_cast<double>(values.size());
}

std::vector<std::string> labels_of(const OpenTable& table, std::span<const RuleField> fields) {
  std::vector<std::string> labels;
  for (const RuleField& field : fields) {
    labels.push_back(table.label(field.index));
  }
  return labels;
}

}  // namespace

LoadColumns::LoadColumns(const ProblemSettings& settings)
    : settings_(settings),
      least_name_(least_column_in(settings)),
      limit_flags_(settings.limit.begin(), settings.limit.end()),
      distinct_flags_(settings.distinct.begin(), settings.distinct.end()) {}

std::vector<std::string> LoadColumns::names() const {
  std::vector<std::string> names = settings_.vessel_for;
  std::ranges::transform(limit_flags_, std::back_inserter(names), &LimitFlag::column);
  std::ranges::transform(distinct_flags_, std::back_inserter(names), &DistinctFlag::column);
  std::ranges::copy(settings_.show, std::back_inserter(names));
  if (!settings_.units.empty()) {
    names.push_back(settings_.units);
  }
  if (!least_name_.empty()) {
    names.push_back(least_name_);
  }
  return names;
}

void LoadColumns::request(const OpenTable& table, BodyRequest& request) {
  for (const LimitFlag& flag : limit_flags_) {
    limits_.push_back(RuleField::request(table, request, flag.column, "limit"));
  }
  for (const DistinctFlag& flag : distinct_flags_) {
    distinct_.push_back(RuleField::request(table, request, flag.column, "distinct"));
  }
  for (const std::string& name : settings_.vessel_for) {
    vessel_for_.push_back(RuleField::request(table, request, name, "vessel-for"));
  }
  for (const std::string& name : settings_.show) {
    shown_.push_back(RuleField::request(table, request, name, "show"));
  }
  if (!settings_.units.empty()) {
    units_ = RuleField::request(table, request, settings_.units, "units");
  }
  if (!least_name_.empty()) {
    least_ = RuleField::request(table, request, least_name_,
                                settings_.tolerance.empty() ? "at-least" : "tolerance");
  }
}

void LoadColumns::read(OpenTable& table, const Body& body, const QuantityOf& quantity_of,
                       InvalidRows& invalid) {
  using Amount = std::optional<Rational>;
  for (RuleField& field : limits_) {
    read_amounts(field, table, body, invalid, [&](std::size_t row, const Amount& amount) {
      if (quantity_of(row) == 0) {
        return amount.value_or(0) > 0
                   ? "cannot be planned with a quantity of 0; give the row a quantity"
                   : "";
      }
      return amount ? "" : "is empty; write 0 if the order takes none";
    });
  }
  if (units_) {
    read_amounts(*units_, table, body, invalid, [&](std::size_t row, const Amount& count) {
      if (settings_.totals && count == Rational(0) && quantity_of(row) > 0) {
        return "counts no unit, but the row has a quantity; give it at least 1";
      }
      return !count ? "is empty; it needs a count of units, such as 1"
             : lowest_terms(*count).denominator() != 1 ? "is not a whole number of units"
                                                       : "";
    });
  }
  if (least_) {
    read_least(table, body, quantity_of, invalid);
  }
  for (std::vector<RuleField>* fields : {&distinct_, &vessel_for_}) {
    for (RuleField& field : *fields) {
      field.store(table, body, read_texts({table, body, field.index}, "a value"), invalid);
    }
  }
}

void LoadColumns::read_least(OpenTable& table, const Body& body, const QuantityOf& quantity_of,
                             InvalidRows& invalid) {
  const ColumnView view{table, body, least_->index};
  const auto is_per_cent = [](const Cell& cell) { return unit_of(cell) == "%"; };
  const bool is_tolerance = !settings_.tolerance.empty();
  const bool has_shares = std::ranges::any_of(view.cells().spellings, is_per_cent);
  const std::vector<std::string> words = words_of(view.name());
  const bool says_per_cent =
      view.name().find('%') != std::string::npos || has_term(words, Term::per_cent);
  if (!is_tolerance && (says_per_cent ? !has_shares || has_term(words, Term::tolerance)
                                      : has_shares && has_term(words, Term::tolerance))) {
    fail(table.place(0, view.index, "at-least"),
         "this column is in per cent. If an order may fall short by that much, give the column as "
         "--tolerance. If it is complete at that share, write the cells as 95%, under a name such "
         "as \"Minimum\"");
  }
  if (!is_tolerance && has_term(words, Term::tolerance)) {
    table.warn({.column = view.name()},
               "--at-least reads this as the amount at which an order is complete. If it is the "
               "per cent by which one may fall short, give the column as --tolerance");
  }
  const auto fault_in = [&](std::size_t row, const std::optional<Rational>& least) -> std::string {
    const Cell cell = view.cells()[row];
    if (!least) {
      return "";
    }
    if (is_per_cent(cell) || (is_tolerance && unit_of(cell).empty())) {
      return *least > 100 ? "is above 100%" : "";
    }
    if (is_tolerance || (has_shares && !unit_of(cell).empty())) {
      return is_tolerance ? "is no percentage; --at-least takes a column of amounts"
                          : "has a unit; beside percentages, write an amount as a bare number";
    }
    if (!settings_.read.convert_to.empty()) {
      return "is an amount, and --convert-to converts only the quantities; write a share, such as "
             "95%";
    }
    const Rational count =
        units_ && !settings_.totals ? amount_in(*units_, body, row).value_or(1) : 1;
    const std::optional<Rational> total = exact_product(quantity_of(row), count);
    return total && *least > *total ? "is above the order's quantity, " + total->to_string() : "";
  };
  read_amounts(*least_, table, body, invalid, fault_in,
               has_shares || is_tolerance ? CellUnits::any : CellUnits::same);
}

// The totals of rows grow with their counts, so divided by those they are more alike. The sizes of
// units are the other way round.
void LoadColumns::warn_of_totals(OpenTable& table, const Body& body, std::size_t quantity,
                                 const Values& amounts, const InvalidRows& invalid) const {
  const std::string& name = table.header.names[quantity];
  if (!units_ || settings_.totals || names_amount_of_one(name)) {
    return;
  }
  std::vector<double> as_listed;
  std::vector<double> divided;
  for (std::size_t row = 0; row < body.size() && as_listed.size() < kSampleRows; ++row) {
    const double count =
        invalid.has(row) ? 0 : amount_in(*units_, body, row).value_or(0).to_double();
    const double size =
        count > 0 ? amounts.values[body.columns.at(quantity).codes[row]].to_double() : 0;
    if (size > 0) {
      as_listed.push_back(std::log(size));
      divided.push_back(std::log(size / count));
    }
  }
  // Among a few rows, only a close match is more than chance.
  const double most_left = as_listed.size() < 3 ? 0.001 : as_listed.size() < 8 ? 0.25 : 0.7;
  if (has_term(words_of(name), Term::whole_row) ||
      (scatter_of(as_listed) > 1e-9 && scatter_of(divided) < most_left * scatter_of(as_listed))) {
    table.warn({.column = table.label(quantity)},
               fmt::format("these look like the totals of their rows, but --units multiplies them "
                           "by {}. If they are totals, give --totals",
                           quote_text(table.label(units_->index))));
  }
}

bool LoadColumns::has_no_units(const Body& body, std::size_t row) const {
  return units_ && amount_in(*units_, body, row) == Rational(0);
}

void LoadColumns::add_to(ProblemBuilder& builder, const OpenTable& table, const Body& body,
                         const InvalidRows& invalid) const {
  for (std::size_t at = 0; at < limits_.size(); ++at) {
    builder.limit(limits_[at].column(table, body, invalid), limit_flags_[at].most);
  }
  for (std::size_t at = 0; at < distinct_.size(); ++at) {
    builder.distinct(distinct_[at].column(table, body, invalid), distinct_flags_[at].most);
  }
  for (const RuleField& field : vessel_for_) {
    builder.vessel_for(field.column(table, body, invalid));
  }
  if (units_) {
    builder.units(units_->column(table, body, invalid));
  }
  if (least_ && !settings_.tolerance.empty()) {
    builder.tolerance(least_->column(table, body, invalid));
  } else if (least_) {
    builder.at_least(least_->column(table, body, invalid));
  }
  for (const RuleField& field : shown_) {
    builder.show(field.column(table, body, invalid));
  }
}

std::vector<std::string> LoadColumns::limit_labels(const OpenTable& table) const {
  return labels_of(table, limits_);
}

std::vector<std::string> LoadColumns::limit_units(const OpenTable& table) const {
  std::vector<std::string> units;
  units.reserve(limits_.size());
  for (const RuleField& field : limits_) {
    units.push_back(field.values.unit.empty() ? unit_in_name(table.header.names[field.index])
                                              : field.values.unit);
  }
  return units;
}

std::vector<std::string> LoadColumns::vessel_for_labels(const OpenTable& table) const {
  return labels_of(table, vessel_for_);
}

}  // namespace lotpack::io

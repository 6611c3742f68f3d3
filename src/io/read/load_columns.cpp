#include "io/read/load_columns.hpp"

#include <fmt/format.h>

#include "io/columns/column_notes.hpp"
#include "io/text/column_names.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

bool names_least_column(const ProblemSettings& settings) {
  return !settings.at_least.empty() && !is_percentage(settings.at_least);
}

std::optional<Rational> amount_in(const RuleField& field, const Body& body, std::size_t row) {
  const std::uint32_t code = body.columns.at(field.index).codes[row];
  return field.values.has_value(code) ? std::optional(field.values.values[code]) : std::nullopt;
}

/// Reads numbers from 0 up. `fault_in(row, amount)` says what else is wrong with one, if anything.
template <typename FaultIn>
void read_amounts(RuleField& field, OpenTable& table, const Body& body, InvalidRows& invalid,
                  FaultIn fault_in) {
  const ColumnView view{table, body, field.index};
  require_unmerged(view);
  field.kind = Column::Kind::number;
  field.store(table, body, read_numbers(view), invalid);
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
      limit_flags_(settings.limit.begin(), settings.limit.end()),
      distinct_flags_(settings.distinct.begin(), settings.distinct.end()) {
  if (names_least_column(settings) && Rational::parse(trim_text(settings.at_least))) {
    fail_flag("at-least", settings.at_least,
              "give a percentage with its sign, such as 95%, or a column");
  }
  if (names_least_column(settings) && !settings.read.convert_to.empty()) {
    fail_flag("at-least", settings.at_least,
              "--convert-to converts only the quantities, so give a percentage, such as 95%");
  }
}

std::vector<std::string> LoadColumns::names() const {
  std::vector<std::string> names = settings_.vessel_for;
  std::ranges::transform(limit_flags_, std::back_inserter(names), &LimitFlag::column);
  std::ranges::transform(distinct_flags_, std::back_inserter(names), &DistinctFlag::column);
  std::ranges::copy(settings_.show, std::back_inserter(names));
  if (!settings_.units.empty()) {
    names.push_back(settings_.units);
  }
  if (names_least_column(settings_)) {
    names.push_back(settings_.at_least);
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
  if (names_least_column(settings_)) {
    least_ = RuleField::request(table, request, settings_.at_least, "at-least");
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
    read_amounts(*units_, table, body, invalid, [](std::size_t /*row*/, const Amount& count) {
      return !count ? "is empty; it needs a count of units, such as 1"
             : lowest_terms(*count).denominator() != 1 ? "is not a whole number of units"
                                                       : "";
    });
  }
  if (least_) {
    read_amounts(*least_, table, body, invalid, [&](std::size_t row, const Amount& least) {
      const Amount total =
          exact_product(quantity_of(row), units_ ? amount_in(*units_, body, row).value_or(1) : 1);
      if (least && least_->values.unit == "%") {
        return std::string("is a percentage; the column must hold amounts");
      }
      return least && total && *least > *total
                 ? "is above the order's quantity, " + total->to_string()
                 : "";
    });
  }
  for (std::vector<RuleField>* fields : {&distinct_, &vessel_for_}) {
    for (RuleField& field : *fields) {
      field.store(table, body, read_texts({table, body, field.index}, "a value"), invalid);
    }
  }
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
  if (least_) {
    builder.at_least(least_->column(table, body, invalid));
  }
  for (const RuleField& field : shown_) {
    builder.show(field.column(table, body, invalid));
  }
}

std::vector<std::string> LoadColumns::limit_labels(const OpenTable& table) const {
  return labels_of(table, limits_);
}

std::vector<std::string> LoadColumns::vessel_for_labels(const OpenTable& table) const {
  return labels_of(table, vessel_for_);
}

}  // namespace lotpack::io

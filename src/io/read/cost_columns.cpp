#include "io/read/cost_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/columns/column_notes.hpp"
#include "io/read/fleet/fleet_names.hpp"
#include "io/read/problem_flags.hpp"
#include "problem/costs/stated_costs.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Reads numbers from 0 up. `noun` is as in "a price".
void read_prices(RuleField& field, OpenTable& table, const Body& body, InvalidRows& invalid,
                 CellUnits units, std::string_view noun) {
  const ColumnView view{table, body, field.index};
  require_unmerged(view);
  field.kind = Column::Kind::number;
  field.store(table, body, read_numbers(view, {}, units), invalid);
  for (std::size_t row = 0; row < body.size(); ++row) {
    const std::uint32_t code = view.cells().codes[row];
    if (invalid.has(row) || !field.values.has_value(code)) {
      continue;
    }
    const Rational& value = field.values.values[code];
    if (value < 0 || value > kMostPrice || field.values.unit == "%") {
      invalid.add(row, field.index,
                  fmt::format("{} is {}; {} must be a number from 0 to 1e15",
                              quote_text(view.cells()[row].to_string()),
                              value < 0            ? "negative"
                              : value > kMostPrice ? "too large"
                                                   : "a percentage",
                              noun));
    }
  }
}

}  // namespace

CostColumns::CostColumns(const ProblemSettings& settings) : settings_(settings) {
  for (const std::string& text : settings.cost_per) {
    const std::size_t equals = text.rfind('=');
    const std::optional<Rational> price =
        equals == std::string::npos || equals == 0
            ? std::nullopt
            : Rational::parse(trim_text(std::string_view(text).substr(equals + 1)));
    if (price.value_or(-1) < 0) {
      fail_flag("cost-per", text, "give COLUMN=PRICE, such as stop=45, with a plain number from 0");
    }
    value_prices_.push_back({text.substr(0, equals), price.value_or(0)});
  }
  const std::size_t equals = settings.priority.find('=');
  priority_name_ = settings.priority.substr(0, equals);
  if (equals != std::string::npos) {
    for (const std::string& word : split_at(settings.priority.substr(equals + 1), ',')) {
      priority_words_.emplace_back(trim_text(word));
    }
    if (priority_name_.empty() || std::ranges::count(priority_words_, "") > 0) {
      fail_flag("priority", settings.priority,
                "give a column of numbers or dates, or one with its words from the most urgent "
                "on, such as class=Rush,Normal");
    }
  }
}

std::vector<std::string> CostColumns::names() const {
  std::vector<std::string> names{settings_.farthest, settings_.leave_cost, priority_name_};
  std::ranges::transform(value_prices_, std::back_inserter(names), &ValuePrice::column);
  std::erase(names, "");
  return names;
}

void CostColumns::request(const OpenTable& table, BodyRequest& request) {
  const auto find = [&](const std::string& name, const char* flag) {
    return name.empty() ? std::nullopt
                        : std::optional(RuleField::request(table, request, name, flag));
  };
  farthest_ = find(settings_.farthest, "farthest");
  leave_cost_ = find(settings_.leave_cost, "leave-cost");
  priority_ = find(priority_name_, "priority");
  for (ValuePrice& rule : value_prices_) {
    rule.field = RuleField::request(table, request, rule.column, "cost-per");
  }
}

void CostColumns::read(OpenTable& table, const Body& body, InvalidRows& invalid) {
  if (farthest_) {
    read_prices(*farthest_, table, body, invalid, CellUnits::same, "a distance");
    const std::vector<std::uint32_t>& codes = body.columns.at(farthest_->index).codes;
    for (std::size_t row = 0; row < body.size(); ++row) {
      if (!invalid.has(row) && !farthest_->values.has_value(codes[row])) {
        invalid.add(row, farthest_->index, "the cell is empty; --farthest needs a distance, or 0");
      }
    }
  }
  if (leave_cost_) {
    read_prices(*leave_cost_, table, body, invalid, CellUnits::money, "a price");
  }
  if (priority_) {
    read_priorities(table, body, invalid);
  }
  for (ValuePrice& rule : value_prices_) {
    rule.field.store(table, body, read_texts({table, body, rule.field.index}, "a value"), invalid);
  }
}

void CostColumns::read_priorities(OpenTable& table, const Body& body, InvalidRows& invalid) {
  RuleField& field = priority_.value();
  const ColumnView view{table, body, field.index};
  if (priority_words_.empty()) {
    field.kind = fits_date_format(view) ? Column::Kind::time : kind_of(view.cells());
  }
  field.store(table, body,
              field.kind == Column::Kind::time     ? read_times(view)
              : field.kind == Column::Kind::number ? read_numbers(view)
                                                   : read_texts(view, "a priority"),
              invalid);
  if (priority_words_.empty()) {
    return;
  }
  const std::vector<Cell>& spellings = view.cells().spellings;
  std::vector<bool> is_unlisted(spellings.size());
  for (std::uint32_t code = 0; code < spellings.size(); ++code) {
    const std::string cell = fold_text(field.values.label_of(spellings[code]));
    is_unlisted[code] = field.values.has_value(code) && !field.values.unreadable[code] &&
                        std::ranges::none_of(priority_words_, [&](const std::string& word) {
                          return fold_text(word) == cell;
                        });
  }
  invalid.add_marked(view, is_unlisted, false, [](const Cell& cell) {
    return quote_text(cell.to_string()) + " is not among the words of --priority; list it too";
  });
}

void CostColumns::add_to(ProblemBuilder& builder, const OpenTable& table, const Body& body,
                         const InvalidRows& invalid) const {
  if (farthest_) {
    builder.farthest(farthest_->column(table, body, invalid));
  }
  for (const ValuePrice& rule : value_prices_) {
    builder.cost_per(rule.field.column(table, body, invalid), rule.price);
  }
  if (leave_cost_) {
    builder.leave_cost(leave_cost_->column(table, body, invalid));
  }
  if (priority_) {
    builder.priority(priority_->column(table, body, invalid), priority_words_);
  }
}

std::optional<std::string> CostColumns::distance_unit(const OpenTable& table) const {
  if (!farthest_) {
    return std::nullopt;
  }
  const std::string& own = farthest_->values.unit;
  return std::string(
      priced_amount_in(own.empty() ? table.header.names[farthest_->index] : own).unit);
}

}  // namespace lotpack::io

#include "io/read/order_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/columns/column_notes.hpp"
#include "io/limits.hpp"
#include "io/read/quantity_column.hpp"
#include "io/read/quantity_units.hpp"
#include "io/read/unit_column.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

void add_invalid_quantities(const ColumnView& column, const Values& amounts, InvalidRows& invalid) {
  invalid.add_unreadable(column, amounts, true);
  std::vector<bool> negative(amounts.values.size());
  for (std::size_t code = 0; code < negative.size(); ++code) {
    negative[code] = amounts.values[code].numerator() < 0;
  }
  invalid.add_marked(column, negative, false, [](const Cell& cell) {
    return quote_text(cell.to_string()) + " is negative; a quantity must be 0 or more";
  });
}

void warn_of_skipped(OpenTable& table, const std::vector<Origin::SkippedRow>& skipped) {
  constexpr std::size_t kMostWarned = 5;
  for (const auto& row : std::span(skipped).first(std::min(kMostWarned, skipped.size()))) {
    table.warn({.row = row.line}, "skipped; " + row.reason);
  }
  if (skipped.size() > kMostWarned) {
    table.warn({}, fmt::format("{} rows were skipped in all", skipped.size()));
  }
}

}  // namespace

OrderReader::OrderReader(const Source& orders, const ProblemSettings& settings,
                         const ReadOptions& options)
    : settings_(settings),
      rules_(settings),
      loads_(settings),
      costs_(settings),
      filter_("where", settings.read.where, settings.read.fill_down),
      table_(open_table(orders, options, wanted_orders(settings.quantity, names_in_flags()))),
      origin_{.file = table_.file, .sheet = table_.sheet} {
  if (!settings.read.convert_to.empty()) {
    require_known_unit(settings.read.convert_to);
  }
  allow_for_missing_names(table_, settings.quantity);
}

std::vector<std::string> OrderReader::names_in_flags() const {
  std::vector<std::string> names = rules_.names();
  std::ranges::move(loads_.names(), std::back_inserter(names));
  std::ranges::move(costs_.names(), std::back_inserter(names));
  std::ranges::move(filter_.names(), std::back_inserter(names));
  if (!settings_.id.empty()) {
    std::ranges::move(split_at(settings_.id, ','), std::back_inserter(names));
  }
  return names;
}

void OrderReader::choose_columns() {
  const ColumnSample sample(table_);
  const std::size_t quantity = quantity_column(table_, sample, settings_, names_in_flags());
  origin_.quantity_column = table_.label(quantity);
  const bool named = !settings_.id.empty();
  columns_ = {.quantity = quantity,
              .ids = named ? named_id_columns(table_, settings_.id)
                           : likely_id_columns(table_, sample, quantity),
              .ids_are_named = named,
              .unit = unit_column(table_, sample, quantity)};
  // Vessels such as S and L look like seconds and litres.
  if (!settings_.vessel_among.empty() &&
      columns_->unit == table_.column(settings_.vessel_among, "vessel-among")) {
    columns_->unit.reset();
  }
  if (columns_->ids.empty()) {
    columns_->serial = serial_column(table_, sample, quantity);
  }
}

void OrderReader::read() {
  choose_columns();
  BodyRequest request{.most_rows = kMostOrderRows, .limit = kOrderLimitWords};
  rules_.request(table_, request);
  loads_.request(table_, request);
  costs_.request(table_, request);
  rows_ = read_order_rows(table_, *columns_, filter_, std::move(request));
  origin_.left_out = std::move(rows_->left_out);
  edits_ = apply_edits(settings_.edits, table_, *columns_, *rows_);

  const Body& body = rows_->body;
  InvalidRows& invalid = invalid_.emplace(table_, body);
  for (const auto& [row, doubt] : rows_->in_doubt) {
    invalid.add(row, columns_->quantity, doubt);
  }
  read_quantities();
  rules_.read(table_, body, invalid);
  const std::vector<std::uint32_t>& codes = body.columns.at(columns_->quantity).codes;
  loads_.read(
      table_, body, [&](std::size_t row) { return rows_->amounts.values[codes[row]]; }, invalid);
  costs_.read(table_, body, invalid);
  loads_.warn_of_totals(table_, body, columns_->quantity, rows_->amounts, invalid);
  ids_ = columns_->ids_are_named ? named_ids(table_, body, columns_->ids, invalid)
                                 : likeliest_ids(table_, body, columns_->ids, invalid);
  for (const std::size_t column : ids_->columns()) {
    origin_.id_columns.push_back(table_.label(column));
  }
  for (std::size_t row = 0; origin_.skipped.size() < invalid.count(); ++row) {
    if (invalid.has(row)) {
      origin_.skipped.push_back(
          {body.numbers[row], std::string((*ids_)[row]), invalid.describe(row)});
    }
  }
  note_orders_of_zero();
}

void OrderReader::note_orders_of_zero() {
  constexpr std::size_t kMostNamed = 5;
  const Body& body = rows_->body;
  const std::vector<std::uint32_t>& codes = body.columns.at(columns_->quantity).codes;
  std::vector<std::string> named;
  for (std::size_t row = 0; row < body.size(); ++row) {
    if (invalid_->has(row) ||
        (rows_->amounts.values[codes[row]].numerator() != 0 && !loads_.has_no_units(body, row))) {
      continue;
    }
    origin_.zero_rows.push_back(body.numbers[row]);
    if (named.size() < kMostNamed) {
      named.push_back(fmt::format("row {}", body.numbers[row]) +
                      (origin_.id_columns.empty() ? "" : " (" + quote_text((*ids_)[row]) + ")"));
    }
  }
  if (const std::size_t count = origin_.zero_rows.size(); count > 0) {
    table_.warn({}, fmt::format("{} of zero {} in no batch: {}", counted(count, "order"),
                                count == 1 ? "is" : "are", listed(named, kMostNamed, count)));
  }
}

void OrderReader::read_quantities() {
  const ColumnView column{table_, rows_->body, columns_->quantity};
  require_unmerged(column);
  warn_of_column(table_, column.index);
  Values& amounts = rows_->amounts;
  if (amounts.decimal == ',') {
    std::ranges::move(doubts_under_decimal_comma(settings_), std::back_inserter(table_.warnings));
  }
  const std::string& target = settings_.read.convert_to;
  // Units that --same keeps apart never meet in a batch.
  const bool kept_apart = target.empty() && columns_->unit && rules_.separates(*columns_->unit);
  const RowUnits units(column, amounts, kept_apart ? std::nullopt : columns_->unit);
  if (target.empty()) {
    units.require_one();
    units.compare_with(rows_->stated_unit, table_);
    if (!amounts.unit.empty()) {
      amounts = read_numbers(column, amounts.decimal);
    }
  }
  add_invalid_quantities(column, amounts, *invalid_);
  if (!target.empty()) {
    converted_ = units.converted(target, rows_->stated_unit, *invalid_);
  }
  origin_.unit = target.empty() ? amounts.unit : trim_text(target);
  for (const std::string& unit : {origin_.unit, units.first(), rows_->stated_unit}) {
    unit_ = unit_.empty() ? unit : unit_;
  }
}

void OrderReader::require_readable() {
  if (invalid_->count() == rows_->body.size()) {
    invalid_->require_none("");
    table_.warn({}, "there are no orders below the header");
  } else if (!settings_.skip_invalid) {
    // Skipping a row that is in doubt may lose an order, or plan what stands below it.
    invalid_->require_none(rows_->in_doubt.empty() ? "--skip-invalid plans the other orders" : "");
  }
  warn_of_skipped(table_, origin_.skipped);
}

void OrderReader::add_to(ProblemBuilder& builder) {
  const Body& body = rows_->body;
  builder.reserve(body.size());
  const std::vector<std::uint32_t>& codes = body.columns.at(columns_->quantity).codes;
  for (std::size_t row = 0; row < body.size(); ++row) {
    if (!invalid_->has(row)) {
      builder.add_order((*ids_)[row],
                        converted_.empty() ? rows_->amounts.values[codes[row]] : converted_[row]);
    }
  }
  rules_.add_to(builder, table_, body, *invalid_);
  loads_.add_to(builder, table_, body, *invalid_);
  costs_.add_to(builder, table_, body, *invalid_);
  for (std::string& warning : table_.warnings) {
    builder.warn(std::move(warning));
  }
}

std::set<std::string, std::less<>> OrderReader::unplanned_ids() const {
  std::set<std::string, std::less<>> ids;
  for (const Origin::SkippedRow& row : origin_.skipped) {
    ids.insert(row.id);
  }
  if (rows_->filtered.size() > 0) {
    OrderIds filtered(rows_->filtered, ids_->columns());
    for (std::size_t row = 0; row < rows_->filtered.size(); ++row) {
      ids.emplace(filtered[row]);
    }
  }
  return ids;
}

std::shared_ptr<const KeptBook> OrderReader::keep_book() {
  const Body& body = rows_->body;
  if (body.size() + rows_->filtered.size() > kMostKeptRows) {
    return nullptr;
  }
  std::vector<std::uint32_t> order_rows;
  for (std::size_t row = 0; row < body.size(); ++row) {
    if (!invalid_->has(row)) {
      order_rows.push_back(body.numbers[row]);
    }
  }
  return std::make_shared<KeptBook>(std::move(table_), std::move(order_rows), std::move(edits_));
}

}  // namespace lotpack::io

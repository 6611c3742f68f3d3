#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/limits.hpp"
#include "io/read/column_rules.hpp"
#include "io/read/extra_rows.hpp"
#include "io/read/order_columns.hpp"
#include "io/read/order_ids.hpp"
#include "io/read/pair_lists.hpp"
#include "io/table/column_notes.hpp"
#include "io/text/column_names.hpp"
#include "lotpack/io.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::string file_name(const Source& source) {
  return std::filesystem::path(source.name()).filename().string();
}

void add_invalid_quantities(const ColumnView& column, const Quantities& quantities,
                            InvalidRows& invalid) {
  if (quantities.wrong_total) {
    invalid.add(column.body.size() - 1, column.index, *quantities.wrong_total);
  }
  const std::vector<Rational>& values = quantities.read.values;
  invalid.add_unreadable(column, quantities.read, true);
  std::vector<bool> negative(values.size());
  for (std::size_t code = 0; code < values.size(); ++code) {
    negative[code] = values[code].numerator() < 0;
  }
  invalid.add_marked(column, negative, false, [](const Cell& cell) {
    return quote_text(cell.to_string()) + " is negative; a quantity must be 0 or more";
  });
}

void require_one_unit(const ColumnView& units) {
  const std::vector<Cell>& spellings = units.cells().spellings;
  std::optional<std::size_t> first;
  for (std::size_t code = 0; code < spellings.size(); ++code) {
    if (is_unit_name(spellings[code].view())) {
      first = first.value_or(code);
      if (!is_same_unit(spellings[code].view(), spellings[*first].view())) {
        fail_mixed_units(units, *first, code);
      }
    }
  }
}

/// Reads the order book into a builder, and lets go of the file before anything else is read.
class OrderReader {
 public:
  OrderReader(const Source& orders, const ProblemSettings& settings, const ReadOptions& options)
      : settings_(settings),
        rules_(settings),
        table_(open_table(orders, options, wanted_orders(settings.quantity, names_in_flags()))),
        quantity_(quantity_column(table_, settings.quantity)),
        id_columns_(settings.id.empty() ? likely_id_columns(table_)
                                        : named_id_columns(table_, settings.id)),
        unit_(unit_column(table_, quantity_)) {}

  Origin read_into(ProblemBuilder& builder) {
    Body body = read_columns();
    const Quantities quantities =
        remove_extra_rows(table_, body, quantity_,
                          id_columns_.empty() ? std::nullopt : std::optional(id_columns_.front()));
    if (unit_ && !rules_.separates(*unit_)) {
      require_one_unit({table_, body, *unit_});
    }
    require_unmerged({table_, body, quantity_});
    warn_of_column(table_, quantity_);
    InvalidRows invalid(table_, body);
    add_invalid_quantities({table_, body, quantity_}, quantities, invalid);
    rules_.read(table_, body, invalid);
    OrderIds ids = settings_.id.empty() ? likeliest_ids(table_, body, id_columns_, invalid)
                                        : named_ids(table_, body, id_columns_, invalid);
    if (invalid.count() == body.size()) {
      invalid.require_none("");
      table_.warn({}, "there are no orders below the header");
    } else if (!settings_.skip_invalid) {
      invalid.require_none("--skip-invalid plans the other orders");
    }

    Origin origin{.file = table_.file,
                  .sheet = table_.sheet,
                  .quantity_column = table_.header.names[quantity_],
                  .unit = quantities.read.unit};
    for (const std::size_t column : ids.columns()) {
      origin.id_columns.push_back(table_.header.names[column]);
    }
    builder.reserve(body.size());
    const std::vector<std::uint32_t>& codes = body.columns.at(quantity_).codes;
    for (std::size_t row = 0; row < body.size(); ++row) {
      if (invalid.has(row)) {
        origin.skipped.push_back({body.numbers[row], std::string(ids[row]), invalid.describe(row)});
      } else {
        builder.add_order(ids[row], quantities.read.values[codes[row]]);
      }
    }
    rules_.add_to(builder, table_, body, invalid);
    warn_of_skipped(origin.skipped);
    for (std::string& warning : table_.warnings) {
      builder.warn(std::move(warning));
    }
    return origin;
  }

 private:
  [[nodiscard]] std::vector<std::string> names_in_flags() const {
    std::vector<std::string> names = rules_.names();
    if (!settings_.id.empty()) {
      std::ranges::move(split_at(settings_.id, ','), std::back_inserter(names));
    }
    return names;
  }

  Body read_columns() {
    BodyRequest request{.most_rows = kMostOrderRows, .limit = kOrderLimitWords};
    request.keep(quantity_, kShareCommon);
    for (const std::size_t column : id_columns_) {
      request.keep(column, kShareNone);
    }
    if (unit_) {
      request.keep(*unit_, kShareAll);
    }
    rules_.request(table_, request);
    return read_body(table_, request);
  }

  void warn_of_skipped(const std::vector<Origin::SkippedRow>& skipped) {
    constexpr std::size_t kMostWarned = 5;
    for (const auto& row : std::span(skipped).first(std::min(kMostWarned, skipped.size()))) {
      table_.warn({.row = row.line}, "skipped; " + row.reason);
    }
    if (skipped.size() > kMostWarned) {
      table_.warn({}, fmt::format("{} rows were skipped in all", skipped.size()));
    }
  }

  const ProblemSettings& settings_;
  ColumnRules rules_;
  OpenTable table_;
  std::size_t quantity_;
  std::vector<std::size_t> id_columns_;
  std::optional<std::size_t> unit_;
};

void add_pair_lists(ProblemBuilder& builder, const ProblemSettings& settings,
                    const ReadOptions& hints, const Origin& origin) {
  KnownOrders known{builder};
  known.place =
      fmt::format("{} of {}",
                  origin.id_columns.empty() ? "the row numbers"
                                            : "column " + listed_in_quotes(origin.id_columns),
                  printable(origin.file));
  for (const Origin::SkippedRow& row : origin.skipped) {
    known.skipped.insert(row.id);
  }
  std::vector<std::string> warnings;
  for (const Source& list : settings.pairs) {
    builder.pairs(read_order_pairs(list, hints, known, warnings), file_name(list));
  }
  for (const Source& list : settings.conflicts) {
    builder.conflicts(read_order_pairs(list, hints, known, warnings), file_name(list));
  }
  for (std::string& warning : warnings) {
    builder.warn(std::move(warning));
  }
}

}  // namespace
}  // namespace lotpack::io

namespace lotpack {

Problem read_problem(const Source& orders, const ProblemSettings& settings) {
  ProblemBuilder builder = io::builder_for(settings);
  const io::ReadOptions options = io::parse_read_settings(settings.read);
  Origin origin = io::OrderReader(orders, settings, options).read_into(builder);
  io::add_pair_lists(builder, settings, options.as_hints(), origin);
  if (settings.lock) {
    builder.lock(read_plan(*settings.lock, settings.read));
  }
  return builder.origin(std::move(origin)).build();
}

std::vector<Source> input_sources(const Source& orders, const ProblemSettings& settings) {
  std::vector<Source> sources{orders};
  for (const ProblemSettings::Allow& allow : settings.allow) {
    sources.push_back(allow.table);
  }
  sources.insert(sources.end(), settings.pairs.begin(), settings.pairs.end());
  sources.insert(sources.end(), settings.conflicts.begin(), settings.conflicts.end());
  return sources;
}

}  // namespace lotpack

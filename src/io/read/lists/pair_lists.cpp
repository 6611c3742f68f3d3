#include "io/read/lists/pair_lists.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/limits.hpp"
#include "io/read/lists/pair_matrix.hpp"
#include "io/table/body.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

constexpr std::string_view kPairLimitWords = "200 million listed pairs";

OpenTable open_list(const Source& source, const ReadOptions& hints) {
  return open_table(source, hints, {.list_key = "pairs"});
}

void visit_pairs(OpenTable& table, const ListedThings& things, const PairVisitor& visit) {
  if (table.rows->most_rows() == 0) {
    return;
  }
  if (table.format == OpenTable::Format::workbook) {
    table.header.names.resize(ColumnSample(table).width());
  }
  const ColumnSample sample(table);
  bool has_rows = std::ranges::count_if(table.header.names, things.is_known) > 1;
  for (std::size_t at = 0; at < sample.width(); ++at) {
    has_rows |= !sample.cells(at).empty();
  }
  if (has_rows && !visit_pair_matrix(table, sample, things, visit)) {
    visit_pair_rows(table, sample, things, visit);
  }
}

}  // namespace

std::vector<OrderPair> read_order_pairs(const Source& source, ListOf list, const ReadOptions& hints,
                                        const KnownOrders& orders,
                                        std::vector<std::string>& warnings) {
  const auto is_known = [&](std::string_view id) {
    return orders.builder.find(id) || orders.skipped.contains(id);
  };
  OpenTable table = open_list(source, hints);
  const auto order_at = [&](const PairEnd& end) {
    const OrderIndex order = orders.builder.find(end.text).value_or(kNoOrder);
    if (order == kNoOrder && !orders.skipped.contains(end.text)) {
      fail(table.place(end.row, end.column),
           fmt::format("no order has the id {}. Write it exactly as in {}, or delete the pair",
                       quote_text(end.text), orders.place));
    }
    return order;
  };
  std::vector<OrderPair> pairs;
  pairs.reserve(rows_within_limit(table, kMostPairRows, kPairLimitWords));
  visit_pairs(table, {"ids", is_known, list}, [&](const PairEnd& first, const PairEnd& second) {
    const OrderPair pair{order_at(first), order_at(second)};
    if (pairs.size() == kMostPairRows) {
      fail({.file = table.file}, fmt::format("the list is above the limit of {}", kPairLimitWords));
    }
    if (pair.first != pair.second && pair.first != kNoOrder && pair.second != kNoOrder) {
      pairs.push_back(pair);
    }
  });
  // A program that passes no pairs means just that.
  if (pairs.empty() && (table.format != OpenTable::Format::memory || table.rows->most_rows() > 0)) {
    table.warn({}, list == ListOf::partners
                       ? "no row pairs two of the orders, so none of them share a batch"
                       : "no row pairs two of the orders, so the list has no effect");
  }
  warnings.insert(warnings.end(), table.warnings.begin(), table.warnings.end());
  return pairs;
}

std::vector<std::pair<std::string, std::string>> read_value_pairs(
    const Source& source, const ReadOptions& hints, const Column& column,
    std::vector<std::string>& warnings) {
  std::set<std::string> values;
  for (const std::string& label : column.labels) {
    values.insert(fold_text(label));
  }
  const auto is_known = [&](std::string_view text) { return values.contains(fold_text(text)); };
  OpenTable table = open_list(source, hints);
  rows_within_limit(table, kMostPairRows, kPairLimitWords);
  std::vector<std::pair<std::string, std::string>> pairs;
  bool has_effect = false;
  visit_pairs(table, {"values", is_known}, [&](const PairEnd& first, const PairEnd& second) {
    if (pairs.size() == kMostPairRows) {
      fail({.file = table.file}, fmt::format("the list is above the limit of {}", kPairLimitWords));
    }
    pairs.emplace_back(first.text, second.text);
    has_effect = has_effect || (is_known(first.text) && is_known(second.text) &&
                                fold_text(first.text) != fold_text(second.text));
  });
  if (!has_effect) {
    table.warn({}, fmt::format("no row allows two values of column {}, so the table has no effect: "
                               "only equal values share a batch",
                               quote_text(column.name)));
  }
  warnings.insert(warnings.end(), table.warnings.begin(), table.warnings.end());
  return pairs;
}

}  // namespace lotpack::io

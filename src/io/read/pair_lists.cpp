// A list's header may say anything, so its columns are told by what they hold. The rows are read
// one at a time, since a list may have 200 million.
#include "io/read/pair_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "io/limits.hpp"
#include "io/table/body.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

using IsKnown = std::function<bool(std::string_view)>;

class PairTable {
 public:
  /// `what` the cells should be, such as "ids".
  PairTable(const Source& source, const ReadOptions& hints, const IsKnown& is_known,
            std::string_view what)
      : table(open_table(source, hints, {.list_key = "pairs"})),
        most_rows(rows_within_limit(table, kMostPairRows, "200 million listed pairs")),
        first_row_(table.header.row + 1) {
    if (most_rows == 0) {
      return;
    }
    choose_columns(is_known, what);
    const auto is_known_name = [&](std::size_t at) { return is_known(table.header.names[at]); };
    if (table.is_sheet_like() && std::ranges::all_of(columns, is_known_name)) {
      --first_row_;
      table.warn({.row = first_row_},
                 fmt::format("this row holds {} where column names were expected, and was read as "
                             "a pair. If it is the header, rename the columns",
                             what));
    }
    table.rows->rewind();
  }

  bool next() {
    do {
      if (!table.rows->next(row)) {
        return false;
      }
    } while (row.number < first_row_ || (row[columns[0]].empty() && row[columns[1]].empty()));
    if (is_too_wide(row, table)) {
      fail({.file = table.file, .row = row.number}, kTooWide);
    }
    return true;
  }

  /// The text at one end of the current pair.
  std::string_view text(std::size_t end) {
    const Cell cell = row[columns[end]];
    if (cell.empty()) {
      fail(table.place(row.number, columns[end]), "the cell is empty; each row needs a pair");
    }
    return cell.text(texts_[end]);
  }

  OpenTable table;
  std::size_t most_rows;
  std::vector<std::size_t> columns;
  Row row;

 private:
  void choose_columns(const IsKnown& is_known, std::string_view what) {
    const std::vector<std::string>& names = table.header.names;
    for (std::size_t at = 0; at < names.size(); ++at) {
      if (!names[at].empty()) {
        columns.push_back(at);
      }
    }
    if (columns.size() > 2) {
      const std::vector<std::size_t> known = count_known(is_known);
      std::erase_if(columns, [&](std::size_t at) { return known[at] == 0; });
    }
    if (columns.size() > 2) {
      std::erase_if(columns, [&](std::size_t at) { return !names_an_end(names[at]); });
    }
    if (columns.size() != 2) {
      fail({.file = table.file},
           fmt::format("the table needs two columns of {} under a header, and "
                       "a row for each pair. {}",
                       what, table.describe_columns()));
    }
  }

  /// For each column, how many of its first cells are known.
  std::vector<std::size_t> count_known(const IsKnown& is_known) {
    std::vector<std::size_t> known(table.header.names.size());
    table.rows->rewind();
    for (std::size_t count = 0; count < kSampleRows && table.rows->next(row);) {
      if (row.number >= first_row_) {
        ++count;
        for (const std::size_t at : columns) {
          known[at] += is_known(row[at].to_string()) ? 1 : 0;
        }
      }
    }
    return known;
  }

  static bool names_an_end(std::string_view name) {
    return std::ranges::any_of(words_of(name), [](const std::string& word) {
      return is_among(word, "first second a b u v 1 2 from to source target left right");
    });
  }

  std::uint32_t first_row_;
  std::array<std::string, 2> texts_;
};

}  // namespace

std::vector<OrderPair> read_order_pairs(const Source& source, const ReadOptions& hints,
                                        const KnownOrders& orders,
                                        std::vector<std::string>& warnings) {
  const auto is_known = [&](std::string_view id) {
    return orders.builder.find(id) || orders.skipped.contains(id);
  };
  PairTable list(source, hints, is_known, "ids");
  const auto order_at = [&](std::size_t end) {
    const std::string_view id = list.text(end);
    const OrderIndex order = orders.builder.find(id).value_or(kNoOrder);
    if (order == kNoOrder && !orders.skipped.contains(id)) {
      fail(list.table.place(list.row.number, list.columns[end]),
           fmt::format("no order has the id {}. Write it exactly as in {}, or delete the pair",
                       quote_text(id), orders.place));
    }
    return order;
  };
  std::vector<OrderPair> pairs;
  pairs.reserve(list.most_rows);
  while (list.next()) {
    const OrderPair pair{order_at(0), order_at(1)};
    if (pair.first != pair.second && pair.first != kNoOrder && pair.second != kNoOrder) {
      pairs.push_back(pair);
    }
  }
  warnings.insert(warnings.end(), list.table.warnings.begin(), list.table.warnings.end());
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
  PairTable list(source, hints, is_known, "values");
  std::vector<std::pair<std::string, std::string>> pairs;
  bool any_known = false;
  while (list.next()) {
    const auto& [first, second] = pairs.emplace_back(list.text(0), list.text(1));
    any_known = any_known || is_known(first) || is_known(second);
  }
  if (!any_known) {
    list.table.warn({}, fmt::format("the table names no value of column {}, so only equal values "
                                    "share a batch",
                                    quote_text(column.name)));
  }
  warnings.insert(warnings.end(), list.table.warnings.begin(), list.table.warnings.end());
  return pairs;
}

}  // namespace lotpack::io

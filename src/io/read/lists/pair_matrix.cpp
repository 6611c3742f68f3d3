#include "io/read/lists/pair_matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "io/columns/values.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The column that names the rows, if the table is a matrix.
std::optional<std::size_t> column_of_row_names(const OpenTable& table, const ColumnSample& sample,
                                               const ListedThings& things) {
  const std::vector<std::string>& names = table.header.names;
  std::size_t first = 0;
  while (first < names.size() && sample.cells(first).empty()) {
    ++first;
  }
  std::set<std::string> across;
  std::size_t known = 0;
  bool only_marks = true;
  bool has_ends = false;
  for (std::size_t at = first + 1; at < names.size(); ++at) {
    across.insert(fold_text(names[at]));
    known += things.is_known(names[at]) ? 1 : 0;
    for (const Cell& cell : sample.cells(at)) {
      only_marks &= read_mark(cell) || yes_lists_pair(cell.view(), things.list);
      has_ends |= !holds_a_value(cell) && things.is_known(cell.view());
    }
  }
  across.erase("");
  if (across.size() < 2) {
    return std::nullopt;
  }
  const bool mirrored = sample.is_mostly(
      first, [&](const Cell& cell) { return across.contains(fold_text(cell.to_string())); });
  // A list with no header has ids in its first row too, but also in the corner and below.
  const bool is_matrix =
      only_marks ? mirrored || known > 1 : mirrored && !has_ends && !things.is_known(names[first]);
  return is_matrix ? std::optional(first) : std::nullopt;
}

}  // namespace

bool visit_pair_matrix(OpenTable& table, const ColumnSample& sample, const ListedThings& things,
                       const PairVisitor& visit) {
  const std::optional<std::size_t> first = column_of_row_names(table, sample, things);
  if (!first) {
    return false;
  }
  const std::vector<std::string>& names = table.header.names;
  std::map<std::pair<std::string, std::string>, bool> said;
  table.rows->rewind();
  for (Row row; table.rows->next(row);) {
    const std::string name = row[*first].to_string();
    for (std::size_t at = *first + 1; row.number > table.header.row && at < row.cells.size();
         ++at) {
      const Cell& cell = row.cells[at];
      if (cell.empty()) {
        continue;
      }
      if (name.empty() || at >= names.size() || names[at].empty()) {
        fail({.file = table.file, .row = row.number},
             "a cell of the matrix has no name above it or to its left");
      }
      const Place place = table.place(row.number, at);
      const std::optional<bool> mark = read_mark(cell);
      const std::optional<bool> listed = mark ? mark : yes_lists_pair(cell.view(), things.list);
      if (!listed) {
        fail(place,
             fault_of(cell, "a mark such as x, 1, yes or no, which a matrix of pairs holds"));
      }
      const std::pair<std::string, std::string> pair =
          std::minmax({fold_text(name), fold_text(names[at])});
      // Each goes with itself, so a marked diagonal shows a matrix of partners.
      if (pair.first == pair.second && *listed && things.list == ListOf::conflicts) {
        fail(place,
             "the matrix marks an order as in conflict with itself. If its marks mean that "
             "orders may share, give it with --pairs; if not, clear its diagonal");
      }
      if (said.try_emplace(pair, *listed).first->second != *listed) {
        fail(place, fmt::format("the matrix says both yes and no of {} and {}; a batch has no "
                                "sequence, so make the two cells agree",
                                quote_text(name), quote_text(names[at])));
      }
      if (*listed) {
        visit({name, row.number, *first}, {names[at], table.header.row, at});
      }
    }
  }
  return true;
}

}  // namespace lotpack::io

// The header is the row whose names fit the caller's needs best. Titles are told by being narrow,
// and data by holding numbers. Where no name is recognised, it is the first row of full width.
#include "io/table/header.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "io/table/two_row_header.hpp"
#include "lotpack/error.hpp"

namespace lotpack::io {
namespace {

struct SampleRow {
  std::uint32_t number = 0;
  std::vector<Cell> cells;
  std::size_t filled = 0;
  bool has_value = false;

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> texts;
    texts.reserve(cells.size());
    for (const Cell& cell : cells) {
      texts.push_back(cell.to_string());
    }
    return texts;
  }
};

struct Sample {
  std::vector<SampleRow> rows;
  bool broken = false;
  /// The rows before the one that sampling started at.
  std::vector<std::uint32_t> passed;
};

Sample take_sample(Rows& rows, std::uint32_t first_row) {
  Sample sample;
  rows.rewind();
  try {
    for (Row row; sample.rows.size() < kSampleRows && rows.next(row);) {
      if (row.number >= first_row) {
        const auto empty = std::count(row.cells.begin(), row.cells.end(), Cell());
        sample.rows.push_back({row.number,
                               {row.cells.begin(), row.cells.end()},
                               row.cells.size() - empty,
                               std::any_of(row.cells.begin(), row.cells.end(), holds_a_value)});
      } else {
        sample.passed.push_back(row.number);
      }
    }
  } catch (const InputError&) {
    // The separator may be the wrong one. If it is chosen, reading the rows reports the fault.
    sample.broken = true;
  }
  return sample;
}

/// The commonest number of filled cells; the larger of two that tie.
std::size_t usual_filled(std::span<const SampleRow> rows) {
  std::map<std::size_t, std::size_t> counts;
  std::pair<std::size_t, std::size_t> best;
  for (const SampleRow& row : rows) {
    best = std::max(best, {++counts[row.filled], row.filled});
  }
  return best.second;
}

/// Whether a row that has numbers or dates has them just where a neighbour has, or has no row
/// below it. It is data then, even if a cell such as "KG" is a usual name.
bool is_like_its_neighbour(std::span<const SampleRow> rows, std::size_t at) {
  const auto has_values_alike = [&](std::size_t other) {
    return other < rows.size() &&
           std::ranges::equal(rows[at].cells, rows[other].cells, {}, holds_a_value, holds_a_value);
  };
  return rows[at].has_value && (has_values_alike(at + 1) || has_values_alike(at - 1) ||
                                (at > 0 && at + 1 == rows.size()));
}

std::size_t likeliest_header(std::span<const SampleRow> rows, const Wanted& wanted) {
  const std::size_t usual = usual_filled(rows);
  std::size_t found = 0;
  std::pair<int, std::size_t> best(-1, 0);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const SampleRow& row = rows[at];
    if (row.filled == 1 && usual > 1) {
      continue;
    }
    std::pair<int, std::size_t> rank(
        is_like_its_neighbour(rows, at) ? 0 : wanted.score(row.names()), row.filled);
    if (rank.first > 0) {
      rank.first = std::max(1, rank.first - (row.has_value ? 2 : 0));
    } else {
      const std::string_view first = row.cells.front().view();
      const bool is_note = first.ends_with(':') || (first.starts_with('#') && row.has_value);
      rank.second = row.filled * 2 > usual && !is_note ? 1 : 0;
    }
    if (rank > best) {
      best = rank;
      found = at;
    }
    if (rank.first >= wanted.enough && rank.first > 0 && !row.has_value && row.filled >= usual) {
      break;
    }
  }
  return found;
}

/// Joins the row at `at` with the one below or above it, if they are one header. Returns the
/// places of its first and last row. Only a table of numbers shows where its names end.
std::pair<std::size_t, std::size_t> join_second_row(std::span<const SampleRow> rows, std::size_t at,
                                                    const Wanted& wanted, Header& header) {
  for (const std::size_t upper : {at, at - 1}) {
    if (wanted.enough == 0 || upper >= rows.size() || upper + 2 >= rows.size() ||
        rows[upper].number + 1 != rows[upper + 1].number || rows[upper].has_value ||
        rows[upper + 1].has_value || !rows[upper + 2].has_value) {
      continue;
    }
    const TwoRows both{rows[upper].names(), rows[upper + 1].names()};
    Header joined = header;
    both.name_columns(joined);
    std::vector<std::string> all_names;
    for (const std::vector<std::string>& names : joined.other_names) {
      all_names.insert(all_names.end(), names.begin(), names.end());
    }
    joined.score = wanted.score(all_names);
    if (upper == at ? both.lower_completes_upper()
                    : both.upper_completes_lower(joined.score > header.score)) {
      joined.row = rows[upper + 1].number;
      joined.filled = joined.names.size() - std::ranges::count(joined.names, "");
      header = std::move(joined);
      return {upper, upper + 1};
    }
  }
  return {at, at};
}

}  // namespace

Header find_header(Rows& rows, const Wanted& wanted, std::optional<std::uint32_t> given) {
  const Sample sample = take_sample(rows, given.value_or(0));
  if (sample.rows.empty() || (given && sample.rows.front().number != *given)) {
    return {.broken = sample.broken};
  }
  const std::size_t at = given ? 0 : likeliest_header(sample.rows, wanted);
  const SampleRow& row = sample.rows[at];
  Header header{.row = row.number,
                .names = row.names(),
                .filled = row.filled,
                .has_value = row.has_value,
                .broken = sample.broken,
                .titles = sample.passed};
  header.score = wanted.score(header.names);
  const auto [first, last] = join_second_row(sample.rows, at, wanted, header);
  for (const SampleRow& above : std::span(sample.rows).first(first)) {
    header.titles.push_back(above.number);
    if (above.has_value && above.filled >= row.filled && above.number + 1 == row.number) {
      header.data_above = above.number;
    }
  }
  for (const SampleRow& below : std::span(sample.rows).subspan(last + 1)) {
    const std::size_t width = below.cells.size();
    header.narrowest_below =
        ++header.rows_below == 1 ? width : std::min(header.narrowest_below, width);
    header.matching_below += width == header.names.size() ? 1 : 0;
  }
  return header;
}

}  // namespace lotpack::io

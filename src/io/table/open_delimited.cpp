// Each usual separator is tried on the first rows. The one that gives the best header wins, and
// then the one whose rows are as wide as their header.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "io/limits.hpp"
#include "io/table/delimited_rows.hpp"
#include "io/table/open_formats.hpp"
#include "io/table/other_formats.hpp"
#include "io/text/characters.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Removes the line "sep=;" by which a file tells Excel its separator.
std::optional<char> take_separator_line(std::string_view& text) {
  std::string_view rest = text;
  const bool quoted = take(rest, "\"");
  if ((!take(rest, "sep=") && !take(rest, "SEP=")) || rest.empty() || !is_ascii(rest.front())) {
    return std::nullopt;
  }
  const char separator = rest.front();
  const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size());
  if (end == 0 || separator == '"' ||
      rest.substr(0, end).find_first_not_of(std::string{separator, ' ', quoted ? '"' : ' '}) !=
          std::string_view::npos) {
    return std::nullopt;
  }
  rest.remove_prefix(end);
  take(rest, "\r");
  take(rest, "\n");
  text = rest;
  return separator;
}

/// Whether the start of the text has no separator, but perhaps decimal commas.
bool could_be_one_column(std::string_view text) {
  text = text.substr(0, 4096);
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == ',' && !(is_digit(text[at - 1]) && is_digit(text[at + 1]))) {
      return false;
    }
  }
  return text.find_first_of(";\t|") == std::string_view::npos;
}

auto merit_of(const Header& header) {
  const std::size_t matching_share =
      header.rows_below == 0 ? 100 : header.matching_below * 100 / header.rows_below;
  // Where no name is recognised, a separator that makes a title of the first row is the worse.
  const bool starts_at_top = header.score > 0 || header.titles.empty();
  return std::tuple(header.score, header.filled > 1, !header.broken, matching_share, starts_at_top);
}

}  // namespace

void open_delimited(OpenTable& table, Content text, const Wanted& wanted) {
  if (text.text.ends_with('\x1A')) {
    text.text.remove_suffix(1);  // The end-of-file mark of DOS.
  }
  const ReadOptions& options = table.options;
  const std::optional<char> stated = take_separator_line(text.text);
  // The comma is last, since it is also a decimal mark and so loses a tie.
  std::string candidates = "\t;|,";
  if (options.separator && !options.only_hints) {
    candidates = *options.separator;
  } else if (stated) {
    candidates = *stated;
  } else if (options.separator) {
    std::erase(candidates, *options.separator);
    candidates.insert(0, 1, *options.separator);
  } else if (could_be_one_column(text.text)) {
    candidates = {kNoSeparator, ','};
  }

  if (candidates.size() > 2) {
    const std::string_view start = text.text.substr(0, kMostCellBytes);
    std::erase_if(candidates,
                  [&](char c) { return c != ',' && start.find(c) == std::string_view::npos; });
  }

  std::optional<char> rival;
  for (const char separator : candidates) {
    auto rows = delimited_rows(text, separator, table.file, stated ? 1 : 0);
    Header header = find_header(*rows, wanted, options.header_row);
    if (!table.rows || merit_of(header) > merit_of(table.header)) {
      table.rows = std::move(rows);
      table.header = std::move(header);
      table.separator = separator;
      rival.reset();
    } else if (merit_of(header) == merit_of(table.header) && header.filled > 1 &&
               (separator != ',' || header.filled > table.header.filled)) {
      rival = separator;
    }
  }
  if (rival && table.separator != options.separator) {
    fail({.flag = "separator", .file = table.file},
         fmt::format("the cells could be separated by {} or by {}; say which with --separator",
                     quote_text({&table.separator, 1}), quote_text({&*rival, 1})));
  }
  if (table.header.filled == 1 && !table.header.broken &&
      (!options.separator || options.only_hints)) {
    refuse_unsplit_text(*delimited_rows(text, kNoSeparator, table.file, 0), table.file);
  }
  if (!table.header.broken) {
    table.pattern = RowPattern(*table.rows, table.header);
    check_last_line(table, text);
  }
}

}  // namespace lotpack::io

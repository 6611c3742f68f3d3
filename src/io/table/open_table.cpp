#include "io/table/open_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/file_content.hpp"
#include "io/table/json_table.hpp"
#include "io/table/memory_rows.hpp"
#include "io/table/open_formats.hpp"
#include "io/table/other_formats.hpp"
#include "io/text/column_names.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

void open_text(OpenTable& table, Content bytes, const Wanted& wanted) {
  const Place place{.file = table.file};
  refuse_other_formats(bytes.text, place);
  Decoded decoded =
      decode(std::move(bytes), {table.file, table.options.encoding, table.options.only_hints});
  const std::string_view text = decoded.content.text;
  table.encoding = decoded.encoding;
  if (!decoded.guessed.empty()) {
    note_guessed_encoding(table, decoded.guessed);
  }
  refuse_markup(text, place);
  if (looks_like_json(text)) {
    JsonTable json = read_json_table(text, table.file, wanted.list_key);
    table.format = OpenTable::Format::json;
    table.header.names = std::move(json.names);
    table.rows = std::move(json.rows);
  } else if (const std::size_t start = std::min(text.find("\n["), text.find("\n{"));
             start != std::string_view::npos &&
             (table.file.ends_with(".json") || table.file.ends_with(".jsonl"))) {
    fail({.file = table.file, .row = 1}, "JSON opens with [ or {; delete what stands above that");
  } else {
    open_delimited(table, std::move(decoded.content), wanted);
  }
}

void require_header(const OpenTable& table) {
  if (table.header.broken) {
    table.rows->rewind();
    for (Row row; table.rows->next(row);) {
    }
  }
  if (table.header.row != 0) {
    return;
  }
  if (table.options.header_row) {
    fail({.flag = "header-row", .file = table.file, .row = *table.options.header_row},
         "--header-row names an empty row; give the row with the column names");
  }
  fail({.file = table.file},
       fmt::format("the {} is empty; it needs a row of column names, and rows below it",
                   table.sheet.empty() ? "file" : "sheet " + quote_text(table.sheet)));
}

}  // namespace

OpenTable open_table(const Source& source, const ReadOptions& options, const Wanted& wanted) {
  OpenTable table{.file = source.name(), .options = options};
  if (source.columns()) {
    table.format = OpenTable::Format::memory;
    table.rows = memory_rows(source);
    for (const Table::Column& column : source.columns()->columns) {
      table.header.names.emplace_back(trim_text(column.name));
    }
    return table;
  }
  Content bytes = content_of(source);
  if (is_workbook(bytes.text)) {
    open_workbook(table, std::move(bytes), wanted);
  } else {
    open_text(table, std::move(bytes), wanted);
  }
  if (table.is_sheet_like()) {
    require_header(table);
  }
  if (table.header.data_above != 0) {
    table.warn({.row = table.header.data_above},
               "this row is above the header, and was left out. If the header is another row, "
               "give it with --header-row");
  }
  return table;
}

void OpenTable::warn(Place place, std::string_view message) {
  place.file = file;
  warnings.push_back(fmt::format("{}: {}", to_text(place), message));
}

void note_guessed_encoding(OpenTable& table, const std::string& code_page) {
  table.guessed_encoding = code_page;
  table.warn({},
             fmt::format("the file is not UTF-8, and was read as {}. If names look wrong, give its "
                         "encoding with --encoding",
                         code_page));
}

std::size_t OpenTable::column(std::string_view name, const std::string& flag) const {
  std::vector<std::size_t> found = columns_named(name, header.names);
  for (std::size_t at = 0, whole = found.size(); whole == 0 && at < header.other_names.size();
       ++at) {
    if (!column_position(name) && !columns_named(name, header.other_names[at]).empty()) {
      found.push_back(at);
    }
  }
  const std::string asked = quote_text(name) + (flag.empty() ? "" : " for --" + flag);
  for (std::size_t at = 0;
       found.empty() && name.find(" #") != std::string_view::npos && at < header.names.size();
       ++at) {
    if (label(at) == name) {
      found.push_back(at);
    }
  }
  if (found.empty()) {
    fail({.flag = flag, .file = file},
         fmt::format("there is no column {}.{} {}", asked, suggestion(name, header.names),
                     describe_columns()));
  }
  if (found.size() > 1) {
    fail({.flag = flag, .file = file, .row = header.row},
         fmt::format("{0} could be column {1}, {2}, or column {3}, {4}; give its full name, or its "
                     "place as '#{1}' or '#{3}'",
                     asked, found[0] + 1, quote_text(header.names[found[0]]), found[1] + 1,
                     quote_text(header.names[found[1]])));
  }
  return found.front();
}

void OpenTable::fail_between(std::span<const std::size_t> columns, const std::string& flag) const {
  std::vector<std::string> names;
  for (const std::size_t at : columns) {
    names.push_back(header.names[at]);
  }
  fail({.flag = flag, .file = file},
       fmt::format("the columns {} are equally likely to be the {}; {}", listed_in_quotes(names),
                   flag,
                   names[0] == names[1]
                       ? fmt::format("give its place, as in --{} '#{}'", flag, columns[0] + 1)
                       : "name one with --" + flag));
}

std::string OpenTable::label(std::size_t column) const {
  const std::string& name = header.names[column];
  if (name.empty()) {
    return fmt::format("#{}", column + 1);
  }
  return std::ranges::count(header.names, name) > 1 ? fmt::format("{} #{}", name, column + 1)
                                                    : name;
}

std::string OpenTable::describe_columns() const {
  std::vector<std::string> names = header.names;
  std::erase(names, "");
  if (names.empty()) {
    return "The table has no columns";
  }
  std::string text =
      fmt::format("The columns{} are {}", sheet.empty() ? "" : " of sheet " + quote_text(sheet),
                  listed_in_quotes(names));
  if (header.row != 0 && !options.only_hints && (header.score == 0 || header.has_value)) {
    text += fmt::format(". If row {} is not the header, give --header-row", header.row);
    text += format == Format::delimited && names.size() == 1 ? " or --separator" : "";
  }
  if (!guessed_encoding.empty()) {
    text += fmt::format(". The file was read as {}; --encoding changes that", guessed_encoding);
  }
  if (sheets.size() > 1 && !options.only_hints) {
    text += ". --sheet chooses among " + listed_in_quotes(sheets);
  }
  return text;
}

}  // namespace lotpack::io

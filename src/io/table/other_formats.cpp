#include "io/table/other_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "io/limits.hpp"
#include "io/table/header.hpp"
#include "io/text/characters.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Whether more than half of the lines hold the mark equally often.
bool parts_most_lines(std::span<const std::string> lines, char mark) {
  std::vector<std::ptrdiff_t> counts;
  for (const std::string& line : lines) {
    counts.push_back(std::ranges::count(line, mark));
  }
  std::ranges::sort(counts);
  const std::ptrdiff_t median = counts[counts.size() / 2];
  return median > 0 && std::ranges::count(counts, median) * 2 > std::ssize(lines);
}

}  // namespace

void refuse_other_formats(std::string_view bytes, const Place& place) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kSignatures{{
      {"\x1F\x8B", "this is a gzip file inside another; unpack it first"},
      {"BZh91AY", "this is a bzip2 file; unpack it first"},
      {"\xFD\x37zXZ", "this is an xz file; unpack it first"},
      {"\x28\xB5\x2F\xFD", "this is a Zstandard file; unpack it first"},
      {"7z\xBC\xAF", "this is a 7-Zip file; unpack it first"},
      {"%PDF-", "this is a PDF document; export the table as CSV or .xlsx"},
      {"{\\rtf", "this is an RTF document; export the table as CSV or .xlsx"},
      {"PAR1\x15", "this is a Parquet file; export it as CSV, or pass it as a frame in Python"},
      {"SQLite format 3", "this is an SQLite database; export the table as CSV"},
  }};
  for (const auto& [signature, message] : kSignatures) {
    if (bytes.starts_with(signature)) {
      fail(place, message);
    }
  }
}

void refuse_markup(std::string_view text, const Place& place) {
  text = trim_text(cut_to(text, kMostCellBytes));
  const bool is_archived_page = text.starts_with("MIME-Version:") || text.starts_with("From: <");
  // A title may stand above the table. A row of names, even such as "<id>,qty", has a separator.
  const std::size_t tag = text.find('<');
  const std::size_t separator = text.find_first_of(",;\t|[{");
  const bool opens_with_tag = tag < std::min(separator, text.find('"')) &&
                              (separator == std::string_view::npos ||
                               separator != text.find('>') + 1 || text[separator] == '\t');
  if (!is_archived_page && !opens_with_tag) {
    return;
  }
  const std::string start = fold_text(text);
  const auto has = [&](std::string_view part) { return start.find(part) != std::string::npos; };
  const auto refuse = [&](std::string_view kind) {
    fail(place, fmt::format("this is {}, whatever its name. Open it in a spreadsheet, and save it "
                            "as .xlsx or CSV",
                            kind));
  };
  if (has("<html") || has("<!doctype html") || is_archived_page) {
    refuse("a web page (HTML)");
  }
  if (start.starts_with("<?xml") || start.starts_with("<!doctype") || has("xmlns")) {
    refuse("XML");
  }
  if (has("<table") || has("<tr>") || has("<style") || has("<body")) {
    refuse("a web page (HTML)");
  }
  if (tag == 0 && has("</")) {
    refuse("XML");
  }
}

void refuse_unsplit_text(Rows& lines, const std::string& file) {
  std::vector<std::string> sample;
  std::size_t values = 0;
  try {
    for (Row row; sample.size() < kSampleRows && lines.next(row);) {
      sample.emplace_back(row[0].view());
      values += holds_a_value(row[0]) && sample.back().find("  ") == std::string::npos ? 1 : 0;
    }
  } catch (const InputError&) {
    return;  // Reading the rows reports this.
  }
  if (sample.size() < 2 || values > 0) {
    return;
  }
  const auto has_gap = [](const std::string& line) { return line.find("  ") != std::string::npos; };
  const auto refuse_mark = [&](char mark) {
    if (parts_most_lines(sample, mark)) {
      fail({.flag = "separator", .file = file},
           fmt::format("the cells seem to be separated by {}; if so, give --separator '{}'",
                       quote_text({&mark, 1}), printable_text({&mark, 1})));
    }
  };
  std::ranges::for_each(std::string_view("~^!@#$&*\\\x01\x1F"), refuse_mark);
  if (std::ranges::count_if(sample, has_gap) * 2 > std::ssize(sample)) {
    fail({.file = file},
         "this is fixed-width text, whose columns are lined up with spaces. Export "
         "it with a separator, or split it in a spreadsheet and save it as CSV");
  }
  std::ranges::for_each(std::string_view(": "), refuse_mark);
}

}  // namespace lotpack::io

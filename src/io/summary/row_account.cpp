#include "io/summary/row_account.hpp"

#include <fmt/format.h>

#include <array>

#include "io/write/json_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::size_t rows_of_kind(const Origin& origin, Origin::RowKind kind) {
  std::size_t count = 0;
  for (const Origin::RowRange& range : origin.left_out) {
    count += range.kind == kind ? range.last - range.first + 1 : 0;
  }
  return count;
}

}  // namespace

std::string_view row_kind_key(Origin::RowKind kind) {
  constexpr std::array kKeys = {"total", "title", "other_table", "filtered"};
  return kKeys.at(static_cast<std::size_t>(kind));
}

std::string rows_in_words(const Origin& origin, std::size_t orders) {
  using enum Origin::RowKind;
  const std::size_t zeros = origin.zero_rows.size();
  const std::string first =
      counted(orders, "order") + (zeros > 0 ? fmt::format(" ({} of zero)", zeros) : "");
  std::string rest;
  for (const auto& [kind, noun] : {std::pair{total, "total"}, {title, "title"}}) {
    if (const std::size_t count = rows_of_kind(origin, kind); count > 0) {
      rest += ", " + counted(count, noun);
    }
  }
  for (const auto& [count, words] :
       {std::pair{rows_of_kind(origin, other_table), "of another table"},
        {rows_of_kind(origin, filtered), "filtered"},
        {origin.skipped.size(), "skipped"}}) {
    rest += count > 0 ? fmt::format(", {} {}", count, words) : "";
  }
  return first + (rest.empty() ? ", and none left out" : rest);
}

std::string rows_json(const Origin& origin, std::size_t orders) {
  using enum Origin::RowKind;
  JsonObject rows;
  rows.count("orders", orders);
  if (!origin.zero_rows.empty()) {
    rows.count("zero", origin.zero_rows.size());
  }
  return rows.count("totals", rows_of_kind(origin, total))
      .count("titles", rows_of_kind(origin, title))
      .count("other_table", rows_of_kind(origin, other_table))
      .count("filtered", rows_of_kind(origin, filtered))
      .count("skipped", origin.skipped.size())
      .str();
}

std::string skipped_json(const Origin& origin) {
  return json_array(origin.skipped, [](const Origin::SkippedRow& row) {
    return JsonObject().count("row", row.line).text("id", row.id).text("reason", row.reason).str();
  });
}

}  // namespace lotpack::io

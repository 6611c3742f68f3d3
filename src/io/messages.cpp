#include "io/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "lotpack/io.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t replaced = diagonal + (letter == b[at - 1] ? 0 : 1);
      diagonal = std::exchange(row[at], std::min({replaced, row[at] + 1, row[at - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string to_text(const Place& place) {
  std::string text = printable(place.file);
  if (place.row != 0) {
    text += fmt::format(", row {}", place.row);
  }
  if (!place.column.empty()) {
    text += ", column " + quote_text(place.column);
  }
  return text;
}

void fail(const Place& place, std::string_view message) {
  throw InputError(fmt::format("{}: {}", to_text(place), message), place);
}

void fail_flag(std::string_view flag, std::string_view value, std::string_view advice) {
  throw InputError(fmt::format("--{} {}: {}", flag, quote_text(value), advice),
                   {.flag = std::string(flag)});
}

std::string joined(std::span<const std::string> items, std::string_view between) {
  std::string text;
  for (std::size_t at = 0; at < items.size(); ++at) {
    text.append(at == 0 ? "" : between).append(items[at]);
  }
  return text;
}

std::string listed(std::span<const std::string> items, std::size_t most, std::size_t total) {
  const std::size_t shown = std::min(most, items.size());
  const std::size_t hidden = std::max(total, items.size()) - shown;
  return joined(items.first(shown), ", ") + (hidden > 0 ? fmt::format(" and {} more", hidden) : "");
}

std::string listed_in_quotes(std::span<const std::string> items, std::size_t most) {
  std::vector<std::string> quoted;
  for (const std::string& item : items.first(std::min(most, items.size()))) {
    quoted.push_back(quote_text(item));
  }
  return listed(quoted, most, items.size());
}

std::string suggestion(std::string_view typed, std::span<const std::string> names) {
  constexpr std::size_t kLongestCompared = 64;
  const std::string wanted = fold_text(typed).substr(0, kLongestCompared);
  std::size_t least = wanted.size() / 3 + 2;
  std::string found;
  for (const std::string& name : names) {
    const std::size_t distance = edit_distance(wanted, fold_text(name).substr(0, kLongestCompared));
    if (distance < least && distance < wanted.size()) {
      least = distance;
      found = fmt::format(" Did you mean {}?", quote_text(name));
    }
  }
  return found;
}

}  // namespace lotpack::io

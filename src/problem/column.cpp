#include "lotpack/column.hpp"

#include <map>
#include <unordered_map>
#include <utility>

#include "util/text.hpp"

namespace lotpack {

Column Column::of_text(std::string name, const std::vector<std::string>& cells) {
  Column column{.name = std::move(name)};
  column.codes.reserve(cells.size());
  std::unordered_map<std::string_view, std::uint32_t> known;
  for (const std::string& cell : cells) {
    const auto [entry, is_new] = known.try_emplace(cell, kEmpty);
    if (is_new && !trim_text(cell).empty()) {
      entry->second = static_cast<std::uint32_t>(column.labels.size());
      column.labels.push_back(cell);
    }
    column.codes.push_back(entry->second);
  }
  return column;
}

Column Column::of_numbers(std::string name, const std::vector<std::optional<Rational>>& cells) {
  Column column{.name = std::move(name), .kind = Kind::number};
  column.codes.reserve(cells.size());
  std::map<Rational, std::uint32_t> known;
  for (const std::optional<Rational>& cell : cells) {
    if (!cell) {
      column.codes.push_back(kEmpty);
      continue;
    }
    const auto [entry, is_new] = known.try_emplace(*cell, static_cast<std::uint32_t>(known.size()));
    if (is_new) {
      column.labels.push_back(cell->to_string());
      column.values.push_back(*cell);
    }
    column.codes.push_back(entry->second);
  }
  return column;
}

}  // namespace lotpack

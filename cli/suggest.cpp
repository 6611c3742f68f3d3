#include "suggest.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace lotpack::cli {
namespace {

/// What other tools call our flags.
constexpr auto kSynonyms = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"k", "orders-per-batch"},
    {"max-orders", "orders-per-batch"},
    {"o", "output"},
    {"q", "quiet"},
    {"qty", "quantity"},
    {"j", "threads"},
    {"jobs", "threads"},
    {"timeout", "time-limit"},
    {"mip-gap", "gap"},
    {"delimiter", "separator"},
});

std::string plain_name(std::string_view word) {
  std::string name(word.substr(0, word.find('=')));
  name.erase(0, name.find_first_not_of('-'));
  for (char& letter : name) {
    letter =
        static_cast<char>(letter == '_' ? '-' : std::tolower(static_cast<unsigned char>(letter)));
  }
  return name;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

/// The wanted item whose name is a few slips from `typed`, or starts with it.
template <class Item, class Wanted>
const Item* nearest_name(std::string_view typed, std::span<const Item> items, Wanted wanted) {
  const Item* best = nullptr;
  std::size_t least = 1 + (typed.size() + 2) / 3;
  for (const Item& item : items) {
    const bool shortened = typed.size() >= 3 && item.name.starts_with(typed);
    const std::size_t distance = std::min(edit_distance(typed, item.name), shortened ? 1 : least);
    if (wanted(item) && distance < least) {
      best = &item;
      least = distance;
    }
  }
  return best;
}

}  // namespace

const FlagSpec* likely_flag(std::string_view word, const Command& command) {
  std::string name = plain_name(word);
  for (const auto& [theirs, ours] : kSynonyms) {
    if (name == theirs) {
      name = ours;
    }
  }
  return nearest_name(name, flags(), [&](const FlagSpec& flag) { return command.takes(flag); });
}

const Command* likely_command(std::string_view word) {
  return nearest_name(plain_name(word), commands(), [](const Command&) { return true; });
}

}  // namespace lotpack::cli

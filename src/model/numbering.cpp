#include "model/numbering.hpp"

#include <algorithm>
#include <charconv>
#include <utility>
#include <vector>

#include "util/rational_arithmetic.hpp"

namespace lotpack {

BatchCount number_in_label(std::string_view label) {
  BatchCount number = 0;
  const char* end = label.data() + label.size();
  const bool read = std::from_chars(label.data(), end, number).ptr == end;
  return read && number > 0 && number < kQuantityLimit ? number : 0;
}

std::size_t first_reaching(const Plan& plan, BatchCount number) {
  std::size_t low = 0;
  std::size_t high = plan.entry_count();
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    if (number - plan[middle].number >= plan[middle].repeat) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

std::optional<std::size_t> find_numbered(const Plan& plan, BatchCount number) {
  const std::size_t entry = first_reaching(plan, number);
  if (entry == plan.entry_count() || plan[entry].number > number) {
    return std::nullopt;
  }
  return entry;
}

Plan sorted_by_number(const Plan& plan) {
  std::vector<std::pair<BatchCount, std::size_t>> entries;
  entries.reserve(plan.entry_count());
  for (const Batch batch : plan) {
    entries.emplace_back(batch.number, entries.size());
  }
  if (std::is_sorted(entries.begin(), entries.end())) {
    return plan;
  }
  std::sort(entries.begin(), entries.end());
  Plan sorted;
  for (const auto& [number, entry] : entries) {
    sorted.add_batch(plan[entry]);
  }
  return sorted;
}

std::optional<std::size_t> first_misnumbered(const Plan& plan) {
  Wide next = 1;
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    const Batch batch = plan[entry];
    if (batch.number < next) {
      return entry;
    }
    next = Wide{batch.number} + std::max<BatchCount>(1, batch.repeat);
  }
  return std::nullopt;
}

}  // namespace lotpack

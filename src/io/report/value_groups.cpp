#include "io/report/value_groups.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "util/text.hpp"

namespace lotpack {
namespace {

template <typename Key>
ValueGroups group_labels_by(const Column& column, const std::vector<Key>& keys) {
  std::vector<std::uint32_t> sorted(keys.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return keys[a] < keys[b]; });

  ValueGroups groups{.of_label = std::vector<std::uint32_t>(keys.size())};
  for (std::size_t at = 0; at < sorted.size(); ++at) {
    if (at == 0 || keys[sorted[at - 1]] != keys[sorted[at]]) {
      groups.names.emplace_back(column.labels[sorted[at]]);
    }
    groups.of_label[sorted[at]] = static_cast<std::uint32_t>(groups.names.size() - 1);
  }
  return groups;
}

}  // namespace

ValueGroups group_values(const Column& column) {
  if (column.kind != Column::Kind::text) {
    return group_labels_by(column, column.values);
  }
  std::vector<std::string> folded(column.labels.size());
  std::ranges::transform(column.labels, folded.begin(), fold_text);
  return group_labels_by(column, folded);
}

}  // namespace lotpack

#include "io/table/two_row_header.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "io/text/column_names.hpp"
#include "io/text/units.hpp"

namespace lotpack::io {
namespace {

bool has_repeated_name(const std::vector<std::string>& names) {
  std::set<std::string_view> seen;
  return std::ranges::any_of(
      names, [&](const std::string& name) { return !name.empty() && !seen.insert(name).second; });
}

}  // namespace

TwoRows::TwoRows(std::vector<std::string> upper, std::vector<std::string> lower)
    : upper_(std::move(upper)), lower_(std::move(lower)) {
  upper_.resize(std::max(upper_.size(), lower_.size()));
  lower_.resize(upper_.size());
}

bool TwoRows::splits_a_name() const {
  for (std::size_t at = 1; at < upper_.size(); ++at) {
    if ((upper_[at].empty() || upper_[at] == upper_[at - 1]) && !lower_[at].empty() &&
        !lower_[at - 1].empty() && find_unit(lower_[at]) == nullptr) {
      return true;
    }
  }
  return false;
}

bool TwoRows::shares_a_name() const {
  for (std::size_t at = 0; at < upper_.size(); ++at) {
    if (!upper_[at].empty() && (lower_[at].empty() || lower_[at] == upper_[at])) {
      return true;
    }
  }
  return false;
}

bool TwoRows::lower_completes_upper() const {
  const auto is_id = [](const std::string& name) { return id_rank(name) != IdRank::none; };
  return splits_a_name() && (shares_a_name() || std::ranges::any_of(lower_, is_id));
}

bool TwoRows::upper_completes_lower(bool adds_wanted_name) const {
  // A title stands alone, in the first column. The name of a group of columns stands above it.
  const auto first = std::ranges::find_if_not(lower_, &std::string::empty) - lower_.begin();
  const auto last =
      upper_.rend() -
      std::find_if_not(upper_.rbegin(), upper_.rend(), std::mem_fn(&std::string::empty)) - 1;
  const bool is_title = std::ranges::count(upper_, "") + 1 == std::ssize(upper_) && last <= first;
  return !is_title &&
         (adds_wanted_name || has_repeated_name(lower_) || (splits_a_name() && shares_a_name()));
}

void TwoRows::name_columns(Header& header) const {
  header.names.clear();
  header.other_names.clear();
  std::string group;
  for (std::size_t at = 0; at < upper_.size(); ++at) {
    const std::string& part = lower_[at];
    // A name that is merged across columns stands in the first, and has parts below it in all.
    if (!upper_[at].empty() || part.empty() || at == 0 || lower_[at - 1].empty()) {
      group = upper_[at];
    }
    std::string whole = group;
    if (part != group) {
      whole.append(group.empty() || part.empty() ? "" : " ").append(part);
    }
    const bool part_says_more =
        std::ranges::count(lower_, part) == 1 &&
        ((id_rank(part) > IdRank::item && id_rank(whole) < id_rank(part)) ||
         (quantity_rank(part) == kPlainQuantity && quantity_rank(whole) < kPlainQuantity));
    header.names.push_back(part_says_more ? part : whole);
    header.other_names.push_back({whole, part, group});
  }
}

}  // namespace lotpack::io

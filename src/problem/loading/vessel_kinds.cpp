// Which vessels take which orders, under --vessel-for, --vessel-when and --vessel-among. Orders are
// of one kind if the same vessels take them.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// The value in the form in which it is compared: numbers by value, and text whatever its case.
std::string comparable(std::string_view text, const Column& column) {
  const auto number =
      column.kind == Column::Kind::number ? Rational::parse(trim_text(text)) : std::nullopt;
  return number ? number->to_string() : fold_text(text);
}

std::string comparable_label(const Column& column, std::uint32_t code) {
  if (code == Column::kEmpty) {
    return "";
  }
  return column.kind == Column::Kind::number ? column.values[code].to_string()
                                             : fold_text(column.labels[code]);
}

/// A text that is known as a whole is one value, even with a comma in it, as "Alder, Inc." is.
std::vector<std::string_view> values_listed_in(std::string_view text, bool is_one_value) {
  if (is_one_value) {
    return {text};
  }
  std::vector<std::string_view> values;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(",;", start), text.size());
    values.push_back(trim_text(text.substr(start, end - start)));
  }
  std::erase(values, "");
  return values;
}

/// The values that each vessel is for; none if it takes any. Warns of those that no order has.
std::vector<std::set<std::string>> values_of_vessels(ProblemData& data, const Column& column) {
  std::set<std::string> of_orders;
  for (std::uint32_t code = 0; code < column.labels.size(); ++code) {
    of_orders.insert(comparable_label(column, code));
  }
  constexpr std::size_t kMostWarned = 5;
  std::set<std::string> unknown;
  std::vector<std::set<std::string>> wanted;
  for (const Vessel& vessel : data.loads.vessels) {
    std::set<std::string>& values = wanted.emplace_back();
    const auto own = vessel.only_for.find(column.name);
    if (own == vessel.only_for.end() || trim_text(own->second).empty()) {
      continue;
    }
    const bool is_one_value = of_orders.contains(comparable(own->second, column));
    for (const std::string_view text : values_listed_in(own->second, is_one_value)) {
      const std::string& value = *values.insert(comparable(text, column)).first;
      if (!of_orders.contains(value) && unknown.size() < kMostWarned &&
          unknown.insert(value).second) {
        data.warnings.push_back(fmt::format(
            "vessel {} is for {}, but no order has that in column {}; see that both spell it alike",
            quote_text(vessel.name), quote_text(text), quote_text(column.name)));
      }
    }
  }
  return wanted;
}

/// A vessel answers to its name, and "oven (2)" also to the "oven" under which it was listed.
std::multimap<std::string, VesselIndex> vessels_by_name(const StatedLoads& loads) {
  std::multimap<std::string, VesselIndex> names;
  for (VesselIndex vessel = 0; vessel < loads.vessels.size(); ++vessel) {
    const std::string name = fold_text(loads.vessels[vessel].name);
    names.emplace(name, vessel);
    const std::size_t bracket = name.rfind(" (");
    if (bracket != std::string::npos && name.ends_with(')') &&
        name.find_first_not_of("0123456789", bracket + 2) == name.size() - 1 &&
        loads.vessel_places.contains(name.substr(0, bracket))) {
      names.emplace(name.substr(0, bracket), vessel);
    }
  }
  return names;
}

class KindSorter {
 public:
  explicit KindSorter(ProblemData& data)
      : data_(data), loads_(data.loads), takers_{std::vector<bool>(loads_.vessels.size(), true)} {
    loads_.kinds.assign(data.ids.size(), 0);
  }

  void part_by_values(const Column& column) {
    const std::vector<std::set<std::string>> wanted = values_of_vessels(data_, column);
    part(column, [&](OrderIndex order, std::vector<bool>& takers) {
      const std::string value = comparable_label(column, column.codes[order]);
      for (std::size_t at = 0; at < takers.size(); ++at) {
        takers[at] = takers[at] && (wanted[at].empty() || wanted[at].contains(value));
      }
    });
  }

  void part_by_dates(const Column& column, bool is_start) {
    if (column.kind == Column::Kind::text && !column.labels.empty()) {
      throw InputError(
          fmt::format("column {} holds text, such as {}; --vessel-when needs dates or numbers",
                      quote_text(column.name), quote_text(column.labels.front())),
          {"vessel-when", "", 0, column.name});
    }
    part(column, [&](OrderIndex order, std::vector<bool>& takers) {
      const std::uint32_t code = column.codes[order];
      for (std::size_t at = 0; at < takers.size() && code != Column::kEmpty; ++at) {
        const Rational& end = column.values[code];
        const Rational date = loads_.vessels[at].date.value_or(end);
        takers[at] = takers[at] && (is_start ? end <= date : date <= end);
      }
    });
  }

  void part_by_names(const Column& column) {
    constexpr std::size_t kMostWarned = 5;
    const std::multimap<std::string, VesselIndex> names = vessels_by_name(loads_);
    std::set<std::string> unknown;
    part(column, [&](OrderIndex order, std::vector<bool>& takers) {
      const std::string_view cell = column.label(order);
      const std::vector<std::string_view> listed =
          values_listed_in(cell, names.contains(fold_text(cell)));
      const std::vector<bool> before =
          listed.empty() ? takers : std::exchange(takers, std::vector<bool>(takers.size()));
      for (const std::string_view text : listed) {
        const auto [first, last] = names.equal_range(fold_text(text));
        for (auto entry = first; entry != last; ++entry) {
          takers[entry->second] = before[entry->second];
        }
        if (first == last && unknown.size() < kMostWarned &&
            unknown.insert(fold_text(text)).second) {
          data_.warnings.push_back(fmt::format(
              "order {} lists {} in column {}, but no vessel has that name; see that both spell it "
              "alike",
              quote_text(data_.ids[order]), quote_text(text), quote_text(column.name)));
        }
      }
    });
  }

  void finish() {
    for (const std::vector<bool>& kind : takers_) {
      for (std::size_t vessel = 0; vessel < kind.size(); ++vessel) {
        loads_.containers[vessel].kinds.push_back(kind[vessel]);
      }
    }
  }

 private:
  /// `narrow(order, takers)` strikes out the vessels that the order's cell rules out.
  template <typename Narrow>
  void part(const Column& column, Narrow narrow) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> by_cell;
    std::map<std::vector<bool>, std::uint32_t> by_takers;
    std::vector<std::vector<bool>> refined;
    for (const OrderIndex order : data_.by_id) {
      const auto [cell, is_new] = by_cell.try_emplace({loads_.kinds[order], column.codes[order]});
      if (is_new) {
        std::vector<bool> own = takers_[loads_.kinds[order]];
        narrow(order, own);
        cell->second = by_takers.try_emplace(own, refined.size()).first->second;
        refined.resize(by_takers.size(), own);
      }
      loads_.kinds[order] = cell->second;
    }
    takers_ = std::move(refined);
  }

  ProblemData& data_;
  StatedLoads& loads_;
  /// For each kind, whether each vessel takes it.
  std::vector<std::vector<bool>> takers_;
};

}  // namespace

void sort_into_kinds(ProblemData& data) {
  const StatedLoads& loads = data.loads;
  if (vessel_rules_in_words(data).empty()) {
    return;
  }
  if (loads.vessels.empty()) {
    const std::string flag = !loads.vessel_for_columns.empty() ? "vessel-for"
                             : loads.among_column              ? "vessel-among"
                                                               : "vessel-when";
    throw InputError(fmt::format("--{} chooses among vessels; give --vessels too", flag), {flag});
  }
  KindSorter sorter(data);
  for (const std::size_t column : loads.vessel_for_columns) {
    sorter.part_by_values(data.columns[column]);
  }
  if (loads.from_column) {
    sorter.part_by_dates(data.columns[*loads.from_column], true);
  }
  if (loads.until_column) {
    sorter.part_by_dates(data.columns[*loads.until_column], false);
  }
  if (loads.among_column) {
    sorter.part_by_names(data.columns[*loads.among_column]);
  }
  sorter.finish();
}

std::vector<std::string> vessel_rules_in_words(const ProblemData& data) {
  const StatedLoads& loads = data.loads;
  const auto name = [&](std::size_t column) { return printable_text(data.columns[column].name); };
  std::vector<std::string> texts(loads.vessel_for_columns.size());
  std::ranges::transform(loads.vessel_for_columns, texts.begin(),
                         [&](std::size_t column) { return "each vessel for its " + name(column); });
  if (loads.from_column || loads.until_column) {
    texts.push_back("a vessel's date" +
                    (loads.from_column ? " from " + name(*loads.from_column) : "") +
                    (loads.until_column ? " until " + name(*loads.until_column) : ""));
  }
  if (loads.among_column) {
    texts.push_back("only the vessels listed in " + name(*loads.among_column));
  }
  return texts;
}

}  // namespace lotpack

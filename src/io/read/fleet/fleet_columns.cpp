#include "io/read/fleet/fleet_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "io/columns/values.hpp"
#include "io/read/fleet/fleet_names.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

bool holds_amounts(const ColumnSample& sample, std::size_t column) {
  return sample.is_mostly(column, [](const Cell& cell) {
    return typed_number(cell) || read_money(cell.view()).is_number();
  });
}

bool holds_distinct_cells(const ColumnSample& sample, std::size_t column) {
  std::set<std::string> seen;
  return std::ranges::all_of(
      sample.cells(column), [&](const Cell& cell) { return seen.insert(cell.to_string()).second; });
}

}  // namespace

FleetColumns::FleetColumns(const std::vector<std::string>& given, const VesselContext& context)
    : roles_{{"capacity",
              [&context](std::string_view name) {
                return capacity_rank(name, context.quantity, context.unit);
              }},
             {"cost per quantity",
              [&context](std::string_view name) {
                return cost_per_quantity_rank(name, context.quantity, context.unit);
              }},
             {"cost per distance",
              [&context](std::string_view name) {
                return context.distance_unit ? cost_per_distance_rank(name) : 0;
              }},
             // With a flat cost, a minimum would mean nothing.
             {"minimum cost",
              [this](std::string_view name) {
                return of("cost per quantity") || of("cost per distance") ? minimum_cost_rank(name)
                                                                          : 0;
              }},
             {"cost", cost_rank},
             {"count", count_rank},
             {"min fill",
              [this, &context](std::string_view name) {
                return 2 * min_fill_rank(name) +
                       (of("cost per quantity")
                            ? band_start_rank(name, context.quantity, context.unit)
                            : 0);
              },
              true, "minimum fill"},
             {"vessel", vessel_name_rank, false, "name"}},
      first_limit_(roles_.size()),
      first_vessel_for_(first_limit_ + context.limits.size()) {
  for (const std::string& limited : context.limits) {
    roles_.push_back(
        {limited, [&limited](std::string_view name) { return limit_rank(name, limited); }});
  }
  for (const std::string& name : context.vessel_for) {
    roles_.push_back({.name = name, .holds_numbers = false});
  }
  if (context.dates) {
    roles_.push_back({.name = "date", .holds_numbers = false, .other_name = "day"});
  }
  std::vector<std::string> names(roles_.size());
  std::ranges::transform(roles_, names.begin(), &Role::name);
  for (const std::string& text : given) {
    std::vector<std::size_t> found;
    std::size_t equals = text.find('=');
    // The name of a limit may hold the sign too.
    for (; equals != std::string::npos; equals = text.find('=', equals + 1)) {
      if (found = columns_named(text.substr(0, equals), names); !found.empty()) {
        break;
      }
    }
    if (found.empty()) {
      fail_flag(
          "vessel-column", text,
          "give ROLE=COLUMN, such as capacity=Payload. The roles are " + listed_in_quotes(names));
    }
    roles_[found.front()].given = trim_text(std::string_view(text).substr(equals + 1));
  }
}

Wanted FleetColumns::wanted() const {
  const auto score = [this](std::span<const std::string> names) {
    int sum = 0;
    for (const Role& role : roles_) {
      const bool is_named = role.given && !column_position(*role.given);
      if (!columns_named(is_named ? *role.given : role.name, names).empty() ||
          (!is_named && std::ranges::any_of(names, role.rank))) {
        sum |= &role == &roles_.front() ? 2 : 1;
      }
    }
    return sum;
  };
  return {.score = score, .enough = 2, .list_key = "vessels", .sheet = "vessels"};
}

void FleetColumns::find(const OpenTable& table, const ColumnSample& sample) {
  for (Role& role : roles_) {
    if (role.given && !role.given->empty()) {
      role.column = table.column(*role.given, "vessel-column");
    }
  }
  const std::vector<std::size_t> given = all();
  for (Role& role : roles_) {
    for (const std::string& name : {role.name, role.other_name}) {
      const std::vector<std::size_t> found = columns_named(name, table.header.names);
      // "Capacity (kg)" and "Capacity (m3)" are told apart by what they measure.
      const bool is_one = found.size() == 1 && std::ranges::count(given, found.front()) == 0 &&
                          (fold_text(table.header.names[found.front()]) == fold_text(name) ||
                           &role != &roles_.front());
      role.column = !role.column && !role.given && is_one ? found.front() : role.column;
      if (!role.given && !role.holds_numbers && found.size() > 1) {
        role.column = table.column(name, "vessels");
      }
    }
  }
  // A limit knows what it measures, so it chooses before the capacity does.
  for (std::size_t at = 0; at < roles_.size(); ++at) {
    if (Role& role = roles_[(first_limit_ + at) % roles_.size()]; !role.column && !role.given) {
      guess(role, table, sample);
    }
  }
  if (!of("capacity")) {
    fail({.flag = "vessel-column", .file = table.file},
         "no column has a usual name for a capacity that fits the orders' quantities; name it, as "
         "in --vessel-column capacity=Payload. " +
             table.describe_columns());
  }
  const Role& cost = *std::ranges::find(roles_, "cost", &Role::name);
  if (cost.is_guessed && of("minimum cost") && !of("cost per quantity") &&
      !of("cost per distance")) {
    const std::string label = table.label(cost.column.value_or(0));
    fail(
        {.flag = "vessel-column", .file = table.file},
        fmt::format("beside a minimum cost, column {} may be the cost of a batch or of a quantity; "
                    "say which, as in --vessel-column {}",
                    quote_text(label), quote_text("cost per quantity=" + label)));
  }
}

void FleetColumns::guess(Role& role, const OpenTable& table, const ColumnSample& sample) const {
  const std::vector<std::string>& names = table.header.names;
  const std::vector<std::size_t> taken = all();
  const bool has_rows = !table.is_sheet_like() || table.header.rows_below > 0;
  std::vector<std::size_t> likely;
  std::tuple<bool, int> best;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const int rank = role.rank(names[at]);
    if (rank == 0 || std::ranges::count(taken, at) > 0 ||
        (has_rows &&
         (role.holds_numbers ? !holds_amounts(sample, at) : sample.cells(at).empty()))) {
      continue;
    }
    const std::tuple merit(!role.holds_numbers && holds_distinct_cells(sample, at), rank);
    if (merit > best) {
      best = merit;
      likely.clear();
    }
    if (merit == best) {
      likely.push_back(at);
    }
  }
  // Any name serves, but another amount gives another plan.
  if (likely.size() > 1 && role.holds_numbers) {
    std::vector<std::string> labels(likely.size());
    std::ranges::transform(likely, labels.begin(), [&](auto at) { return table.label(at); });
    fail({.flag = "vessel-column", .file = table.file},
         fmt::format("the columns {} are equally likely to be the vessels' {}; name one, as in "
                     "--vessel-column {}",
                     listed_in_quotes(labels), printable_text(role.name),
                     quote_text(role.name + '=' + labels.front())));
  }
  if (!likely.empty()) {
    role.column = likely.front();
    role.is_guessed = columns_named(role.name, std::span(names).subspan(likely.front(), 1)).empty();
  }
}

std::optional<std::size_t> FleetColumns::of(std::string_view role) const {
  return std::ranges::find(roles_, role, &Role::name)->column;
}

std::optional<std::size_t> FleetColumns::of_limit(std::size_t at) const {
  return roles_[first_limit_ + at].column;
}

std::optional<std::size_t> FleetColumns::of_vessel_for(std::size_t at) const {
  return roles_[first_vessel_for_ + at].column;
}

std::vector<std::size_t> FleetColumns::all() const {
  std::vector<std::size_t> columns;
  for (const Role& role : roles_) {
    if (role.column) {
      columns.push_back(*role.column);
    }
  }
  return columns;
}

void FleetColumns::warn_of_choices(OpenTable& table, const std::vector<std::size_t>& used) const {
  std::vector<std::string> guesses;
  for (const Role& role : roles_) {
    if (role.is_guessed) {
      guesses.push_back(fmt::format("{} from {}", printable_text(role.name),
                                    quote_text(table.label(*role.column))));
    }
  }
  std::vector<std::string> unused;
  for (std::size_t column = 0; column < table.header.names.size(); ++column) {
    if (std::ranges::count(used, column) == 0 && !table.header.names[column].empty()) {
      unused.push_back(table.label(column));
    }
  }
  std::vector<std::string> parts;
  if (!guesses.empty()) {
    parts.push_back("lotpack takes " + joined(guesses, ", "));
  }
  if (!unused.empty()) {
    parts.push_back(fmt::format("{} {} {} not used", unused.size() == 1 ? "column" : "columns",
                                listed_in_quotes(unused, 12), unused.size() == 1 ? "is" : "are"));
  }
  if (!parts.empty()) {
    table.warn({}, joined(parts, "; ") + ". --vessel-column ROLE=COLUMN chooses otherwise");
  }
  for (const Role& role : std::span(roles_).subspan(first_vessel_for_)) {
    if (!role.column && !role.given) {
      table.warn({}, fmt::format("there is no column {}, so every vessel takes any value of it",
                                 quote_text(role.name)));
    }
  }
}

}  // namespace lotpack::io

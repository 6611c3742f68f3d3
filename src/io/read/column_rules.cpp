#include "io/read/column_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/columns/column_notes.hpp"
#include "io/read/lists/pair_lists.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "io/text/units.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// 1 for each spelling that says yes, and 0 for each that says no.
Values read_marks(const ColumnView& column) {
  Values read{.expected = "yes or no (or x, 1, 0, true, false, or an empty cell)"};
  for (const Cell& cell : column.cells().spellings) {
    const std::string mark = fold_text(cell.to_string());
    const bool yes = is_term(mark, Term::yes) || is_term(mark, Term::whole);
    read.values.emplace_back(yes ? 1 : 0);
    read.unreadable.push_back(!yes && !is_term(mark, Term::no) && !is_term(mark, Term::split));
  }
  return read;
}

/// The two names in "LOW:HIGH", either of which may hold a colon of its own.
std::pair<std::string, std::string> ends_of_range(const std::string& flag,
                                                  std::span<const std::string> names) {
  const std::size_t first = flag.find(':');
  if (first == 0 || first == std::string::npos || flag.ends_with(':')) {
    fail_flag("overlap", flag, "give two columns as LOW:HIGH, such as width_min:width_max");
  }
  return two_columns(flag, ':', names);
}

/// Whether the flag compares dates or numbers, and the cells read as such.
std::pair<Column::Kind, Values> read_for_within(const WithinFlag& flag, const ColumnView& column) {
  const Column::Kind kind = kind_of(column.cells());
  const std::string name = quote_text(column.name());
  // A table in memory has no type for durations, and holds them as in "90s".
  const std::vector<Cell>& spellings = column.cells().spellings;
  const bool holds_durations = column.table.format == OpenTable::Format::memory &&
                               !spellings.empty() && unit_of(spellings.front()) == "s";
  if ((kind == Column::Kind::time || holds_durations) && !flag.seconds && flag.limit != 0) {
    fail_flag("within", flag.text,
              fmt::format("column {} holds {}, so give the limit in w, d, h, min or s, as in {}d",
                          name, holds_durations ? "durations" : "dates", flag.limit.to_string()));
  }
  if (holds_durations) {
    return {Column::Kind::time, read_numbers(column)};
  }
  if (kind != Column::Kind::time && !flag.seconds && flag.unit.empty()) {
    Values numbers = read_numbers(column);
    if (fits_date_format(column)) {
      numbers.warning =
          "the cells fit --date-format, but were compared as numbers. For dates, give "
          "the limit a unit, as in 7d";
    }
    return {Column::Kind::number, std::move(numbers)};
  }
  if (kind != Column::Kind::time && (!flag.seconds || has_unit(column, flag.unit))) {
    if (!has_unit(column, flag.unit)) {
      fail_flag("within", flag.text,
                fmt::format("column {} is not in {}; give the limit as a plain number, in the "
                            "column's own unit",
                            name, quote_text(flag.unit)));
    }
    return {Column::Kind::number, read_numbers(column)};
  }
  Values times = read_times(column);
  if (kind == Column::Kind::number && std::ranges::count(times.unreadable, true) > 0 &&
      std::ranges::count(times.unreadable, false) == std::ranges::count(times.absent, true)) {
    fail_flag("within", flag.text,
              fmt::format("column {} holds numbers, not dates; give the limit with no unit, as in "
                          "{}, or name the form of the dates, as in --date-format %y%m%d",
                          name, quote_text(flag.column + '=' + flag.limit.to_string())));
  }
  return {Column::Kind::time, std::move(times)};
}

/// --same compares text, since 1.10 and 1.1 may be two grades. That may surprise, so it is said.
void warn_of_equal_numbers(OpenTable& table, const ColumnView& column, const Values& read) {
  constexpr std::size_t kMostCompared = 10'000;
  const std::vector<Cell>& spellings = column.cells().spellings;
  std::map<Rational, std::size_t> seen;
  for (std::size_t code = 0; code < std::min(spellings.size(), kMostCompared); ++code) {
    const std::string text = read.label_of(spellings[code]);
    const std::optional<Rational> value =
        unit_of(spellings[code]).empty() ? Rational::parse(text) : typed_number(spellings[code]);
    const std::size_t first = value ? seen.try_emplace(*value, code).first->second : code;
    if (fold_text(read.label_of(spellings[first])) != fold_text(text)) {
      table.warn({.column = column.name()},
                 fmt::format("{} and {} differ as text, and so do not share a batch. To compare "
                             "numbers, use --within with a limit of 0",
                             column.cite(first), column.cite(code)));
      return;
    }
  }
}

void add_reversed_ranges(const ColumnView& low, const Values& lows, const ColumnView& high,
                         const Values& highs, InvalidRows& invalid) {
  const std::vector<std::uint32_t>& from = low.cells().codes;
  const std::vector<std::uint32_t>& to = high.cells().codes;
  for (std::size_t row = 0; row < from.size(); ++row) {
    if (lows.has_value(from[row]) && highs.has_value(to[row]) && !invalid.has(row) &&
        lows.values[from[row]] > highs.values[to[row]]) {
      invalid.add(row, low.index,
                  fmt::format("{} is above {} in column {}; a range runs from low to high",
                              quote_text(low.cells()[row].to_string()),
                              quote_text(high.cells()[row].to_string()), quote_text(high.name())));
    }
  }
}

/// Reads the ends of a range, low before high, as dates or as numbers. There may be fewer than two.
void read_range(OpenTable& table, const Body& body, InvalidRows& invalid,
                std::span<RuleField> ends) {
  const auto view = [&](const RuleField& field) { return ColumnView{table, body, field.index}; };
  const auto holds_times = [&](const RuleField& end) {
    return kind_of(view(end).cells()) == Column::Kind::time;
  };
  const bool dated =
      std::ranges::any_of(ends, holds_times) ||
      std::ranges::all_of(ends, [&](const RuleField& end) { return fits_date_format(view(end)); });
  for (RuleField& end : ends) {
    end.kind = dated ? Column::Kind::time : Column::Kind::number;
    end.store(table, body, dated ? read_times(view(end)) : read_numbers(view(end)), invalid);
  }
  if (ends.size() < 2) {
    return;
  }
  const RuleField& low = ends[0];
  const RuleField& high = ends[1];
  if (!low.values.unit.empty() && !high.values.unit.empty() &&
      !is_same_unit(low.values.unit, high.values.unit)) {
    fail({.file = table.file},
         fmt::format("column {} is in {}, but column {} is in {}; convert them to one unit",
                     quote_text(view(low).name()), quote_text(low.values.unit),
                     quote_text(view(high).name()), quote_text(high.values.unit)));
  }
  add_reversed_ranges(view(low), low.values, view(high), high.values, invalid);
}

/// Degrees have no thousands, so 52.520 is never in doubt.
Values read_degrees(const ColumnView& column) {
  const bool has_commas = std::ranges::any_of(column.cells().spellings, [](const Cell& cell) {
    return cell.to_string().find(',') != std::string::npos;
  });
  Values read = read_numbers(column, has_commas ? ',' : '.');
  const std::string unit = fold_text(read.unit);
  if (!unit.empty() && unit != "°" && unit != "deg") {
    fail(column.place_of(0, "near"),
         fmt::format("the cells end in {}; --near needs plain degrees, with a minus for the south "
                     "and the west",
                     quote_text(read.unit)));
  }
  return read;
}

void add_places_off_earth(const ColumnView& column, const Values& degrees, bool is_latitude,
                          InvalidRows& invalid) {
  const int most = is_latitude ? 90 : 180;
  std::vector<bool> is_off(degrees.values.size());
  for (std::uint32_t code = 0; code < is_off.size(); ++code) {
    is_off[code] = degrees.values[code] < -most || degrees.values[code] > most;
  }
  invalid.add_marked(column, is_off, false, [most, is_latitude](const Cell& cell) {
    return fmt::format("{0} is no {1}, which is from -{2} to {2} degrees{3}",
                       quote_text(cell.to_string()), is_latitude ? "latitude" : "longitude", most,
                       is_latitude ? "; if the columns are swapped, name the latitude first" : "");
  });
}

/// The names in --vessel-when, of which one may be empty.
std::pair<std::string, std::string> ends_of_dates(const std::string& flag,
                                                  std::span<const std::string> names) {
  if (flag.empty()) {
    return {};
  }
  if (flag.find(':') == std::string::npos || flag == ":") {
    fail_flag("vessel-when", flag, "give FROM:UNTIL, such as ready:due, or just :due or ready:");
  }
  return two_columns(flag, ':', names);
}

}  // namespace

ColumnRules::ColumnRules(const ProblemSettings& settings)
    : settings_(settings),
      within_flags_(settings.within.begin(), settings.within.end()),
      near_flags_(settings.near.begin(), settings.near.end()) {}

std::vector<std::string> ColumnRules::names() const {
  std::vector<std::string> names = settings_.same;
  names.insert(names.end(), settings_.whole_if.begin(), settings_.whole_if.end());
  for (const WithinFlag& flag : within_flags_) {
    names.push_back(flag.column);
  }
  for (const std::string& flag : settings_.overlap) {
    const auto [low, high] = ends_of_range(flag, {});
    names.insert(names.end(), {low, high});
  }
  for (const ProblemSettings::Allow& allow : settings_.allow) {
    names.push_back(allow.column);
  }
  for (const NearFlag& flag : near_flags_) {
    const auto [latitude, longitude] = two_columns(flag.columns, ',', {});
    names.insert(names.end(), {latitude, longitude});
  }
  const auto [from, until] = ends_of_dates(settings_.vessel_when, {});
  names.insert(names.end(),
               {from, until, settings_.together, settings_.vessel_among, settings_.number_by});
  names.insert(names.end(), settings_.prefer_together.begin(), settings_.prefer_together.end());
  std::erase(names, "");
  return names;
}

void ColumnRules::request(const OpenTable& table, BodyRequest& request) {
  const auto find = [&](std::vector<Field>& fields, const std::string& name, const char* flag) {
    fields.push_back(Field::request(table, request, name, flag));
  };
  for (const std::string& name : settings_.same) {
    find(same_, name, "same");
  }
  for (const WithinFlag& flag : within_flags_) {
    find(within_, flag.column, "within");
  }
  for (const std::string& flag : settings_.overlap) {
    const auto [low, high] = ends_of_range(flag, table.header.names);
    find(overlap_, low, "overlap");
    find(overlap_, high, "overlap");
  }
  for (const ProblemSettings::Allow& allow : settings_.allow) {
    find(allow_, allow.column, "allow");
  }
  for (const std::string& name : settings_.whole_if) {
    find(whole_if_, name, "whole-if");
  }
  for (const NearFlag& flag : near_flags_) {
    const auto [latitude, longitude] = two_columns(flag.columns, ',', table.header.names);
    find(near_, latitude, "near");
    find(near_, longitude, "near");
    if (near_.back().index == near_[near_.size() - 2].index) {
      fail_flag("near", flag.text, "give two different columns: the latitude and the longitude");
    }
  }
  for (const std::string& name : settings_.prefer_together) {
    find(prefer_together_, name, "prefer-together");
  }
  const auto find_any = [&](std::vector<Field>& fields, const std::string& name, const char* flag) {
    if (!name.empty()) {
      find(fields, name, flag);
    }
  };
  const auto [from, until] = ends_of_dates(settings_.vessel_when, table.header.names);
  when_has_start_ = !from.empty();
  when_has_end_ = !until.empty();
  find_any(when_, from, "vessel-when");
  find_any(when_, until, "vessel-when");
  find_any(together_, settings_.together, "together");
  find_any(among_, settings_.vessel_among, "vessel-among");
  find_any(number_by_, settings_.number_by, "number-by");
}

void ColumnRules::read(OpenTable& table, const Body& body, InvalidRows& invalid) {
  const auto view = [&](const Field& field) { return ColumnView{table, body, field.index}; };
  const auto store = [&](Field& field, Values values) {
    field.store(table, body, std::move(values), invalid);
  };
  for (Field& field : same_) {
    store(field, read_texts(view(field), "a value"));
    warn_of_equal_numbers(table, view(field), field.values);
  }
  for (std::size_t at = 0; at < within_.size(); ++at) {
    auto [kind, values] = read_for_within(within_flags_[at], view(within_[at]));
    within_[at].kind = kind;
    store(within_[at], std::move(values));
  }
  for (std::size_t at = 0; at < overlap_.size(); at += 2) {
    read_range(table, body, invalid, std::span(overlap_).subspan(at, 2));
  }
  read_range(table, body, invalid, when_);
  for (std::size_t at = 0; at < near_.size(); ++at) {
    near_[at].kind = Column::Kind::number;
    store(near_[at], read_degrees(view(near_[at])));
    add_places_off_earth(view(near_[at]), near_[at].values, at % 2 == 0, invalid);
  }
  for (std::vector<Field>* fields : {&together_, &prefer_together_, &among_}) {
    for (Field& field : *fields) {
      store(field, read_texts(view(field), "a value"));
    }
  }
  for (Field& field : number_by_) {
    field.kind = fits_date_format(view(field)) ? Column::Kind::time : kind_of(view(field).cells());
    store(field, field.kind == Column::Kind::time     ? read_times(view(field))
                 : field.kind == Column::Kind::number ? read_numbers(view(field))
                                                      : read_texts(view(field), "a value"));
  }
  for (Field& field : allow_) {
    store(field, read_texts(view(field), "a value"));
  }
  for (Field& field : whole_if_) {
    field.kind = Column::Kind::number;
    store(field, read_marks(view(field)));
  }
}

void ColumnRules::add_to(ProblemBuilder& builder, OpenTable& table, const Body& body,
                         const InvalidRows& invalid) const {
  const auto column = [&](const Field& field) { return field.column(table, body, invalid); };
  for (const Field& field : same_) {
    builder.same(column(field));
  }
  for (std::size_t at = 0; at < within_.size(); ++at) {
    const WithinFlag& flag = within_flags_[at];
    const bool dated = within_[at].kind == Column::Kind::time;
    builder.within(column(within_[at]), dated ? flag.seconds.value_or(0) : flag.limit);
  }
  for (std::size_t at = 0; at < overlap_.size(); at += 2) {
    builder.overlap(column(overlap_[at]), column(overlap_[at + 1]));
  }
  for (std::size_t at = 0; at < allow_.size(); ++at) {
    Column values = column(allow_[at]);
    auto listed = read_value_pairs(settings_.allow[at].table, table.options.as_hints(), values,
                                   table.warnings);
    builder.allow(std::move(values), std::move(listed));
  }
  for (std::size_t at = 0; at < near_flags_.size(); ++at) {
    builder.near(column(near_[2 * at]), column(near_[2 * at + 1]), near_flags_[at].metres);
  }
  if (!when_.empty()) {
    builder.vessel_when(when_has_start_ ? std::optional(column(when_.front())) : std::nullopt,
                        when_has_end_ ? std::optional(column(when_.back())) : std::nullopt);
  }
  for (const auto& [fields, add] : {std::pair(&together_, &ProblemBuilder::together),
                                    {&prefer_together_, &ProblemBuilder::prefer_together},
                                    {&among_, &ProblemBuilder::vessel_among},
                                    {&number_by_, &ProblemBuilder::number_by}}) {
    for (const Field& field : *fields) {
      (builder.*add)(column(field));
    }
  }
  for (const Field& field : whole_if_) {
    const Column marks = column(field);
    for (OrderIndex order = 0; order < marks.codes.size(); ++order) {
      if (marks.codes[order] != Column::kEmpty && marks.values[marks.codes[order]] != 0) {
        builder.whole(order);
      }
    }
  }
}

std::optional<Column::Kind> ColumnRules::kind_of_vessel_dates() const {
  if (when_.empty()) {
    return std::nullopt;
  }
  const bool is_blank =
      std::ranges::all_of(when_, [](const Field& end) { return end.values.values.empty(); });
  return is_blank ? Column::Kind::text : when_.front().kind;
}

bool ColumnRules::separates(std::size_t column) const {
  return std::ranges::find(same_, column, &Field::index) != same_.end();
}

}  // namespace lotpack::io

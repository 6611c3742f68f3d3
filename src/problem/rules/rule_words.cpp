#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "problem/check/distances.hpp"
#include "problem/problem_data.hpp"
#include "problem/rules/rules.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

struct TimeUnit {
  std::string_view name;
  Wide seconds = 1;

  [[nodiscard]] bool measures(const Rational& time) const {
    return time.denominator() == 1 && divides(seconds, time.numerator());
  }
};

/// A difference between values of a column; for times, in the largest unit that is exact.
struct Distance {
  std::string number;
  std::string_view unit;

  [[nodiscard]] std::string text() const {
    return unit.empty() ? number : fmt::format("{} {}{}", number, unit, number == "1" ? "" : "s");
  }
};

Distance distance_in(const Column& column, const Rational& difference) {
  constexpr std::array<TimeUnit, 3> kUnits{{{"day", 86400}, {"hour", 3600}, {"minute", 60}}};
  if (column.kind != Column::Kind::time) {
    return {difference.to_string()};
  }
  const Rational time = lowest_terms(difference);
  for (const TimeUnit& unit : kUnits) {
    if (unit.measures(time)) {
      return {Rational(time.numerator(), unit.seconds).to_string(), unit.name};
    }
  }
  return {time.to_string(), "second"};
}

std::string length_in_words(const Rational& metres) {
  constexpr int kMetresInKilometre = 1000;
  return metres < kMetresInKilometre
             ? metres.to_string() + " m"
             : exact_quotient(metres, kMetresInKilometre).value_or(0).to_string() + " km";
}

std::string list_name(const Rule& rule) {
  if (!rule.source.empty()) {
    return printable_text(rule.source);
  }
  return rule.kind == Rule::Kind::pairs ? "the pair list" : "the conflict list";
}

/// One rule's view of two orders. Each answer is empty where the rule lets them share.
class RuleVerdict {
 public:
  RuleVerdict(const ProblemData& data, const Rule& rule, OrderIndex a, OrderIndex b)
      : data_(data), rule_(rule), compiled_(data.residual.compatibility), a_(a), b_(b) {}

  [[nodiscard]] std::string reason() const {
    if (rule_.kind == Rule::Kind::pairs || rule_.kind == Rule::Kind::conflicts) {
      return by_list();
    }
    if (rule_.kind == Rule::Kind::overlap) {
      return by_overlap();
    }
    if (rule_.kind == Rule::Kind::near) {
      return by_places();
    }
    std::string reason = by_empty_cell();
    if (reason.empty()) {
      reason = rule_.kind == Rule::Kind::within ? by_distance() : by_value();
    }
    return reason.empty() ? reason : printable_text(column().name) + ": " + reason;
  }

 private:
  [[nodiscard]] const Column& column() const { return data_.columns[rule_.column]; }

  [[nodiscard]] std::uint32_t key(OrderIndex order) const {
    const std::uint32_t code = column().codes[order];
    return code == Column::kEmpty || rule_.kind == Rule::Kind::within ? code : rule_.keys[code];
  }

  [[nodiscard]] bool ranges_meet() const {
    const std::vector<Range>& ranges = compiled_.range_rules[rule_.place];
    return ranges[a_].meets(ranges[b_]);
  }

  [[nodiscard]] std::string by_empty_cell() const {
    if (key(a_) != Column::kEmpty && key(b_) != Column::kEmpty) {
      return {};
    }
    if (key(a_) == key(b_)) {
      return "empty for both orders, so they share no batch";
    }
    return fmt::format("empty for order {}, so it shares no batch",
                       quote_text(data_.ids[key(a_) == Column::kEmpty ? a_ : b_]));
  }

  [[nodiscard]] std::string by_value() const {
    const bool has_table = rule_.kind == Rule::Kind::allow;
    if (key(a_) == key(b_) || (rule_.kind == Rule::Kind::distinct && rule_.limit > 1) ||
        (has_table && compiled_.allow_rules[rule_.place].allows(key(a_), key(b_)))) {
      return {};
    }
    return fmt::format("{} and {} {}", quote_text(column().label(a_)),
                       quote_text(column().label(b_)),
                       has_table ? "are not listed together" : "differ");
  }

  [[nodiscard]] std::string by_distance() const {
    if (ranges_meet()) {
      return {};
    }
    const auto [low, high] = std::minmax(column().values[key(a_)], column().values[key(b_)]);
    const Distance limit = distance_in(column(), rule_.limit);
    const std::optional<Rational> difference = exact_difference(high, low);
    if (!difference) {
      return fmt::format("{} and {} are more than {} apart", low.to_string(), high.to_string(),
                         limit.text());
    }
    const Distance apart = distance_in(column(), *difference);
    return fmt::format("{} apart, limit {}", apart.text(),
                       apart.unit == limit.unit ? limit.number : limit.text());
  }

  [[nodiscard]] std::string by_overlap() const {
    if (ranges_meet()) {
      return {};
    }
    const Column& high = data_.columns[rule_.high_column];
    const auto range_text = [&](OrderIndex order) {
      const std::string from = printable_text(column().label(order));
      const std::string to = printable_text(high.label(order));
      if (from.empty() || to.empty()) {
        return from.empty() ? "up to " + to : "from " + from;
      }
      return from + " to " + to;
    };
    return fmt::format("{} to {}: {} and {} do not meet", printable_text(column().name),
                       printable_text(high.name), range_text(a_), range_text(b_));
  }

  [[nodiscard]] std::string by_places() const {
    const std::optional<EarthPlace> first = place_of(data_, rule_, a_);
    const std::optional<EarthPlace> second = place_of(data_, rule_, b_);
    const double metres = first && second ? metres_between(*first, *second) : 0;
    if (first && second && !is_too_far(rule_, metres)) {
      return {};
    }
    return fmt::format(
        "{}, {}: {}", printable_text(column().name),
        printable_text(data_.columns[rule_.high_column].name),
        first && second ? fmt::format("{} apart, limit {}", length_in_words(std::llround(metres)),
                                      length_in_words(rule_.limit))
                        : fmt::format("empty for order {}, so it shares no batch",
                                      quote_text(data_.ids[first ? b_ : a_])));
  }

  [[nodiscard]] std::string by_list() const {
    const bool must_be_listed = rule_.kind == Rule::Kind::pairs;
    const std::optional<Graph>& all = must_be_listed ? compiled_.pairs : compiled_.conflicts;
    if ((rule_.graph ? *rule_.graph : *all).has_edge(a_, b_) == must_be_listed) {
      return {};
    }
    return list_name(rule_) + (must_be_listed ? ": not listed together" : ": listed as a conflict");
  }

  const ProblemData& data_;
  const Rule& rule_;
  const Compatibility& compiled_;
  OrderIndex a_;
  OrderIndex b_;
};

}  // namespace

std::string rule_in_words(const ProblemData& data, const Rule& rule) {
  const auto name = [&](std::size_t column) { return printable_text(data.columns[column].name); };
  switch (rule.kind) {
    case Rule::Kind::same:
      return "same " + name(rule.column);
    case Rule::Kind::distinct:
      return fmt::format("at most {} of {} in a batch",
                         counted(static_cast<std::size_t>(rule.limit.numerator()), "value"),
                         name(rule.column));
    case Rule::Kind::within:
      return fmt::format("{} at most {} apart", name(rule.column),
                         distance_in(data.columns[rule.column], rule.limit).text());
    case Rule::Kind::overlap:
      return fmt::format("ranges from {} to {} meet", name(rule.column), name(rule.high_column));
    case Rule::Kind::near:
      return fmt::format("places in {} and {} at most {} apart", name(rule.column),
                         name(rule.high_column), length_in_words(rule.limit));
    case Rule::Kind::allow:
      return name(rule.column) + " the same or listed together";
    case Rule::Kind::pairs:
      return "only the pairs in " + list_name(rule);
    case Rule::Kind::conflicts:
      break;
  }
  return "none of the pairs in " + list_name(rule);
}

std::vector<std::string> reasons_apart(const ProblemData& data, OrderIndex a, OrderIndex b) {
  std::vector<std::string> reasons;
  for (const Rule& rule : data.rules) {
    std::string reason = RuleVerdict(data, rule, a, b).reason();
    if (!reason.empty() && std::find(reasons.begin(), reasons.end(), reason) == reasons.end()) {
      reasons.push_back(std::move(reason));
    }
  }
  return reasons;
}

}  // namespace lotpack

#include "io/read/problem_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/durations.hpp"
#include "io/text/number_text.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Passes a flag's amount to `use`, whose refusal then names the flag.
template <typename Use>
auto with_amount(std::string_view flag, const std::string& text, Use use) {
  const std::optional<Rational> amount = Rational::parse(trim_text(text));
  if (!amount) {
    fail_flag(flag, text,
              "give a number such as 250, 12.5 or 1/3, with no unit and no thousands marks");
  }
  try {
    return use(*amount);
  } catch (const InputError& error) {
    fail_flag(flag, text, error.what());
  }
}

std::uint32_t positive_count(std::string_view flag, std::string_view text,
                             std::string_view digits) {
  const std::uint64_t count = parse_count(trim_text(digits)).value_or(0);
  if (count == 0) {
    fail_flag(flag, text, "give a whole number from 1");
  }
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, kUnlimited));
}

std::uint32_t parse_orders_per_batch(const std::string& text) {
  if (fold_text(text) == "unlimited") {
    return kUnlimited;
  }
  const std::uint64_t limit = parse_count(trim_text(text)).value_or(0);
  if (limit == 0) {
    fail_flag("orders-per-batch", text, "give a whole number from 1, or unlimited");
  }
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(limit, kUnlimited));
}

/// Whether --tolerance gives a share, and not a column. Its sign may be left out.
bool is_share_of_tolerance(std::string_view text) {
  return is_percentage(text) || Rational::parse(trim_text(text));
}

void require_vessels_for_their_flags(const ProblemSettings& settings) {
  for (const auto& [flag, is_given] : {std::pair{"vessel-column", !settings.vessel_column.empty()},
                                       {"vessel-where", !settings.vessel_where.empty()},
                                       {"vessel-count", !settings.vessel_count.empty()},
                                       {"vessel-when", !settings.vessel_when.empty()},
                                       {"vessel-among", !settings.vessel_among.empty()}}) {
    if (is_given && !settings.vessels) {
      throw InputError(fmt::format("--{} is about a table of vessels; give --vessels too", flag),
                       {.flag = flag});
    }
  }
}

}  // namespace

ProblemBuilder builder_for(const ProblemSettings& settings, std::vector<Vessel> vessels) {
  require_vessels_for_their_flags(settings);
  ProblemBuilder builder =
      settings.vessels ? ProblemBuilder::with_vessels(std::move(vessels))
      : settings.capacity.empty()
          ? ProblemBuilder::without_capacity()
          : with_amount("capacity", settings.capacity,
                        [](const Rational& size) { return ProblemBuilder(size); });
  if (!settings.most_pieces.empty()) {
    builder.most_pieces(positive_count("most-pieces", settings.most_pieces, settings.most_pieces));
  }
  if (const std::string_view text = trim_text(settings.at_least);
      is_percentage(settings.at_least)) {
    with_amount("at-least", std::string(text.substr(0, text.size() - 1)),
                [&](const Rational& percent) {
                  builder.at_least(exact_quotient(percent, 100).value_or(-1));
                });
  }
  if (const std::string_view text = trim_text(settings.tolerance); is_share_of_tolerance(text)) {
    with_amount("tolerance", std::string(text.substr(0, text.find('%'))),
                [&](const Rational& percent) {
                  builder.tolerance(exact_quotient(percent, 100).value_or(-1));
                });
  }
  if (settings.totals) {
    builder.totals();
  }
  if (!settings.orders_per_batch.empty()) {
    builder.orders_per_batch(parse_orders_per_batch(settings.orders_per_batch));
  }
  const auto set = [&](std::string_view flag, const std::string& text, auto setter) {
    if (!text.empty()) {
      with_amount(flag, text, [&](const Rational& amount) { (builder.*setter)(amount); });
    }
  };
  set("min-piece", settings.min_piece, &ProblemBuilder::min_piece);
  set("step", settings.step, &ProblemBuilder::step);
  set("min-fill", settings.min_fill, &ProblemBuilder::min_fill);
  set("batch-cost", settings.batch_cost, &ProblemBuilder::batch_cost);
  if (!settings.most_batches.empty()) {
    const std::optional<std::uint64_t> most = parse_count(trim_text(settings.most_batches));
    if (!most) {
      fail_flag("most-batches", settings.most_batches, "give a whole number, such as 12");
    }
    builder.most_batches(static_cast<BatchCount>(std::min<std::uint64_t>(*most, kQuantityLimit)));
  }
  if (const std::string_view text = trim_text(settings.min_load); is_percentage(text)) {
    with_amount("min-load", std::string(text.substr(0, text.size() - 1)),
                [&](const Rational& percent) {
                  builder.min_load_share(exact_quotient(percent, 100).value_or(-1));
                });
  } else {
    set("min-load", settings.min_load, &ProblemBuilder::min_load);
  }
  if (settings.leave_rest) {
    builder.leave_rest();
  }
  if (settings.even) {
    builder.even();
  }
  if (settings.whole) {
    builder.whole();
  }
  return builder;
}

std::vector<std::string> doubts_under_decimal_comma(const ProblemSettings& settings) {
  std::vector<std::string> warnings;
  for (const auto& [flag, text] : {std::pair{"capacity", settings.capacity},
                                   {"min-piece", settings.min_piece},
                                   {"step", settings.step},
                                   {"min-fill", settings.min_fill},
                                   {"min-load", settings.min_load}}) {
    const NumberText number = read_number(trim_text(text));
    if (number.with_point && number.with_comma && number.with_point != number.with_comma) {
      warnings.push_back(fmt::format(
          "--{0} {1} means {2}, since a flag has a decimal point, but the file has decimal commas. "
          "If you mean {3}, write --{0} {3}",
          flag, trim_text(text), number.with_point->to_string(), number.with_comma->to_string()));
    }
  }
  return warnings;
}

WithinFlag::WithinFlag(const std::string& flag_text) : text(flag_text) {
  const std::size_t equals = flag_text.rfind('=');
  if (equals == std::string::npos || equals == 0) {
    fail_flag("within", text, "give COLUMN=LIMIT, such as width=100 or due=7d");
  }
  column = flag_text.substr(0, equals);
  const std::string amount = fold_text(flag_text.substr(equals + 1));
  const std::size_t unit_start = amount.find_last_of("0123456789.") + 1;
  const std::optional<Rational> number = Rational::parse(amount.substr(0, unit_start));
  if (!number || number->numerator() < 0) {
    fail_flag("within", text,
              "the limit must be a number from 0, such as 100 or 2.5, or a time such as 7d or 4h");
  }
  limit = *number;
  unit = trim_text(std::string_view(amount).substr(unit_start));
  seconds = seconds_in(limit, unit);
}

NearFlag::NearFlag(const std::string& flag_text) : text(flag_text) {
  const std::size_t equals = text.rfind('=');
  columns = text.substr(0, equals);
  if (equals == std::string::npos || columns.find(',') == std::string::npos ||
      columns.starts_with(',') || columns.ends_with(',')) {
    fail_flag("near", text, "give LATITUDE,LONGITUDE=DISTANCE, such as lat,lon=50km");
  }
  const std::string amount = fold_text(text.substr(equals + 1));
  const std::size_t unit_start = amount.find_last_of("0123456789.") + 1;
  const std::string_view unit = trim_text(std::string_view(amount).substr(unit_start));
  const Rational unit_metres = unit == "km"   ? 1000
                               : unit == "mi" ? Rational(1'609'344, 1000)
                               : unit == "m"  ? 1
                                              : 0;
  const Rational number = Rational::parse(amount.substr(0, unit_start)).value_or(-1);
  metres = number < 0 || unit_metres == 0 ? -1 : exact_product(number, unit_metres).value_or(-1);
  if (metres < 0) {
    fail_flag("near", text, "give a distance from 0 with its unit, such as 50km, 30mi or 800m");
  }
}

std::pair<std::string, std::string> two_columns(const std::string& text, char mark,
                                                std::span<const std::string> names) {
  const auto split = [&](std::size_t at) {
    return std::pair(text.substr(0, at), text.substr(at + 1));
  };
  const auto is_known = [&](const std::string& name) {
    return name.empty() || !columns_named(name, names).empty();
  };
  const std::size_t first = text.find(mark);
  for (std::size_t at = first; at != std::string::npos; at = text.find(mark, at + 1)) {
    if (const auto [before, behind] = split(at); is_known(before) && is_known(behind)) {
      return split(at);
    }
  }
  return split(first);
}

std::vector<std::string> split_at(const std::string& text, char mark) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == mark) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

bool is_percentage(std::string_view text) {
  text = trim_text(text);
  return text.ends_with('%') && Rational::parse(trim_text(text.substr(0, text.size() - 1)));
}

std::string least_column_in(const ProblemSettings& settings) {
  if (!settings.tolerance.empty() && !settings.at_least.empty()) {
    throw InputError("--tolerance and --at-least say the same in two ways; give one of them",
                     {.flag = "tolerance"});
  }
  if (Rational::parse(trim_text(settings.at_least))) {
    fail_flag("at-least", settings.at_least,
              "give a percentage with its sign, such as 95%, or a column");
  }
  if (!settings.tolerance.empty()) {
    return is_share_of_tolerance(settings.tolerance) ? "" : settings.tolerance;
  }
  return is_percentage(settings.at_least) ? "" : settings.at_least;
}

LimitFlag::LimitFlag(const std::string& text) : column(text) {
  if (const std::size_t equals = text.rfind('='); equals != std::string::npos) {
    column = text.substr(0, equals);
    most = Rational::parse(trim_text(std::string_view(text).substr(equals + 1)));
    if (column.empty() || most.value_or(0) <= 0) {
      fail_flag("limit", text, "give COLUMN=LIMIT, such as volume=82, with a plain number above 0");
    }
  }
}

DistinctFlag::DistinctFlag(const std::string& text) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos || equals == 0) {
    fail_flag("distinct", text, "give COLUMN=COUNT, such as stop=3");
  }
  column = text.substr(0, equals);
  most = positive_count("distinct", text, std::string_view(text).substr(equals + 1));
}

}  // namespace lotpack::io

#include "lotpack/search_options.hpp"

#include <fmt/format.h>

#include <limits>

#include "io/text/durations.hpp"
#include "lotpack/error.hpp"
#include "lotpack/rational.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr unsigned kMostThreadsAsked = 1024;
/// Thirty years. A longer limit might overflow a clock, and is as good as none.
constexpr double kLongestTimeLimit = 1e9;

std::optional<std::string> search_flag(const Flags& flags, std::string_view name) {
  const auto found = flags.find(name);
  if (found == flags.end() || found->second.empty()) {
    return std::nullopt;
  }
  return found->second.back();
}

template <class Integer>
std::optional<Integer> whole_flag(const Flags& flags, const std::string& name,
                                  Integer most = std::numeric_limits<Integer>::max()) {
  const std::optional<std::string> text = search_flag(flags, name);
  if (!text) {
    return std::nullopt;
  }
  const std::optional<Rational> number = Rational::parse(*text);
  if (!number || *number < 0 || *number > most ||
      number->numerator() % number->denominator() != 0) {
    throw InputError(
        fmt::format("--{} is '{}', but must be a whole number from 0 to {}", name, *text, most),
        {.flag = name});
  }
  return static_cast<Integer>(number->numerator() / number->denominator());
}

double seconds_limit(const std::string& text) {
  if (text == "none") {
    return kNoTimeLimit;
  }
  std::optional<Rational> seconds = Rational::parse(text);
  const std::size_t unit_start = text.find_last_of("0123456789.") + 1;
  if (const auto count = Rational::parse(text.substr(0, unit_start)); count && !seconds) {
    seconds = io::seconds_in(*count, fold_text(text.substr(unit_start)));
  }
  if (!seconds || *seconds < 0) {
    throw InputError(
        fmt::format("--time-limit is '{}', but must be a number of seconds, such as 60 "
                    "or 0.5, a time such as 90s or 5m, or none to run to a proof",
                    text),
        {.flag = "time-limit"});
  }
  return seconds->to_double() > kLongestTimeLimit ? kNoTimeLimit : seconds->to_double();
}

/// A bare 0.5 may be meant as a share or in per cent, so the sign is required.
double share_of_gap(const std::string& text) {
  std::string_view number = trim_text(text);
  const bool has_sign = number.ends_with('%');
  number.remove_suffix(has_sign ? 1 : 0);
  const std::optional<Rational> percent = Rational::parse(trim_text(number));
  Wide denominator = 0;
  if (!percent || *percent < 0 || (!has_sign && *percent != 0) ||
      __builtin_mul_overflow(percent->denominator(), 100, &denominator)) {
    throw InputError(
        fmt::format("--gap is {}, but must be a percentage with its sign, such as 1% or 0.5%",
                    quote_text(text)),
        {.flag = "gap"});
  }
  return Rational(percent->numerator(), denominator).to_double();
}

}  // namespace

SolveOptions search_options(const Flags& flags) {
  SolveOptions options;
  if (const auto method = search_flag(flags, "method")) {
    options.method = parse_method(*method);
  }
  if (const auto limit = search_flag(flags, "time-limit")) {
    options.time_limit = seconds_limit(*limit);
  }
  if (const auto gap = search_flag(flags, "gap")) {
    options.gap = share_of_gap(*gap);
  }
  if (const auto text = search_flag(flags, "change-cost")) {
    options.change_cost = Rational::parse(trim_text(*text)).value_or(-1);
    if (options.change_cost < 0) {
      throw InputError(
          fmt::format("--change-cost is {}, but must be a number from 0, such as 0.5 or 200",
                      quote_text(*text)),
          {.flag = "change-cost"});
    }
  }
  options.work_limit = whole_flag<std::int64_t>(flags, "work-limit");
  options.threads = whole_flag<unsigned>(flags, "threads", kMostThreadsAsked).value_or(0);
  options.seed = whole_flag<std::uint64_t>(flags, "seed").value_or(0);
  return options;
}

}  // namespace lotpack

#include "lotpack/search_options.hpp"

#include <fmt/format.h>

#include <limits>

#include "lotpack/error.hpp"
#include "lotpack/rational.hpp"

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
  const std::optional<Rational> seconds = Rational::parse(text);
  if (!seconds || *seconds < 0) {
    throw InputError(
        fmt::format("--time-limit is '{}', but must be a number of seconds, such as 60 "
                    "or 0.5, or none to run to a proof",
                    text),
        {.flag = "time-limit"});
  }
  return seconds->to_double() > kLongestTimeLimit ? kNoTimeLimit : seconds->to_double();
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
  options.work_limit = whole_flag<std::int64_t>(flags, "work-limit");
  options.threads = whole_flag<unsigned>(flags, "threads", kMostThreadsAsked).value_or(0);
  options.seed = whole_flag<std::uint64_t>(flags, "seed").value_or(0);
  return options;
}

}  // namespace lotpack

#include "search_options.hpp"

#include <fmt/core.h>

#include <limits>

#include "lotpack/error.hpp"
#include "lotpack/rational.hpp"

namespace lotpack::cli {
namespace {

constexpr unsigned kMostThreads = 1024;
/// Thirty years. A longer limit might overflow a clock, and is as good as none.
constexpr double kLongestTimeLimit = 1e9;

template <class Integer>
std::optional<Integer> whole_number(const Request& request, const std::string& name,
                                    Integer most = std::numeric_limits<Integer>::max()) {
  const std::optional<std::string> text = request.value(name);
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

SolveOptions search_options(const Request& request) {
  SolveOptions options;
  if (const auto method = request.value("method")) {
    options.method = parse_method(*method);
  }
  if (const auto limit = request.value("time-limit")) {
    options.time_limit = seconds_limit(*limit);
  }
  options.work_limit = whole_number<std::int64_t>(request, "work-limit");
  options.threads = whole_number<unsigned>(request, "threads", kMostThreads).value_or(0);
  options.seed = whole_number<std::uint64_t>(request, "seed").value_or(0);
  return options;
}

}  // namespace lotpack::cli

#include "lotpack/result.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "lotpack/error.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr std::array<std::string_view, 6> kMethodNames{"auto",      "matching", "halves",
                                                       "set-cover", "greedy",   "interval"};
constexpr std::array<std::string_view, 5> kStopNames{"finished", "time_limit", "work_limit",
                                                     "interrupt", "gap"};
constexpr std::array<std::string_view, 7> kCauseNames{"locked", "volume", "places", "values",
                                                      "large",  "apart",  "other"};

}  // namespace

std::string_view to_string(Method method) {
  return kMethodNames.at(static_cast<std::size_t>(method));
}

std::string_view to_string(Status status) {
  return status == Status::optimal ? "optimal" : "feasible";
}

std::string_view to_string(StoppedBy reason) {
  return kStopNames.at(static_cast<std::size_t>(reason));
}

std::string_view to_string(BoundReason::Cause cause) {
  return kCauseNames.at(static_cast<std::size_t>(cause));
}

Method parse_method(std::string_view name) {
  const auto found = std::find(kMethodNames.begin(), kMethodNames.end(), name);
  if (found == kMethodNames.end()) {
    throw InputError(fmt::format("there is no method {}; choose one of {}", quote_text(name),
                                 fmt::join(kMethodNames, ", ")));
  }
  return static_cast<Method>(found - kMethodNames.begin());
}

}  // namespace lotpack

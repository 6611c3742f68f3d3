// The library's one call, as the two functions that worker.js uses.
#include <cstddef>
#include <limits>
#include <stop_token>
#include <string_view>

#include "lotpack/call.hpp"

extern "C" {

// In imports.js. Costs are NaN where there are none. Returns whether the search should stop.
bool lotpack_on_progress(double seconds, double batches, double bound, double cost,
                         double cost_bound);
void lotpack_on_answer(const char* json, std::size_t size);

void lotpack_call(const char* ask, const char* request, std::size_t size) {
  static constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  std::stop_source stop;
  lotpack::CallOptions options{.ask = ask, .stop = stop.get_token()};
  options.on_progress = [&stop](const lotpack::Progress& now) {
    if (lotpack_on_progress(now.seconds, static_cast<double>(now.batches),
                            static_cast<double>(now.lower_bound), now.cost.value_or(kNone),
                            now.cost_bound.value_or(kNone))) {
      stop.request_stop();
    }
  };
  const lotpack::Answer answer = lotpack::call(std::string_view(request, size), options);
  lotpack_on_answer(answer.json.data(), answer.json.size());
}
}

#include "search_run.hpp"

#include <algorithm>

#include "lotpack/search_options.hpp"

namespace lotpack::cli {

SearchRun::SearchRun(const Request& request)
    : quiet_(request.is_on("quiet")),
      options_(search_options(request.flags)),
      interrupts_(quiet_) {}

SolveOptions SearchRun::start(double reserve, Objective objective) {
  SolveOptions options = options_;
  options.stop = interrupts_.token();
  const double before = seconds();
  if (options.time_limit) {
    options.time_limit = std::max(0.0, *options.time_limit - before - reserve);
  }
  if (!quiet_) {
    progress_.emplace(objective);
    options.on_progress = [this, before](Progress now) {
      now.seconds += before;
      progress_->show(now);
    };
  }
  return options;
}

}  // namespace lotpack::cli

#include "progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "console.hpp"

namespace lotpack::cli {
namespace {

std::string progress_line(const Progress& now, const Objective& objective) {
  if (const auto cost = now.cost) {
    const double gap = *cost - now.cost_bound.value_or(0);
    return fmt::format("time {:.1f} s   batches {}   cost {:.12g}   bound {:.12g}   gap {:.2f}%",
                       now.seconds, now.batches, *cost, *cost - gap,
                       gap > 0 ? 100 * gap / *cost : 0);
  }
  const BatchCount best = now.batches + objective.offset;
  const BatchCount bound = std::max<BatchCount>(0, now.lower_bound + objective.offset);
  const BatchCount gap = best - bound;
  const double share = gap == 0 ? 0 : static_cast<double>(gap) / static_cast<double>(best);
  return fmt::format("time {:.1f} s   {} {}   bound {}   gap {} ({:.2f}%)", now.seconds,
                     objective.name, best, bound, gap, 100 * share);
}

/// Waiting twice as long each time keeps the log of a day's run under twenty lines.
bool is_worth_logging(const Progress& now, const Progress& last) {
  const bool moved = now.batches != last.batches || now.lower_bound != last.lower_bound ||
                     now.cost != last.cost || now.cost_bound != last.cost_bound;
  return moved && now.seconds >= 2 * last.seconds + 1;
}

}  // namespace

ProgressDisplay::ProgressDisplay(Objective objective)
    : objective_(objective), live_(messages_are_live()) {}

ProgressDisplay::~ProgressDisplay() { show_status(""); }

void ProgressDisplay::show(const Progress& progress) {
  if (live_) {
    show_status(progress_line(progress, objective_));
  } else if (!logged_ || is_worth_logging(progress, *logged_)) {
    say(progress_line(progress, objective_));
    logged_ = progress;
  }
}

}  // namespace lotpack::cli

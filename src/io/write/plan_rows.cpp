#include "io/write/plan_rows.hpp"

#include <fmt/format.h>

#include "lotpack/error.hpp"

namespace lotpack::io {

PlanRows::PlanRows(const Problem& problem, const Plan& plan, const WriteOptions& options)
    : problem_(&problem), plan_(&plan), compact_(options.compact) {
  for (const Batch batch : plan) {
    compact_count_ += batch.pieces.size();
  }
  for (const auto& [extra, needed] : {std::pair(Extra::repeat, compact_),
                                      {Extra::surplus, problem.min_fill() > 0},
                                      {Extra::excess, problem.step() > 0},
                                      {Extra::locked, problem.locked().entry_count() > 0}}) {
    if (needed) {
      extras_.push_back(extra);
    }
  }
}

void PlanRows::require_at_most(std::size_t most, std::string_view holder) const {
  if (count() <= most) {
    return;
  }
  const std::string advice =
      compact_count_ <= most
          ? fmt::format("--compact states identical batches once, in {} rows", compact_count_)
          : "Write it as CSV, with --compact";
  throw InputError(
      fmt::format("the plan has {} rows, past the limit of {}. {}", count(), holder, advice),
      {.flag = "compact"});
}

std::string PlanRows::cell(const PlanRow& row, Extra extra) const {
  switch (extra) {
    case Extra::repeat:
      return std::to_string(row.batch.repeat);
    case Extra::surplus:
      return row.surplus > 0 ? problem_->format(row.surplus) : "";
    case Extra::excess:
      return row.excess > 0 ? problem_->format(row.excess) : "";
    case Extra::locked:
      break;
  }
  return problem_->is_locked(row.batch) ? "yes" : "";
}

}  // namespace lotpack::io

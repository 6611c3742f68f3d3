#include "problem/made_batches.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "model/numbering.hpp"
#include "problem/loading/stated_loads.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

[[noreturn]] void refuse_made(const WrittenPlan& plan, const WrittenPlan::Row& row,
                              const std::string& reason) {
  throw InputError(fmt::format("{}{}: {}", plan.source.empty() ? "the made plan" : plan.source,
                               row.line > 0 ? fmt::format(", row {}", row.line) : "", reason),
                   {"made", plan.source, row.line});
}

MadeBatches::Run run_of_rows(std::span<const WrittenPlan::Row* const> rows) {
  MadeBatches::Run run{number_in_label(rows.front()->batch), rows.front()->repeat};
  for (const WrittenPlan::Row* row : rows) {
    run.vessel = run.vessel.empty() ? row->vessel : run.vessel;
    run.pieces.emplace_back(row->order, row->quantity);
  }
  std::ranges::sort(run.pieces);
  return run;
}

}  // namespace

BatchCount MadeBatches::first_among(BatchCount number, BatchCount repeat) const {
  const auto run = runs.upper_bound(number);
  return number > 0 && run != runs.end() && run->second.number - number < repeat
             ? std::max(number, run->second.number)
             : 0;
}

bool MadeBatches::are_listed_by(std::span<const WrittenPlan::Row* const> rows) const {
  const Run listed = run_of_rows(rows);
  BatchCount next = listed.number;
  for (auto run = runs.upper_bound(next);
       run != runs.end() && run->second.number <= next && run->second.pieces == listed.pieces;
       ++run) {
    next = run->first;
  }
  return listed.repeat > 0 && next - listed.number >= listed.repeat;
}

MadeBatches read_made(WrittenPlan written, const StatedLoads& loads) {
  MadeBatches made{std::move(written)};
  const WrittenPlan& plan = made.written;
  std::map<BatchCount, std::vector<const WrittenPlan::Row*>> batches;
  for (const WrittenPlan::Row& row : plan.rows) {
    const BatchCount number = number_in_label(row.batch);
    if (number == 0 || row.repeat < 1 || row.repeat > kQuantityLimit - number) {
      refuse_made(plan, row,
                  fmt::format("a made batch keeps its number, so {} must be a whole number such as "
                              "1 or 204, below 2^62, and any repeat 1 or more",
                              quote_text(row.batch)));
    }
    batches[number].push_back(&row);
  }
  for (const auto& [number, rows] : batches) {
    MadeBatches::Run run = run_of_rows(rows);
    if (made.first_among(number, run.repeat) > 0) {
      refuse_made(plan, *rows.front(),
                  fmt::format("two made batches have the number {}; give each its own", number));
    }
    const std::optional<VesselIndex> vessel = loads.find_vessel(run.vessel);
    if (!vessel) {
      refuse_made(plan, *rows.front(),
                  fmt::format("made batch {} is in {}; name one of the vessels in the column "
                              "\"vessel\", so that it uses up its count",
                              number,
                              run.vessel.empty() ? "no vessel"
                                                 : "the unknown vessel " + quote_text(run.vessel)));
    }
    made.uses.resize(loads.containers.size());
    made.uses[*vessel] += run.repeat;
    made.count += run.repeat;
    const BatchCount end = number + run.repeat;
    made.runs.emplace(end, std::move(run));
  }
  return made;
}

}  // namespace lotpack

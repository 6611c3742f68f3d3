#include "model/batch_run.hpp"

#include <algorithm>

namespace lotpack {

BatchRun split_off(BatchRun& run, BatchCount count) {
  BatchRun first = run;
  first.repeat = count;
  run.repeat -= count;
  run.number += run.number > 0 ? count : 0;
  return first;
}

void spread_gains(const BatchRun& run, std::span<const Quantity> gains,
                  std::vector<BatchRun>& runs) {
  // Each piece's odd units go to the batches after those of the piece before, wrapping round.
  std::vector<Quantity> totals;
  std::vector<BatchCount> starts{0};
  for (std::size_t at = 0; at < gains.size(); ++at) {
    totals.push_back(run.pieces[at].quantity * run.repeat + gains[at]);
    starts.push_back((starts.back() + totals.back() % run.repeat) % run.repeat);
  }
  std::vector<BatchCount> ends = starts;
  ends.front() = run.repeat;
  std::sort(ends.begin(), ends.end());
  BatchCount begin = 0;
  for (const BatchCount end : ends) {
    if (end == begin) {
      continue;
    }
    BatchRun part{.repeat = end - begin,
                  .number = run.number > 0 ? run.number + begin : 0,
                  .vessel = run.vessel};
    for (std::size_t at = 0; at < totals.size(); ++at) {
      const bool odd = (begin - starts[at] + run.repeat) % run.repeat < totals[at] % run.repeat;
      if (const Quantity size = totals[at] / run.repeat + (odd ? 1 : 0); size > 0) {
        part.pieces.push_back({run.pieces[at].order, size});
      }
    }
    runs.push_back(std::move(part));
    begin = end;
  }
}

}  // namespace lotpack

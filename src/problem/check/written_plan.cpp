#include "lotpack/written_plan.hpp"

#include <algorithm>

#include "lotpack/problem.hpp"
#include "model/numbering.hpp"

namespace lotpack {

WrittenPlan to_written(const Problem& problem, const Plan& plan) {
  const bool numbered = !first_misnumbered(plan) || !first_misnumbered(sorted_by_number(plan));
  WrittenPlan written;
  BatchCount next = 1;
  for (const Batch batch : plan) {
    const std::string label = std::to_string(numbered ? batch.number : next);
    next += std::max<BatchCount>(1, batch.repeat);
    const std::span<const Vessel> vessels = problem.vessels();
    const std::string vessel = batch.vessel < vessels.size() ? vessels[batch.vessel].name
                               : batch.vessel == 0           ? ""
                                                   : "(index " + std::to_string(batch.vessel) + ")";
    for (const Piece& piece : batch.pieces) {
      std::string id = piece.order < problem.order_count()
                           ? std::string(problem.id(piece.order))
                           : "(index " + std::to_string(piece.order) + ")";
      written.rows.push_back(
          {label, std::move(id), problem.value(piece.quantity), batch.repeat, 0, vessel});
    }
  }
  return written;
}

}  // namespace lotpack

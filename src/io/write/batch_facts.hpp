// What the workbook and the plan view both say of a batch.
#pragma once

#include <string>
#include <vector>

#include "lotpack/summary.hpp"

namespace lotpack::io {

/// The places of the columns that tell what a batch is, such as grade, width and stop, each once.
/// Amounts and coordinates do not.
std::vector<std::size_t> telling_columns(const Problem& problem);

/// The column by which a load sheet gathers its lines, such as the stop.
std::optional<std::size_t> stop_column(const Problem& problem);

/// What the batch's orders have in the column: one value, a range, or the first few values.
std::string shared_values(const Column& column, const Batch& batch);

/// As the orders' dates are written: "2027-01-25", or a number. Empty if it has none.
std::string vessel_date(const Problem& problem, const Vessel& vessel);

struct OpenOrder {
  OrderIndex order = 0;
  Quantity amount = 0;
  std::string reason;
};

/// What the plan does not hold. `summary` is null for a plan with faults, which gives no reasons.
std::vector<OpenOrder> open_orders(const Problem& problem, const Plan& plan,
                                   const Summary* summary);

/// The room in one of these batches. Surplus counts as used.
Quantity empty_room(const Problem& problem, const Batch& batch);

/// The batch's one fill, which is that of its fullest capacity, in thousandths. It is rounded down,
/// so that 1000 means full.
int fill_in_thousandths(const Problem& problem, const Batch& batch);

}  // namespace lotpack::io

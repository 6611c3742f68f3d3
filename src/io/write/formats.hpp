// One writer for each format. The caller has checked that the rows are not too many.
#pragma once

#include <iosfwd>

#include "io/write/plan_rows.hpp"

namespace lotpack::io {

void write_csv_plan(std::ostream& out, const Problem& problem, const PlanRows& rows);
void write_json_plan(std::ostream& out, const Problem& problem, const Result& result,
                     const PlanRows& rows);
/// The object `summary`, with the rows as one more member, on one line.
void write_json_answer(std::ostream& out, const Problem& problem, std::string summary,
                       const PlanRows& rows);
void write_xlsx_plan(std::ostream& out, const Problem& problem, const Result& result,
                     const PlanRows& rows);
/// Shows every row if `most_rows` is 0.
void write_table_plan(std::ostream& out, const Problem& problem, const PlanRows& rows,
                      std::size_t most_rows);

/// A row for each order of which something is open, with the amount and the reason.
void write_csv_of_open_orders(std::ostream& out, const Problem& problem, const Plan& plan);
/// The same without those that are complete. Nothing if that leaves none.
void write_table_of_left_orders(std::ostream& out, const Problem& problem, const Plan& plan,
                                std::size_t most_rows);

}  // namespace lotpack::io

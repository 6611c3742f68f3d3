#pragma once

#include <vector>

#include "io/write/workbook_writer.hpp"
#include "lotpack/problem.hpp"

namespace lotpack::io {

/// A cell names this many runs of batches, or as many partners.
inline constexpr std::size_t kMostListedInACell = 50;

/// For each order, its batches, as in "3, 7-9".
std::vector<std::string> batches_of_orders(const Problem& problem, const Plan& plan);

/// The sheet "Order book": every row and column of the problem's kept book, beside its batches.
void write_book_sheet(WorkbookWriter& book, const Problem& problem, const Plan& plan);

}  // namespace lotpack::io

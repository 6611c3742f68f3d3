// Lists of pairs: orders that may or may not share, and values that may mix.
#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "io/read/lists/list_marks.hpp"
#include "io/table/read_options.hpp"
#include "lotpack/problem_builder.hpp"

namespace lotpack::io {

/// The ids that a list may name.
struct KnownOrders {
  const ProblemBuilder& builder;
  /// A pair with one of these is passed over.
  std::set<std::string, std::less<>> skipped;
  /// Where the ids are, as in `column "order" of orders.csv`.
  std::string place;
};

/// Throws InputError for an id that is not known.
std::vector<OrderPair> read_order_pairs(const Source& source, ListOf list, const ReadOptions& hints,
                                        const KnownOrders& orders,
                                        std::vector<std::string>& warnings);

/// The table may name values that `column` lacks.
std::vector<std::pair<std::string, std::string>> read_value_pairs(
    const Source& source, const ReadOptions& hints, const Column& column,
    std::vector<std::string>& warnings);

}  // namespace lotpack::io

#include "problem/check/written_batches.hpp"

#include <algorithm>
#include <numeric>
#include <string_view>
#include <unordered_map>

#include "lotpack/error.hpp"
#include "model/numbering.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// For each row, its batch's place in the sequence of first rows.
std::vector<std::size_t> batch_of_rows(const std::vector<WrittenPlan::Row>& rows) {
  std::vector<std::size_t> batch_of(rows.size());
  std::unordered_map<std::string_view, std::size_t> known(rows.size());
  for (std::size_t at = 0; at < rows.size(); ++at) {
    batch_of[at] = at > 0 && rows[at].batch == rows[at - 1].batch
                       ? batch_of[at - 1]
                       : known.try_emplace(rows[at].batch, known.size()).first->second;
  }
  return batch_of;
}

std::optional<Quantity> whole_units(const Problem& problem, const Rational& value) {
  if (value.numerator() <= 0) {
    return std::nullopt;
  }
  const std::optional<Multiple> units = multiple_of(value, problem.data().scale);
  if (!units || units->rest != 0 || units->whole >= kQuantityLimit) {
    return std::nullopt;
  }
  return static_cast<Quantity>(units->whole);
}

}  // namespace

WrittenBatches::WrittenBatches(const Problem& problem, const WrittenPlan& plan)
    : rows_(plan.rows.size()) {
  const std::vector<std::size_t> batch_of = batch_of_rows(plan.rows);
  std::vector<std::size_t> next;
  for (const std::size_t batch : batch_of) {
    next.resize(std::max(next.size(), batch + 1));
    ++next[batch];
  }
  std::size_t start = 0;
  for (std::size_t& size : next) {
    batches_.emplace_back(rows_.data() + start, size);
    start += std::exchange(size, start);
  }
  for (std::size_t at = 0; at < plan.rows.size(); ++at) {
    const WrittenPlan::Row& row = plan.rows[at];
    rows_[next[batch_of[at]]++] = {&row, problem.find(row.order).value_or(kNoOrder)};
  }
  if (const MadeBatches& made = problem.data().made; made.count > 0) {
    std::erase_if(batches_, [&](WrittenBatch batch) {
      std::vector<const WrittenPlan::Row*> rows(batch.size());
      std::ranges::transform(batch, rows.begin(), &ResolvedRow::row);
      return made.are_listed_by(rows);
    });
  }
}

BatchCount WrittenBatches::batch_count() const {
  Wide count = 0;
  for (const WrittenBatch batch : batches_) {
    count += std::max<BatchCount>(0, batch.front().row->repeat);
  }
  if (count >= kQuantityLimit) {
    throw InputError("the plan has more batches than the limit of 2^62; check its repeat column");
  }
  return static_cast<BatchCount>(count);
}

std::optional<VesselIndex> vessel_of(const Problem& problem, WrittenBatch batch) {
  const auto named = std::ranges::find_if(
      batch, [](const ResolvedRow& entry) { return !entry.row->vessel.empty(); });
  return problem.data().loads.find_vessel(named == batch.end() ? std::string_view()
                                                               : named->row->vessel);
}

Plan batches_in_units(const Problem& problem, const WrittenBatches& batches) {
  Plan plan;
  std::vector<Piece> pieces;
  for (const WrittenBatch batch : batches) {
    const WrittenPlan::Row& first = *batch.front().row;
    pieces.clear();
    for (const auto [row, order] : batch) {
      const std::optional<Quantity> units = whole_units(problem, row->quantity);
      if (order != kNoOrder && units && row->repeat == first.repeat) {
        pieces.push_back({order, *units});
      }
    }
    const std::optional<VesselIndex> vessel = vessel_of(problem, batch);
    if (vessel && pieces.size() == batch.size() && first.repeat > 0) {
      std::ranges::sort(pieces, {}, &Piece::order);
      plan.add_batch({pieces, first.repeat, number_in_label(first.batch), *vessel});
    }
  }
  return plan;
}

}  // namespace lotpack

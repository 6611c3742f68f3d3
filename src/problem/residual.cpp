#include "problem/residual.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "util/arithmetic.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Says why what the locks leave of `order` cannot be made in legal pieces.
std::string why_uncuttable(const ProblemData& data, OrderIndex order) {
  const auto text = [&](Wide amount) { return Rational(amount, data.scale).to_string(); };
  const Quantity left = data.residual.quantities[order] * data.residual_unit();
  const Quantity most = data.residual.capacity * data.residual_unit();
  const std::string name = "order " + quote_text(data.ids[order]);
  const std::string capacity =
      text(most) + (most < data.capacity ? " (the capacity in whole steps)" : "");
  if (!data.whole.empty() && data.whole[order]) {
    return fmt::format(
        "{} is kept whole, but its quantity {} is above the capacity {}; let it be cut, or raise "
        "the capacity",
        name, text(left), capacity);
  }
  if (left < data.quantities[order]) {
    return fmt::format(
        "the locked batches leave {} of {}, which cannot be made in pieces from {} to {}; change "
        "the locks, or lower the minimum piece",
        text(left), name, text(data.min_piece), capacity);
  }
  return fmt::format("{} of {} cannot be cut into pieces from {} to {}; lower the minimum piece",
                     name, text(left), text(data.min_piece), capacity);
}

void derive_smallest_pieces(ProblemData& data) {
  Instance& residual = data.residual;
  const Quantity least = std::max<Quantity>(1, batches_for(data.min_piece, data.residual_unit()));
  residual.smallest_pieces.resize(residual.size());
  bool restricted = false;
  for (const OrderIndex order : data.by_id) {
    const Quantity left = residual.quantities[order];
    const bool uncut = left * data.residual_unit() == data.quantities[order];
    const bool whole = !data.whole.empty() && data.whole[order];
    const Quantity smallest = uncut && (whole || left < least) ? left : least;
    if (Wide{batches_for(left, residual.capacity)} * smallest > left) {
      throw InfeasibleError(why_uncuttable(data, order));
    }
    residual.smallest_pieces[order] = std::min(smallest, left);
    restricted = restricted || residual.smallest_pieces[order] > 1;
  }
  if (!restricted) {
    residual.smallest_pieces = {};
  }
}

void refuse_uncountable(const ProblemData& data) {
  Wide total = 0;
  for (const Quantity quantity : data.residual.quantities) {
    total += quantity;
  }
  if (total / data.residual.capacity + data.residual.size() + data.locked.batch_count() >=
      kQuantityLimit) {
    throw InputError(fmt::format(
        "at a capacity of {} the orders need more batches than the limit of 2^62; check that the "
        "capacity and the quantities are in the same unit",
        Rational(data.capacity, data.scale).to_string()));
  }
}

}  // namespace

void derive_residual(ProblemData& data) {
  Instance& residual = data.residual;
  residual.capacity = data.capacity / data.residual_unit();
  residual.quantities = data.quantities;
  for (const Batch batch : data.locked) {
    for (const Piece& piece : batch.pieces) {
      residual.quantities[piece.order] -= piece.quantity * batch.repeat;
    }
  }
  if (data.step > 1) {
    for (Quantity& quantity : residual.quantities) {
      quantity /= data.step;
    }
  }
  if (data.min_piece > 0 || !data.whole.empty()) {
    derive_smallest_pieces(data);
  }
  refuse_uncountable(data);
}

const Instance& residual_instance(const Problem& problem) { return problem.data().residual; }

std::span<const OrderIndex> orders_by_id(const Problem& problem) { return problem.data().by_id; }

}  // namespace lotpack

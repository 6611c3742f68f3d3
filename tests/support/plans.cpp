#include "support/plans.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "util/arithmetic.hpp"

namespace lotpack::test {
namespace {

bool leaves_cuttable(const Instance& instance, OrderIndex order, Quantity rest) {
  return rest >= 0 && batches_for(rest, instance.capacity) * instance.smallest_piece(order) <= rest;
}

std::vector<Piece> random_batch(Random& random, const Instance& instance,
                                const std::vector<Quantity>& left, BatchCount repeat) {
  std::vector<Piece> pieces;
  Quantity room = instance.capacity;
  for (int tries = 0; tries < 8 && room > 0 && pieces.size() < instance.orders_per_batch; ++tries) {
    const OrderIndex order = random.below(instance.size());
    const Quantity size = std::min<Quantity>(left[order], 1 + random.below(room));
    const auto shares = [&](const Piece& piece) {
      return piece.order != order && instance.compatible(piece.order, order);
    };
    if (size >= instance.smallest_piece(order) && std::ranges::all_of(pieces, shares) &&
        leaves_cuttable(instance, order, left[order] - size * repeat)) {
      pieces.push_back({order, size});
      room -= size;
    }
  }
  return pieces;
}

}  // namespace

Plan random_plan(Random& random, const Instance& instance) {
  Plan plan;
  std::vector<Quantity> left = instance.quantities;
  for (std::uint32_t round = random.below(4 * instance.size()); round > 0; --round) {
    const BatchCount repeat = random.below(4) == 0 ? 2 + random.below(3) : 1;
    const std::vector<Piece> pieces = random_batch(random, instance, left, repeat);
    for (const Piece& piece : pieces) {
      left[piece.order] -= piece.quantity * repeat;
    }
    plan.add(pieces, pieces.empty() ? 0 : repeat);
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    add_pure_batches(plan, order, left[order], instance.capacity, instance.smallest_piece(order));
  }
  return plan;
}

Shape shape_for(int round, OrderIndex most_orders) {
  constexpr std::array<std::uint32_t, 5> kLimits{2, 3, 2, kUnlimited, 1};
  return {.most_orders = most_orders,
          .orders_per_batch = kLimits.at(round % 5),
          .whole = round % 7 >= 5,
          .min_piece = round % 3 == 0};
}

ProblemBuilder lettered(std::string_view capacity,
                        std::initializer_list<std::string_view> quantities) {
  ProblemBuilder builder{Rational(capacity)};
  char id = 'a';
  for (const std::string_view quantity : quantities) {
    builder.add_order(std::string(1, id++), Rational(quantity));
  }
  return builder;
}

Column number_column(std::string name, std::initializer_list<std::string_view> cells) {
  std::vector<std::optional<Rational>> values(cells.size());
  std::transform(cells.begin(), cells.end(), values.begin(), Rational::parse);
  return Column::of_numbers(std::move(name), values);
}

WrittenPlan written(std::string_view text) {
  WrittenPlan plan{.source = "plan.csv"};
  std::istringstream batches{std::string(text)};
  for (std::string batch; std::getline(batches, batch, ';');) {
    std::replace(batch.begin(), batch.end(), ',', ' ');
    std::istringstream head(batch.substr(0, batch.find(':')));
    std::istringstream body(batch.substr(batch.find(':') + 1));
    std::string label;
    std::string repeat = "x1";
    head >> label >> repeat;
    for (std::string order, quantity; body >> order >> quantity;) {
      plan.rows.push_back(
          {label, order, Rational(quantity), std::stoll(repeat.substr(1)), plan.rows.size() + 2});
    }
  }
  return plan;
}

std::string to_text(const Problem& problem, const Plan& plan) {
  std::vector<std::string> batches;
  for (const Batch batch : plan) {
    std::vector<std::string> pieces;
    for (const Piece& piece : batch.pieces) {
      pieces.push_back(
          fmt::format("{} {}", problem.id(piece.order), problem.format(piece.quantity)));
    }
    batches.push_back(fmt::format("{}{}: {}", batch.number,
                                  batch.repeat == 1 ? "" : fmt::format(" x{}", batch.repeat),
                                  fmt::join(pieces, ", ")));
  }
  return fmt::format("{}", fmt::join(batches, "; "));
}

Quantity total_surplus(const Problem& problem, const Plan& plan) {
  Quantity surplus = 0;
  for (const Batch batch : plan) {
    surplus += problem.surplus(batch) * batch.repeat;
  }
  return surplus;
}

}  // namespace lotpack::test

// The volume, with room that must stay empty because an order's partners are too few or too small.
#include "partners.hpp"
#include "steps.hpp"

namespace lotpack::verify {

Int check_rooms(const Problem& problem, Line& line, Context& context) {
  context.spend(4 * std::uint64_t{problem.size()} + problem.vessel_count());
  const Small capacity = std::ranges::max(*problem.vessels, {}, &Vessel::capacity).capacity;
  Int volume = 0;
  for (const Order& order : *problem.orders) {
    require(!order.may_leave, "it needs orders that must all be planned");
    volume += order.quantity;
  }
  const Partners partners(problem, context);
  std::vector<bool> is_barred(problem.size());
  for (const Index at : line.indices(problem.size())) {
    require(!is_barred[at], "an order is listed twice, or with one of its partners");
    is_barred[at] = true;
    std::vector<Small> sizes;
    partners.for_each(at, [&](Index other) {
      is_barred[other] = true;
      sizes.push_back(problem.order(other).quantity);
    });
    context.spend(20 + 10 * sizes.size());
    std::ranges::sort(sizes, std::greater{});
    // With so many batches, the order has at best the largest partners that they have places for.
    Int batches = divide_up(problem.order(at).quantity, capacity);
    Int load = problem.order(at).quantity;
    Int room = capacity;
    for (std::size_t taken = 0;; batches += 1) {
      for (; taken < sizes.size() && Raw{taken} < batches * (problem.places - 1); ++taken) {
        load += sizes[taken];
      }
      room = lesser(room, batches * capacity - load);
      if (taken == sizes.size()) {
        break;
      }
    }
    volume += greater(room, 0);
  }
  return lesser(divide_up(volume, capacity), kNever) * problem.least_cost();
}

}  // namespace lotpack::verify

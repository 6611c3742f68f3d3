#include "verify.hpp"

#include "steps.hpp"

namespace lotpack::verify {
namespace {

constexpr Small kVersion = 1;
constexpr std::size_t kPlaces = 18;
constexpr Small kParts = 1'000'000'000'000'000'000;

/// In kParts of 1, by long division.
Int in_parts(Int above, Int below, bool rounds_up) {
  Int parts = above / below;
  for (std::size_t place = 0; place < kPlaces; ++place) {
    above = above % below * 10;
    parts = parts * 10 + above / below;
  }
  return parts + (rounds_up && above % below > 0 ? 1 : 0);
}

}  // namespace

std::string Money::text_of(Int bound) const {
  const Int parts = in_parts(settled.above, settled.below, false) +
                    greater(0, in_parts(bound * unit.above, unit.below, false) -
                                   in_parts(overstated.above, overstated.below, true));
  std::string places = (parts % kParts + kParts).text();
  places[0] = '.';
  return (parts / kParts).text() + places.substr(0, places.find_last_not_of("0.") + 1);
}

Money read_heading(Context& context) {
  if (context.peek() != "lotpack-proof") {
    throw Failure("the file is no proof, which starts with `lotpack-proof`");
  }
  require(context.next().numbers(1)[0] == kVersion, "this program reads only version 1");
  Line line = context.expect("money");
  const auto fraction = [&] { return Money::Fraction{line.large(), line.large(1)}; };
  const Money money{fraction(), fraction(), fraction()};
  line.end();
  return money;
}

Verdict verify(std::string_view text, Small most_work) {
  Context context(text, most_work);
  try {
    const Money money = read_heading(context);
    const Problem problem = read_problem(context);
    Verdict verdict{.orders = problem.size(), .quotas = problem.quotas};
    verdict.problem_size = static_cast<std::size_t>(context.peek().data() - text.data());
    // So a file that has lost its last lines, or a step, proves nothing.
    if (context.peek() != "claim") {
      context.expect("claim");
    }
    verdict.bound = check_step(problem, context).small();
    context.expect("end").end();
    require(context.peek().empty(), "the file goes on after its end");
    verdict.text = money.text_of(verdict.bound);
    verdict.work = most_work - context.work_left();
    return verdict;
  } catch (const PlacedFailure&) {
    throw;
  } catch (const Failure& failure) {
    throw PlacedFailure(std::max<std::size_t>(1, context.line_number()), "the file",
                        failure.what());
  }
}

}  // namespace lotpack::verify

// The table of steps, and those that only combine others.
#include "steps.hpp"

#include <array>

namespace lotpack::verify {
namespace {

constexpr int kMostDepth = 400;
constexpr std::uint64_t kMostHeld = 200'000'000;

Int check_none(const Problem& /*problem*/, Line& line, Context& /*context*/) {
  line.end();
  return 0;
}

Int check_claim(const Problem& problem, Line& line, Context& context) {
  const Small claimed = line.number();
  line.end();
  const std::string_view step = context.peek();
  if (const Int proven = check_step(problem, context); proven < claimed) {
    throw Failure("its step `" + std::string(step) + "` proves " + proven.text() + ", not " +
                  Int(claimed).text());
  }
  return claimed;
}

Int check_best(const Problem& problem, Line& line, Context& context) {
  Int best = 0;
  for (Small count = line.numbers(1)[0]; count > 0; --count) {
    best = greater(best, check_step(problem, context));
  }
  return best;
}

/// Every plan is one of the first problem or of the second.
Int check_either(const Problem& first, const Problem& second, Context& context) {
  const Int bound = check_step(first, context);
  return lesser(bound, check_step(second, context));
}

Int check_vessel_cases(const Problem& problem, Line& line, Context& context) {
  const Index vessel = line.index(problem.vessel_count());
  const Small most = line.number(0, kMost - 1);
  line.end();
  Problem few = problem;
  Problem many = problem;
  few.decisions.counts.push_back({vessel, 0, most});
  many.decisions.counts.push_back({vessel, most + 1, kMost});
  return check_either(few, many, context);
}

/// A whole order is in one batch at most, so a batch that has both is the only one with either.
Int check_pair_cases(const Problem& problem, Line& line, Context& context) {
  const std::pair pair{line.index(problem.size()), line.index(problem.size())};
  line.end();
  require(
      pair.first != pair.second && problem.is_whole(pair.first) && problem.is_whole(pair.second),
      "it needs two different whole orders");
  Problem apart = problem;
  Problem together = problem;
  apart.decisions.apart.push_back(pair);
  together.decisions.together.push_back(pair);
  return check_either(apart, together, context);
}

struct Step {
  std::string_view word;
  Int (*check)(const Problem&, Line&, Context&);
};

constexpr std::array kSteps{
    Step{"none", check_none},
    Step{"claim", check_claim},
    Step{"best", check_best},
    Step{"vessel-cases", check_vessel_cases},
    Step{"pair-cases", check_pair_cases},
    Step{"parts", check_parts},
    Step{"keep", check_keep},
    Step{"price", check_price},
    Step{"merge", check_merge},
    Step{"volume", check_volume},
    Step{"alone", check_alone},
    Step{"cover", check_cover},
    Step{"search", check_search},
    Step{"units", check_units},
    Step{"rooms", check_rooms},
    Step{"trees", check_trees},
    Step{"hall", check_hall},
};

}  // namespace

std::vector<std::string_view> step_names() {
  std::vector<std::string_view> names(kSteps.size());
  std::ranges::transform(kSteps, names.begin(), &Step::word);
  return names;
}

Int check_step(const Problem& problem, Context& context) {
  Line line = context.next();
  const std::size_t number = context.line_number();
  const auto step = std::ranges::find(kSteps, line.word(), &Step::word);
  if (step == kSteps.end()) {
    throw PlacedFailure(number, "step", "the line starts with no step's name");
  }
  try {
    // Cases share their orders and vessels with the problem that they split.
    const std::uint64_t size =
        line.word().ends_with("cases") ? 0 : problem.size() + problem.vessel_count();
    context.held += size;
    require(++context.depth <= kMostDepth, "steps are nested more than 400 deep");
    require(context.held <= kMostHeld, "the nested problems are too large");
    context.spend(50 + 4 * (context.depth + problem.rule_work()));
    const Int bound = step->check(problem, line, context);
    --context.depth;
    context.held -= size;
    return lesser(greater(bound, 0), kNever);
  } catch (const PlacedFailure&) {
    throw;
  } catch (const Failure& failure) {
    throw PlacedFailure(number, step->word, failure.what());
  }
}

}  // namespace lotpack::verify

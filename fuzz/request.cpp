// A request or a saved week, through the questions that need no solver.
#include <string>

#include "call/moves.hpp"
#include "call/reading.hpp"
#include "harness.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  const calls::Request request(bytes, "request");
  if (request.find("file")) {
    calls::answer_open(request);
  }
  calls::Draft draft(calls::plan_of(request));
  const Problem problem = calls::problem_of(request, draft, calls::Locks::ignored, true);
  if (const auto move = request.find("move")) {
    calls::places_json(problem, draft, request.marks, *move);
    calls::apply_move(problem, draft, request.marks, *move);
  }
  std::ignore = draft.drawable(problem);
  calls::answer_order(request);
}

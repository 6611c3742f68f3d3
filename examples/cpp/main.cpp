#include <iostream>
#include <lotpack/problem_builder.hpp>
#include <lotpack/solve.hpp>

int main() {
  lotpack::ProblemBuilder builder(250);
  builder.add_order("A-17", lotpack::Rational("430.5"));
  builder.add_order("A-22", lotpack::Rational("69.5"));
  builder.add_order("B-03", 120);
  builder.same(lotpack::Column::of_text("grade", {"S235JR", "S235JR", "DC01"}));
  const lotpack::Problem problem = builder.build();

  const lotpack::Result result = lotpack::solve(problem, {.time_limit = 10});
  std::cout << result.plan.batch_count() << " batches, " << to_string(result.status()) << '\n';
  for (const lotpack::Batch batch : result.plan) {
    std::cout << batch.repeat << " x";
    for (const lotpack::Piece& piece : batch.pieces) {
      std::cout << ' ' << problem.id(piece.order) << '=' << problem.format(piece.quantity);
    }
    std::cout << '\n';
  }
}

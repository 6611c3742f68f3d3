// Checks a proof that no plan for an order book costs less than some bound. docs/proofs.md states
// the format, and the theorem behind each step. Nothing here comes from the solver.
#pragma once

#include <string>
#include <string_view>

#include "problem.hpp"

namespace lotpack::verify {

/// A few minutes.
inline constexpr Small kDefaultMostWork = 100'000'000'000;

struct Verdict {
  /// In the whole numbers of the file.
  Small bound = 0;
  /// In the costs of the order book, as a decimal. It is rounded down after 18 places.
  std::string text;
  Index orders = 0;
  std::vector<Small> quotas = {};
  /// The bytes of the file before its step.
  std::size_t problem_size = 0;
  Small work = 0;
};

/// Throws a Failure that names the line and the step, if the text proves nothing.
Verdict verify(std::string_view text, Small most_work = kDefaultMostWork);

/// How a bound of the file reads in the order book: `settled`, and what `unit` times the bound
/// exceeds `overstated` by.
struct Money {
  struct Fraction {
    Int above;
    Int below;
  };
  Fraction unit;
  Fraction settled;
  Fraction overstated;

  [[nodiscard]] std::string text_of(Int bound) const;
};

/// Reads the lines before `orders`.
Money read_heading(Context& context);

}  // namespace lotpack::verify

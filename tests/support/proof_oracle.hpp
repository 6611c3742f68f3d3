// Holds what the verifier makes of any text against the plans of the problem that the text states.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "verify/steps.hpp"
#include "verify/verify.hpp"

namespace lotpack::test {

/// The bound of the whole file, in its own numbers. Nothing if the verifier refuses it.
inline std::optional<verify::Small> printed_bound(std::string_view proof, verify::Small most_work) {
  try {
    return verify::verify(proof, most_work).bound;
  } catch (const verify::Failure&) {
    return std::nullopt;
  }
}

/// What its step proves with the claims taken out. A claim caps its step, and so would hide one
/// that proves too much.
inline std::optional<verify::Small> unclaimed_bound(std::string_view proof,
                                                    verify::Small most_work) {
  try {
    verify::Context context(proof, most_work);
    verify::read_heading(context);
    const verify::Problem problem = verify::read_problem(context);
    if (context.peek() != "claim") {
      return std::nullopt;
    }
    std::string steps;
    while (!context.peek().empty()) {
      const std::string_view rest =
          proof.substr(static_cast<std::size_t>(context.peek().data() - proof.data()));
      steps += context.next().word() == "claim" ? "" : rest.substr(0, rest.find('\n'));
      steps += '\n';
    }
    verify::Context unclaimed(steps, most_work);
    return verify::check_step(problem, unclaimed).small();
  } catch (const verify::Failure&) {
    return std::nullopt;
  }
}

}  // namespace lotpack::test

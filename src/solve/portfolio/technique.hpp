#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "bound/certificate.hpp"
#include "bound/dual_weights.hpp"
#include "lotpack/plan.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// A way to improve one component's plan or bound, a turn at a time. Within a turn, techniques
/// and their tasks run in parallel and tell each other nothing, so threads cannot change results.
class Technique {
 public:
  /// The component's state, which stays as it is until the turn ends.
  struct Turn {
    const Plan& best;
    Cost bound = 0;
    /// For all tasks together.
    Work work = 0;
    /// Whether it will keep its memory for the next turn, so that a longer set-up pays.
    bool keeps_memory = true;
    /// The highest in total that a technique has found.
    const ArguedWeights* weights = nullptr;
    /// A plan that costs no more than this ends the search, as one at the bound does.
    Cost enough = 0;
    /// The latest that a prover has found, if any.
    const Worths* worths = nullptr;
  };

  struct Finding {
    /// A valid plan, which need not beat the best everywhere.
    std::optional<Plan> plan;
    Certificate proof = {};
    ArguedWeights weights;
    Worths worths = {};
  };

  Technique() = default;
  Technique(const Technique&) = delete;
  Technique& operator=(const Technique&) = delete;
  Technique(Technique&&) = delete;
  Technique& operator=(Technique&&) = delete;
  virtual ~Technique() = default;

  /// Returns the number of tasks, which share the work equally.
  virtual std::size_t begin(const Turn& /*turn*/) { return 1; }
  virtual void run(const Turn& turn, std::size_t task, Budget& budget) = 0;
  /// A halted run may skip tasks, but still ends the turn.
  virtual Finding end() { return std::exchange(finding_, {}); }
  /// Whether it is still at work on its first plan, so that its gains say nothing yet.
  [[nodiscard]] virtual bool is_warming_up() const { return false; }
  /// Whether further turns are useless.
  [[nodiscard]] virtual bool finished() const { return false; }
  /// Whether a prover has found, after it was made, that the component is too large for it.
  [[nodiscard]] virtual bool declined() const { return false; }
  /// Gives back most of its memory between turns. Returns false if it cannot, and must be made
  /// anew.
  virtual bool shrink() { return false; }

 protected:
  Finding& finding() { return finding_; }

 private:
  Finding finding_;
};

}  // namespace lotpack
